/* Textures that make a surface see-through. */
#ifndef HITHER_IO_MODEL_OPACITY_H
#define HITHER_IO_MODEL_OPACITY_H

#include "io/model/model.h"

/* As texture_decode, and it follows the recipes that say how to read a mask. */
bool opacity_decode(const model_texture *texture, image *result, hi_error *trouble);
/* Blended if whole areas are partly clear, as glass is. The soft edge of a leaf does not count, as
 * a cut-out casts a shadow and needs no sorting. The picture may be empty. */
hi_alpha_mode opacity_mode_of(const image *picture);

#endif
