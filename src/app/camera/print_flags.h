/* From a view back to the flags that draw it. Numbers read back exactly. */
#ifndef HITHER_APP_CAMERA_PRINT_FLAGS_H
#define HITHER_APP_CAMERA_PRINT_FLAGS_H

#include "app/camera/camera.h"

#include <stdio.h>

/* Begins a line with the frame's size, and whatever else of its look was not left to the scene. */
void print_picture_flags(FILE *stream, const options *parsed, const hi_frame_desc *frame);
/* Each of these continues a line. */
void print_camera_flags(FILE *stream, const camera *cam);
void print_number_flag(FILE *stream, const char *name, const double *numbers, size_t count);
void print_point_flag(FILE *stream, const char *name, hi_vec3 point);

#endif
