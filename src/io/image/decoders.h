/* One decoder for each library. On failure the caller frees *result. */
#ifndef HITHER_IO_IMAGE_DECODERS_H
#define HITHER_IO_IMAGE_DECODERS_H

#include "io/image/image.h"

typedef struct encoded_image {
    const char *name;
    const uint8_t *bytes;
    size_t size;
} encoded_image;

bool image_decode_png(const encoded_image *file, image *result, hi_error *error);
bool image_decode_jpeg(const encoded_image *file, image *result, hi_error *error);
/* `is_tga` is needed because that format alone has no signature. */
bool image_decode_with_sdl(const encoded_image *file, bool is_tga, image *result, hi_error *error);

/* Refuses a size that cannot be a texture's. */
bool image_allocate(const char *name, int64_t width, int64_t height, image *result,
                    hi_error *error);
/* Sets "NAME: cause", and returns false. */
bool image_fail(const char *name, const char *cause, hi_error *error);

#endif
