/* Directions in 16-bit lanes, where a dot product is two instructions. */
#ifndef HITHER_KERNELS_UNIT_VECTOR_H
#define HITHER_KERNELS_UNIT_VECTOR_H

#include "kernels/arithmetic.h"

/* unit14 components. The high half of z is zero. Colours use the same layout, with blue and red
 * for x and y, and green for z. */
typedef struct packed3 {
    vint xy, z;
} packed3;

VECTOR_OP packed3 packed_splat(const pair16 pairs[2])
{
    return (packed3){v_splat(pairs[0]), v_splat(pairs[1])};
}

VECTOR_OP packed3 packed_of(vint3 a)
{
    return (packed3){p_join(a.x, a.y), a.z & 0xFFFF};
}

VECTOR_OP vint3 unpacked(packed3 a)
{
    return (vint3){p_low(a.xy), a.xy >> 16, p_low(a.z)};
}

VECTOR_OP packed3 packed_add(packed3 a, packed3 b)
{
    return (packed3){p_add_saturated(a.xy, b.xy), p_add_saturated(a.z, b.z)};
}

VECTOR_OP packed3 packed_sub(packed3 a, packed3 b)
{
    return (packed3){p_sub(a.xy, b.xy), p_sub(a.z, b.z)};
}

/* By the low half of `factor`, in Q15. */
VECTOR_OP packed3 packed_scale(packed3 a, vint factor)
{
    return (packed3){p_scale(a.xy, p_twice(factor)), p_scale(a.z, factor)};
}

/* Q28 for two unit14 vectors. */
VECTOR_OP vint packed_dot(packed3 a, packed3 b)
{
    return p_dot(a.xy, b.xy) + p_dot(a.z, b.z);
}

/* 1 / (2 sqrt(x)) for x from 1/4 to 1, both in Q15 and in the low half, by a quintic that is right
 * to 0.1%. */
VECTOR_OP vint rough_inverse_root(vint x)
{
    static const int32_t terms[] = {-2827, 3891, -3054, 4607, -8297, 20736};
    const vint centred = (x - 20480) << 1;
    vint sum = v_splat(terms[0]);
    _Pragma("GCC unroll 5") for (size_t i = 1; i < sizeof terms / sizeof *terms; i++)
    {
        sum = p_add_saturated(p_scale(sum, centred), v_splat(terms[i]));
    }
    return sum;
}

/* For a vector shorter than 2. The direction is kept to 14 bits; the length comes to 1 within 0.1%,
 * which is all that light needs. */
VECTOR_OP packed3 packed_normalize(packed3 a)
{
    const vint squared = packed_dot(a, a) | 1;
    /* Brings the length into [1/2, 1) as Q15, which is [1, 2) as unit14. */
    const vint up = v_max((v_leading_zeros(squared) - 2) >> 1, v_splat(0));
    const vint factor = p_twice(v_splat(1) << up);
    const packed3 raised = {p_mul(a.xy, factor), p_mul(a.z, factor)};
    /* Whatever went in, the factor must not be -32768. */
    return packed_scale(raised, p_max(rough_inverse_root(squared << (up + up) >> 15), v_splat(0)));
}

/* Any vector, to the same precision. */
VECTOR_OP packed3 direction_of(vint3 a)
{
    const vint largest = v_abs(a.x) | v_abs(a.y) | v_abs(a.z) | 1;
    const vint up = v_max(v_leading_zeros(largest) - 1, v_splat(0));
    return packed_normalize(packed_of((vint3){a.x << up >> 17, a.y << up >> 17, a.z << up >> 17}));
}

#endif
