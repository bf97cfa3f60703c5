/* Exact perspective-correct values, and their slopes, at one point of a triangle in each lane. */
#ifndef HITHER_KERNELS_PROBE_H
#define HITHER_KERNELS_PROBE_H

#include "kernels/block_lanes.h"
#include "kernels/paint.h"

typedef struct probe {
    const paint_planes *planes;
    int32_t first_slot;
    vint which; /* Each lane's slot, counted from first_slot. */
    vint dx, dy;
    vint weight_x, weight_y;
    vint inverse, inverse_up; /* 1 / weight = inverse * 2^(inverse_up - 60). */
    vint slope_exponent, boost;
    vint weight, weight_step; /* The second bounds how much the first changes in a pixel. */
} probe;

/* How a value stands at the point. Per pixel it changes by (x, y) * 2^exponent. */
typedef struct reading {
    vint base, change;
    vint x, y, exponent;
} reading;

VECTOR_OP vint probe_fetch(const probe *at, const int32_t *table)
{
    return v_permute(table + at->first_slot, at->which);
}

/* x and y are in half pixels from the centre of the tile's first pixel. */
VECTOR_OP probe probe_at(const paint_planes *planes, int32_t first_slot, vint which,
                         vint x, vint y)
{
    probe at = {.planes = planes, .first_slot = first_slot, .which = which};
    const vint zoom = probe_fetch(&at, planes->zoom) & 31;
    at.dx = (x << (SUBPIXEL_BITS - 1) << zoom) - probe_fetch(&at, planes->corner_x);
    at.dy = (y << (SUBPIXEL_BITS - 1) << zoom) - probe_fetch(&at, planes->corner_y);
    at.weight_x = probe_fetch(&at, planes->x[PLANE_WEIGHT]);
    at.weight_y = probe_fetch(&at, planes->y[PLANE_WEIGHT]);
    at.weight = v_max(probe_fetch(&at, planes->base[PLANE_WEIGHT]) +
                          w_high(w_dot(at.weight_x, at.weight_y, at.dx, at.dy)),
                      v_splat(1));
    at.weight_step = ((v_abs(at.weight_x) >> 1) + (v_abs(at.weight_y) >> 1)) >> ((23 - zoom) & 31);
    at.inverse_up = v_leading_zeros(at.weight) - 1;
    at.inverse = v_reciprocal(at.weight << at.inverse_up);
    at.slope_exponent = at.inverse_up + zoom - 22;
    at.boost = probe_fetch(&at, planes->boost) & 31;
    return at;
}

/* Where 1 / w changes by more than 2^-bits of itself from one pixel to the next. Elsewhere, linear
 * steps from a block's centre miss the corners by about 2^(2 - bits) pixels at most. */
VECTOR_OP vmask probe_is_bent(const probe *at, int32_t bits)
{
    return v_greater(at->weight_step, at->weight >> bits);
}

VECTOR_OP reading probe_read(const probe *at, int32_t plane)
{
    vint x = probe_fetch(at, at->planes->x[plane]);
    vint y = probe_fetch(at, at->planes->y[plane]);
    const vint quotient = v_mul_shift(w_high(w_dot(x, y, at->dx, at->dy)), at->inverse, RATIO_BITS);
    vint change = quotient << at->inverse_up;
    if (plane >= PLANE_U) {
        const vint lift = probe_fetch(at, at->planes->uv_lift) & 31;
        change = v_shift_either(quotient, at->inverse_up - lift);
        x >>= lift;
        y >>= lift;
    }
    const vint boost = plane < PLANE_U ? at->boost : v_splat(0);
    /* The quotient rule. */
    return (reading){
        probe_fetch(at, at->planes->base[plane]), change << boost,
        v_mul_shift(x - v_mul_shift(change, at->weight_x, RATIO_BITS), at->inverse, 32),
        v_mul_shift(y - v_mul_shift(change, at->weight_y, RATIO_BITS), at->inverse, 32),
        at->slope_exponent + boost};
}

#endif
