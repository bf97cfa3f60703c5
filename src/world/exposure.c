#include "world/exposure.h"

#include "math/constants.h"
#include "world/paint.h"

#include <math.h>

/* A model is seen from every side and from within, where no sun reaches, so the light at the eye
 * does most of the work. The sun adds warmth and shadows. */
static const hi_lighting MODEL_LIGHT = {.sun = {0.42, 0.38, 0.31},
                                        .sky_ambient = {0.4, 0.42, 0.46},
                                        .ground_ambient = {0.29, 0.27, 0.26},
                                        .headlight = {0.52, 0.52, 0.52}};

/* The light is set by a model's highlights, as a mean would burn out a white van with black
 * windows: they may end up brighter than WELL_EXPOSED. Where that leaves half
 * of it under MIDDLE_TONE, the highlights may rise as far as BRIGHTEST. */
static const double MIDDLE_TONE = 0.68, WELL_EXPOSED = 0.78, BRIGHTEST = 0.95;
static const double LEAST_GAIN = 0.85, MOST_GAIN = 3;
static const double STUDIO_EXPOSURE = 0.68, MOST_EXPOSURE = 2;

/* Its own lights bring its highlights to the level that makes white paint white. The studio fades
 * to this share as more of the surface is lit by them. */
static const double LEAST_FILL = 0.25;

double exposure_for(const model_survey *survey)
{
    const double lifted = fmin(MIDDLE_TONE / survey->middle_tone, BRIGHTEST / survey->highlights);
    return fmin(fmax(fmax(WELL_EXPOSED / survey->highlights, lifted), LEAST_GAIN), MOST_GAIN);
}

void expose_model(const model_survey *survey, hi_lighting *lighting, physical_light *physical)
{
    const double gain = exposure_for(survey);
    *lighting = (hi_lighting){.sun = color_scaled(MODEL_LIGHT.sun, gain),
                              .sky_ambient = color_scaled(MODEL_LIGHT.sky_ambient, gain),
                              .ground_ambient = color_scaled(MODEL_LIGHT.ground_ambient, gain),
                              .headlight = color_scaled(MODEL_LIGHT.headlight, gain)};
    /* Less than sRGB's power, since reflections and glowing parts rise with it too. */
    physical->metered_exposure = fmin(STUDIO_EXPOSURE * gain * sqrt(gain), MOST_EXPOSURE);
    if (survey->lux > 0) {
        physical->metered_lights = PI / survey->lux;
        physical->fill = mix(1, LEAST_FILL, saturate(2 * survey->lit_share));
    }
}
