/* The light in which a model file is shown. */
#ifndef HITHER_WORLD_EXPOSURE_H
#define HITHER_WORLD_EXPOSURE_H

#include "io/survey/survey.h"
#include "world/physical.h"

#include <hither/render.h>

/* What to multiply the light by, so that a dark model is not murky and a white one not washed out.
 */
double exposure_for(const model_survey *survey);
/* Sets the light of every shading by that. */
void expose_model(const model_survey *survey, hi_lighting *lighting, physical_light *physical);

#endif
