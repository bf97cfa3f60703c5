/* A texture as the kernels read it: every mip level in one array, each with a border. */
#ifndef HITHER_SCENE_TEXTURE_LAYOUT_H
#define HITHER_SCENE_TEXTURE_LAYOUT_H

#include "math/fixed.h"
#include "scene/asset.h"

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

/* What a physically based surface has at each point. A sheet holds only x and y of its normal. */
typedef enum surface_channel {
    SURFACE_RED,
    SURFACE_GREEN,
    SURFACE_BLUE,
    SURFACE_ROUGHNESS,
    SURFACE_AMOUNT, /* These two mean something else in each surface_bank. */
    SURFACE_EXTRA,
    SURFACE_NORMAL,
    SHEET_CHANNELS = SURFACE_NORMAL + 2,
    SURFACE_CHANNELS,
} surface_channel;

/* A sheet is several maps interleaved. Its colour is sRGB. Its normal lies along
 * (x, y, 1 - x^2 - y^2), which takes no root to restore and is never much shorter than 1. */
typedef struct sheet_texel {
    uint8_t channel[SHEET_CHANNELS];
} sheet_texel;

#define SHEET_NORMAL_ZERO 128
#define SHEET_NORMAL_ONE 129

struct hi_texture {
    asset held;
    pair16 level_origin[TEXTURE_LEVEL_TABLE]; /* The column and row of each level's texel (0, 0). */
    /* A level's sides are rounded down. This pairs their gain15 against exact halving. */
    pair16 level_shrink[TEXTURE_LEVEL_TABLE];
    bool halves_evenly; /* Those are all 1: both sides are powers of two. */
    bool nearest;
    bool is_listed; /* By scene_supply_texels, while it works. */
    /* HI_SHADE_PBR reads the sheet, whose levels are averaged in linear light; all else reads the
     * texels. Either may be NULL until a frame needs it, and is then made from the other. */
    argb *texels;
    sheet_texel *sheet;
    int32_t rows;
    clearance *clearances; /* NULL until a cut-out uses the texture. */
    int32_t stride;        /* The same in all levels, so that one block can read from several. */
    int32_t width, height;
    int32_t last_level;
    int32_t size_bits; /* Neither side exceeds 2^size_bits. */
    hi_wrap wrap_u, wrap_v;
};

static inline int32_t clearance_stride(const hi_texture *texture)
{
    return (texture->stride >> CLEARANCE_SQUARE_BITS) + 1;
}

#endif
