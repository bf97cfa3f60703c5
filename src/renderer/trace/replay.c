#include "renderer/trace/replay.h"

#include "pipeline/geometry/cull.h"
#include "pipeline/geometry/deform.h"
#include "pipeline/light/light.h"
#include "pipeline/paint/visible.h"
#include "pipeline/tile.h"
#include "scene/texel_supply.h"

#include <stdlib.h>

static bool prepare_plan(replay *again, const hi_scene *scene, hi_isa isa)
{
    const screen where = screen_of(again->desc);
    pass_plan *pass = &again->plan.pass;
    thread_pool *threads = pipeline_thread_pool(again->stages);
    plan_frame(&again->plan, again->desc, &where);
    pass->kernels = kernels_for(isa);
    pass->scene = scene;
    pass->antialias = pass->true_coverage = false;
    pass->colors = (pixel_rows){(uint8_t *)again->row, 0, pass->width, pass->height};
    pass->depths = (pixel_rows){0};
    if (!scene_supply_texels(scene, pass->pbr != NULL ? FORM_SHEET : FORM_COLORS, threads)) {
        return false;
    }
    deform_for_frame(pass, again->plan.wants_shadows, threads);
    return (!again->plan.wants_shadows ||
            prelude_cast_shadows(&again->prelude, again->stages, &again->plan, again->desc, &where,
                                 &(pass_report){0})) &&
           prelude_draw_mirror(&again->prelude, again->stages, &again->plan, again->desc, &where);
}

static bool fill_bins(replay *again)
{
    const pass_plan *pass = &again->plan.pass;
    const int32_t columns = (pass->width + TILE_WIDTH - 1) / TILE_WIDTH;
    if (!bins_prepare(&again->self.bins, columns, (pass->height + TILE_HEIGHT - 1) / TILE_HEIGHT)) {
        return false;
    }
    again->tile_number =
        (size_t)(again->y / TILE_HEIGHT) * (size_t)columns + (size_t)(again->x / TILE_WIDTH);
    replay_reset(again);
    cull_items(&again->self, pass->scene->items.data, pass->scene->item_count);
    return !again->self.out_of_memory;
}

replay *replay_create(const hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                      int32_t x, int32_t y)
{
    replay *again = memory_allocate_zeroed(1, sizeof *again);
    if (again == NULL) {
        return NULL;
    }
    again->desc = desc;
    again->x = x;
    again->y = y;
    again->block = tile_block_at(x % TILE_WIDTH, y % TILE_HEIGHT);
    again->pixel = block_pixel_at(x, y);
    again->stages = pipeline_create(hi_renderer_threads(renderer));
    again->self.tile = tile_state_create();
    again->row = memory_allocate((size_t)desc->target.width, sizeof *again->row);
    if (again->stages == NULL || again->self.tile == NULL || again->row == NULL ||
        !prepare_plan(again, scene, hi_renderer_isa(renderer)) || !fill_bins(again)) {
        replay_destroy(again);
        return NULL;
    }
    return again;
}

void replay_destroy(replay *again)
{
    pipeline_destroy(again->stages);
    prelude_free(&again->prelude);
    tile_state_destroy(again->self.tile);
    arena_free(&again->self.pass_memory);
    free(again->self.bins.heads.data);
    free(again->dimmed_texels.data);
    memory_release(again->row);
    memory_release(again);
}

void replay_reset(replay *again)
{
    frame_plan *trial = &again->trial;
    *trial = again->plan;
    trial->pass.rig = trial->pass.rig != NULL ? &trial->rig : NULL;
    trial->pass.pbr = trial->pass.pbr != NULL ? &trial->pbr : NULL;
    again->self.plan = &trial->pass;
}

argb replay_draw(replay *again)
{
    /* A tile with nothing in it goes straight to the target. */
    int32_t *pixel = &again->self.tile->color[again->block].pixel[again->pixel];
    *pixel = (int32_t)again->plan.pass.background;
    draw_tile(&again->self, &again->self, 1, again->tile_number);
    return (argb)*pixel;
}

/* An opaque pixel is shaded with its whole tile, since kernels choose their way block by block. */
argb replay_shade(replay *again, const layer *chosen)
{
    worker *self = &again->self;
    tile_state *tile = self->tile;
    if (chosen->is_blended) {
        const triangle_word words[TRIANGLE_SLOTS] = {chosen->word};
        tile->covered[0] = chosen->covered;
        tile->loose.depth[0] = chosen->depths;
        shade_loose(self, &(run){chosen->source, words, 0}, 1);
        return (argb)tile->loose.color[0].pixel[again->pixel];
    }
    paint_visible(self);
    if (self->plan->rig != NULL) {
        light_visible(self);
    }
    return (argb)tile->color[again->block].pixel[again->pixel];
}
