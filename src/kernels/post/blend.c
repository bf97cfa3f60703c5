/* Combining fragments with what a tile holds. */
#include "kernels/block_lanes.h"
#include "kernels/color.h"
#include "kernels/declare.h"

void KERNEL(alpha_test)(fragment *fragments, const block *colors, int32_t count, int32_t cutoff)
{
    for (int32_t i = 0; i < count; i++) {
        uint32_t dropped = 0;
        FOR_BLOCK_LANES (first) {
            const vint alpha = v_shift_down(v_load(&colors[i].pixel[first]), 24);
            dropped |= mask_bits(v_greater(v_splat(cutoff), alpha)) << first;
        }
        fragments[i] = fragment_with_pixels(fragments[i], fragment_pixels(fragments[i]) & ~dropped);
    }
}

void KERNEL(blend)(const fragment *fragments, const block *colors, int32_t count, block *tile)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t *under = tile[fragment_block(fragments[i])].pixel;
        FOR_BLOCK_LANES (first) {
            const vint over = v_load(&colors[i].pixel[first]);
            const vint weight = p_twice(v_shift_down(over, 24) * 257 >> 1);
            const wide_color mixed = lerp_color(widen_color(v_load(under + first)),
                                                widen_color(over | (int32_t)ARGB_OPAQUE), weight);
            v_store_where(under + first, mask_of(fragment_pixels(fragments[i]) >> first),
                          narrow_color(mixed));
        }
    }
}

void KERNEL(tally)(const fragment *fragments, int32_t count, block *tile)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t *counts = tile[fragment_block(fragments[i])].pixel;
        FOR_BLOCK_LANES (first) {
            v_store_where(counts + first, mask_of(fragment_pixels(fragments[i]) >> first),
                          v_load(counts + first) + 1);
        }
    }
}
