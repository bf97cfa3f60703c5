/* Where a pixel lies in a texture, and how much of it the pixel covers. */
#ifndef HITHER_KERNELS_PAINT_FOOTPRINT_H
#define HITHER_KERNELS_PAINT_FOOTPRINT_H

#include "kernels/paint/perspective.h"

#define LOD_BITS 8
#define PHASE_BITS 30
/* The centre of a block on a cut-out's rim often lies outside the texture. The border continues a
 * clamped one rightly, and has this many texels to spare. */
#define MOST_OVERHANG (TEXTURE_BORDER - 8)

/* One texture coordinate, wrapped. */
typedef struct texture_axis {
    vint phase;   /* From 0 to 1, but for any overhang. */
    vint flipped; /* All ones where it runs backwards. */
    vmask clamped;
} texture_axis;

typedef struct footprint {
    texture_axis u, v;
    /* Pairs of u and v. The next pixel lies this times 2^exponent full-size texels away. */
    vint right, down, exponent;
} footprint;

/* With `may_overhang`, a clamped coordinate may lie up to half the texture beyond its edge. */
VECTOR_OP texture_axis wrapped(vint coordinate, hi_wrap wrap, int32_t uv_bits, bool may_overhang)
{
    const int32_t up = PHASE_BITS - uv_bits;
    const int32_t fraction = (1 << PHASE_BITS) - 1;
    if (__builtin_expect(wrap == HI_WRAP_REPEAT, 1)) {
        return (texture_axis){v_left(coordinate, up) & fraction, v_splat(0), mask_of(0)};
    }
    if (wrap == HI_WRAP_CLAMP) {
        const int32_t overhang = may_overhang ? 1 << uv_bits >> 1 : 0;
        const vint inside = v_clamp(coordinate, -overhang, (1 << uv_bits) + overhang);
        return (texture_axis){v_left(inside, up), v_splat(0),
                              v_greater(v_abs(coordinate - inside), v_splat(0))};
    }
    const vint flipped = v_left(coordinate, up) << 1 >> 31;
    return (texture_axis){(v_left(coordinate, up) ^ flipped) & fraction, flipped, mask_of(0)};
}

VECTOR_OP vint coordinate_at(const paint_planes *planes, lane_slots slots, const sample_point *at,
                             int32_t plane, vint up)
{
    const vint quotient = sample_quotient(at, per_triangle(slots, planes->x[plane]),
                                          per_triangle(slots, planes->y[plane]));
    return per_triangle(slots, planes->base[plane]) + v_shift_either(quotient, up);
}

/* `x` and `y` are those of the sample. */
VECTOR_OP footprint footprint_at(const paint_planes *planes, lane_slots slots,
                                 const sample_point *at, vint x, vint y, const hi_texture *texture,
                                 int32_t uv_bits, bool may_overhang)
{
    const uv_slopes *slopes = &planes->slopes;
    const vint up = at->inverse_up - per_triangle(slots, planes->uv_down);
    const vint offset =
        p_mul(p_sub(x | y << 16, per_triangle(slots, slopes->origin)), p_splat(128));
    const vint twist = per_triangle(slots, slopes->twist);
    const vint inverse = p_twice(v_min(at->inverse >> 15, v_splat(GAIN_ONE)));
    const vint squared = p_scale(inverse, inverse);
    return (footprint){
        wrapped(coordinate_at(planes, slots, at, PLANE_U, up), texture->wrap_u, uv_bits,
                may_overhang),
        wrapped(coordinate_at(planes, slots, at, PLANE_V, up), texture->wrap_v, uv_bits,
                may_overhang),
        p_scale(p_add(per_triangle(slots, slopes->right), p_scale(twist, p_twice_high(offset))),
                squared),
        p_scale(p_sub(per_triangle(slots, slopes->down), p_scale(twist, p_twice(offset))), squared),
        per_triangle(slots, slopes->exponent) + at->inverse_up + at->inverse_up};
}

/* log2 of the longer step. Unless it is `blended`, it need only be exact where levels change, and
 * is up to 11/256 too low between. */
VECTOR_OP vint footprint_lod(const footprint *pixel, bool blended)
{
    const vint squared = v_max(p_dot(pixel->right, pixel->right), p_dot(pixel->down, pixel->down));
    return ((blended ? v_log2(squared) : v_rough_log2(squared)) >> 1) +
           (pixel->exponent << LOD_BITS);
}

VECTOR_OP vint size_at(int32_t full_size, vint level)
{
    return v_max(v_right_each(v_splat(full_size), level), v_splat(1));
}

/* Texels, with TEXEL_FRACTION_BITS, of the top left tap. */
VECTOR_OP vint place_in_level(vint phase, int32_t full_size, bool is_power_of_two, vint level,
                              bool filtered)
{
    const int32_t half = filtered ? 1 << (TEXEL_FRACTION_BITS - 1) : 0;
    const int32_t down = PHASE_BITS - TEXEL_FRACTION_BITS;
    if (is_power_of_two) {
        return v_right_each(phase, v_min(level + (down - __builtin_ctz((uint32_t)full_size)),
                                         v_splat(down))) -
               half;
    }
    return v_mul_shift(phase, size_at(full_size, level) << (32 - down), 32) - half;
}

typedef struct level_point {
    vint texel;    /* The column and row of the top left tap, among all levels. */
    vint fraction; /* A pair of u and v. */
    vmask too_far_out;
} level_point;

VECTOR_OP level_point point_in_level(const footprint *pixel, const hi_texture *texture, vint level,
                                     bool filtered)
{
    const vint width = size_at(texture->width, level);
    const vint height = size_at(texture->height, level);
    const vint u =
        place_in_level(pixel->u.phase, texture->width, texture->halves_evenly, level, filtered);
    const vint v =
        place_in_level(pixel->v.phase, texture->height, texture->halves_evenly, level, filtered);
    const vint least = v_min(u, v) >> TEXEL_FRACTION_BITS;
    const vint beyond =
        v_max((u >> TEXEL_FRACTION_BITS) - width, (v >> TEXEL_FRACTION_BITS) - height);
    return (level_point){v_lookup16(texture->level_origin, level) +
                             (v >> TEXEL_FRACTION_BITS << 16) + (u >> TEXEL_FRACTION_BITS),
                         p_join(u, v) & p_splat((1 << TEXEL_FRACTION_BITS) - 1),
                         v_greater(v_max(~least, beyond), v_splat(MOST_OVERHANG - 1))};
}

VECTOR_OP vint index_of(vint column_and_row, int32_t stride)
{
    return p_dot(column_and_row, v_splat(pair16_of(1, stride)));
}

/* What takes a footprint's slopes to steps in a level, with TEXEL_FRACTION_BITS. */
typedef struct step_scale {
    vint factor, gain;
} step_scale;

VECTOR_OP step_scale scale_to_level(const footprint *pixel, const hi_texture *texture, vint level)
{
    const vint up = pixel->exponent - level + (TEXEL_FRACTION_BITS + 1);
    const vint factor = p_twice(v_left_each(v_splat(1), v_clamp(up, 0, 15)));
    if (texture->wrap_u != HI_WRAP_MIRROR && texture->wrap_v != HI_WRAP_MIRROR) {
        return (step_scale){factor, p_twice(v_right_each(v_splat(1 << 14), v_clamp(-up, 0, 15)))};
    }
    const vint flipped = p_join(pixel->u.flipped, pixel->v.flipped);
    return (step_scale){p_sub(factor ^ flipped, flipped),
                        p_twice(v_right_each(v_splat(1 << 14), v_clamp(-up, 0, 15)))};
}

VECTOR_OP vint step_in_level(vint slope, step_scale scale, const hi_texture *texture, vint level)
{
    const vint step = p_scale(p_mul(slope, scale.factor), scale.gain);
    return texture->halves_evenly ? step : p_scale(step, v_lookup16(texture->level_shrink, level));
}

#endif
