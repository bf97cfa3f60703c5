/* The vector layer on WebAssembly's SIMD. See scalar.h for what each operation means. Where there
 * is a choice, it takes the operations that a browser turns into one x86 or ARM instruction. */
#ifndef HITHER_KERNELS_VECTOR_WASM_H
#define HITHER_KERNELS_VECTOR_WASM_H

#include <wasm_simd128.h>

#define LANES 4
#define LACKS_PREFETCH 1

typedef v128_t vint;
typedef vint vmask;

typedef struct vwide {
    v128_t low, high;
} vwide;

#define WASM_UNARY(name, operation)                                                                \
    VECTOR_OP vint name(vint a)                                                                    \
    {                                                                                              \
        return wasm_##operation(a);                                                                \
    }
#define WASM_BINARY(name, operation)                                                               \
    VECTOR_OP vint name(vint a, vint b)                                                            \
    {                                                                                              \
        return wasm_##operation(a, b);                                                             \
    }
/* For where Clang 14 loses sight of an instruction once it has moved a part of it out of a loop. It
 * would then shift lane by lane, or widen first and take eight instructions for a product. */
#define WASM_EXACTLY(instruction, a, b, result)                                                    \
    __asm__("local.get %1\nlocal.get %2\n" instruction "\nlocal.set %0"                            \
            : "=r"(result)                                                                         \
            : "r"(a), "r"(b))
#define WASM_SHIFT(name, instruction, operation)                                                   \
    VECTOR_OP vint name(vint a, int32_t count)                                                     \
    {                                                                                              \
        vint result = wasm_##operation(a, (uint32_t)count);                                        \
        if (!__builtin_constant_p(count)) {                                                        \
            WASM_EXACTLY(instruction, a, count, result);                                           \
        }                                                                                          \
        return result;                                                                             \
    }
#define WASM_SHUFFLE(name, shape, ...)                                                             \
    VECTOR_OP vint name(vint a, vint b)                                                            \
    {                                                                                              \
        return wasm_##shape##_shuffle(a, b, __VA_ARGS__);                                          \
    }

WASM_UNARY(v_abs, i32x4_abs)
WASM_UNARY(p_abs, i16x8_abs)
WASM_BINARY(v_min, i32x4_min)
WASM_BINARY(v_max, i32x4_max)
WASM_BINARY(v_greater, i32x4_gt)
WASM_BINARY(v_equal, i32x4_eq)
WASM_BINARY(p_equal, i16x8_eq)
WASM_BINARY(p_greater, i16x8_gt)
WASM_BINARY(p_add, i16x8_add)
WASM_BINARY(p_sub, i16x8_sub)
WASM_BINARY(p_add_saturated, i16x8_add_sat)
WASM_BINARY(p_max, i16x8_max)
WASM_BINARY(p_min, i16x8_min)
WASM_BINARY(p_scale, i16x8_q15mulr_sat)
WASM_BINARY(p_dot, i32x4_dot_i16x8)
WASM_BINARY(p_pack, i16x8_narrow_i32x4)
WASM_BINARY(p_pack_in_order, i16x8_narrow_i32x4)
WASM_BINARY(b_sub, i8x16_sub)
WASM_BINARY(b_equal, i8x16_eq)
WASM_BINARY(b_excess, u8x16_sub_sat)
WASM_BINARY(b_lookup, i8x16_swizzle)
WASM_BINARY(four_lanes_shuffle, i8x16_swizzle)
WASM_SHUFFLE(p_first, i16x8, 0, 8, 1, 9, 2, 10, 3, 11)
WASM_SHUFFLE(p_second, i16x8, 4, 12, 5, 13, 6, 14, 7, 15)
WASM_SHUFFLE(wasm_first_bytes, i8x16, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
WASM_SHUFFLE(wasm_second_bytes, i8x16, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
WASM_SHUFFLE(wasm_first_words, i32x4, 0, 4, 1, 5)
WASM_SHUFFLE(wasm_second_words, i32x4, 2, 6, 3, 7)
WASM_SHUFFLE(wasm_even_words, i32x4, 0, 2, 4, 6)
WASM_SHUFFLE(wasm_odd_words, i32x4, 1, 3, 5, 7)
WASM_SHUFFLE(wasm_first_quads, i64x2, 0, 2)
WASM_SHUFFLE(wasm_second_quads, i64x2, 1, 3)

VECTOR_OP vint v_splat(int32_t value)
{
    return wasm_i32x4_splat(value);
}

#include "kernels/vector/four_lanes.h"

VECTOR_OP vint p_splat(int32_t value)
{
    return wasm_i16x8_splat((int16_t)value);
}

WASM_SHIFT(v_left, "i32x4.shl", i32x4_shl)
WASM_SHIFT(v_right, "i32x4.shr_s", i32x4_shr)
WASM_SHIFT(v_shift_down, "i32x4.shr_u", u32x4_shr)
WASM_SHIFT(p_shift_down, "i16x8.shr_s", i16x8_shr)

/* Else a product with two powers of two would become a shift, half by half. */
VECTOR_OP vint p_mul(vint a, vint b)
{
    vint product;
    WASM_EXACTLY("i16x8.mul", a, b, product);
    return product;
}

VECTOR_OP vint p_odd_bytes(vint a)
{
    return wasm_u16x8_shr(a, 8);
}

VECTOR_OP vint v_select(vmask mask, vint if_set, vint if_clear)
{
    return wasm_v128_bitselect(if_set, if_clear, mask);
}

VECTOR_OP vint p_select(vint mask, vint if_set, vint if_clear)
{
    return v_select(mask, if_set, if_clear);
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return wasm_i32x4_bitmask(mask);
}

VECTOR_OP bool any_bit(vint a)
{
    return wasm_v128_any_true(a);
}

VECTOR_OP uint32_t b_nonzero_bits(vint a)
{
    return wasm_i8x16_bitmask(b_equal(a, v_splat(0))) ^ 0xFFFFU;
}

VECTOR_OP int32_t v_least(vint a)
{
    const vint two = v_min(a, wasm_i32x4_shuffle(a, a, 2, 3, 0, 1));
    return v_min(two, wasm_i32x4_shuffle(two, two, 1, 0, 3, 2))[0];
}

VECTOR_OP vint wasm_least_of_pairs(vint a, vint b)
{
    return v_min(wasm_even_words(a, b), wasm_odd_words(a, b));
}

VECTOR_OP vint v_least_of_each(const vint all[LANES])
{
    return wasm_least_of_pairs(wasm_least_of_pairs(all[0], all[1]),
                               wasm_least_of_pairs(all[2], all[3]));
}

/* Each nibble looks up its own count, or 32 if it is zero. */
VECTOR_OP vint wasm_zeros_of_bytes(vint a)
{
    const vint in_high = {0x02020320, 0x01010101, 0, 0};
    const vint in_low = {0x06060720, 0x05050505, 0x04040404, 0x04040404};
    return wasm_u8x16_min(b_lookup(in_high, a >> 4 & 0x0F0F0F0F), b_lookup(in_low, a & 0x0F0F0F0F));
}

/* The least of the bytes' counts plus their places is the answer. */
VECTOR_OP vint v_leading_zeros(vint a)
{
    const vint placed = wasm_zeros_of_bytes(a) + 0x00081018;
    const vint halves = wasm_u8x16_min(placed, v_shift_down(placed, 16));
    return wasm_u8x16_min(halves, v_shift_down(halves, 8));
}

VECTOR_OP vint p_leading_zeros(vint a)
{
    const vint placed = wasm_zeros_of_bytes(a) + 0x00080008;
    return wasm_u8x16_min(placed, p_odd_bytes(placed));
}

/* The high byte looks eight places earlier. */
VECTOR_OP vint p_power_of_two(vint count)
{
    return b_lookup((vint){0x08040201, (int32_t)0x80402010U, 0, 0},
                    p_sub(p_mul(count, p_splat(0x0101)), p_splat(0x0800)));
}

#define HAS_OWN_SHIFTS 1

/* Each byte of a lane looks eight places earlier than the one below it. */
VECTOR_OP vint wasm_power_of_two(vint counts)
{
    const vint in_bytes = b_lookup(counts, (vint){0, 0x04040404, 0x08080808, 0x0C0C0C0C});
    return b_lookup((vint){0x08040201, (int32_t)0x80402010U, 0, 0},
                    b_sub(in_bytes, v_splat(0x18100800)));
}

VECTOR_OP vint v_left_each(vint a, vint counts)
{
    return a * wasm_power_of_two(counts);
}

/* The top half of a product, taken of the complement where the lane is negative. */
VECTOR_OP vint v_right_each(vint a, vint counts)
{
    const vint sign = a >> 31, doubled = (a ^ sign) << 1, factor = wasm_power_of_two(31 - counts);
    vint low;
    vint high;
    WASM_EXACTLY("i64x2.extmul_low_i32x4_u", doubled, factor, low);
    WASM_EXACTLY("i64x2.extmul_high_i32x4_u", doubled, factor, high);
    return wasm_odd_words(low, high) ^ sign;
}

VECTOR_OP vint p_lookup8(const int16_t table[8], vint index)
{
    return b_lookup(wasm_v128_load(table), p_add(p_mul(index, p_splat(0x0202)), p_splat(0x0100)));
}

VECTOR_OP vint p_twice(vint a)
{
    return wasm_i16x8_shuffle(a, a, 0, 0, 2, 2, 4, 4, 6, 6);
}

VECTOR_OP vint p_twice_high(vint a)
{
    return wasm_i16x8_shuffle(a, a, 1, 1, 3, 3, 5, 5, 7, 7);
}

VECTOR_OP vint b_spread(vint a)
{
    return wasm_i8x16_shuffle(a, a, 1, 1, 1, 1, 5, 5, 5, 5, 9, 9, 9, 9, 13, 13, 13, 13);
}

VECTOR_OP vint b_dot(vint a, vint weights)
{
    return p_add(p_mul(a & 0x00FF00FF, weights & 0x00FF00FF),
                 p_mul(p_odd_bytes(a), p_odd_bytes(weights)));
}

VECTOR_OP void p_split(vint first, vint second, vint *low, vint *high)
{
    *low = wasm_i16x8_shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14);
    *high = p_pack(first >> 16, second >> 16);
}

VECTOR_OP void p_to_colors(const vint channels[4], vint colors[2])
{
    const vint even = wasm_u8x16_narrow_i16x8(channels[0], channels[2]);
    const vint odd = wasm_u8x16_narrow_i16x8(channels[1], channels[3]);
    const vint low = wasm_first_bytes(even, odd);
    const vint high = wasm_second_bytes(even, odd);
    colors[0] = p_first(low, high);
    colors[1] = p_second(low, high);
}

VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    wasm_v128_store(bytes,
                    wasm_u8x16_narrow_i16x8(p_pack(four[0], four[1]), p_pack(four[2], four[3])));
}

VECTOR_OP vint wasm_pair_at(const void *words, int32_t index, int32_t unit)
{
    return wasm_v128_load64_zero((const uint8_t *)words + (ptrdiff_t)index * unit);
}

VECTOR_OP void v_load_pairs(const void *words, const int32_t index[LANES], int32_t unit,
                            vint *first, vint *second)
{
    const vint a =
        wasm_first_words(wasm_pair_at(words, index[0], unit), wasm_pair_at(words, index[1], unit));
    const vint b =
        wasm_first_words(wasm_pair_at(words, index[2], unit), wasm_pair_at(words, index[3], unit));
    *first = wasm_first_quads(a, b);
    *second = wasm_second_quads(a, b);
}

VECTOR_OP void v_load_zipped(const uint32_t *words, const int32_t index[LANES], vint zipped[2])
{
    vint first;
    vint second;
    v_load_pairs(words, index, sizeof *words, &first, &second);
    zipped[0] = (first & 0x00FF00FF) | wasm_i16x8_shl(second, 8);
    zipped[1] = p_odd_bytes(first) | wasm_v128_andnot(second, v_splat(0x00FF00FF));
}

VECTOR_OP void wasm_transpose(const vint in[4], vint out[4])
{
    const vint low[2] = {wasm_first_words(in[0], in[1]), wasm_first_words(in[2], in[3])};
    const vint high[2] = {wasm_second_words(in[0], in[1]), wasm_second_words(in[2], in[3])};
    out[0] = wasm_first_quads(low[0], low[1]);
    out[1] = wasm_second_quads(low[0], low[1]);
    out[2] = wasm_first_quads(high[0], high[1]);
    out[3] = wasm_second_quads(high[0], high[1]);
}

VECTOR_OP void p_load_texels(const void *texels, const int32_t index[2 * LANES], bool zip,
                             vint halves[8])
{
    vint low[4];
    vint high[4];
    UNROLLED_FOR (i, 4) {
        const vint a = wasm_v128_load((const uint8_t *)texels + (ptrdiff_t)index[i + i] * 8);
        const vint b = wasm_v128_load((const uint8_t *)texels + (ptrdiff_t)index[i + i + 1] * 8);
        const vint firsts = wasm_first_bytes(a, b), seconds = wasm_second_bytes(a, b);
        low[i] = zip ? wasm_first_bytes(firsts, seconds) : p_first(a, b);
        high[i] = zip ? wasm_second_bytes(firsts, seconds) : p_second(a, b);
    }
    wasm_transpose(low, halves);
    wasm_transpose(high, halves + 4);
}

#define TEXEL_WINDOW 4

/* Table i has byte i of 4x4 words, row by row. */
VECTOR_OP void b_load_tables(const uint32_t *corner, ptrdiff_t stride, vint tables[4])
{
    vint rows[4];
    UNROLLED_FOR (row, 4) {
        const vint words = wasm_v128_load(corner + row * stride);
        rows[row] =
            wasm_i8x16_shuffle(words, words, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    }
    wasm_transpose(rows, tables);
}

VECTOR_OP vwide w_splat(int64_t value)
{
    return (vwide){wasm_i64x2_splat(value), wasm_i64x2_splat(value)};
}

VECTOR_OP vwide w_mul(vint a, vint b)
{
    vwide product;
    WASM_EXACTLY("i64x2.extmul_low_i32x4_s", a, b, product.low);
    WASM_EXACTLY("i64x2.extmul_high_i32x4_s", a, b, product.high);
    return product;
}

VECTOR_OP vwide w_add(vwide a, vwide b)
{
    return (vwide){wasm_i64x2_add(a.low, b.low), wasm_i64x2_add(a.high, b.high)};
}

VECTOR_OP vwide w_sub(vwide a, vwide b)
{
    return (vwide){wasm_i64x2_sub(a.low, b.low), wasm_i64x2_sub(a.high, b.high)};
}

VECTOR_OP v128_t wasm_shift_each(v128_t a, int32_t first, int32_t second)
{
    return wasm_i64x2_shuffle(wasm_i64x2_shl(a, (uint32_t)first),
                              wasm_i64x2_shl(a, (uint32_t)second), 0, 3);
}

VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide){wasm_shift_each(a.low, count[0], count[1]),
                   wasm_shift_each(a.high, count[2], count[3])};
}

VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    if (first == 32) {
        return wasm_odd_words(a.low, a.high);
    }
    return wasm_even_words(wasm_u64x2_shr(a.low, (uint32_t)first),
                           wasm_u64x2_shr(a.high, (uint32_t)first));
}

#endif
