/* The light in which a model file is shown. */
#ifndef HITHER_WORLD_EXPOSURE_H
#define HITHER_WORLD_EXPOSURE_H

#include "io/model/model.h"

#include <hither/render.h>

/* What to multiply the light by, so that a dark model is not murky and a white one not
 * washed out. The model must not have been added to a scene yet. */
double exposure_for(const model *source);
hi_lighting exposure_light(double gain);
/* The exposure that does for HI_SHADE_PBR in the studio what that gain does for the others. */
double exposure_in_linear_light(double gain);

#endif
