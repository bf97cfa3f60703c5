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
    hi_window window;
    double oblique_ratio, oblique_degrees; /* Parallel; the plane through `at` keeps its shape. */
    double near, far;                      /* Along the look direction. */
    bool fit_near, fit_far;                /* They follow the scene; see camera_fit_depth. */
    double most_near; /* Unless 0, a near plane that follows in perspective lies no farther. */
} camera;

/* The camera's right, its up, and the direction in which it looks. */
typedef struct camera_axes {
    hi_vec3 right, up, forward;
} camera_axes;

camera_axes camera_axes_of(const camera *cam);
/* The distance from the eye to `at`. */
double camera_focus(const camera *cam);
/* The height of the view at `at`. */
double camera_focus_height(const camera *cam);

/* In perspective: how many times as far from the eye as its plane the picture's corners reach. */
double camera_corner_distance(const camera *cam, double aspect);
/* The vertical angle; if parallel, the height. */
double camera_opening(const camera *cam);
/* Degrees clockwise from level. */
double camera_roll(const camera *cam, hi_vec3 upright);

hi_window window_scaled(hi_window window, double factor);
hi_view_desc camera_describe(const camera *cam, double aspect);
/* Fails, naming the parameter, if the view has no volume. */
bool camera_build(const camera *cam, double aspect, hi_view *view, hi_error *error);
/* The camera that sees what a valid PHIGS view sees. */
camera camera_from_phigs(const hi_phigs_desc *desc);
/* Where along n that camera's eye stands: its near and far count from there. */
double phigs_eye_n(const hi_phigs_desc *desc);

/* These two keep the size in the picture of what stands at `at`. */
void camera_toggle_parallel(camera *cam);
void camera_apply_preset(camera *cam, hi_preset preset, hi_vec3 upright);

#endif
