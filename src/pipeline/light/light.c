#include "pipeline/light/light.h"

#include "pipeline/post/bloom.h"

static pixel_list covered_pixels(const tile_state *tile, int32_t count, bool in_order)
{
    return (pixel_list){tile->covered,   count,          in_order,
                        tile->area.left, tile->area.top, tile->shades_samples};
}

/* Those that opaque surfaces fill, or else all the others. */
static pixel_list list_pixels(worker *self, bool taken)
{
    tile_state *tile = self->tile;
    const int32_t count = self->plan->kernels->list_blocks(tile->taken, !taken, tile->covered);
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

static void look_up_bounce(worker *self, const pixel_list *pixels, const surface_planes *planes)
{
    const pass_plan *plan = self->plan;
    if (plan->pbr == NULL || plan->pbr->bounce.cells == NULL || pixels->count == 0) {
        return;
    }
    /* Loose fragments come a few at a time, which is too often to read the clock. */
    if (!pixels->in_order) {
        worker_lap(self, HI_STAGE_SHADE);
    }
    plan->kernels->look_up_bounce(plan->rig, &plan->pbr->bounce, pixels, planes,
                                  self->tile->surfaces.bounced);
    if (!pixels->in_order) {
        worker_lap(self, HI_STAGE_BOUNCE);
    }
}

static void light_pixels(worker *self, const pixel_list *pixels, const surface_planes *planes)
{
    const pass_plan *plan = self->plan;
    const tile_state *tile = self->tile;
    look_up_bounce(self, pixels, planes);
    if (plan->pbr != NULL) {
        plan->kernels->light_pbr(plan->rig, plan->pbr, tile->point_lights, pixels, planes,
                                 &tile->surfaces);
    } else {
        plan->kernels->light(plan->rig, tile->point_lights, pixels, planes);
    }
}

void light_visible(worker *self)
{
    tile_state *tile = self->tile;
    const pixel_list pixels = list_pixels(self, true);
    const surface_planes planes = tile_planes(tile);
    tile->point_lights = point_lights_over(self->plan->rig, tile->area);
    light_pixels(self, &pixels, &planes);
}

void paint_distance_in(worker *self, int32_t count, block *colors)
{
    const pass_plan *plan = self->plan;
    const pixel_list pixels = covered_pixels(self->tile, count, false);
    if (plan->backdrop != NULL) {
        plan->kernels->backdrop(plan->backdrop, plan->pbr, &pixels, colors);
    } else {
        plan->kernels->sky(plan->sky, &pixels, colors);
    }
    if (plan->bloom != NULL && !pixels.are_samples) {
        bloom_note_sun(plan->bloom, &pixels);
    }
}

void paint_distance(worker *self)
{
    paint_distance_in(self, list_pixels(self, false).count, self->tile->color);
}

void light_loose(worker *self, int32_t count, const surface_planes *planes)
{
    const pixel_list pixels = covered_pixels(self->tile, count, true);
    light_pixels(self, &pixels, planes);
}
