#include "pipeline/light/light.h"

static pixel_list covered_pixels(const tile_state *tile, int32_t count, bool in_order)
{
    return (pixel_list){tile->covered, count, in_order, tile->area.left, tile->area.top};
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

void light_visible(worker *self)
{
    tile_state *tile = self->tile;
    const pixel_list pixels = list_pixels(self, true);
    const surface_planes planes = tile_planes(tile);
    tile->point_lights = point_lights_over(self->plan->rig, tile->area);
    self->plan->kernels->light(self->plan->rig, tile->point_lights, &pixels, &planes);
}

void paint_sky(worker *self)
{
    const pixel_list pixels = list_pixels(self, false);
    self->plan->kernels->sky(self->plan->sky, &pixels, self->tile->color);
}

void light_loose(worker *self, int32_t count, const surface_planes *planes)
{
    const pixel_list pixels = covered_pixels(self->tile, count, true);
    self->plan->kernels->light(self->plan->rig, self->tile->point_lights, &pixels, planes);
}
