#include "pipeline/tile.h"

#include "pipeline/geometry/project.h"
#include "pipeline/light/diagnostic.h"
#include "pipeline/light/light.h"
#include "pipeline/paint/visible.h"
#include "pipeline/post/blend.h"
#include "pipeline/post/transfer.h"
#include "pipeline/raster/occlusion.h"
#include "pipeline/raster/rasterize.h"
#include "pipeline/samples/samples.h"

#include <stdlib.h>
#include <string.h>

tile_state *tile_state_create(void)
{
    tile_state *tile = memory_allocate(1, sizeof *tile);
    if (tile == NULL) {
        return NULL;
    }
    /* The rest is written before it is used, and costs no memory until then. */
    memset(tile, 0, offsetof(tile_state, queue) + offsetof(texel_queue, texels));
    return tile;
}

void tile_state_destroy(tile_state *tile)
{
    if (tile == NULL) {
        return;
    }
    arena_free(&tile->memory);
    free(tile->log.fragments.data);
    free(tile->log.runs.data);
    free(tile->log.links.data);
    free(tile->entries.data);
    free(tile->visible.data);
    free(tile->tasks.data);
    free(tile->blended.data);
    free(tile->roster.data);
    memory_release(tile);
}

/* Leaves as much room again behind the entries, for sorting. */
static size_t gather_entries(worker *self, const worker *workers, int32_t worker_count,
                             size_t number)
{
    buffer *entries = &self->tile->entries;
    size_t count = 0;
    for (int32_t i = 0; i < worker_count; i++) {
        for (const bin_chunk *chunk = bins_of_tile(&workers[i].bins, number); chunk != NULL;
             chunk = chunk->next) {
            if (!worker_reserve(self, entries,
                                2 * (count + BIN_CHUNK_ENTRIES) * sizeof(bin_entry))) {
                return 0;
            }
            memcpy((bin_entry *)entries->data + count, chunk->entries, sizeof chunk->entries);
            count += chunk->count;
        }
    }
    return count;
}

/* True if the tile still refers to the batch. */
static bool draw_batch(worker *self, const batch *source, bool counting)
{
    const pass_plan *plan = self->plan;
    tile_state *tile = self->tile;
    triangle_word *kept = worker_allocate(self, &tile->memory, TRIANGLE_SLOTS * sizeof *kept);
    if (kept == NULL) {
        return false;
    }
    const selection chosen =
        plan->kernels->select(&source->screen, source->triangles, source->triangle_count,
                              &tile->area, source->style.facing, kept);
    self->counts.back_facing += counting ? (uint64_t)chosen.back_facing : 0;
    if (chosen.kept == 0) {
        return false;
    }
    if (plan->shade == HI_SHADE_OVERDRAW) {
        count_coverage(self, source, kept, chosen.kept);
        return false;
    }
    if (plan->blends && source->style.material->alpha_mode == HI_ALPHA_BLEND) {
        defer_blended(self, source, kept, chosen.kept);
        return true;
    }
    if (plan->shadow_map == NULL) {
        const mesh_cluster *cluster = source->cluster;
        prefetch_range(cluster_normals(cluster, 0),
                       plan->pbr != NULL ? cluster->words + cluster_word_count(cluster)
                                         : (const int32_t *)cluster_order(cluster));
    }
    return rasterize(self, source, kept, chosen.kept);
}

/* A batch that wins no centre may still win a sample. */
static bool draw_and_note(worker *self, const bin_entry *entry, const batch *source, bool counting)
{
    const bool is_noted =
        self->plan->true_coverage && source->style.material->alpha_mode != HI_ALPHA_BLEND;
    if (is_noted) {
        note_for_samples(self, entry, source);
    }
    return draw_batch(self, source, counting) || is_noted;
}

static bool project_and_draw(worker *self, const bin_entry *entry)
{
    draw *item = entry->item;
    const bool counting = !atomic_load_explicit(&item->counted, memory_order_relaxed) &&
                          !atomic_exchange_explicit(&item->counted, true, memory_order_relaxed);
    self->counts.projected += counting ? cluster_triangle_count(item->cluster) : 0;
    bool in_use = false;
    for (const batch *next = project(self, item, &self->tile->memory); next != NULL;
         next = next->next) {
        in_use |= draw_and_note(self, entry, next, counting && next->origins == NULL);
    }
    return in_use;
}

/* A draw leads to its cluster and that to its vertices, each a miss. So each is fetched some
 * entries earlier than the next. */
enum { DRAW_AHEAD = 6, CLUSTER_AHEAD = 4, VERTICES_AHEAD = 2 };

static void prefetch_ahead(const tile_state *tile, const bin_entry *entry, size_t left)
{
    if (left > DRAW_AHEAD) {
        __builtin_prefetch(entry[DRAW_AHEAD].item);
    }
    if (left > CLUSTER_AHEAD && !seems_hidden(tile, &entry[CLUSTER_AHEAD])) {
        __builtin_prefetch(entry[CLUSTER_AHEAD].item->cluster);
        __builtin_prefetch(&entry[CLUSTER_AHEAD].item->cluster->words);
        __builtin_prefetch(entry[CLUSTER_AHEAD].item->owner);
    }
    if (left > VERTICES_AHEAD && !seems_hidden(tile, &entry[VERTICES_AHEAD])) {
        const draw *item = entry[VERTICES_AHEAD].item;
        if (item->projected != NULL) {
            prefetch_range(item->projected, item->projected + 1);
        } else {
            prefetch_range(item->cluster->words, cluster_normals(item->cluster, 0));
        }
    }
}

static void rasterize_entries(worker *self, bin_entry *entries, size_t count)
{
    tile_state *tile = self->tile;
    const bool occlusion = (self->plan->shortcuts & HI_SHORTCUT_OCCLUSION) != 0;
    arena_reset(&tile->memory);
    tile->log.fragment_count = tile->log.run_count = tile->log.linked_count = 0;
    tile->blended_count = tile->roster_count = 0;
    if (occlusion && count > 0) {
        sort_nearest_first(entries, entries + count, count);
    }
    for (size_t i = 0; i < count; i++) {
        prefetch_ahead(tile, entries + i, count - i);
        if (occlusion && is_hidden(self->plan->kernels, tile, &entries[i])) {
            if (self->plan->true_coverage) {
                note_for_samples(self, &entries[i], NULL);
            }
            continue;
        }
        draw *item = entries[i].item;
        const arena mark = tile->memory;
        if (item->projected ? draw_and_note(self, &entries[i], item->projected, false)
                            : project_and_draw(self, &entries[i])) {
            tile->cells.stale |= entries[i].cells;
        } else {
            arena_rewind(&tile->memory, &mark);
        }
    }
}

static void shade_tile(worker *self)
{
    const pass_plan *plan = self->plan;
    tile_state *tile = self->tile;
    begin_colors(plan, tile);
    if (plan->shade == HI_SHADE_OVERDRAW) {
        show_overdraw(tile->coverage, tile->color);
        return;
    }
    paint_visible(self);
    const surface_planes planes = tile_planes(tile);
    if (plan->greys != NULL) {
        show_fitted_depth(plan->greys, tile->depth, tile->color);
    } else if (plan->shade == HI_SHADE_DEPTH) {
        plan->kernels->show_depth(&planes, plan->near_over_far);
    } else if (plan->shade == HI_SHADE_NORMALS) {
        plan->kernels->show_normals(&planes, tile->taken);
    } else if (plan->rig != NULL) {
        light_visible(self);
    }
    if (plan_has_distance(plan)) {
        paint_distance(self);
    }
    draw_blended(self);
}

static pixel_rect tile_area(const pass_plan *plan, int32_t columns, size_t number)
{
    const int32_t left = (int32_t)number % columns * TILE_WIDTH;
    const int32_t top = (int32_t)number / columns * TILE_HEIGHT;
    return (pixel_rect){left, top, min32(left + TILE_WIDTH, plan->width) - 1,
                        min32(top + TILE_HEIGHT, plan->height) - 1};
}

void draw_tile(worker *self, const worker *workers, int32_t worker_count, size_t number)
{
    const pass_plan *plan = self->plan;
    tile_state *tile = self->tile;
    tile->area = tile_area(plan, self->bins.columns, number);
    const size_t count = gather_entries(self, workers, worker_count, number);
    /* Smoothing needs the brightness of what an overlay lies on. */
    if (count == 0 && !plan_has_distance(plan) && !(plan->overlay && plan->antialias)) {
        write_empty_tile(plan, tile->area);
        worker_lap(self, HI_STAGE_OUTPUT);
        return;
    }
    begin_depths(plan, tile);
    if (plan->shade == HI_SHADE_OVERDRAW) {
        plan->kernels->fill(tile->coverage, TILE_BLOCKS, 0);
    }
    rasterize_entries(self, tile->entries.data, count);
    worker_lap(self, HI_STAGE_RASTER);
    if (plan->shadow_map == NULL) {
        shade_tile(self);
        worker_lap(self, HI_STAGE_SHADE);
    }
    if (plan->true_coverage) {
        smooth_tile(self);
        worker_lap(self, HI_STAGE_SMOOTH);
    }
    write_tile(plan, tile);
    worker_lap(self, HI_STAGE_OUTPUT);
}
