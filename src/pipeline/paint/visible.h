/* Choosing the fragments that are painted. */
#ifndef HITHER_PIPELINE_PAINT_VISIBLE_H
#define HITHER_PIPELINE_PAINT_VISIBLE_H

#include "pipeline/tile_state.h"

/* Paints each pixel once, from the fragment of the log that won it last, and fills in `taken`. */
void paint_visible(worker *self);

/* These take the tile's first `count` covered fragments, and leave their colours in loose.color. */
void paint_loose_alpha(worker *self, const run *triangles, int32_t count);
void shade_loose(worker *self, const run *triangles, int32_t count);

#endif
