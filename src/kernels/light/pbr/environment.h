/* Looking up the light from a direction: blurred, by harmonics, or sharp, in the maps. */
#ifndef HITHER_KERNELS_LIGHT_PBR_ENVIRONMENT_H
#define HITHER_KERNELS_LIGHT_PBR_ENVIRONMENT_H

#include "kernels/block_lanes.h"
#include "kernels/light/pbr/scaled.h"

/* `direction` is Q15; the result is Q12. */
VECTOR_OP half3 harmonic_light(const half3 harmonics[HARMONICS], half3 direction)
{
    const vint x = direction.x, y = direction.y, z = direction.z;
    const vint terms[HARMONICS - 1] = {x,
                                       y,
                                       z,
                                       p_scale(x, y),
                                       p_scale(y, z),
                                       p_scale(z, x),
                                       p_sub(squared(x), squared(z)),
                                       p_sub(squared(y), squared(z))};
    half3 sum = harmonics[0];
    UNROLLED_FOR (i, HARMONICS - 1) {
        sum = half3_add(sum, half3_scale(harmonics[i + 1], terms[i]));
    }
    return half3_clamp(sum, 0, INT16_MAX);
}

/* gain15, from one edge of a map to the other. */
typedef struct map_place {
    vint u, v;
} map_place;

VECTOR_OP vint octahedral_axis(vint own, vint other, vint is_below)
{
    const vint sign = p_sign(own);
    const vint folded = p_sub(p_sub(p_splat(UNIT_ONE), p_abs(other)) ^ sign, sign);
    return p_max(p_add_saturated(p_select(is_below, folded, own), p_splat(UNIT_ONE)), v_splat(0));
}

/* `direction` is unit14, or shorter. */
VECTOR_OP map_place place_in_maps(const surroundings *around, half3 direction)
{
    const vint x = half3_dot(direction, half3_splat(around->to_maps[0]));
    const vint y = half3_dot(direction, half3_splat(around->to_maps[1]));
    const vint z = half3_dot(direction, half3_splat(around->to_maps[2]));
    const vint length = p_add_saturated(p_add_saturated(p_abs(x), p_abs(y)), p_abs(z));
    const normalized sum = normalize(p_max(length, p_splat(1)));
    const vint inverse = half_reciprocal(sum.gain);
    const vint u = p_scale(p_mul(x, sum.factor), inverse);
    const vint v = p_scale(p_mul(z, sum.factor), inverse);
    return (map_place){octahedral_axis(u, v, p_sign(y)), octahedral_axis(v, u, p_sign(y))};
}

/* The first of four texels for each half, and the weights of the others. */
typedef struct map_taps {
    int32_t index[2][LANES];
    vint across, down;
} map_taps;

/* Rounding to the nearest texel's edge finds the first tap, counted from the border. */
VECTOR_OP void find_taps(const environment_maps *maps, map_place place, vint level, map_taps *taps)
{
    const vint size = p_lookup8(maps->size, level);
    const vint column = p_scale(place.u, size);
    const vint row = p_add(p_scale(place.v, size), p_lookup8(maps->top, level));
    const vint one_and_stride = v_splat(pair16_of(1, maps->stride));
    taps->across = p_add(p_mul(place.u, size), p_splat(1 << 14)) & p_splat(GAIN_ONE);
    taps->down = p_add(p_mul(place.v, size), p_splat(1 << 14)) & p_splat(GAIN_ONE);
    v_spill(&taps->index[0], p_dot(p_first(column, row), one_and_stride));
    v_spill(&taps->index[1], p_dot(p_second(column, row), one_and_stride));
}

/* The first three of each texel's four halves. */
VECTOR_OP half3 filtered_halves(const void *texels, ptrdiff_t stride, const map_taps *taps)
{
    half3 rows[2];
    UNROLLED_FOR (tap, 2) {
        vint two[8];
        p_load_texels((const int16_t *)texels + 4 * stride * tap, (const int32_t *)taps->index,
                      false, two);
        rows[tap] = half3_lerp((half3){two[0], two[1], two[2]}, (half3){two[4], two[5], two[6]},
                               taps->across);
    }
    return half3_lerp(rows[0], rows[1], taps->down);
}

/* The result is a radiance10. */
VECTOR_OP half3 light_at_taps(const environment_maps *maps, const map_taps *taps)
{
    return filtered_halves(maps->texels, maps->stride, taps);
}

/* Where a direction lies in the two levels around a roughness. */
typedef struct map_query {
    map_taps sharper, softer; /* The second is set only if some of it is blended in. */
    vint blend;
} map_query;

/* Levels are blended only over the middle half of the way between them, which often saves one. */
VECTOR_OP void query_maps(const surroundings *around, half3 direction, vint roughness,
                          map_query *query)
{
    enum { BITS = 11, HALF = 1 << (BITS - 1) };
    const map_place place = place_in_maps(around, direction);
    const vint lod =
        p_add(p_scale(roughness, p_splat((ENVIRONMENT_LEVELS - 1) << BITS)), p_splat(HALF / 2));
    const vint level = p_shift_down(lod, BITS);
    query->blend = p_mul(p_max(p_sub(lod & p_splat(2 * HALF - 1), p_splat(HALF)), v_splat(0)),
                         p_splat(1 << (16 - BITS)));
    find_taps(around->maps, place, level, &query->sharper);
    if (any_bit(query->blend)) {
        find_taps(around->maps, place,
                  p_min(p_add(level, p_splat(1)), p_splat(ENVIRONMENT_LEVELS - 1)), &query->softer);
    }
}

VECTOR_OP half3 mapped_light(const environment_maps *maps, const map_query *query)
{
    const half3 sharper = light_at_taps(maps, &query->sharper);
    return any_bit(query->blend)
               ? half3_lerp(sharper, light_at_taps(maps, &query->softer), query->blend)
               : sharper;
}

/* A gain15 of some harmonic light, and one of some radiance10, as an amount of light. */
VECTOR_OP vint exposed(const surroundings *around, vint matte, vint harmonic, vint glossy,
                       vint radiance)
{
    const int32_t down = MOST_SURROUNDINGS_EXPONENT + 1 - around->exponent;
    const vint half = v_splat(1 << (down - 1));
    const vint quarter = p_scale(matte, p_splat(1 << 13));
    return p_pack(
        v_right(p_dot(p_first(quarter, glossy), p_first(harmonic, radiance)) + half, down),
        v_right(p_dot(p_second(quarter, glossy), p_second(harmonic, radiance)) + half, down));
}

#endif
