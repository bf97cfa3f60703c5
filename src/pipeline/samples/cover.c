#include "pipeline/samples/cover.h"

#include "pipeline/geometry/project.h"
#include "pipeline/paint/visible.h"
#include "pipeline/samples/roster.h"
#include "pipeline/samples/samples.h"

/* Some triangles of a roster entry's batch. */
typedef struct named_triangles {
    const batch *source;
    triangle_word words[TRIANGLE_SLOTS];
    owner_id owners[TRIANGLE_SLOTS];
    int32_t count;
} named_triangles;

static uint64_t order_of(const tile_state *tile, owner_id owner)
{
    return batch_order(roster_entry_of(tile, owner)->source, triangle_of_owner(tile, owner));
}

static bool is_earlier(const void *tile, owner_id challenger, owner_id holder)
{
    return order_of(tile, challenger) < order_of(tile, holder);
}

static depth30 least_gate(const sample_store *store, int32_t cell)
{
    const depth30 *gates = store->gate + tile_block_at(cell % CELL_COLUMNS * CELL_SIZE,
                                                       cell / CELL_COLUMNS * CELL_SIZE);
    depth30 least = DEPTH_BLOCKED;
    for (int32_t row = 0; row < CELL_SIZE / BLOCK_SIZE; row++, gates += TILE_COLUMNS) {
        least = min32(min32(min32(gates[0], gates[1]), min32(gates[2], gates[3])), least);
    }
    return least;
}

/* As is_hidden, for the samples. */
static bool is_shut_out(const pass_plan *plan, tile_state *tile, const bin_entry *entry)
{
    occlusion_cells *cells = &tile->sample_cells;
    for (cell_set rest = entry->cells; rest != 0; rest &= rest - 1) {
        const int32_t cell = __builtin_ctz(rest);
        if (cells->farthest[cell] <= entry->nearest && (cells->stale >> cell & 1) != 0) {
            cells->farthest[cell] = least_gate(&tile->samples, cell);
            cells->stale &= ~(1U << cell);
        }
        if (cells->farthest[cell] <= entry->nearest) {
            return false;
        }
    }
    return (plan->shortcuts & HI_SHORTCUT_OCCLUSION) != 0;
}

static void draw_opaque(worker *self, const named_triangles *some)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    kernels->setup_wide(&some->source->screen, some->words, some->count, &tile->area,
                        &tile->sample_setup);
    for (int32_t slot = 0; slot < some->count;) {
        slot = kernels->traverse(&tile->sample_setup.wide, slot, some->count,
                                 tile->sample_cells.farthest, false, &tile->overlaps);
        kernels->raster_samples(&tile->sample_setup, &tile->overlaps, some->owners,
                                &(sample_ties){is_earlier, tile}, &tile->samples);
    }
}

static void keep_edge_overlaps(const sample_store *store, overlap_list *overlaps)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < overlaps->count; i++) {
        if (store->state[fragment_block(overlaps->covered[i])] == BLOCK_EDGE) {
            overlaps->covered[kept] = overlaps->covered[i];
            overlaps->depth[kept] = overlaps->depth[i];
            overlaps->step_x[kept] = overlaps->step_x[i];
            overlaps->step_y[kept] = overlaps->step_y[i];
            overlaps->nearest[kept++] = overlaps->nearest[i];
        }
    }
    overlaps->count = kept;
}

/* Alpha is read anew for each sample. That is too dear for plain blocks, which a cut-out's clear
 * parts would all open. */
static void draw_cutout(worker *self, const named_triangles *some, size_t number, int32_t sample)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    batch shifted;
    triangle_word words[TRIANGLE_SLOTS];
    owner_id owners[TRIANGLE_SLOTS];
    shift_batch(kernels, some->source, sample, &shifted);
    const int32_t count = kernels
                              ->select(&shifted.screen, some->words, some->count, &tile->area,
                                       (facing_rule){.front_is_clockwise = true}, words)
                              .kept;
    name_owners(tile, number, words, count, owners);
    kernels->setup(&shifted.screen, words, count, &tile->area, 0, &tile->setup);
    for (int32_t slot = 0; slot < count;) {
        slot = kernels->traverse(&tile->setup, slot, count, tile->sample_cells.farthest, false,
                                 &tile->overlaps);
        keep_edge_overlaps(&tile->samples, &tile->overlaps);
        const int32_t covered = kernels->cover(&tile->overlaps, tile->samples.depth[sample],
                                               tile->covered, tile->loose.depth);
        if (covered > 0) {
            paint_loose_alpha(self, &(run){&shifted, words, 0}, covered);
            kernels->alpha_test(tile->covered, tile->loose.color, covered,
                                shifted.style.material->alpha_cutoff);
            kernels->commit_sample(tile->covered, tile->loose.depth, covered, owners,
                                   &(sample_ties){is_earlier, tile}, sample, &tile->samples);
        }
    }
}

static void draw_entry(worker *self, size_t number)
{
    tile_state *tile = self->tile;
    roster_entry *own = roster_at(tile, number);
    named_triangles some;
    const batch *source = some.source = own->source;
    some.count = self->plan->kernels
                     ->select_wide(&source->screen, source->triangles, source->triangle_count,
                                   &tile->area, source->style.facing, some.words)
                     .kept;
    if (some.count == 0) {
        return;
    }
    own->words = worker_allocate(self, &tile->memory, CLUSTER_PRIMITIVES * sizeof *own->words);
    if (own->words == NULL) {
        return;
    }
    name_owners(tile, number, some.words, some.count, some.owners);
    for (int32_t i = 0; i < some.count; i++) {
        own->words[some.owners[i] & ((1 << OWNER_BATCH_SHIFT) - 1)] = some.words[i];
    }
    if (source->style.material->alpha_mode != HI_ALPHA_CUTOUT) {
        draw_opaque(self, &some);
        tile->sample_cells.stale |= own->entry->cells;
        return;
    }
    for (int32_t sample = 0; sample < SAMPLES; sample++) {
        draw_cutout(self, &some, number, sample);
    }
}

/* What no centre saw may still show through a slit between them. */
static void enrol_hidden(worker *self, const bin_entry *entry)
{
    const draw *item = entry->item;
    const batch *next =
        item->projected != NULL ? item->projected : project(self, item, &self->tile->memory);
    for (; next != NULL; next = item->projected != NULL ? NULL : next->next) {
        if (next->style.material->alpha_mode != HI_ALPHA_BLEND) {
            note_for_samples(self, entry, next);
        }
    }
}

void cover_samples(worker *self)
{
    tile_state *tile = self->tile;
    tile->sample_cells = (occlusion_cells){.stale = UINT32_MAX};
    for (size_t i = 0; i < tile->roster_count; i++) {
        const roster_entry next = *roster_at(tile, i);
        if (is_shut_out(self->plan, tile, next.entry)) {
            continue;
        }
        if (next.source == NULL) {
            enrol_hidden(self, next.entry);
        } else {
            draw_entry(self, i);
        }
    }
}
