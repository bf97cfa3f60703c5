/* What the painters share: fragments are prepared in rounds, one a lane, and then stepped across.
 */
#ifndef HITHER_KERNELS_PAINT_FRAGMENT_ROUND_H
#define HITHER_KERNELS_PAINT_FRAGMENT_ROUND_H

#include "kernels/color.h"
#include "kernels/paint/perspective.h"

/* This many at a time, so that the long chains of the divide overlap. */
#define ROUND 64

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

VECTOR_OP void step_across_from(pair16 start, const pair_steps *steps, uint64_t i,
                                vint pairs[BLOCK_VECTORS])
{
    const vint right = v_splat(steps->right[i]);
    const vint down = v_splat(steps->down[i]);
    FOR_BLOCK_LANES (first) {
        pairs[first / LANES] =
            first > 0 && LANES >= BLOCK_SIZE
                ? p_add(pairs[first / LANES - 1], LANES == BLOCK_SIZE ? down : p_add(down, down))
                : p_add(v_splat(start), p_add(p_mul(right, lane_x(first) * 0x10001),
                                              p_mul(down, lane_y(first) * 0x10001)));
    }
}

VECTOR_OP void step_across(const pair_steps *steps, uint64_t i, vint pairs[BLOCK_VECTORS])
{
    step_across_from(steps->start[i], steps, i, pairs);
}

/* Of LANES fragments. */
VECTOR_OP lane_slots slots_of(const fragment *fragments)
{
    const int32_t first = fragment_slot(fragments[0]);
    return (lane_slots){first,
                        (v_load(fragments) >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK) - first};
}

/* Where to sample one vector of a block's pixels. */
VECTOR_OP vint pixel_x(fragment frag, int32_t first)
{
    return (block_left(v_splat(frag)) + lane_x(first)) << 1;
}

VECTOR_OP vint pixel_y(fragment frag, int32_t first)
{
    return (block_top(v_splat(frag)) + lane_y(first)) << 1;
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
