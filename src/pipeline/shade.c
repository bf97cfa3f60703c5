#include "pipeline/shade.h"

#include "pipeline/varyings.h"

#include <string.h>

/* Some fragments of one batch, and the triangles that their slots now stand for. */
typedef struct paint_task {
    triangle_list list;
    const fragment *fragments;
    int32_t count;
    bool in_order, alpha_only;
} paint_task;

/* So that no plane is set up in vain. The fragments may lie at room + 1. */
static void keep_survivors(const worker *self, const run *triangles, const fragment *fragments,
                           int32_t count, fragment *room, paint_task *task)
{
    const survivors left = self->plan->kernels->renumber(fragments, count, triangles->triangles,
                                                         room, task->list.words);
    task->list.source = triangles->source;
    task->list.count = left.triangles;
    task->fragments = room;
    task->count = left.fragments;
    task->alpha_only = false;
}

/* `job` says what to paint and where; the rest is filled in here. */
static void paint_layer(worker *self, const paint_task *task, varyings inputs, paint_job job)
{
    const pass_plan *plan = self->plan;
    tile_state *tile = self->tile;
    made_uvs room;
    if (job.texture != NULL) {
        add_uvs(&inputs, task->list.source, &room);
        inputs.unsnapped = plan->filter == HI_FILTER_NEAREST;
    }
    plan->kernels->planes(&inputs, task->list.words, task->list.count, &tile->area, &tile->planes);
    job.planes = &tile->planes;
    job.fragments = task->fragments;
    job.count = task->count;
    job.in_order = task->in_order;
    job.alpha_only = task->alpha_only;
    job.use = inputs.use;
    job.filter = plan->filter;
    job.uv_bits = task->list.source->piece->uv_bits;
    job.use_window = (plan->shortcuts & HI_SHORTCUT_TEXEL_WINDOW) != 0;
    plan->kernels->paint(&job);
}

static bool takes_light(const batch *source)
{
    return source->style.stroke_width == 0 && !source->style.material->unlit;
}

static void paint_color(worker *self, const paint_task *task, light_source light, block *output)
{
    const hi_material *material = task->list.source->style.material;
    paint_layer(self, task, color_varyings(self, &task->list, light),
                (paint_job){.texture = material->texture,
                            .color = material->color,
                            .set_bits = task->in_order ? 0 : ARGB_OPAQUE,
                            .output = output});
}

static void paint_surface(worker *self, const paint_task *task, const surface_planes *planes)
{
    const pass_plan *plan = self->plan;
    const batch *source = task->list.source;
    const hi_material *material = source->style.material;
    if (plan->paints_colors) {
        paint_color(self, task, takes_light(source) ? plan->light : LIGHT_NONE, planes->color);
    }
    if (plan->paints_normals) {
        const finish16 finish = takes_light(source) ? material->finish : FINISH_UNLIT;
        paint_layer(self, task, normal_varyings(self, &task->list),
                    (paint_job){.set_bits = (uint32_t)finish << 16,
                                .output = planes->normal_xy,
                                .output_z = planes->normal_z});
    }
    if (plan->paints_glow && material->glows) {
        paint_layer(self, task, constant_varyings(self, &task->list),
                    (paint_job){.texture = material->emissive_texture,
                                .color = material->emissive,
                                .output = planes->glow});
    }
}

static void paint_run(worker *self, const run *triangles, size_t count)
{
    tile_state *tile = self->tile;
    if (!worker_reserve(self, &tile->visible, (count + 1 + MAX_LANES) * sizeof(fragment))) {
        return;
    }
    const fragment *logged = (const fragment *)tile->log.fragments.data + triangles->first_fragment;
    fragment *visible = tile->visible.data;
    paint_task task;
    task.in_order = false;
    self->plan->kernels->resolve(logged, (int32_t)count, tile->taken, visible + 1);
    keep_survivors(self, triangles, visible + 1, (int32_t)count, visible, &task);
    if (task.count == 0) {
        return;
    }
    if (self->plan->paints_glow && triangles->source->style.material->glows && !tile->has_glow) {
        self->plan->kernels->fill(tile->glow, TILE_BLOCKS, 0);
        tile->has_glow = true;
    }
    const surface_planes planes = tile_planes(tile);
    paint_surface(self, &task, &planes);
}

void paint_visible(worker *self)
{
    tile_state *tile = self->tile;
    const run *runs = tile->log.runs.data;
    memset(tile->taken, 0, sizeof tile->taken);
    tile->has_glow = false;
    size_t end = tile->log.fragment_count;
    for (size_t i = tile->log.run_count; i-- > 0;) {
        paint_run(self, &runs[i], end - runs[i].first_fragment);
        end = runs[i].first_fragment;
    }
}

static pixel_list covered_pixels(const tile_state *tile, int32_t count, bool in_order)
{
    return (pixel_list){tile->covered, count, in_order, tile->area.left, tile->area.top};
}

/* Those that opaque surfaces fill, or else all the others. */
static pixel_list list_pixels(tile_state *tile, bool taken)
{
    const uint32_t flip = taken ? 0 : WHOLE_BLOCK;
    int32_t count = 0;
    for (int32_t i = 0; i < TILE_BLOCKS; i++) {
        tile->covered[count] = fragment_with_pixels(i, tile->taken[i] ^ flip);
        count += tile->taken[i] != flip;
    }
    return covered_pixels(tile, count, false);
}

static uint64_t point_lights_over(const light_rig *rig, pixel_rect area)
{
    uint64_t lights = 0;
    for (int32_t i = 0; i < rig->point_count; i++) {
        const pixel_rect reach = rig->points[i].reach;
        lights |= (uint64_t)(reach.left <= area.right && reach.right >= area.left &&
                             reach.top <= area.bottom && reach.bottom >= area.top)
                  << i;
    }
    return lights;
}

void light_visible(worker *self)
{
    tile_state *tile = self->tile;
    const pixel_list pixels = list_pixels(tile, true);
    const surface_planes planes = tile_planes(tile);
    tile->point_lights = point_lights_over(self->plan->rig, tile->area);
    self->plan->kernels->light(self->plan->rig, tile->point_lights, &pixels, &planes);
}

void paint_sky(worker *self)
{
    const pixel_list pixels = list_pixels(self->tile, false);
    self->plan->kernels->sky(self->plan->sky, &pixels, self->tile->color);
}

static void begin_loose(const worker *self, const run *triangles, int32_t count,
                        fragment room[PAIR_CAPACITY + 1], paint_task *task)
{
    task->in_order = true;
    keep_survivors(self, triangles, self->tile->covered, count, room, task);
}

void paint_loose_alpha(worker *self, const run *triangles, int32_t count)
{
    fragment room[PAIR_CAPACITY + 1];
    paint_task task;
    begin_loose(self, triangles, count, room, &task);
    task.alpha_only = true;
    paint_color(self, &task, LIGHT_NONE, self->tile->loose.color);
}

void shade_loose(worker *self, const run *triangles, int32_t count)
{
    tile_state *tile = self->tile;
    const bool glows = self->plan->paints_glow && triangles->source->style.material->glows;
    const surface_planes planes = {tile->loose.color, tile->loose.normal_xy, tile->loose.normal_z,
                                   glows ? tile->loose.glow : NULL, tile->loose.depth};
    fragment room[PAIR_CAPACITY + 1];
    paint_task task;
    begin_loose(self, triangles, count, room, &task);
    const light_rig *rig = self->plan->rig;
    if (rig != NULL && !rig->foggy && !glows && !takes_light(triangles->source)) {
        paint_color(self, &task, LIGHT_NONE, planes.color);
        return;
    }
    paint_surface(self, &task, &planes);
    if (rig != NULL) {
        const pixel_list pixels = covered_pixels(tile, count, true);
        self->plan->kernels->light(rig, tile->point_lights, &pixels, &planes);
    }
}
