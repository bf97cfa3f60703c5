/* Vectors of colours. */
#ifndef HITHER_KERNELS_COLOR_H
#define HITHER_KERNELS_COLOR_H

#include "kernels/arithmetic.h"

/* A colour's four bytes, widened and paired as in a tint. */
typedef struct wide_color {
    vint blue_red, green_alpha;
} wide_color;

VECTOR_OP wide_color widen_color(vint color)
{
    return (wide_color){p_even_bytes(color), p_odd_bytes(color)};
}

VECTOR_OP vint narrow_color(wide_color color)
{
    return color.blue_red | color.green_alpha << 8;
}

/* `gain` holds four gain15. */
VECTOR_OP wide_color scale_color(wide_color color, wide_color gain)
{
    return (wide_color){p_scale(color.blue_red, gain.blue_red),
                        p_scale(color.green_alpha, gain.green_alpha)};
}

VECTOR_OP wide_color lerp_color(wide_color from, wide_color to, vint weight)
{
    return (wide_color){p_lerp(from.blue_red, to.blue_red, weight),
                        p_lerp(from.green_alpha, to.green_alpha, weight)};
}

/* Each from 0 to 255. */
VECTOR_OP vint join_rgb(vint3 rgb)
{
    return rgb.x << 16 | rgb.y << 8 | rgb.z;
}

/* A filtered colour is the texel's bytes times this, the sum of two 7-bit weights: one instruction
 * then weighs and adds two neighbours. Their mix is right to 1/128 texel, and exact at a centre. */
#define FILTER_SCALE 127

/* From an sRGB byte times FILTER_SCALE to a linear gain15, right to a tenth of a level. */
VECTOR_OP vint decode_srgb(vint encoded)
{
    static const int16_t terms[] = {-4013, 17875, 18798};
    const vint curve =
        p_add_saturated(p_scale(p_scale(p_polynomial(encoded, terms, 3), encoded), encoded),
                        p_add(p_scale(encoded, p_splat(942)), p_splat(34)));
    return p_select(p_greater(encoded, p_splat(1310)), curve, p_scale(encoded, p_splat(2566)));
}

/* From linear light in Q12, cut off at white, to 255ths in Q4, right to a fifth of a level. Dark
 * values are first multiplied by 16 or by 4, or both, which the power law turns into a factor. */
VECTOR_OP vint encode_srgb(vint linear)
{
    static const int16_t terms[] = {-448, 671, -1054, 4566, 13240};
    const vint cut = p_min(linear, p_splat(4095));
    const vint over_16th = p_greater(cut, p_splat(255));
    const vint once = p_mul(cut, p_select(over_16th, p_splat(8), p_splat(128)));
    const vint over_quarter = p_greater(once, p_splat(8191));
    const vint twice = p_mul(once, p_select(over_quarter, p_splat(2), p_splat(8)));
    const vint power = p_polynomial(p_sub(twice, p_splat(39322)), terms, 5);
    const vint factor = p_scale(p_select(over_16th, p_splat(8609), p_splat(2712)),
                                p_select(over_quarter, p_splat(GAIN_ONE), p_splat(18390)));
    return p_select(p_greater(cut, p_splat(12)), p_sub(p_scale(power, factor), p_splat(224)),
                    p_scale(once, p_splat(3295)));
}

#endif
