/* Reading a picture in any format. */
#ifndef HITHER_IO_IMAGE_READ_H
#define HITHER_IO_IMAGE_READ_H

#include "io/image/image.h"

/* PNG, JPEG, TGA, BMP, GIF, WebP, TIFF or PNM, told apart by content. `name` is for the error. */
bool image_decode(const char *name, const uint8_t *bytes, size_t size, image *result,
                  hi_error *error);
bool image_read(const char *file, image *result, hi_error *error);
/* What decoding leaves out that would change the picture, in words; or NULL. */
const char *image_omission(const uint8_t *bytes, size_t size, bool heeds_color_space);

#endif
