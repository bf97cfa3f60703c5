/* A texture as the kernels read it: every mip level in one array, each with a border. */
#ifndef HITHER_SCENE_TEXTURE_H
#define HITHER_SCENE_TEXTURE_H

#include "math/fixed.h"

#include <hither/scene.h>

/* The border continues each level as its wrap modes would. It is wide enough that a whole block
 * of pixels can be sampled around one wrapped position, with no wrapping per pixel. */
#define TEXTURE_BORDER 12
#define TEXTURE_LEVEL_TABLE 16 /* As long as v_lookup16 needs; at most 15 entries are used. */

/* For a square of texels: all within this many of any of them, across and down, are clear; or, with
 * CLEARANCE_OPAQUE added, opaque. */
typedef uint8_t clearance;
#define CLEARANCE_OPAQUE 128
#define CLEARANCE_SQUARE_BITS 2

struct hi_texture {
    pair16 level_origin[TEXTURE_LEVEL_TABLE]; /* The column and row of each level's texel (0, 0). */
    /* A level's sides are rounded down. This pairs their gain15 against exact halving. */
    pair16 level_shrink[TEXTURE_LEVEL_TABLE];
    bool halves_evenly; /* Those are all 1: both sides are powers of two. */
    argb *texels;
    int32_t rows;
    clearance *clearances; /* NULL until a cut-out uses the texture. */
    int32_t stride;        /* The same in all levels, so that one block can read from several. */
    int32_t width, height;
    int32_t last_level;
    int32_t size_bits; /* Neither side exceeds 2^size_bits. */
    hi_wrap wrap_u, wrap_v;
    const hi_scene *owner;
    hi_texture *next;
};

hi_texture *texture_create(const hi_texture_desc *desc, hi_error *error);

static inline ptrdiff_t level_start(const hi_texture *texture, int32_t level)
{
    return (ptrdiff_t)(texture->level_origin[level] >> 16) * texture->stride +
           (texture->level_origin[level] & 0xFFFF);
}

static inline int32_t clearance_stride(const hi_texture *texture)
{
    return (texture->stride >> CLEARANCE_SQUARE_BITS) + 1;
}

/* The caller frees them. NULL if memory ran out. */
clearance *texture_clearances(const hi_texture *texture);
void texture_destroy(hi_texture *texture);

#endif
