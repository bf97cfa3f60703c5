/* Directions and colours in 16-bit halves. Each component has a vector to itself, so one
 * instruction serves twice as many pixels as there are lanes. */
#ifndef HITHER_KERNELS_UNIT_VECTOR_H
#define HITHER_KERNELS_UNIT_VECTOR_H

#include "kernels/arithmetic.h"

/* A colour has red, green and blue for x, y and z. */
typedef struct half3 {
    vint x, y, z;
} half3;

/* The product of two unit14 values is Q13. */
#define COSINE_ONE (UNIT_ONE / 2)

VECTOR_OP half3 half3_splat(const pair16 values[3])
{
    return (half3){v_splat(values[0]), v_splat(values[1]), v_splat(values[2])};
}

VECTOR_OP half3 half3_add(half3 a, half3 b)
{
    return (half3){p_add_saturated(a.x, b.x), p_add_saturated(a.y, b.y), p_add_saturated(a.z, b.z)};
}

VECTOR_OP half3 half3_sub(half3 a, half3 b)
{
    return (half3){p_sub(a.x, b.x), p_sub(a.y, b.y), p_sub(a.z, b.z)};
}

VECTOR_OP half3 half3_scale(half3 a, vint gain)
{
    return (half3){p_scale(a.x, gain), p_scale(a.y, gain), p_scale(a.z, gain)};
}

VECTOR_OP half3 half3_tint(half3 a, half3 gains)
{
    return (half3){p_scale(a.x, gains.x), p_scale(a.y, gains.y), p_scale(a.z, gains.z)};
}

VECTOR_OP half3 half3_mul(half3 a, vint factor)
{
    return (half3){p_mul(a.x, factor), p_mul(a.y, factor), p_mul(a.z, factor)};
}

VECTOR_OP half3 half3_clamp(half3 a, int32_t low, int32_t high)
{
    return (half3){p_clamp(a.x, low, high), p_clamp(a.y, low, high), p_clamp(a.z, low, high)};
}

/* Divided by 2^15, and saturated. */
VECTOR_OP vint half3_dot(half3 a, half3 b)
{
    return p_add_saturated(p_add_saturated(p_scale(a.x, b.x), p_scale(a.y, b.y)),
                           p_scale(a.z, b.z));
}

/* Divided by 2^15. */
VECTOR_OP half3 half3_cross(half3 a, half3 b)
{
    return (half3){p_sub(p_scale(a.y, b.z), p_scale(a.z, b.y)),
                   p_sub(p_scale(a.z, b.x), p_scale(a.x, b.z)),
                   p_sub(p_scale(a.x, b.y), p_scale(a.y, b.x))};
}

VECTOR_OP half3 half3_lerp(half3 from, half3 to, vint weight)
{
    return half3_add(from, half3_scale(half3_sub(to, from), weight));
}

VECTOR_OP half3 half3_select(vint mask, half3 if_set, half3 if_clear)
{
    return (half3){p_select(mask, if_set.x, if_clear.x), p_select(mask, if_set.y, if_clear.y),
                   p_select(mask, if_set.z, if_clear.z)};
}

VECTOR_OP half3 half3_all(vint value)
{
    return (half3){value, value, value};
}

VECTOR_OP vint half3_greatest(half3 a)
{
    return p_max(p_max(a.x, a.y), a.z);
}

/* The exact squared lengths, in the two vectors that p_pack would join. */
VECTOR_OP void half3_squares(half3 a, vint squares[2])
{
    const vint xy[2] = {p_first(a.x, a.y), p_second(a.x, a.y)};
    const vint z[2] = {p_first(a.z, v_splat(0)), p_second(a.z, v_splat(0))};
    UNROLLED_FOR (side, 2) {
        squares[side] = p_dot(xy[side], xy[side]) + p_dot(z[side], z[side]);
    }
}

/* Takes unit14 to gain15. */
VECTOR_OP vint p_double(vint a)
{
    return p_add_saturated(a, a);
}

VECTOR_OP half3 half3_double(half3 a)
{
    return half3_add(a, a);
}

/* Takes a direction to Q15. p_scale must not meet two -32768. */
VECTOR_OP half3 to_q15(half3 direction)
{
    return half3_clamp(half3_double(direction), -INT16_MAX, INT16_MAX);
}

VECTOR_OP half3 doubled_direction(const pair16 direction[3])
{
    return to_q15(half3_splat(direction));
}

/* The cosine between a unit14 direction and a Q15 one as a gain15, or 0 if they point apart. */
VECTOR_OP vint positive_cosine(half3 a, half3 doubled)
{
    return p_double(p_max(half3_dot(a, doubled), v_splat(0)));
}

/* 1 / (2 sqrt(x)) for x from 1/4 to 1, both Q15, by a quintic that is right to 0.1%. */
VECTOR_OP vint rough_inverse_root(vint x)
{
    static const int32_t terms[] = {3891, -3054, 4607, -8297};
    const vint offset = p_sub(p_max(x, p_splat(1 << 13)), p_splat(20480));
    const vint centred = p_add(offset, offset);
    vint sum = p_splat(-2827);
    UNROLLED_FOR (i, 4) {
        sum = p_add(p_scale(sum, centred), p_splat(terms[i]));
    }
    return p_add_saturated(p_scale(sum, centred), p_splat(20736));
}

/* What takes a vector to unit14 length: a whole number, and then a gain15. */
typedef struct unit_scale {
    vint factor, gain;
} unit_scale;

VECTOR_OP half3 to_unit(half3 a, unit_scale scale)
{
    return half3_scale(half3_mul(a, scale.factor), scale.gain);
}

/* For any vector shorter than 2^15. The direction keeps all its bits; the length is right to 0.1%,
 * which is all that light needs. */
VECTOR_OP unit_scale scale_of_any(half3 a)
{
    vint squares[2];
    vint factors[2];
    half3_squares(a, squares);
    UNROLLED_FOR (side, 2) {
        const vint up = v_max((v_leading_zeros(squares[side] | 1) - 2) >> 1, v_splat(0));
        squares[side] = v_left_each(squares[side], up + up) >> 15;
        factors[side] = v_left_each(v_splat(1), up);
    }
    return (unit_scale){p_pack(factors[0], factors[1]),
                        rough_inverse_root(p_pack(squares[0], squares[1]))};
}

/* The same, and quicker, for a vector from 2^13 to 2^15 long. A shorter one stays short. */
VECTOR_OP unit_scale scale_of_long(half3 a)
{
    const vint squared = half3_dot(a, a);
    const vint factor = p_sub(p_splat(1), p_greater(p_splat(1 << 13), squared));
    return (unit_scale){factor, rough_inverse_root(p_mul(squared, p_mul(factor, factor)))};
}

VECTOR_OP half3 direction_of(half3 a)
{
    return to_unit(a, scale_of_any(a));
}

/* Of two unit14 directions. p_scale must not meet two -32768. */
VECTOR_OP half3 sum_of_directions(half3 a, half3 b)
{
    return half3_clamp(half3_add(a, b), -INT16_MAX, INT16_MAX);
}

/* Falls short of unit length if they are over 150 degrees apart. */
VECTOR_OP half3 direction_between(half3 a, half3 b)
{
    const half3 sum = sum_of_directions(a, b);
    return to_unit(sum, scale_of_long(sum));
}

/* For a mix of unit14 directions, which is mostly just a little short. A series for
 * 1 / sqrt(1 - x) is exact where they agree, and right to 0.2% until they are 70 degrees apart.
 * Only the halves that are set in `wanted` need be right beyond that. */
VECTOR_OP half3 restored_to_unit(half3 a, vint wanted)
{
    const vint lack = p_mul(p_sub(p_splat(COSINE_ONE), half3_dot(a, a)), p_splat(4));
    const vint curve = p_add(p_scale(lack, p_splat(16000)), p_splat(12000));
    const half3 near = half3_add(
        a, half3_scale(a, p_scale(p_add_saturated(p_scale(lack, curve), p_splat(1 << 14)), lack)));
    const vint too_short = p_greater(p_splat(COSINE_ONE * 2 / 3), half3_dot(a, a)) & wanted;
    if (__builtin_expect(!any_bit(too_short), 1)) {
        return near;
    }
    return half3_select(too_short, direction_of(a), near);
}

/* (1 - x)^32 for a gain15, which is close to e^(-32 x) and ends in an exact zero. */
VECTOR_OP vint decay(vint x)
{
    vint power = p_sub(p_splat(GAIN_ONE), x);
    power = p_scale(power, power);
    UNROLLED_FOR (squaring, 4) {
        power = p_scale(power, power);
    }
    return power;
}

#endif
