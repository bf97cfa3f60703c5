/* How bright a model is, for a viewer that must choose its exposure. */
#ifndef HITHER_IO_SURVEY_SURVEY_H
#define HITHER_IO_SURVEY_SURVEY_H

#include "io/model/model.h"

/* Highlights are this share of a surface, where it is brightest. */
#define HIGHLIGHT_SHARE 0.08

typedef struct model_survey {
    /* Of its colours as stored, over 0 and up to 1. */
    double highlights, middle_tone;
    /* What its own lights bring to the highlights, or 0; and the share of the surface that gets
     * within four stops of that. */
    double lux, lit_share;
} model_survey;

/* Reads the textures' samples. */
void survey_brightness(const model *source, model_survey *survey);
/* False if memory is short. */
bool survey_lighting(const model *source, model_survey *survey);

#endif
