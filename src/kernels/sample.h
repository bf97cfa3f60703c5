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

VECTOR_OP void gather_taps(const argb *texels, const int32_t index[LANES], ptrdiff_t stride,
                           bool filtered, vint taps[4])
{
    v_load_pairs(texels, index, sizeof(argb), &taps[0], &taps[1]);
    if (filtered) {
        v_load_pairs(texels + stride, index, sizeof(argb), &taps[2], &taps[3]);
    }
}

/* The shares of the right and of the lower taps, each a pair of gain15. */
typedef struct tap_weights {
    vint across, down;
} tap_weights;

/* u and v hold their fraction in the low 15 bits. */
VECTOR_OP tap_weights tap_weights_of(vint u, vint v)
{
    return (tap_weights){p_twice(u & GAIN_ONE), p_twice(v & GAIN_ONE)};
}

VECTOR_OP wide_color filter_taps(const vint taps[4], tap_weights weights, bool filtered)
{
    if (!filtered) {
        return widen_color(taps[0]);
    }
    return lerp_color(lerp_color(widen_color(taps[0]), widen_color(taps[1]), weights.across),
                      lerp_color(widen_color(taps[2]), widen_color(taps[3]), weights.across),
                      weights.down);
}

VECTOR_OP wide_color sample_point(const hi_texture *texture, const level_point *point,
                                  bool filtered)
{
    const vint index =
        point->origin + (point->v >> TEXEL_BITS) * point->stride + (point->u >> TEXEL_BITS);
    int32_t rows[2][LANES];
    vint taps[4];
    for (ptrdiff_t row = 0; row < (filtered ? 2 : 1); row++) {
        v_spill(&rows[row], row == 0 ? index : index + point->stride);
        v_load_pairs(texture->texels, rows[row], sizeof(argb), &taps[2 * row], &taps[2 * row + 1]);
    }
    return filter_taps(taps, tap_weights_of(point->u << 2, point->v << 2), filtered);
}

#endif
