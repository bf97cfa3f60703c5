/* Which coordinates of a mesh a texture takes, and how it moves them. */
#ifndef HITHER_SCENE_UV_MAPPING_H
#define HITHER_SCENE_UV_MAPPING_H

#include "math/fixed.h"

#include <hither/surface.h>

#define UV_OFFSET_BITS 32

/* Zero takes the first set as it is. */
typedef struct uv_mapping {
    int32_t set;
    bool transforms;
    int32_t matrix[2][2], matrix_bits;
    int64_t offset[2]; /* With UV_OFFSET_BITS. */
} uv_mapping;

typedef struct texture_use {
    const hi_texture *texture; /* May be NULL. */
    uv_mapping mapping;
} texture_use;

uv_mapping uv_mapping_of(const hi_map_desc *map);
bool uv_mappings_agree(const uv_mapping *a, const uv_mapping *b);

#endif
