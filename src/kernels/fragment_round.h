/* What the painters share: fragments are prepared in rounds, one a lane, and then stepped across. */
#ifndef HITHER_KERNELS_FRAGMENT_ROUND_H
#define HITHER_KERNELS_FRAGMENT_ROUND_H

#include "kernels/color.h"
#include "kernels/probe.h"

/* This many at a time, so that the long chains of the divide overlap. */
#define ROUND 64
#define BLOCK_VECTORS (BLOCK_PIXELS / LANES)

VECTOR_OP uint64_t all_of_round(int32_t count)
{
    return UINT64_MAX >> (ROUND - count);
}

/* Two 16-bit values at each fragment's top left pixel, and their steps to the right and down. They
 * may wrap at pixels outside the triangle, but not inside. */
typedef struct pair_steps {
    VECTOR_ALIGNED pair16 start[ROUND];
    pair16 right[ROUND], down[ROUND];
} pair_steps;

VECTOR_OP void step_across(const pair_steps *steps, uint64_t i, vint pairs[BLOCK_VECTORS])
{
    const vint right = v_splat(steps->right[i]);
    const vint down = v_splat(steps->down[i]);
    const vint rows_on = LANES == 2 * BLOCK_SIZE ? p_add(down, down) : down;
    FOR_BLOCK_LANES (first) {
        pairs[first / LANES] = first > 0 && LANES >= BLOCK_SIZE
                ? p_add(pairs[first / LANES - 1], rows_on)
                : p_add(v_splat(steps->start[i]), p_add(p_mul(right, lane_x(first) * 0x10001),
                                                        p_mul(down, lane_y(first) * 0x10001)));
    }
}

/* Half pixels from a block's top left pixel to the point that is probed. */
typedef struct anchor {
    vint x, y;
} anchor;

/* Midway between the first and the last pixel. That is the centre of a whole block, and always
 * inside the triangle, so that nothing is extrapolated. */
VECTOR_OP anchor anchor_of(vint fragments)
{
    const vint pixels = fragments & -65536;
    const vint first = v_leading_zeros(pixels & -pixels) ^ 15;
    const vint last = v_leading_zeros(pixels) ^ 15;
    return (anchor){(first & 3) + (last & 3), (first >> 2 & 3) + (last >> 2 & 3)};
}

/* LANES fragments, whose slots a permute can reach from the first one's. */
typedef struct fragment_lanes {
    vint fragments;
    int32_t first_slot;
    vint which;
} fragment_lanes;

VECTOR_OP fragment_lanes load_fragments(const fragment *from)
{
    const vint fragments = v_load(from);
    const int32_t first_slot = fragment_slot(from[0]);
    return (fragment_lanes){fragments, first_slot,
                            (fragments >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK) - first_slot};
}

VECTOR_OP vint per_triangle(const fragment_lanes *lanes, const int32_t table[TRIANGLE_SLOTS])
{
    return v_permute(table + lanes->first_slot, lanes->which);
}

VECTOR_OP probe probe_anchors(const paint_planes *planes, const fragment_lanes *lanes, anchor from)
{
    return probe_at(planes, lanes->first_slot, lanes->which,
                    (block_left(lanes->fragments) << 1) + from.x,
                    (block_top(lanes->fragments) << 1) + from.y);
}

VECTOR_OP probe probe_pixels(const paint_planes *planes, fragment piece, int32_t first)
{
    return probe_at(planes, fragment_slot(piece), v_splat(0),
                    (block_left(v_splat(piece)) + lane_x(first)) << 1,
                    (block_top(v_splat(piece)) + lane_y(first)) << 1);
}

/* Which of a fragment's pixels are in one vector. */
VECTOR_OP vmask fragment_mask(const fragment *piece, int32_t first)
{
    return mask_within(v_splat(*piece), FRAGMENT_PIXELS_SHIFT + first);
}

VECTOR_OP wide_color tint_lanes(tint color)
{
    return (wide_color){v_splat(color.blue_red), v_splat(color.green_alpha)};
}

/* Grey does not dim alpha. */
VECTOR_OP wide_color gains_of(gain_use use, vint first, vint second)
{
    return (wide_color){first, use == GAINS_GREY ? first | GAIN_ONE << 16 : second};
}

#endif
