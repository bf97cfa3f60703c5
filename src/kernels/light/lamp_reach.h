/* Which blocks a lamp reaches. */
#ifndef HITHER_KERNELS_LIGHT_LAMP_REACH_H
#define HITHER_KERNELS_LIGHT_LAMP_REACH_H

#include "kernels/light/light_round.h"

VECTOR_OP half3 in_ranges(const point_light *lamp, half3 offset)
{
    if (lamp->to_unit.power > 1) {
        offset = half3_mul(half3_clamp(offset, -lamp->to_unit.limit, lamp->to_unit.limit),
                           p_splat(lamp->to_unit.power));
    }
    return half3_scale(offset, p_splat(lamp->to_unit.gain));
}

VECTOR_OP vint gap_to_boxes(const point_light *lamp, const round_places *places, int32_t axis,
                            int32_t i)
{
    vint gaps[2];
    UNROLLED_FOR (side, 2) {
        const int32_t first = i + side * LANES;
        gaps[side] = v_right(v_max(v_load(places->low[axis] + first) - lamp->position[axis],
                                   lamp->position[axis] - v_load(places->high[axis] + first)),
                             lamp->down);
    }
    return p_max(p_pack(gaps[0], gaps[1]), v_splat(0));
}

/* The blocks whose boxes come within 0.99 of its range. Beyond, a lamp gives 1/2500 of its light.
 */
VECTOR_OP block_set blocks_in_reach(const point_light *lamp, const light_round *round)
{
    const round_places *places = &round->places;
    block_set reached = 0;
    for (int32_t i = 0; i < round->pixels.count; i += 2 * LANES) {
        const half3 gap = in_ranges(lamp, (half3){gap_to_boxes(lamp, places, 0, i),
                                                  gap_to_boxes(lamp, places, 1, i),
                                                  gap_to_boxes(lamp, places, 2, i)});
        reached |= packed_bits(p_greater(p_splat(COSINE_ONE * 49 / 50), half3_dot(gap, gap))) << i;
    }
    return reached & round->lit;
}

/* The lamps that reach a round, and the blocks that each does. */
typedef struct lamp_list {
    const point_light *lamps[HI_MAX_POINT_LIGHTS];
    block_set reached[HI_MAX_POINT_LIGHTS];
    block_set reached_by_any;
    int32_t count;
} lamp_list;

KERNEL_STAGE void list_lamps(const light_rig *rig, uint64_t points, const light_round *round,
                             lamp_list *list)
{
    list->count = 0;
    list->reached_by_any = 0;
    FOR_EACH_IN(number, points)
    {
        const block_set reached = blocks_in_reach(&rig->points[number], round);
        list->lamps[list->count] = &rig->points[number];
        list->reached[list->count] = reached;
        list->reached_by_any |= reached;
        list->count += reached != 0;
    }
}

#endif
