/* The two halves of a tap that anisotropic filtering splits. */
#ifndef HITHER_KERNELS_PAINT_SPLIT_TAPS_H
#define HITHER_KERNELS_PAINT_SPLIT_TAPS_H

#include "kernels/block_lanes.h"
#include "kernels/paint/paint.h"

/* Whether any of a block's level_blend words has one of these bits. */
VECTOR_OP bool any_in_block(const block *words, int32_t bits)
{
    vint all = v_splat(0);
    FOR_BLOCK_LANES (first) {
        all |= v_load(words->pixel + first);
    }
    return any_bit(all & bits);
}

/* A pixel that is not split gets its own tap twice, so its neighbours do not change its colour. */
VECTOR_OP void split_tap(const texel_block *tap, const block *level_blend, ptrdiff_t stride,
                         texel_block halves[2])
{
    FOR_BLOCK_LANES (first) {
        const vint bytes = p_twice_high(v_load(level_blend->pixel + first));
        const vint offset = p_shift_down(p_mul(bytes, v_splat(pair16_of(256, 1))) & p_splat(-256),
                                         8 + SPLIT_BITS - TEXEL_FRACTION_BITS);
        const vint middle =
            v_load(tap->fraction.pixel + first) & p_splat((1 << TEXEL_FRACTION_BITS) - 1);
        UNROLLED_FOR (side, 2) {
            const vint place = side == 0 ? p_sub(middle, offset) : p_add(middle, offset);
            v_store(halves[side].fraction.pixel + first, place);
            v_store(halves[side].index.pixel + first,
                    v_load(tap->index.pixel + first) +
                        p_dot(p_shift_down(place, TEXEL_FRACTION_BITS),
                              v_splat(pair16_of(1, (int32_t)stride))));
        }
    }
}

#endif
