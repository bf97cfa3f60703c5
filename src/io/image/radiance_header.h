/* The text at the start of a Radiance picture. */
#ifndef HITHER_IO_IMAGE_RADIANCE_HEADER_H
#define HITHER_IO_IMAGE_RADIANCE_HEADER_H

#include "io/image/decoders.h"

typedef struct radiance_axis {
    int32_t count;
    bool is_vertical;
    bool is_reversed; /* It runs upward, or to the left. */
} radiance_axis;

typedef struct radiance_header {
    radiance_axis scanlines, pixels; /* From one scanline to the next, and within each. */
    double exposure;                 /* By which the stored values have been multiplied. */
    size_t size;
    const char *omission; /* As in radiance_image. */
} radiance_header;

bool radiance_read_header(const encoded_image *file, radiance_header *header, hi_error *error);

#endif
