/* The kernels of true coverage, each fed by the one before. */
#include "kernels/trial.h"

static bool is_lower(const void *context, owner_id challenger, owner_id holder)
{
    (void)context;
    return challenger < holder;
}

static const sample_ties ties = {is_lower, NULL};

/* With the block before and the one after that the kernels may read. */
static block *padded_plane(trial *run)
{
    return (block *)trial_allocate(run, (TILE_BLOCKS + 2) * sizeof(block)) + 1;
}

static center_planes try_owners(trial *run, const overlap_list *overlaps, const owner_id *owners)
{
    block *depth = padded_plane(run), *owner = padded_plane(run);
    CALL(run, fill, depth, TILE_BLOCKS, trial_int(run, DEPTH_EMPTY, RATIO_ONE));
    CALL(run, fill, owner, TILE_BLOCKS, OWNER_NONE);
    CALL(run, paint_owners, overlaps->covered, overlaps->count, owners, owner);
    trial_record(run, owner, TILE_BYTES);
    const int32_t columns = trial_int(run, 1, TILE_COLUMNS);
    return (center_planes){depth, padded_plane(run), owner, columns, trial_int(run, 1, TILE_ROWS)};
}

static void try_colors(trial *run, const center_planes *centers, sample_store *store)
{
    int32_t *changed = trial_allocate(run, TILE_BLOCKS * sizeof *changed);
    int32_t count = 0;
    CALL_FOR(count, run, lend_colors, centers, store, changed);
    trial_record(run, changed, (size_t)count * sizeof *changed);
    trial_record(run, store->unlent, sizeof store->unlent);
    block *color = padded_plane(run);
    CALL(run, average_samples, store, changed, count, color);
    trial_record(run, color, TILE_BYTES);
}

static void try_store(trial *run, const sample_setup *setup, const overlap_list *overlaps)
{
    owner_id owners[TRIANGLE_SLOTS];
    for (int32_t i = 0; i < TRIANGLE_SLOTS; i++) {
        owners[i] = trial_int(run, 1, 3) << OWNER_TAG_SHIFT | i;
    }
    const center_planes centers = try_owners(run, overlaps, owners);
    sample_store *store = trial_allocate(run, sizeof *store);
    CALL(run, find_edges, &centers, store);
    trial_record(run, store->state, sizeof store->state);
    trial_record(run, store->gate, sizeof store->gate);
    CALL(run, raster_samples, setup, overlaps, owners, &ties, store);
    trial_record(run, store->depth, sizeof store->depth);
    trial_record(run, store->owner, sizeof store->owner);
    const fragment corner = fragment_with_pixels(0, (uint32_t)trial_int(run, 1, WHOLE_BLOCK));
    const int32_t sample = trial_int(run, 0, SAMPLES - 1);
    CALL(run, commit_sample, &corner, centers.depth, 1, owners, &ties, sample, store);
    trial_record(run, store->owner[sample], sizeof(block));
    try_colors(run, &centers, store);
}

void try_samples(trial *run, const triangle_list *triangles)
{
    triangle_word *words = trial_allocate(run, TRIANGLE_SLOTS * sizeof *words);
    selection chosen;
    CALL_FOR(chosen, run, select_wide, triangles->screen, triangles->words, triangles->count,
             triangles->tile, (facing_rule){.front_is_clockwise = true}, words);
    trial_record(run, words, (size_t)chosen.kept * sizeof *words);
    screen_extent extent;
    CALL_FOR(extent, run, extent_wide, triangles->screen, words, chosen.kept, triangles->tile);
    trial_record(run, &extent, sizeof extent);
    sample_setup *setup = trial_allocate(run, sizeof *setup);
    CALL(run, setup_wide, triangles->screen, words, chosen.kept, triangles->tile, setup);
    for (size_t row = 0; row < sizeof *setup / sizeof setup->rise; row++) {
        trial_record(run, (const int32_t *)setup + row * TRIANGLE_SLOTS,
                     (size_t)chosen.kept * sizeof(int32_t));
    }
    overlap_list *overlaps = trial_allocate(run, sizeof *overlaps);
    const depth30 farthest[TILE_CELLS] = {DEPTH_EMPTY};
    CALL(run, traverse, &setup->wide, 0, chosen.kept, farthest, false, overlaps);
    try_store(run, setup, overlaps);
}
