/* A stage's space, put on show in the world: moved, turned and scaled so that the studied volume
 * stays where it stood. All points here are in the world, as the observer sees them. */
#ifndef HITHER_APP_INSPECTOR_EXHIBIT_H
#define HITHER_APP_INSPECTOR_EXHIBIT_H

#include <hither/view.h>

/* Bit 0 of a corner's index means right, bit 1 top and bit 2 far. */
enum { CORNER_COUNT = 8, CORNER_RIGHT = 1, CORNER_TOP = 2, CORNER_FAR = 4 };

typedef struct tripod {
    hi_vec3 origin;
    hi_vec3 axes[3]; /* Of length 1. */
} tripod;

typedef struct exhibit {
    double position; /* Among the stages. */
    hi_mat4 deform;  /* Takes a point of the scene to where it is shown. Projective. */
    hi_vec3 center;  /* Of a sphere around the volume, the same at every stage. */
    double radius;
    hi_vec3 corners[CORNER_COUNT];
    bool has_apex; /* Not in a parallel view, nor once the frustum opens. */
    bool is_film;  /* Flat, or nearly. */
    hi_vec3 apex;
    tripod camera; /* u, v, w. */
    tripod space;  /* x, y, z of this stage; the same as `camera` once rotated. */
} exhibit;

/* The world's vertical, of length 1, from an hi_frame_desc's `up`. */
hi_vec3 exhibit_upright(hi_vec3 up);
exhibit exhibit_at(const hi_view *studied, hi_vec3 upright, double position);

/* A rotation whose columns are the camera's u, v, w with its tilt and roll taken out. */
hi_mat4 exhibit_level_frame(const hi_view *studied, hi_vec3 upright);

#endif
