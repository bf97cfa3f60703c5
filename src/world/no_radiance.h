/* Stands in for io/image/radiance.h until that exists. */
#ifndef HITHER_WORLD_NO_RADIANCE_H
#define HITHER_WORLD_NO_RADIANCE_H
#include "base/error.h"
typedef struct radiance_image {
    float *rgb;
    int32_t width, height;
} radiance_image;
#define image_read_radiance(file, picture, error)                                                  \
    (error_set(error, HI_ERROR_ARGUMENT, "%s: not read yet", file), false)
#define radiance_image_free(picture) (void)(picture)
#endif
