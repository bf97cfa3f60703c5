/* How a tile begins and ends: cleared or read from the target, and written back to it. */
#ifndef HITHER_PIPELINE_POST_TRANSFER_H
#define HITHER_PIPELINE_POST_TRANSFER_H

#include "pipeline/tile_state.h"

pixel_rows rows_within(const pixel_rows *frame, pixel_rect area);

void begin_depths(const pass_plan *plan, tile_state *tile);
void begin_colors(const pass_plan *plan, tile_state *tile);
void write_tile(const pass_plan *plan, const tile_state *tile);
/* For a tile with nothing in it and no sky; skips the tile's own memory. */
void write_empty_tile(const pass_plan *plan, pixel_rect area);

#endif
