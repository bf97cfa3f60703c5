/* Where a view lands on its target, and where its eye is. */
#ifndef HITHER_RENDERER_SCREEN_H
#define HITHER_RENDERER_SCREEN_H

#include "kernels/light/light.h"

typedef struct screen {
    hi_rect viewport;
    hi_rect visible; /* The part on the target; the pipeline's pixels count from its corner. */
    double depth_near, depth_far;
} screen;

screen screen_of(const hi_frame_desc *desc);
/* The depth that the far plane gets. */
depth30 farthest_depth(const screen *where);

/* The view seen from its eye, which keeps a scene far from the origin precise. */
typedef struct eye_space {
    bool valid; /* False if the view cannot be inverted. */
    bool parallel;
    hi_vec3 origin; /* The eye; in a parallel view, the middle of the near plane. */
    hi_vec3 forward;
    hi_mat4 to_clip, from_clip; /* Both leave out the origin. */
    double units;               /* eye_coords in one world unit. */
    double near_over_far;
    double least_w; /* Of from_clip's results within the volume. */
} eye_space;

eye_space eye_space_of(const hi_mat4 *view);

#endif
