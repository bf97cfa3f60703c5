/* The optional last phase. Anti-aliasing looks across tiles, so each tile leaves its brightness in
 * a plane of the pipeline's own, and bands of the target's rows are then smoothed where they lie.
 */
#ifndef HITHER_PIPELINE_POST_ANTIALIAS_H
#define HITHER_PIPELINE_POST_ANTIALIAS_H

#include "pipeline/worker.h"

#define SMOOTH_BAND_ROWS TILE_HEIGHT

/* Makes room for the plan's frame, and sets its `edges`. False if memory ran out. */
bool prepare_edges(buffer *luma, pass_plan *plan);

/* Where a tile's brightness goes. Once it is there, the margins must repeat it. */
uint8_t *luma_within(const edge_frame *edges, pixel_rect area);
void fill_luma_margins(const edge_frame *edges, pixel_rect area);

/* The seam under a band mixes pixels of two, so all bands are smoothed before any seam is. */
void smooth_band(worker *self, size_t band);
void smooth_seam(worker *self, size_t band);

#endif
