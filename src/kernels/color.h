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

#endif
