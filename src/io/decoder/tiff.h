/* TIFF, through libtiff. */
#ifndef HITHER_IO_DECODER_TIFF_H
#define HITHER_IO_DECODER_TIFF_H

#include "io/image/decoders.h"

/* Colours are never multiplied by alpha. On failure the caller frees *result. */
bool decode_tiff(const encoded_image *file, image *result, hi_error *error);

#endif
