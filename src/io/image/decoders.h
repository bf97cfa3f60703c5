/* The decoders, and what they share. On failure the caller frees *result. */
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
/* BMP, GIF, WebP, TIFF and PNM. Decode only what the first accepts. */
bool image_is_for_sdl(const encoded_image *file);
bool image_decode_with_sdl(const encoded_image *file, image *result, hi_error *error);
/* TGA has no signature, so ask this last, and decode only what it accepts. */
bool image_is_tga(const encoded_image *file);
bool image_decode_tga(const encoded_image *file, image *result, hi_error *error);

/* Refuses a size that cannot be a texture's. */
bool image_allocate(const char *name, int64_t width, int64_t height, image *result,
                    hi_error *error);
/* Many programs write 32-bit TGA and BMP files with the fourth byte left at zero. */
void image_ignore_unused_alpha(image *picture);
/* Sets "NAME: cause", and returns false. */
bool image_fail(const char *name, const char *cause, hi_error *error);

#endif
