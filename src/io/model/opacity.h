/* Textures that make a surface see-through. */
#ifndef HITHER_IO_MODEL_OPACITY_H
#define HITHER_IO_MODEL_OPACITY_H

#include "io/model/model.h"

/* Puts into the mask's alpha the opacity that the texture's recipe reads from it. Unless that says
 * otherwise, it is its alpha if it has any, and else its green. */
void opacity_settle_mask(const model_texture *texture, const image *mask);
/* Blended if whole areas are partly clear, as glass is. The soft edge of a leaf does not count, as
 * a cut-out casts a shadow and needs no sorting. The picture may be empty. */
hi_alpha_mode opacity_mode_of(const image *picture);

#endif
