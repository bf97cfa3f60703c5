/* From a pixel of a tile back toward the world. */
#ifndef HITHER_KERNELS_SCREEN_SPACE_H
#define HITHER_KERNELS_SCREEN_SPACE_H

#include "kernels/block_lanes.h"
#include "kernels/light.h"
#include "kernels/unit_vector.h"

VECTOR_OP vint form_at(const linear_form *form, vint3 point)
{
    return w_high(w_add(w_dot_row(form->m, point), w_splat(form->offset)));
}

/* A form of a pixel's column and row, split into a part for the block and a part for the pixel in
 * it, so that neither costs a vector multiplication. */
typedef struct pixel_form {
    block within;
    int64_t at_tile, per_column, per_row;
} pixel_form;

VECTOR_OP void split_form(const linear_form *form, int32_t left, int32_t top, pixel_form *result)
{
    const int64_t per_x = form->m[0] * ((int64_t)1 << PIXEL_FORM_BITS);
    const int64_t per_y = form->m[1] * ((int64_t)1 << PIXEL_FORM_BITS);
    result->at_tile = form->offset + per_x * left + per_y * top;
    result->per_column = per_x * BLOCK_SIZE;
    result->per_row = per_y * BLOCK_SIZE;
    FOR_BLOCK_LANES (first) {
        v_store(&result->within.pixel[first],
                w_high(w_dot(lane_x(first) << PIXEL_FORM_BITS, lane_y(first) << PIXEL_FORM_BITS,
                             v_splat(form->m[0]), v_splat(form->m[1]))));
    }
}

VECTOR_OP vint pixel_form_at(const pixel_form *form, uint32_t block_number, int32_t first)
{
    const int64_t corner = form->at_tile + form->per_column * (block_number % TILE_COLUMNS) +
                           form->per_row * (block_number / TILE_COLUMNS);
    return v_load(&form->within.pixel[first]) + (int32_t)(corner >> 32);
}

VECTOR_OP packed3 stored_normal(const surface_planes *planes, int32_t index, int32_t first)
{
    return packed_normalize((packed3){v_load(&planes->normal_xy[index].pixel[first]),
                                      v_load(&planes->normal_z[index].pixel[first]) & 0xFFFF});
}

/* The cosine between two directions, as a gain15: 0 if they point apart. */
VECTOR_OP vint positive_cosine(packed3 a, packed3 b)
{
    return v_clamp(packed_dot(a, b) >> (2 * UNIT_BITS - 15), 0, GAIN_ONE);
}

/* From 0 to 255 in Q4 to bytes; `rounding` is from 0 to 15. */
VECTOR_OP packed3 to_bytes(packed3 brightness, vint rounding)
{
    const packed3 rounded = packed_add(brightness, (packed3){p_twice(rounding), rounding});
    const vint white = v_splat(0x0FFF0FFF);
    return (packed3){p_min(p_max(rounded.xy, v_splat(0)), white) >> 4 & 0x00FF00FF,
                     p_min(p_max(rounded.z, v_splat(0)), white) >> 4 & 0xFF};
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
