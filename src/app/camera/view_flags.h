/* From view flags to a camera, and back. */
#ifndef HITHER_APP_CAMERA_VIEW_FLAGS_H
#define HITHER_APP_CAMERA_VIEW_FLAGS_H

#include "app/camera/camera.h"
#include "io/world.h"

#include <stdio.h>

/* What stands in for flags that are not given. */
typedef struct view_defaults {
    world_camera camera; /* Its `up` is never zero. */
    hi_box bounds;
    double aspect;
} view_defaults;

camera camera_from_world(const world_camera *scene);

/* For flags other than the PHIGS form. */
camera camera_from_flags(const options *parsed, const view_defaults *defaults);
hi_phigs_desc phigs_from_flags(const options *parsed, const view_defaults *defaults);

/* Each prints a space, then flags whose numbers read back exactly. */
void print_camera_flags(FILE *stream, const camera *cam);
void print_number_flag(FILE *stream, const char *name, const double *numbers, size_t count);
void print_point_flag(FILE *stream, const char *name, hi_vec3 point);

#endif
