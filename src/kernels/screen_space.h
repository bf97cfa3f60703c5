/* From a pixel of a tile back toward the world. */
#ifndef HITHER_KERNELS_SCREEN_SPACE_H
#define HITHER_KERNELS_SCREEN_SPACE_H

#include "kernels/block_lanes.h"
#include "kernels/light.h"

VECTOR_OP vint form_at(const linear_form *form, vint3 point)
{
    return w_high(w_add(w_dot_row(form->m, point), w_splat(form->offset)));
}

/* The argument that the forms of an unprojection take. */
VECTOR_OP vint3 pixel_point(int32_t left, int32_t top, int32_t block_number, int32_t first,
                            vint depth)
{
    const int32_t x = left + block_number % TILE_COLUMNS * BLOCK_SIZE;
    const int32_t y = top + block_number / TILE_COLUMNS * BLOCK_SIZE;
    return (vint3){(lane_x(first) + x) << PIXEL_FORM_BITS, (lane_y(first) + y) << PIXEL_FORM_BITS,
                   depth};
}

VECTOR_OP vint3 stored_normal(const surface_planes *planes, int32_t index, int32_t first)
{
    const vint xy = v_load(&planes->normal_xy[index].pixel[first]);
    return v_normalize(
        (vint3){p_low(xy), xy >> 16, p_low(v_load(&planes->normal_z[index].pixel[first]))});
}

/* The cosine between two unit14 vectors. */
VECTOR_OP vint cosine(vint3 a, vint3 b)
{
    return v_dot3(a, b) >> UNIT_BITS;
}

/* 2^-x for x >= 0, from Q10 to unit14. */
VECTOR_OP vint falloff(vint x)
{
    const vint fraction = x & 1023;
    const vint within = UNIT_ONE - (fraction * (11005 - (fraction * 2813 >> 10)) >> 10);
    return within >> v_min(v_shift_down(x, 10), v_splat(31));
}

/* A 4x4 ordered dither from 0 to 15, which keeps slow gradients from banding. */
VECTOR_OP vint dither(int32_t first)
{
    static const int32_t pattern[BLOCK_PIXELS] = {0, 8,  2, 10, 12, 4, 14, 6,
                                                  3, 11, 1, 9,  15, 7, 13, 5};
    return v_load(pattern + first);
}

#endif
