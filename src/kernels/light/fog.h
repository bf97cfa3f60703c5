/* Fog. Most blocks have the same share of it all over, and need no pixel's position. */
#ifndef HITHER_KERNELS_LIGHT_FOG_H
#define HITHER_KERNELS_LIGHT_FOG_H

#include "kernels/light/light_round.h"

/* The most by which the share may differ within an even block: one level between black and white.
 */
#define EVEN_FOG (UNIT_ONE / 256)

typedef struct round_fog {
    vint shares[ROUND_BLOCKS][BLOCK_PACKS]; /* gain15; not set where it is clear. */
    pair16 even_share[ROUND_BLOCKS];
    block_set uneven, clear;
} round_fog;

/* unit14, for a distance in the ramp's units that is given in two parts. */
VECTOR_OP vint fog_share(const fog_ramp *fog, vint some, vint more)
{
    const vint beyond = p_add_saturated(p_add_saturated(some, p_splat(-fog->start)), more);
    const vint inside =
        p_mul(p_clamp(beyond, 0, fog->to_share.limit), p_splat(fog->to_share.power));
    return p_add(p_scale(inside, p_splat(fog->to_share.gain)), p_splat(fog->least));
}

VECTOR_OP vint half_distance(const fog_ramp *fog, const vint3 position[2], half3 to_viewer)
{
    return half3_dot(offset_to((const eye_coord[3]){0}, position, fog->down), to_viewer);
}

/* Also adds half the boxes' size along the axis to `reach`. */
VECTOR_OP vint box_centers(const round_places *places, int32_t axis, int32_t i, vint *reach)
{
    const vint low = v_load(places->low[axis] + i);
    const vint half_size = (v_load(places->high[axis] + i) - low) >> 1;
    *reach += half_size;
    return low + half_size;
}

KERNEL_STAGE void survey_fog(const fog_ramp *fog, const light_round *round, round_fog *result)
{
    const round_places *places = &round->places;
    block_set uneven = round->to_viewer.is_coarse ? round->pixels.all : 0;
    block_set clear = 0;
    for (int32_t i = 0; i < round->pixels.count; i += 2 * LANES) {
        vint3 centers[2];
        vint reaches[2] = {v_splat(0), v_splat(0)};
        UNROLLED_FOR (side, 2) {
            centers[side].x = box_centers(places, 0, i + side * LANES, &reaches[side]);
            centers[side].y = box_centers(places, 1, i + side * LANES, &reaches[side]);
            centers[side].z = box_centers(places, 2, i + side * LANES, &reaches[side]);
        }
        const vint half = half_distance(fog, centers, load_centers(&round->to_viewer.own, i));
        const vint reach = p_pack(reaches[0] >> fog->down, reaches[1] >> fog->down);
        const vint least = fog_share(fog, half, p_sub(half, reach));
        const vint most = fog_share(fog, half, p_add_saturated(half, reach));
        store_twice(result->even_share + i, p_add_saturated(least, most));
        uneven |= packed_bits(p_greater(p_sub(most, least), p_splat(EVEN_FOG))) << i;
        clear |= packed_bits(p_equal(most, v_splat(0))) << i;
    }
    result->uneven = uneven & round->pixels.all;
    result->clear = clear & ~uneven;
}

KERNEL_STAGE void find_fog_shares(const fog_ramp *source, const light_round *round,
                                  round_fog *result)
{
    const fog_ramp fog = *source;
    FOR_EACH_IN(i, round->pixels.all & ~result->clear & ~result->uneven)
    {
        FOR_PACKS(pack)
        {
            result->shares[i][pack] = v_splat(result->even_share[i]);
        }
    }
    FOR_EACH_IN(i, result->uneven)
    {
        FOR_PACKS(pack)
        {
            const vint half = half_distance(&fog, pack_positions(&round->places, i, pack),
                                            unit_ray_of(&round->to_viewer, i, pack));
            result->shares[i][pack] = p_double(fog_share(&fog, half, half));
        }
    }
}

VECTOR_OP half3 fogged(half3 fog_color, half3 brightness, vint share)
{
    const half3 clear = half3_clamp(brightness, 0, BRIGHTNESS_WHITE);
    return half3_add(clear, half3_scale(half3_sub(fog_color, clear), share));
}

#endif
