/* Texturing: the mip level and wrapping. */
#ifndef HITHER_KERNELS_SAMPLE_H
#define HITHER_KERNELS_SAMPLE_H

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
    vint width, height, origin;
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
                         v_mul_shift(pixel->u.phase, width << up, 32) - half,
                         v_mul_shift(pixel->v.phase, height << up, 32) - half};
}

#endif
