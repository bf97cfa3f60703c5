/* Shading the samples that no pixel could lend a colour. */
#ifndef HITHER_PIPELINE_SAMPLES_SHADE_H
#define HITHER_PIPELINE_SAMPLES_SHADE_H

#include "pipeline/tile_state.h"

/* Spoils that sample's depths. */
void shade_unlent(worker *self, int32_t sample);

#endif
