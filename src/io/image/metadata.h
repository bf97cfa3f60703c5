/* What an image file says about its pixels, found without decoding them. Any bytes are safe. */
#ifndef HITHER_IO_IMAGE_METADATA_H
#define HITHER_IO_IMAGE_METADATA_H

#include "io/image/decoders.h"

typedef struct byte_range {
    const uint8_t *bytes;
    size_t size;
} byte_range;

/* Zero is a file that says nothing. */
typedef struct image_metadata {
    int64_t width, height; /* Of BMP, GIF, WebP and TIFF only. */
    bool is_turned, has_odd_gamma, has_odd_profile, loses_alpha;
} image_metadata;

image_metadata image_metadata_of(const encoded_image *file);

/* For png.c, whose library unpacks these parts. */
image_metadata image_png_metadata(const encoded_image *file);
bool exif_turns_picture(byte_range exif);
/* Whether an ICC profile is plainly not sRGB. */
bool profile_is_odd(byte_range profile);

#endif
