/* Positive numbers of any size, in halves. A highlight's peak is a million times its tail, which no
 * fixed point of 16 bits can hold. */
#ifndef HITHER_KERNELS_LIGHT_PBR_SCALED_H
#define HITHER_KERNELS_LIGHT_PBR_SCALED_H

#include "kernels/light/pbr/pbr.h"
#include "kernels/unit_vector.h"

/* gain15 * 2^exponent. */
typedef struct scaled {
    vint gain, exponent;
} scaled;

VECTOR_OP scaled scaled_splat(magnitude value)
{
    return (scaled){v_splat(value.gain), v_splat(value.exponent)};
}

/* A positive gain15 is `gain`, from 1/2 to 1, over 2^zeros; `factor` is that power. */
typedef struct normalized {
    vint gain, zeros, factor;
} normalized;

VECTOR_OP normalized normalize(vint positive)
{
    const vint zeros = p_sub(p_leading_zeros(positive), p_splat(1));
    const vint factor = p_power_of_two(zeros);
    return (normalized){p_mul(positive, factor), zeros, factor};
}

/* 1 / (2 x) for a gain15 from 1/2 to 1, right to 0.04%. */
VECTOR_OP vint half_reciprocal(vint x)
{
    static const int16_t terms[] = {312, -935, 2416, -7249, 21845};
    return p_polynomial(p_sub(p_mul(x, p_splat(4)), p_splat(INT16_MIN)), terms, 5);
}

/* The gain with as much of the exponent as lies below 0. */
VECTOR_OP vint lowered(scaled value)
{
    const vint kept = p_clamp(p_add(value.exponent, p_splat(15)), 0, 15);
    return p_scale(value.gain, p_add(p_power_of_two(kept), p_equal(kept, p_splat(15))));
}

/* Past this many, all but the faintest values saturate anyway. */
#define MOST_DOUBLINGS 10

/* `value` is not negative. It saturates a little under the largest half. */
VECTOR_OP vint doubled(vint value, vint times)
{
    const vint count = p_clamp(times, 0, MOST_DOUBLINGS);
    const vint limit = p_sub(p_power_of_two(p_sub(p_splat(15), count)), p_splat(1));
    return p_mul(p_min(value, limit), p_power_of_two(count));
}

VECTOR_OP half3 half3_doubled(half3 value, vint times)
{
    return (half3){doubled(value.x, times), doubled(value.y, times), doubled(value.z, times)};
}

/* As a gain15, saturated. */
VECTOR_OP vint to_gain(scaled value)
{
    return doubled(lowered(value), value.exponent);
}

/* gain15 colour * value, as an amount of light. */
VECTOR_OP half3 to_light(half3 color, scaled value)
{
    value.exponent = p_sub(value.exponent, p_splat(3));
    const half3 light = half3_scale(color, lowered(value));
    return any_bit(p_greater(value.exponent, v_splat(0))) ? half3_doubled(light, value.exponent)
                                                          : light;
}

VECTOR_OP vint complement(vint gain)
{
    return gain ^ p_splat(GAIN_ONE);
}

VECTOR_OP vint squared(vint gain)
{
    return p_scale(gain, gain);
}

#endif
