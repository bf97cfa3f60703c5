/* Spreads the greys of HI_SHADE_DEPTH over what a view shows. */
#ifndef HITHER_RENDERER_DEPTH_FIT_H
#define HITHER_RENDERER_DEPTH_FIT_H

#include "pipeline/plan.h"

/* Zero is a fresh one. `survey.data` is released with free(). */
typedef struct depth_fit {
    buffer survey;
    grey_scale greys;
    float marks[HI_DEPTH_MARKS];
} depth_fit;

/* Describes a small frame of the same view, to be drawn first. False if memory is short. */
bool depth_fit_begin(depth_fit *fit, const hi_frame_desc *desc, hi_frame_desc *survey);
/* Once that is drawn, sets the greys and marks for `desc`. */
void depth_fit_finish(depth_fit *fit, const hi_frame_desc *desc, const hi_frame_desc *survey);

#endif
