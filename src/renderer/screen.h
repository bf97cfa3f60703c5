/* Where a view lands on its target, and the way back from a pixel to the world. */
#ifndef HITHER_RENDERER_SCREEN_H
#define HITHER_RENDERER_SCREEN_H

#include "kernels/light.h"

typedef struct screen {
    hi_rect viewport;
    hi_rect visible; /* The part on the target; the pipeline's pixels count from its corner. */
    double depth_near, depth_far;
} screen;

screen screen_of(const hi_frame_desc *desc);

/* The view seen from its eye, which keeps a scene far from the origin precise. */
typedef struct eye_space {
    bool valid; /* False if the view cannot be inverted. */
    bool parallel;
    hi_vec3 origin; /* The eye; in a parallel view, the middle of the near plane. */
    hi_vec3 forward;
    hi_mat4 to_clip, from_clip; /* Both leave out the origin. */
    double units;               /* eye_coords in one world unit. */
    double near_over_far;
} eye_space;

eye_space eye_space_of(const hi_mat4 *view);

/* From a pixel's column and row << PIXEL_FORM_BITS, its depth30 and 1, to x, y, z after the divide
 * and 1. */
hi_mat4 ndc_from_pixels(const screen *where);

/* The form that gives scale * (row . (point, 1)). Its entries saturate. */
linear_form linear_form_of(const double row[4], double scale);

#endif
