/* The decoders. On failure the caller frees *result. */
#ifndef HITHER_IO_IMAGE_DECODERS_H
#define HITHER_IO_IMAGE_DECODERS_H

#include "io/image/image.h"

typedef struct encoded_image {
    const char *name;
    const uint8_t *bytes;
    size_t size;
} encoded_image;

typedef enum sdl_format {
    FORMAT_BMP,
    FORMAT_GIF,
    FORMAT_WEBP,
    FORMAT_TIFF,
    FORMAT_OTHER
} sdl_format;

/* Says how large the picture is, and returns false. */
bool image_no_memory(const char *name, int64_t width, int64_t height, hi_error *error);

bool image_decode_png(const encoded_image *file, image *result, hi_error *error);
bool image_decode_jpeg(const encoded_image *file, image *result, hi_error *error);
/* Of each pair, decode only what the first accepts. */
bool image_is_pnm(const encoded_image *file);
bool image_decode_pnm(const encoded_image *file, image *result, hi_error *error);
/* BMP, GIF, WebP and TIFF. */
bool image_is_for_sdl(const encoded_image *file);
bool image_decode_with_sdl(const encoded_image *file, image *result, hi_error *error);
/* TGA has no signature, so ask this last, and decode only what it accepts. */
bool image_is_tga(const encoded_image *file);
bool image_decode_tga(const encoded_image *file, image *result, hi_error *error);

#endif
