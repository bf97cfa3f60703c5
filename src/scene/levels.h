/* The mip levels of a texture, whatever its texels hold. */
#ifndef HITHER_SCENE_LEVELS_H
#define HITHER_SCENE_LEVELS_H

#include "scene/texture_layout.h"

typedef struct texture_level {
    int32_t width, height;
    ptrdiff_t start, stride; /* In texels. */
} texture_level;

/* A texture of that size, laid out but with no texels. */
hi_texture texture_shape(const hi_texture_desc *desc);
texture_level level_of(const hi_texture *texture, int32_t index);
/* NULL if memory ran out. */
void *allocate_levels(const hi_texture *texture, size_t texel_size);
void fill_border(const hi_texture *texture, int32_t index, void *texels, size_t texel_size);
int32_t wrap_index(int32_t index, int32_t size, hi_wrap wrap);

/* The three source texels under a target texel, weighted by overlap; the weights sum to 256. */
typedef struct halving_taps {
    int32_t index[3];
    uint32_t weight[3];
} halving_taps;

halving_taps taps_under(int32_t target, int32_t source_size);

#endif
