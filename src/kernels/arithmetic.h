/* Fixed-point arithmetic on vectors, with no table and no division. */
#ifndef HITHER_KERNELS_ARITHMETIC_H
#define HITHER_KERNELS_ARITHMETIC_H

#include "kernels/vector/vector.h"

typedef struct vint3 {
    vint x, y, z;
} vint3;

VECTOR_OP vint v_clamp(vint a, int32_t low, int32_t high)
{
    return v_min(v_max(a, v_splat(low)), v_splat(high));
}

VECTOR_OP vmask v_negative(vint a)
{
    return v_greater(v_splat(0), a);
}

/* a * b >> shift, through 64 bits. */
VECTOR_OP vint v_mul_shift(vint a, vint b, int32_t shift)
{
    return w_bits(w_mul(a, b), shift);
}

/* Shifts up by a positive count and down by a negative one. */
VECTOR_OP vint v_shift_either(vint a, vint count)
{
    return v_right_each(v_left_each(a, v_clamp(count, 0, 31)), v_clamp(-count, 0, 31));
}

VECTOR_OP vint p_join(vint low, vint high)
{
    return (low & 0xFFFF) | high << 16;
}

VECTOR_OP vint p_low(vint pair)
{
    return pair << 16 >> 16;
}

VECTOR_OP vint p_clamp(vint a, int32_t low, int32_t high)
{
    const vint raised = p_max(a, p_splat(low));
    return __builtin_constant_p(high) && high == INT16_MAX ? raised : p_min(raised, p_splat(high));
}

/* All ones in each half that is negative. */
VECTOR_OP vint p_sign(vint a)
{
    return p_shift_down(a, 15);
}

VECTOR_OP vint select_bits(vint mask, vint if_set, vint if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

/* 0xAARRGGBB becomes 0x00RR00BB. */
VECTOR_OP vint p_even_bytes(vint a)
{
    return a & 0x00FF00FF;
}

/* `weight` is a pair of gain15. */
VECTOR_OP vint p_lerp(vint from, vint to, vint weight)
{
    return p_add(from, p_scale(p_sub(to, from), weight));
}

/* By Horner's rule; `x` and the terms are Q15, the highest power's first. */
VECTOR_OP vint p_polynomial(vint x, const int16_t *terms, int32_t count)
{
    vint sum = p_splat(terms[0]);
    UNROLLED_FOR (i, count - 1) {
        sum = p_add_saturated(p_scale(sum, x), p_splat(terms[i + 1]));
    }
    return sum;
}

VECTOR_OP vint w_high(vwide a)
{
    return w_bits(a, 32);
}

VECTOR_OP vwide w_widen(vint a)
{
    return w_mul(a, v_splat(1));
}

/* ax * by - ay * bx. */
VECTOR_OP vwide w_cross(vint ax, vint ay, vint bx, vint by)
{
    return w_sub(w_mul(ax, by), w_mul(ay, bx));
}

VECTOR_OP vwide w_dot(vint ax, vint ay, vint bx, vint by)
{
    return w_add(w_mul(ax, bx), w_mul(ay, by));
}

VECTOR_OP vwide w_dot_row(const int32_t row[3], vint3 a)
{
    return w_add(w_dot(a.x, a.y, v_splat(row[0]), v_splat(row[1])), w_mul(a.z, v_splat(row[2])));
}

/* How far a 64-bit magnitude, given in halves, can be shifted up and still be below 2^63. */
VECTOR_OP vint headroom_of(vint high, vint low)
{
    const vmask small = v_equal(high, v_splat(0));
    const vint zeros = v_leading_zeros(v_select(small, low, high));
    return v_max(zeros + v_select(small, v_splat(31), v_splat(-1)), v_splat(0));
}

VECTOR_OP vint w_headroom(vwide positive)
{
    return headroom_of(w_high(positive), w_bits(positive, 0));
}

/* 2^30 / a for a in [2^15, 2^16), by a parabola that is right to 1 part in 99. */
VECTOR_OP vint v_rough_reciprocal(vint a)
{
    return 69508 - (a * (47663 - (a * 10592 >> 15)) >> 15);
}

/* 2^60 / a for a in [2^30, 2^31), with a relative error under 2^-26. One step of third order brings
 * the rough one to 15 bits, and a Newton step squares the error. The residuals are small, so the
 * low 32 bits of each product are enough. */
VECTOR_OP vint v_reciprocal(vint a)
{
    const vint coarse = a >> 15;
    const vint seed = v_rough_reciprocal(coarse);
    const vint miss = ((1 << 30) - coarse * seed - (seed >> 1)) >> 12;
    const vint near = seed + ((seed * (miss + (miss * miss >> 18)) + (1 << 17)) >> 18);
    const vint residual = -(near * (a >> 1)) >> 15;
    return (near << 15) + ((near * residual + (1 << 13)) >> 14);
}

/* 2^29 / sqrt(a) for a in [2^28, 2^30), with a relative error under 2^-13. */
VECTOR_OP vint v_inverse_root(vint a)
{
    const vint x = a >> 15;
    vint root = 43745 - (x * (53821 - (x * 26837 >> 15)) >> 15);
    UNROLLED_FOR (step, 2) {
        const vint miss = ((1 << 29) - (root * root >> 14) * x) >> 14;
        root += (root * miss + (1 << 15)) >> 16;
    }
    return root;
}

VECTOR_OP vint v_dot3(vint3 a, vint3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

VECTOR_OP vint3 v_splat3(const int32_t values[3])
{
    return (vint3){v_splat(values[0]), v_splat(values[1]), v_splat(values[2])};
}

/* Any vector becomes a unit14 one; zero stays zero. */
VECTOR_OP vint3 v_normalize(vint3 a)
{
    const vint up =
        v_max(v_leading_zeros(v_abs(a.x) | v_abs(a.y) | v_abs(a.z) | 1) - 1, v_splat(0));
    const vint3 scaled = {v_left_each(a.x, up) >> 17, v_left_each(a.y, up) >> 17,
                          v_left_each(a.z, up) >> 17};
    const vint squared = v_dot3(scaled, scaled);
    const vmask short_one = v_greater(v_splat(1 << 28), squared);
    const vint root = v_inverse_root(v_select(short_one, squared << 2, squared));
    const vint factor = v_select(short_one, root << 1, root);
    return (vint3){(scaled.x * factor + (1 << 14)) >> 15, (scaled.y * factor + (1 << 14)) >> 15,
                   (scaled.z * factor + (1 << 14)) >> 15};
}

/* log2(a) in Q8 for a > 0, by straight lines between the powers of two. */
VECTOR_OP vint v_rough_log2(vint a)
{
    const vint zeros = v_leading_zeros(a | 1);
    return ((30 - zeros) << 8) + v_shift_down(v_left_each(a | 1, zeros), 23);
}

/* log2(a) in Q8 for a > 0, right to 0.01, and exact at powers of two. */
VECTOR_OP vint v_log2(vint a)
{
    const vint zeros = v_leading_zeros(a | 1);
    const vint fraction = v_left_each(a | 1, zeros) >> 19 & 0xFFF;
    const vint bow = fraction * (4096 - fraction) * 89 >> 20;
    return ((31 - zeros) << 8) + ((fraction + bow) >> 4);
}

#endif
