/* Exact perspective-correct values at one point of a triangle in each lane. */
#ifndef HITHER_KERNELS_PAINT_PERSPECTIVE_H
#define HITHER_KERNELS_PAINT_PERSPECTIVE_H

#include "kernels/block_lanes.h"
#include "kernels/paint/paint.h"

/* A triangle for each lane. A permute can reach their slots from the first. */
typedef struct lane_slots {
    int32_t first;
    vint which;
} lane_slots;

VECTOR_OP vint per_triangle(lane_slots slots, const int32_t table[TRIANGLE_SLOTS])
{
    return v_permute(table + slots.first, slots.which);
}

typedef struct sample_point {
    vint dx, dy;
    vint weight, weight_step; /* The second bounds how much the first changes in a pixel. */
    vint inverse, inverse_up; /* 1 / weight = inverse * 2^(inverse_up - 60). */
} sample_point;

/* x and y are in half pixels from the centre of the tile's first pixel. */
VECTOR_OP sample_point begin_sample(const paint_planes *planes, lane_slots slots, vint x, vint y)
{
    sample_point at;
    const vint zoom = per_triangle(slots, planes->zoom) & 31;
    const vint weight_x = per_triangle(slots, planes->x[PLANE_WEIGHT]);
    const vint weight_y = per_triangle(slots, planes->y[PLANE_WEIGHT]);
    at.dx = v_left_each(x << (SUBPIXEL_BITS - 1), zoom) - per_triangle(slots, planes->corner_x);
    at.dy = v_left_each(y << (SUBPIXEL_BITS - 1), zoom) - per_triangle(slots, planes->corner_y);
    at.weight = v_max(per_triangle(slots, planes->base[PLANE_WEIGHT]) +
                          w_high(w_dot(weight_x, weight_y, at.dx, at.dy)),
                      v_splat(1));
    at.weight_step = per_triangle(slots, planes->weight_step);
    at.inverse_up = v_leading_zeros(at.weight) - 1;
    at.inverse = v_left_each(at.weight, at.inverse_up);
    return at;
}

VECTOR_OP void invert_weight(sample_point *at)
{
    at->inverse = v_reciprocal(at->inverse);
}

VECTOR_OP sample_point sample_at(const paint_planes *planes, lane_slots slots, vint x, vint y)
{
    sample_point at = begin_sample(planes, slots, x, y);
    invert_weight(&at);
    return at;
}

/* Where 1 / w changes by more than 2^-bits of itself from one pixel to the next. Elsewhere, linear
 * steps from a block's centre miss the corners by about 2^(2 - bits) pixels at most. */
VECTOR_OP vmask is_nonlinear(const sample_point *at, int32_t bits)
{
    return v_greater(at->weight_step, at->weight >> bits);
}

/* How far a value has changed from the triangle's first corner, over 2^inverse_up. */
VECTOR_OP vint sample_quotient(const sample_point *at, vint plane_x, vint plane_y)
{
    return v_mul_shift(w_high(w_dot(plane_x, plane_y, at->dx, at->dy)), at->inverse, RATIO_BITS);
}

/* Half pixels from a block's top left pixel to the point that is sampled. */
typedef struct anchor {
    vint x, y;
} anchor;

/* Midway between the first and the last pixel. That is the centre of a whole block, and always
 * inside the triangle, outside which a sliver's shares would overflow. */
VECTOR_OP anchor anchor_of(vint fragments)
{
    const vint pixels = fragments & HIGH_HALF;
    const vint first = v_leading_zeros(pixels & -pixels) ^ 15;
    const vint last = v_leading_zeros(pixels) ^ 15;
    return (anchor){(first & 3) + (last & 3), (first >> 2 & 3) + (last >> 2 & 3)};
}

/* Q28. */
VECTOR_OP vint share_at(const paint_planes *planes, lane_slots slots, const sample_point *at,
                        int32_t plane)
{
    return v_left_each(sample_quotient(at, per_triangle(slots, planes->x[plane]),
                                       per_triangle(slots, planes->y[plane])),
                       at->inverse_up);
}

#endif
