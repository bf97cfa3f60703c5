/* Binning: for each tile, the draws that may touch it. Each thread fills bins of its own. */
#ifndef HITHER_PIPELINE_GEOMETRY_BIN_H
#define HITHER_PIPELINE_GEOMETRY_BIN_H

#include "pipeline/batch.h"

/* Holds all that the occlusion test needs, so that a hidden draw is never even read. */
typedef struct bin_entry {
    draw *item;
    depth30 nearest;
    cell_set cells;
} bin_entry;

#define BIN_CHUNK_ENTRIES 15

typedef struct bin_chunk {
    struct bin_chunk *next;
    size_t count;
    bin_entry entries[BIN_CHUNK_ENTRIES];
} bin_chunk;

typedef struct bin_set {
    buffer heads; /* A bin_chunk pointer for each tile. */
    int32_t columns;
} bin_set;

/* Makes every bin empty. */
bool bins_prepare(bin_set *bins, int32_t columns, int32_t rows);
/* `area` lies within the frame. False if memory ran out. */
bool bins_add(bin_set *bins, arena *memory, draw *item, pixel_rect area, depth30 nearest);

static inline const bin_chunk *bins_of_tile(const bin_set *bins, size_t tile)
{
    return ((bin_chunk *const *)bins->heads.data)[tile];
}

/* Roughly: the order changes only how much is found hidden. `spare` is as long as `entries`. */
void sort_nearest_first(bin_entry *entries, bin_entry *spare, size_t count);

#endif
