/* Lighting: from what painting left of each pixel to its colour. */
#ifndef HITHER_PIPELINE_LIGHT_LIGHT_H
#define HITHER_PIPELINE_LIGHT_LIGHT_H

#include "pipeline/tile_state.h"

/* Lights and fogs what paint_visible painted. */
void light_visible(worker *self);
/* The same for the tile's first `count` covered fragments, each with a block of its own. */
void light_loose(worker *self, int32_t count, const surface_planes *planes);
/* Gives all other pixels the sky, or the backdrop. */
void paint_distance(worker *self);
/* The same for the first `count` covered fragments, in any plane. */
void paint_distance_in(worker *self, int32_t count, block *colors);

#endif
