/* A coarse depth for each cell of a tile, worked out only when a test needs it. */
#ifndef HITHER_PIPELINE_RASTER_OCCLUSION_H
#define HITHER_PIPELINE_RASTER_OCCLUSION_H

#include "pipeline/tile_state.h"

/* True if all the cells hold something nearer. An equal depth hides nothing: it may win the tie. */
static inline bool is_hidden(const kernel_table *kernels, tile_state *tile, const bin_entry *entry)
{
    occlusion_cells *cells = &tile->cells;
    for (cell_set rest = entry->cells; rest != 0; rest &= rest - 1) {
        const int32_t cell = __builtin_ctz(rest);
        if (cells->farthest[cell] > entry->nearest) {
            continue;
        }
        if ((cells->stale >> cell & 1) == 0) {
            return false;
        }
        const int32_t first =
            tile_block_at(cell % CELL_COLUMNS * CELL_SIZE, cell / CELL_COLUMNS * CELL_SIZE);
        cells->farthest[cell] = kernels->farthest(&tile->depth[first]);
        cells->stale &= ~(1U << cell);
        if (cells->farthest[cell] <= entry->nearest) {
            return false;
        }
    }
    return true;
}

/* A quick guess, by its first and last cells as last measured. */
static inline bool seems_hidden(const tile_state *tile, const bin_entry *entry)
{
    return tile->cells.farthest[__builtin_ctz(entry->cells)] > entry->nearest &&
           tile->cells.farthest[31 - __builtin_clz(entry->cells)] > entry->nearest;
}

#endif
