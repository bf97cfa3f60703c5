/* The mirror image in a rough surface that is seen head on. */
#ifndef HITHER_SCENE_ENVIRONMENT_BLUR_H
#define HITHER_SCENE_ENVIRONMENT_BLUR_H

#include "scene/environment/tree.h"

#define BLUR_SIDE 4
#define BLUR_TEXELS (BLUR_SIDE * BLUR_SIDE)

/* A square of texels of a map of `size`, from (column, row) on, in the tree's unit. */
void blur_square(const light_tree *tree, double roughness, int32_t size, int32_t column,
                 int32_t row, source_texel result[BLUR_TEXELS]);

#endif
