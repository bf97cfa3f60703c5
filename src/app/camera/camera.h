/* The program's camera: one form that every view flag comes down to, and that keys can steer. */
#ifndef HITHER_APP_CAMERA_CAMERA_H
#define HITHER_APP_CAMERA_CAMERA_H

#include "app/cli/options.h"

#define CAMERA_DEFAULT_FOV 60.0

typedef struct camera {
    hi_vec3 eye, at, up;
    bool parallel;
    double fov;    /* Perspective: the vertical angle. */
    double height; /* Parallel: the height of the view. */
    /* Replaces fov and height. In perspective it lies at distance 1, so near can move freely. */
    bool has_window;
    extent window;
    double oblique_ratio, oblique_degrees; /* Parallel; the plane through `at` keeps its shape. */
    double near, far;                      /* Along the look direction. */
    bool fit_near, fit_far;                /* They follow the scene; see camera_fit_depth. */
} camera;

#endif
