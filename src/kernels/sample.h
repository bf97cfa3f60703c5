/* Texturing: the mip level, wrapping, and filtering. */
#ifndef HITHER_KERNELS_SAMPLE_H
#define HITHER_KERNELS_SAMPLE_H

#include "kernels/color.h"
#include "kernels/probe.h"

#define LOD_BITS 8
#define PHASE_BITS 30

/* One texture coordinate, wrapped. Per pixel it changes by (x, y) * 2^exponent. */
typedef struct texture_axis {
    vint phase; /* From 0 to 1. */
    vint x, y;  /* Below 2^14. */
    vmask clamped;
} texture_axis;

typedef struct footprint {
    texture_axis u, v;
    vint exponent;
} footprint;

VECTOR_OP texture_axis wrapped(vint coordinate, vint x, vint y, hi_wrap wrap, int32_t uv_bits)
{
    const vint inside = wrap == HI_WRAP_CLAMP ? v_clamp(coordinate, 0, 1 << uv_bits) : coordinate;
    const vint phase = inside << (PHASE_BITS - uv_bits);
    if (wrap == HI_WRAP_CLAMP) {
        return (texture_axis){phase, x, y, v_greater(v_abs(coordinate - inside), v_splat(0))};
    }
    const vint flip = wrap == HI_WRAP_MIRROR ? phase << 1 >> 31 : v_splat(0);
    return (texture_axis){(phase ^ flip) & ((1 << PHASE_BITS) - 1), (x ^ flip) - flip,
                          (y ^ flip) - flip, mask_of(0)};
}

VECTOR_OP footprint footprint_at(const probe *at, const hi_texture *texture, int32_t uv_bits)
{
    const reading u = probe_read(at, PLANE_U);
    const reading v = probe_read(at, PLANE_V);
    const vint zoom = probe_fetch(at, at->planes->uv_zoom) & 31;
    const vint largest = v_abs(u.x) | v_abs(u.y) | v_abs(v.x) | v_abs(v.y) | 1;
    const vint up = (v_leading_zeros(largest) - 1) & 31;
    return (footprint){wrapped(u.base + (u.change >> zoom), u.x << up >> 17, u.y << up >> 17,
                               texture->wrap_u, uv_bits),
                       wrapped(v.base + (v.change >> zoom), v.x << up >> 17, v.y << up >> 17,
                               texture->wrap_v, uv_bits),
                       at->slope_exponent - zoom - up + (17 - uv_bits)};
}

/* log2 of the longer of the pixel's two footprints, in texels, cut to the levels that exist. */
VECTOR_OP vint level_of_detail(const footprint *pixel, const hi_texture *texture)
{
    const int32_t bits = texture->size_bits;
    const vint ux = pixel->u.x * texture->width >> bits;
    const vint uy = pixel->u.y * texture->width >> bits;
    const vint vx = pixel->v.x * texture->height >> bits;
    const vint vy = pixel->v.y * texture->height >> bits;
    const vint squared = v_max(ux * ux + vx * vx, uy * uy + vy * vy);
    const vint lod = (v_log2(squared) >> 1) + ((pixel->exponent + bits) << LOD_BITS);
    return v_clamp(lod, 0, texture->last_level << LOD_BITS);
}

typedef struct level_point {
    vint width, height, origin, stride;
    vint u, v; /* texel13, of the top left tap. */
} level_point;

VECTOR_OP level_point point_in_level(const footprint *pixel, const hi_texture *texture, vint level,
                                     bool filtered)
{
    const vint width = v_max(v_splat(texture->width) >> level, v_splat(1));
    const vint height = v_max(v_splat(texture->height) >> level, v_splat(1));
    const int32_t up = 32 - PHASE_BITS + TEXEL_BITS;
    const int32_t half = filtered ? 1 << (TEXEL_BITS - 1) : 0;
    return (level_point){width,
                         height,
                         v_lookup64(texture->level_origin, level),
                         width + 2 * TEXTURE_BORDER,
                         v_mul_shift(pixel->u.phase, width << up, 32) - half,
                         v_mul_shift(pixel->v.phase, height << up, 32) - half};
}

/* A filtered colour is the texel's bytes times this, the sum of two 7-bit weights: one instruction
 * then weighs and adds two neighbours. Their mix is right to 1/128 texel, and exact at a centre. */
#define FILTER_SCALE 127

/* The texels around a point: the upper row and the lower, each as v_load_zipped gives it. */
typedef struct texel_taps {
    vint rows[2][2];
} texel_taps;

/* u and v hold their fraction in the low 15 bits. */
VECTOR_OP wide_color filter_taps(const texel_taps *taps, vint u, vint v, bool filtered)
{
    const vint right = filtered ? b_spread(u) : v_splat(0);
    const vint weights = (right ^ 0x007F007F) & 0x7F7F7F7F;
    wide_color rows[2];
    UNROLLED_FOR (row, 1 + filtered) {
        rows[row] =
            (wide_color){b_dot(taps->rows[row][0], weights), b_dot(taps->rows[row][1], weights)};
    }
    return filtered ? lerp_color(rows[0], rows[1], p_twice(v & GAIN_ONE)) : rows[0];
}

/* To the nearest 1/256, as OpenGL's renderers have it. */
VECTOR_OP vint fine_weight(vint position)
{
    return p_twice(v_min(((position & GAIN_ONE) + 0x40) & -0x80, v_splat(GAIN_ONE)));
}

/* Alpha alone, and more finely: at the rim of a cut-out, one level decides a whole pixel. */
VECTOR_OP wide_color filter_alpha(const texel_taps *taps, vint u, vint v)
{
    vint rows[2];
    UNROLLED_FOR (row, 2) {
        const vint zipped = taps->rows[row][1];
        rows[row] = p_lerp(p_even_bytes(zipped), p_odd_bytes(zipped), fine_weight(u));
    }
    return (wide_color){v_splat(0),
                        p_mul(p_lerp(rows[0], rows[1], fine_weight(v)), p_splat(FILTER_SCALE))};
}

VECTOR_OP texel_taps taps_at(const hi_texture *texture, const level_point *point, bool filtered)
{
    const vint index =
        point->origin + (point->v >> TEXEL_BITS) * point->stride + (point->u >> TEXEL_BITS);
    int32_t indices[2][LANES];
    texel_taps taps = {0};
    UNROLLED_FOR (row, 1 + filtered) {
        v_spill(&indices[row], row == 0 ? index : index + point->stride);
        v_load_zipped(texture->texels, indices[row], taps.rows[row]);
    }
    return taps;
}

#endif
