/* The second phase of a pass: one tile, from its bins to its pixels in the target. */
#ifndef HITHER_PIPELINE_TILE_H
#define HITHER_PIPELINE_TILE_H

#include "pipeline/tile_state.h"

tile_state *tile_state_create(void);
void tile_state_destroy(tile_state *tile);

/* Reads bin `number` of every one of the workers. */
void draw_tile(worker *self, const worker *workers, int32_t worker_count, size_t number);

#endif
