/* The kernels from screen vertices to visible fragments, each fed by the one before. */
#include "kernels/trial.h"

#define GUARD (1 << 21)

static const pixel_rect tile = {TILE_WIDTH, TILE_HEIGHT, 2 * TILE_WIDTH - 1, 2 * TILE_HEIGHT - 1};

typedef struct triangle_set {
    screen_vertices *screen;
    triangle_word *words;
    int32_t count;
} triangle_set;

/* From specks to triangles that span the guard band, and from flat to steep. */
static screen_vertices *random_vertices(trial *run)
{
    screen_vertices *screen = trial_allocate(run, sizeof *screen);
    const int32_t reach = GUARD >> trial_int(run, 0, 13);
    const int32_t steepness = trial_int(run, 0, 17) * trial_int(run, 0, 1);
    for (int32_t i = 0; i < CLUSTER_VERTICES; i++) {
        int32_t fields[RECORD_FIELDS];
        fields[SCREEN_X] = trial_int(run, -reach, reach) + (tile.left + 50) * SUBPIXEL_ONE;
        fields[SCREEN_Y] = trial_int(run, -reach, reach) + (tile.top + 30) * SUBPIXEL_ONE;
        fields[SCREEN_DEPTH] = trial_int(run, 0, RATIO_ONE) + DEPTH_FAR;
        fields[SCREEN_NEARNESS] = trial_int(run, 0, steepness) << INVERSE_W_MANTISSA_BITS;
        fields[SCREEN_NEARNESS] |= trial_int(run, 15 << 20, 16 << 20);
        for (screen_field field = 0; field < RECORD_FIELDS; field++) {
            screen->places.word[screen_word(run->kernels, field, i)] = fields[field];
        }
        screen->snapped_by[i] = pair16_of(trial_int(run, -64, 64), 0) ^ i << 16;
    }
    return screen;
}

static triangle_set try_select(trial *run)
{
    triangle_set set = {random_vertices(run), NULL, 0};
    set.words = trial_allocate(run, TRIANGLE_SLOTS * sizeof *set.words);
    const triangle_word *all = trial_allocate(run, TRIANGLE_SLOTS * sizeof *all);
    const facing_rule rule = {run->seed % 2 == 0, run->seed % 3 == 0};
    selection chosen;
    CALL_FOR(chosen, run, select, set.screen, all, trial_length(run, CLUSTER_PRIMITIVES), &tile,
             rule, set.words);
    set.count = chosen.kept;
    trial_record(run, &chosen, sizeof chosen);
    trial_record(run, set.words, (size_t)set.count * sizeof *set.words);
    if (set.count > 0) {
        screen_extent extent;
        CALL_FOR(extent, run, extent, set.screen, set.words, set.count, &tile);
        trial_record(run, &extent, sizeof extent);
    }
    return set;
}

static uint32_t win_every_other(void *context, fragment tied, const fragment *end)
{
    (void)context;
    (void)end;
    return fragment_pixels(tied) & 0x5555;
}

static void try_resolve(trial *run, const triangle_set *set, const fragment *log, int32_t count)
{
    block_pixels *taken = trial_allocate(run, TILE_BLOCKS * sizeof *taken);
    for (int32_t i = 0; i < TILE_BLOCKS; i++) {
        taken[i] = run->seed % 2 == 0 && i % 3 != 0 ? ALL_PIXELS : taken[i] & ALL_PIXELS;
    }
    fragment *visible = trial_allocate(run, (size_t)(count + 1 + MAX_LANES) * sizeof *visible);
    CALL(run, resolve, log, count, taken, visible + 1);
    trial_record(run, taken, TILE_BLOCKS * sizeof *taken);
    trial_record(run, visible + 1, (size_t)count * sizeof *visible);
    fragment *listed = trial_allocate(run, (TILE_BLOCKS + MAX_LANES) * sizeof *listed);
    int32_t listed_count = 0;
    CALL_FOR(listed_count, run, list_blocks, taken, run->seed % 4 < 2, listed);
    trial_record(run, listed, (size_t)listed_count * sizeof *listed);
    triangle_word *kept = trial_allocate(run, TRIANGLE_SLOTS * sizeof *kept);
    survivors left;
    CALL_FOR(left, run, renumber, visible + 1, count, set->words, visible, kept);
    trial_record(run, visible, (size_t)left.fragments * sizeof *visible);
    trial_record(run, kept, (size_t)left.triangles * sizeof *kept);
}

static block *flat_depths(trial *run)
{
    block *depth = trial_allocate(run, TILE_BLOCKS * sizeof *depth);
    CALL(run, fill, depth, TILE_BLOCKS, trial_int(run, DEPTH_EMPTY, RATIO_ONE / 2));
    return depth;
}

static void try_depth_test(trial *run, const triangle_set *set, const raster_setup *setup,
                           const overlap_list *overlaps, block *depth)
{
    const size_t most = (size_t)overlaps->count + (size_t)overlaps->whole_count + MAX_LANES;
    fragment *log = trial_allocate(run, most * sizeof *log);
    const fragment *end = NULL;
    CALL_FOR(end, run, raster, setup, overlaps, depth, &(tie_breaker){win_every_other, NULL}, log);
    trial_record(run, log, (size_t)(end - log) * sizeof *log);
    trial_record(run, depth, TILE_BLOCKS * sizeof *depth);
    block *alone = flat_depths(run);
    CALL(run, raster_depth, setup, overlaps, alone);
    trial_record(run, alone, TILE_BLOCKS * sizeof *alone);
    depth30 farthest = 0;
    CALL_FOR(farthest, run, farthest, &depth[tile_block_at(48, 16)]);
    trial_record(run, &farthest, sizeof farthest);
    try_resolve(run, set, log, (int32_t)(end - log));
}

static void try_cover(trial *run, const overlap_list *overlaps, block *depth)
{
    const size_t most = (size_t)overlaps->count + MAX_LANES;
    const tie_breaker ties = {win_every_other, NULL};
    block *depths = trial_allocate(run, most * sizeof *depths);
    fragment *covered = trial_allocate(run, most * sizeof *covered);
    fragment *log = trial_allocate(run, most * sizeof *log);
    int32_t count = 0;
    CALL_FOR(count, run, cover, overlaps, depth, covered, depths);
    trial_record(run, covered, (size_t)count * sizeof *covered);
    trial_record(run, depths, (size_t)count * sizeof *depths);
    const fragment *end = log;
    if (run->seed % 2 == 0) {
        CALL_FOR(end, run, commit, covered, depths, count, depth, &ties, log);
    } else {
        CALL(run, keep_passing, covered, depths, count, depth, &ties, log);
    }
    trial_record(run, log, (size_t)(end - log) * sizeof *log);
    trial_record(run, covered, (size_t)count * sizeof *covered);
}

static const overlap_list *try_overlaps(trial *run, const triangle_set *set,
                                        const raster_setup *setup, bool set_whole_apart)
{
    depth30 farthest[TILE_CELLS];
    for (int32_t cell = 0; cell < TILE_CELLS; cell++) {
        farthest[cell] = trial_int(run, DEPTH_EMPTY, RATIO_ONE);
    }
    overlap_list *overlaps = trial_allocate(run, sizeof *overlaps);
    int32_t next = 0;
    CALL_FOR(next, run, traverse, setup, trial_int(run, 0, set->count - 1), set->count, farthest,
             set_whole_apart, overlaps);
    trial_record(run, &next, sizeof next);
    trial_record(run, overlaps->covered, (size_t)overlaps->count * sizeof(fragment));
    trial_record(run, overlaps->whole_place, (size_t)overlaps->whole_count * sizeof(fragment));
    return overlaps;
}

static void try_raster(trial *run, const triangle_set *set)
{
    raster_setup *setup = trial_allocate(run, sizeof *setup);
    CALL(run, setup, set->screen, set->words, set->count, &tile, trial_int(run, 0, 2), setup);
    for (size_t row = 0; row < sizeof *setup / sizeof setup->blocks; row++) {
        trial_record(run, (const int32_t *)setup + row * TRIANGLE_SLOTS,
                     (size_t)set->count * sizeof(int32_t));
    }
    block *depth = flat_depths(run);
    try_depth_test(run, set, setup, try_overlaps(run, set, setup, true), depth);
    try_cover(run, try_overlaps(run, set, setup, false), depth);
}

void try_triangles(trial *run)
{
    const triangle_set set = try_select(run);
    if (set.count > 0) {
        try_raster(run, &set);
        try_samples(run, &(triangle_list){set.screen, set.words, set.count, &tile});
        try_painting(run, &(triangle_list){set.screen, set.words, set.count, &tile});
    }
}
