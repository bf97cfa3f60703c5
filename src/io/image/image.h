/* Pictures in memory, and writing them. */
#ifndef HITHER_IO_IMAGE_IMAGE_H
#define HITHER_IO_IMAGE_IMAGE_H

#include <hither/base.h>
#include <stdio.h>

/* Red, green, blue, alpha, a byte each; top row first, no padding. Zero is an empty image. */
typedef struct image {
    uint8_t *rgba; /* From memory_allocate. */
    int32_t width, height;
} image;

/* Refuses a size that cannot be a texture's. */
bool image_allocate(const char *name, int64_t width, int64_t height, image *result,
                    hi_error *error);
/* Many programs write 32-bit TGA and BMP files with the fourth byte left at zero. */
void image_ignore_unused_alpha(image *picture);
/* Sets "NAME: cause", and returns false. */
bool image_fail(const char *name, const char *cause, hi_error *error);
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
