/* From a batch to depths in the tile and fragments in its log. */
#ifndef HITHER_PIPELINE_RASTER_RASTERIZE_H
#define HITHER_PIPELINE_RASTER_RASTERIZE_H

#include "pipeline/tile_state.h"

/* Draws some clockwise triangles of an opaque or cut-out batch. True if any pixel was won, in which
 * case the log refers to both. */
bool rasterize(worker *self, const batch *source, const triangle_word *triangles, int32_t count);

/* Only counts, in the tile's colours, how many triangles cover each pixel. */
void count_coverage(worker *self, const batch *source, const triangle_word *triangles,
                    int32_t count);

#endif
