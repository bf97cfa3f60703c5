/* Finding the triangle that shows at each sample. */
#ifndef HITHER_PIPELINE_SAMPLES_COVER_H
#define HITHER_PIPELINE_SAMPLES_COVER_H

#include "pipeline/tile_state.h"

/* Draws the roster into the tile's samples, whose edges have been found. */
void cover_samples(worker *self);

#endif
