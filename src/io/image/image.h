/* Pictures in memory, and the files they come from and go to. */
#ifndef HITHER_IO_IMAGE_IMAGE_H
#define HITHER_IO_IMAGE_IMAGE_H

#include <hither/base.h>
#include <stdio.h>

/* Red, green, blue, alpha, a byte each; top row first, no padding. Zero is an empty image. */
typedef struct image {
    uint8_t *rgba;
    int32_t width, height;
} image;

/* PNG, JPEG, TGA, BMP, GIF, WebP, TIFF or PNM, told apart by content. `name` is for the error. */
bool image_decode(const char *name, const uint8_t *bytes, size_t size, image *result,
                  hi_error *error);
bool image_read(const char *file, image *result, hi_error *error);
void image_free(image *picture);

static inline size_t image_byte_count(const image *picture)
{
    return (size_t)picture->width * (size_t)picture->height * 4;
}

/* A frame as the renderer leaves it. */
typedef struct image_view {
    const uint32_t *pixels; /* 0xAARRGGBB. */
    int32_t width, height;
    size_t pitch;    /* Bytes from row to row; 0 means 4 * width. */
    bool keep_alpha; /* False writes an opaque RGB file. */
} image_view;

/* Writes through an output_file, so `file` may be "-" and is never left half written. */
bool image_write_png(const char *file, const image_view *view, hi_error *error);

#endif
