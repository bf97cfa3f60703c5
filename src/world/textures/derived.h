/* Maps that are made from other pictures. Each result has no texels if memory is short. */
#ifndef HITHER_WORLD_TEXTURES_DERIVED_H
#define HITHER_WORLD_TEXTURES_DERIVED_H

#include "io/image/image.h"

#include <hither/scene.h>

/* White stands above black by `depth` times the picture's width. */
image derive_normals(const image *heights, hi_wrap wrap, double depth);
/* The blue of the one and the green of the other, at the size of the larger. Either may be NULL. */
image derive_metallic_roughness(const image *metallic, const image *roughness);

#endif
