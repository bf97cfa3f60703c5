#include "pipeline/raster/rasterize.h"

#include "pipeline/paint/visible.h"
#include "pipeline/raster/ties.h"

/* Out of 255. Under it a blended surface is a hole, as between the leaves on a card. */
#define FAINTEST_SURFACE 16

static bool tests_alpha(const pass_plan *plan, const batch *source)
{
    const hi_alpha_mode mode = source->style.material->alpha_mode;
    return mode == HI_ALPHA_CUTOUT || (mode == HI_ALPHA_BLEND && plan->omits_haze);
}

/* Alpha is tested on all the pixels that a triangle covers, hidden or not. It is interpolated from
 * a point that depends on those pixels, and must not depend on the order of drawing. */
static fragment *raster_cutouts(worker *self, const run *triangles, const tie_breaker *ties,
                                fragment *end)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    const int32_t count =
        kernels->cover(&tile->overlaps, tile->depth, tile->covered, tile->loose.depth);
    if (count == 0) {
        return end;
    }
    paint_loose_alpha(self, triangles, count);
    const hi_material *material = triangles->source->style.material;
    kernels->alpha_test(tile->covered, tile->loose.color, count,
                        material->alpha_mode == HI_ALPHA_CUTOUT ? material->alpha_cutoff
                                                                : FAINTEST_SURFACE);
    return kernels->commit(tile->covered, tile->loose.depth, count, tile->depth, ties, end);
}

static void raster_overlaps(worker *self, const run *triangles)
{
    tile_state *tile = self->tile;
    fragment_log *log = &tile->log;
    if (!worker_reserve(self, &log->fragments,
                        (log->fragment_count + OVERLAP_CAPACITY + MAX_LANES) * sizeof(fragment))) {
        return;
    }
    tie_context context = {self, triangles};
    const tie_breaker ties = {decide_tie, &context};
    fragment *first = log->fragments.data;
    fragment *end = first + log->fragment_count;
    if (tests_alpha(self->plan, triangles->source)) {
        end = raster_cutouts(self, triangles, &ties, end);
    } else {
        end = self->plan->kernels->raster(&tile->setup, &tile->overlaps, tile->depth, &ties, end);
    }
    log->fragment_count = (size_t)(end - first);
}

/* A shadow map wants depths alone, so it needs neither the log nor the breaking of ties. */
static void raster_caster(worker *self, const batch *source, const triangle_word *triangles,
                          int32_t count)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    kernels->setup(&source->screen, triangles, count, &tile->area, 0, &tile->setup);
    for (int32_t slot = 0; slot < count;) {
        slot = kernels->traverse(&tile->setup, slot, count, tile->cells.farthest, true,
                                 &tile->overlaps);
        kernels->raster_depth(&tile->setup, &tile->overlaps, tile->depth);
    }
}

bool rasterize(worker *self, const batch *source, const triangle_word *triangles, int32_t count)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    fragment_log *log = &tile->log;
    if (self->plan->shadow_map != NULL && source->style.material->alpha_mode != HI_ALPHA_CUTOUT) {
        raster_caster(self, source, triangles, count);
        return true;
    }
    if (!worker_reserve(self, &log->runs, (log->run_count + 1) * sizeof(run))) {
        return false;
    }
    run *current = (run *)log->runs.data + log->run_count++;
    *current = (run){source, triangles, log->fragment_count};
    kernels->setup(&source->screen, triangles, count, &tile->area, source->style.recede,
                   &tile->setup);
    for (int32_t slot = 0; slot < count;) {
        slot = kernels->traverse(&tile->setup, slot, count, tile->cells.farthest,
                                 !tests_alpha(self->plan, source), &tile->overlaps);
        raster_overlaps(self, current);
    }
    const bool won = log->fragment_count > current->first_fragment;
    log->run_count -= !won;
    return won;
}

void count_coverage(worker *self, const batch *source, const triangle_word *triangles,
                    int32_t count)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    kernels->setup(&source->screen, triangles, count, &tile->area, 0, &tile->setup);
    for (int32_t slot = 0; slot < count;) {
        slot = kernels->traverse(&tile->setup, slot, count, tile->cells.farthest, false,
                                 &tile->overlaps);
        const int32_t covered =
            kernels->cover(&tile->overlaps, tile->depth, tile->covered, tile->loose.depth);
        kernels->tally(tile->covered, covered, tile->coverage);
    }
}
