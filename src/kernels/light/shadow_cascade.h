/* Sharing the blocks out between the map of all shadows and the finer one around the eye. The two
 * are mixed over a band that moves smoothly with the eye, though the finer map itself moves in
 * jumps. */
#ifndef HITHER_KERNELS_LIGHT_SHADOW_CASCADE_H
#define HITHER_KERNELS_LIGHT_SHADOW_CASCADE_H

#include "kernels/light/shadow_map.h"

#define CASCADE_BAND_BITS 7

/* What one map has settled. */
typedef struct map_verdict {
    block_set asked, sunny, penumbra;
} map_verdict;

typedef struct round_cascade {
    VECTOR_ALIGNED gain15 fine_share[ROUND_BLOCKS];
    map_verdict fine, coarse;
} round_cascade;

/* Sets which blocks each map is asked about. The fine one's forms must have been started. */
KERNEL_STAGE void choose_maps(const round_shadow *fine, const light_round *round,
                              round_cascade *cascade)
{
    const int32_t down = SHADOW_TEXEL_BITS - fine->lookup.coarseness;
    block_set some = 0, all = 0;
    for (int32_t i = 0; i < round->pixels.count; i += LANES) {
        vint reach = v_splat(0);
        UNROLLED_FOR (axis, 2) {
            const coordinate_range range = range_of(&fine->to_map[axis], &round->places, i);
            reach = v_max(reach, v_max(~range.low, range.high));
        }
        const vint within = v_clamp(FINE_SHADOW_REACH - (reach >> down), 0, 1 << CASCADE_BAND_BITS);
        v_store(cascade->fine_share + i, within << (15 - CASCADE_BAND_BITS));
        some |= mask_bits(v_greater(within, v_splat(0))) << i;
        all |= mask_bits(v_equal(within, v_splat(1 << CASCADE_BAND_BITS))) << i;
    }
    cascade->fine.asked = round->sunny & some;
    cascade->coarse.asked = round->sunny & ~all;
}

VECTOR_OP vint seen_by(const map_verdict *verdict, const light_round *round, uint64_t i,
                       int32_t pack)
{
    return is_in(verdict->penumbra, i) ? round->sun_seen[i][pack]
                                       : p_splat(is_in(verdict->sunny, i) ? INT16_MIN : 0);
}

/* Looks up the pixels that either map left in doubt, and sets `sunny` and `penumbra`. */
KERNEL_STAGE void mix_maps(const round_shadow *fine, const round_shadow *coarse,
                           const surface_planes *planes, const round_cascade *cascade,
                           light_round *round)
{
    const block_set doubtful = cascade->fine.penumbra | cascade->coarse.penumbra;
    const block_set mixed = cascade->fine.asked & cascade->coarse.asked &
                            (doubtful | (cascade->fine.sunny ^ cascade->coarse.sunny));
    vint coarse_seen[ROUND_BLOCKS][BLOCK_PACKS];
    round->penumbra = cascade->coarse.penumbra;
    find_penumbra(coarse, planes, round);
    FOR_EACH_IN(i, mixed)
    {
        FOR_PACKS(pack)
        {
            coarse_seen[i][pack] = seen_by(&cascade->coarse, round, i, pack);
        }
    }
    round->penumbra = cascade->fine.penumbra;
    find_penumbra(fine, planes, round);
    FOR_EACH_IN(i, mixed)
    {
        const vint share = p_splat(cascade->fine_share[i]),
                   other = p_splat((1 << 15) - cascade->fine_share[i]);
        FOR_PACKS(pack)
        {
            round->sun_seen[i][pack] =
                p_add_saturated(p_scale(seen_by(&cascade->fine, round, i, pack), share),
                                p_scale(coarse_seen[i][pack], other));
        }
    }
    round->sunny = cascade->fine.sunny | cascade->coarse.sunny;
    round->penumbra = doubtful | mixed;
}

#endif
