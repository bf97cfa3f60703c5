/* Point and spot lights. */
#ifndef HITHER_KERNELS_LIGHT_PBR_LAMPS_H
#define HITHER_KERNELS_LIGHT_PBR_LAMPS_H

#include "kernels/light/lamp_reach.h"
#include "kernels/light/pbr/direct.h"

/* For each block, the shift that leaves any offset to the lamp 14 bits. */
VECTOR_OP void find_offset_shifts(const point_light *lamp, const light_round *round,
                                  int32_t shifts[ROUND_BLOCKS])
{
    const round_places *places = &round->places;
    for (int32_t i = 0; i < round->pixels.count; i += LANES) {
        vint longest = v_splat(0);
        UNROLLED_FOR (axis, 3) {
            longest = v_max(longest, v_max(v_load(places->high[axis] + i) - lamp->position[axis],
                                           lamp->position[axis] - v_load(places->low[axis] + i)));
        }
        v_store(shifts + i, v_clamp(18 - v_leading_zeros(longest), 0, lamp->down + 1));
    }
}

typedef struct lamp_offset {
    half3 direction; /* unit14. */
    scaled squared_distance, inverse_square;
} lamp_offset;

VECTOR_OP lamp_offset measure_offset(half3 offset, int32_t shift)
{
    const half3 bounded = half3_clamp(offset, -UNIT_ONE + 1, UNIT_ONE - 1);
    const vint longest =
        half3_greatest((half3){p_abs(bounded.x), p_abs(bounded.y), p_abs(bounded.z)});
    const vint up = p_sub(p_leading_zeros(longest | p_splat(1)), p_splat(2));
    const half3 along = half3_mul(bounded, p_power_of_two(up));
    const unit_scale scale = scale_of_long(along);
    /* The distance is sqrt(square) * 2^(15 + half_exponent), and the scale's gain 1 / (2
     * sqrt(square)). */
    const vint square = p_mul(half3_dot(along, along), p_mul(scale.factor, scale.factor));
    const vint half_exponent = p_sub(p_splat(shift + 1), p_add(up, scale.factor));
    const vint exponent = p_add(half_exponent, half_exponent);
    return (lamp_offset){to_unit(along, scale),
                         {square, p_add(exponent, p_splat(30))},
                         {squared(scale.gain), p_sub(p_splat(2 - 30), exponent)}};
}

VECTOR_OP scaled scaled_product(scaled a, scaled b)
{
    return (scaled){p_scale(a.gain, b.gain), p_add(a.exponent, b.exponent)};
}

/* A smooth step, as in three.js. It goes by the gap between two directions, which keeps its bits in
 * a narrow cone. */
VECTOR_OP vint spot_share(const pbr_lamp *lamp, half3 direction)
{
    const scale_factor *cone = &lamp->to_outer_cone;
    const half3 bounded =
        half3_clamp(half3_sub(direction, half3_splat(lamp->from_axis)), -cone->limit, cone->limit);
    const half3 gap = half3_scale(half3_mul(bounded, p_splat(cone->power)), p_splat(cone->gain));
    const vint inside =
        p_mul(p_max(p_sub(p_splat(COSINE_ONE - 1), half3_dot(gap, gap)), v_splat(0)), p_splat(4));
    const scaled per_penumbra = scaled_splat(lamp->per_penumbra);
    const vint t = to_gain((scaled){p_scale(inside, per_penumbra.gain), per_penumbra.exponent});
    return p_add_saturated(squared(t), p_double(p_scale(squared(t), complement(t))));
}

/* A physical lamp's window is the one that glTF recommends, squared, as in three.js. */
VECTOR_OP scaled lamp_strength(const pbr_lamp *lamp, const lamp_offset *offset)
{
    const vint reach =
        to_gain(scaled_product(offset->squared_distance, scaled_splat(lamp->per_squared_range)));
    scaled strength = scaled_splat(lamp->strength);
    vint share = squared(complement(lamp->is_physical ? squared(reach) : reach));
    if (lamp->is_physical) {
        strength = scaled_product(strength, offset->inverse_square);
    }
    if (lamp->is_spot) {
        share = p_scale(share, spot_share(lamp, offset->direction));
    }
    return (scaled){p_scale(strength.gain, share), strength.exponent};
}

KERNEL_STAGE void add_lamp(const point_light *place, const pbr_lamp *lamp, const light_round *round,
                           block_set reached, facets *surfaces)
{
    int32_t shifts[ROUND_BLOCKS];
    round_incidence rays;
    block_set struck = 0;
    find_offset_shifts(place, round, shifts);
    FOR_EACH_IN(i, reached & surfaces->chosen)
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            const lamp_offset offset = measure_offset(
                offset_to(place->position, pack_positions(&round->places, i, pack), shifts[i]),
                shifts[i]);
            const scaled strength = lamp_strength(lamp, &offset);
            incidence *ray = &rays[i][pack];
            ray->halfway = offset.direction;
            ray->cosine = positive_cosine(offset.direction, at->normal) & at->live;
            ray->strength = (scaled){p_scale(strength.gain, ray->cosine), strength.exponent};
            struck |= (block_set)any_bit(ray->strength.gain) << i;
        }
    }
    FOR_EACH_IN(i, struck)
    {
        FOR_PACKS(pack)
        {
            rays[i][pack].halfway =
                halfway_between(rays[i][pack].halfway, surfaces->at[i][pack].to_viewer);
        }
    }
    add_reflections(lamp->color, surfaces, struck, rays);
}

#endif
