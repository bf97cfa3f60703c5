/* Settling whole blocks by the least and the greatest depth in their part of the shadow map. This
 * decides only what is certain, and so changes no pixel. */
#ifndef HITHER_KERNELS_LIGHT_SHADOW_BOUNDS_H
#define HITHER_KERNELS_LIGHT_SHADOW_BOUNDS_H

#include "kernels/light/shadow_map.h"

typedef struct map_range {
    vint low, high; /* Whole texels, or depth steps. */
} map_range;

VECTOR_OP map_range range_in_map(const round_shadow *shadow, const round_places *places,
                                 int32_t axis, int32_t i)
{
    const shadow_lookup *lookup = &shadow->lookup;
    const coordinate_range range = range_of(&shadow->to_map[axis], places, i);
    return (map_range){
        (map_coordinate(lookup, axis, range.low) - lookup->slack[axis]) >> SHADOW_TEXEL_BITS,
        (map_coordinate(lookup, axis, range.high) + lookup->slack[axis]) >> SHADOW_TEXEL_BITS};
}

VECTOR_OP verdicts judge_bounds(const round_shadow *shadow, const round_places *places, int32_t i)
{
    const map_range u = range_in_map(shadow, places, 0, i);
    const map_range v = range_in_map(shadow, places, 1, i);
    const map_range depth = range_in_map(shadow, places, 2, i);
    const vint left = v_clamp(u.low, 0, LAST_LOOKUP);
    const vint top = v_clamp(v.low, 0, LAST_LOOKUP);
    const vint span =
        v_max(v_clamp(u.high, 0, LAST_LOOKUP) - left, v_clamp(v.high, 0, LAST_LOOKUP) - top) +
        FILTER_TEXELS;
    /* An entry covers its own cell and BOUNDS_CELLS - 1 more, wherever in the first a span begins.
     */
    vint level = v_splat(0);
    UNROLLED_FOR (finer, BOUNDS_LEVELS - 1) {
        level -= (((BOUNDS_CELLS - 1) << (BOUNDS_CELL_BITS + finer)) + 1 - span) >> 31;
    }
    const vint cell_bits = level + BOUNDS_CELL_BITS;
    int32_t index[LANES];
    v_spill(&index,
            ((level * BOUNDS_SIDE + (top >> cell_bits)) * BOUNDS_SIDE) + (left >> cell_bits));
    vint bounds;
    vint unused;
    v_load_pairs(shadow->lookup.bounds, index, sizeof(pair16), &bounds, &unused);
    const uint32_t fits =
        ~mask_bits(v_greater(
            span, v_splat(((BOUNDS_CELLS - 1) << (BOUNDS_CELL_BITS + BOUNDS_LEVELS - 1)) + 1))) &
        ALL_LANES;
    return (verdicts){fits & ~mask_bits(v_greater(bounds >> 16, v_max(depth.low, v_splat(0)))),
                      fits & mask_bits(v_greater(~p_low(bounds), v_max(depth.high, v_splat(0))))};
}

/* Takes the shaded blocks out of `sunny`, and those and the sunlit ones out of `penumbra`. */
KERNEL_STAGE void settle_by_bounds(const round_shadow *shadow, light_round *round)
{
    verdicts all = {0, 0};
    for (int32_t i = 0; i < round->pixels.count; i += LANES) {
        const verdicts some = judge_bounds(shadow, &round->places, i);
        all.sunlit |= some.sunlit << i;
        all.shaded |= some.shaded << i;
    }
    round->sunny &= ~all.shaded;
    round->penumbra &= ~(all.shaded | all.sunlit);
}

#endif
