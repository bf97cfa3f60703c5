/* Radiance's .hdr pictures, whose values are linear and have no upper bound. */
#ifndef HITHER_IO_IMAGE_RADIANCE_H
#define HITHER_IO_IMAGE_RADIANCE_H

#include <hither/base.h>

/* Three values a pixel, finite and not negative; top row first. Zero is an empty image. */
typedef struct radiance_image {
    float *rgb;
    int32_t width, height;
    const char *omission; /* A warning about the header, which is not to be freed; or NULL. */
} radiance_image;

/* `name` is for the error. On failure the result is empty. */
bool image_decode_radiance(const char *name, const uint8_t *bytes, size_t size,
                           radiance_image *result, hi_error *error);
bool image_read_radiance(const char *file, radiance_image *result, hi_error *error);
void radiance_image_free(radiance_image *picture);

#endif
