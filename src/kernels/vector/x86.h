/* The part of the vector layer that is spelt alike at every x86 width. The including header
 * defines LANES, NATIVE and INTRINSIC. */
#ifndef HITHER_KERNELS_VECTOR_X86_H
#define HITHER_KERNELS_VECTOR_X86_H

typedef int32_t vint __attribute__((vector_size(4 * LANES)));
typedef uint32_t vuint __attribute__((vector_size(4 * LANES)));
typedef float x86_floats __attribute__((vector_size(4 * LANES)));
typedef long long x86_quads __attribute__((vector_size(4 * LANES)));

/* The multiplier takes every second lane, so the wide lanes come in two halves. */
typedef struct vwide {
    NATIVE even, odd;
} vwide;

#define X86_BINARY(name, intrinsic)                                                                \
    VECTOR_OP vint name(vint a, vint b)                                                            \
    {                                                                                              \
        return (vint)INTRINSIC(intrinsic)((NATIVE)a, (NATIVE)b);                                   \
    }

X86_BINARY(v_min, min_epi32)
X86_BINARY(v_max, max_epi32)
X86_BINARY(p_add, add_epi16)
X86_BINARY(p_sub, sub_epi16)
X86_BINARY(p_add_saturated, adds_epi16)
X86_BINARY(p_max, max_epi16)
X86_BINARY(p_min, min_epi16)
X86_BINARY(p_mul, mullo_epi16)
X86_BINARY(p_scale, mulhrs_epi16)
X86_BINARY(p_dot, madd_epi16)
X86_BINARY(p_pack, packs_epi32)
X86_BINARY(p_first, unpacklo_epi16)
X86_BINARY(p_second, unpackhi_epi16)
X86_BINARY(b_dot, maddubs_epi16)
X86_BINARY(b_sub, sub_epi8)
X86_BINARY(b_excess, subs_epu8)
X86_BINARY(x86_shuffle_bytes, shuffle_epi8)

VECTOR_OP vint v_splat(int32_t value)
{
    return (vint)INTRINSIC(set1_epi32)(value);
}

VECTOR_OP vint p_splat(int32_t value)
{
    return (vint)INTRINSIC(set1_epi16)((int16_t)value);
}

VECTOR_OP vint v_abs(vint a)
{
    return (vint)INTRINSIC(abs_epi32)((NATIVE)a);
}

VECTOR_OP vint p_abs(vint a)
{
    return (vint)INTRINSIC(abs_epi16)((NATIVE)a);
}

VECTOR_OP vint v_shift_down(vint a, int32_t count)
{
    return (vint)((vuint)a >> count);
}

/* The same four words in every 128 bits. */
VECTOR_OP vint x86_repeat(int32_t a, int32_t b, int32_t c, int32_t d)
{
    const int32_t words[16] = {a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d};
    vint result;
    memcpy(&result, words, sizeof result);
    return result;
}

VECTOR_OP vint p_twice(vint a)
{
    return x86_shuffle_bytes(a, x86_repeat(0x01000100, 0x05040504, 0x09080908, 0x0D0C0D0C));
}

VECTOR_OP vint p_twice_high(vint a)
{
    return x86_shuffle_bytes(a, x86_repeat(0x03020302, 0x07060706, 0x0B0A0B0A, 0x0F0E0F0E));
}

VECTOR_OP vint p_odd_bytes(vint a)
{
    return (vint)INTRINSIC(srli_epi16)((NATIVE)a, 8);
}

VECTOR_OP vint p_shift_down(vint a, int32_t count)
{
    return (vint)INTRINSIC(srai_epi16)((NATIVE)a, count);
}

VECTOR_OP void p_split(vint first, vint second, vint *low, vint *high)
{
    const vint order = x86_repeat(0x05040100, 0x0D0C0908, 0x07060302, 0x0F0E0B0A);
    const NATIVE a = (NATIVE)x86_shuffle_bytes(first, order);
    const NATIVE b = (NATIVE)x86_shuffle_bytes(second, order);
    *low = (vint)INTRINSIC(unpacklo_epi64)(a, b);
    *high = (vint)INTRINSIC(unpackhi_epi64)(a, b);
}

VECTOR_OP void p_to_colors(const vint channels[4], vint colors[2])
{
    const NATIVE even = INTRINSIC(packus_epi16)((NATIVE)channels[0], (NATIVE)channels[2]);
    const NATIVE odd = INTRINSIC(packus_epi16)((NATIVE)channels[1], (NATIVE)channels[3]);
    const vint low = (vint)INTRINSIC(unpacklo_epi8)(even, odd);
    const vint high = (vint)INTRINSIC(unpackhi_epi8)(even, odd);
    colors[0] = p_first(low, high);
    colors[1] = p_second(low, high);
}

VECTOR_OP vint b_spread(vint a)
{
    return x86_shuffle_bytes(a, x86_repeat(0x01010101, 0x05050505, 0x09090909, 0x0D0D0D0D));
}

VECTOR_OP vwide w_splat(int64_t value)
{
    const NATIVE all = (x86_quads){0} + value;
    return (vwide){all, all};
}

VECTOR_OP vwide w_mul(vint a, vint b)
{
    return (vwide){INTRINSIC(mul_epi32)((NATIVE)a, (NATIVE)b),
                   INTRINSIC(mul_epi32)(INTRINSIC(shuffle_epi32)((NATIVE)a, 0xF5),
                                        INTRINSIC(shuffle_epi32)((NATIVE)b, 0xF5))};
}

VECTOR_OP vwide w_add(vwide a, vwide b)
{
    return (vwide){a.even + b.even, a.odd + b.odd};
}

VECTOR_OP vwide w_sub(vwide a, vwide b)
{
    return (vwide){a.even - b.even, a.odd - b.odd};
}

/* Plain loads outrun the gather instructions, on Zen by far. */
VECTOR_OP __m128i x86_two_pairs(const void *words, const int32_t *index, ptrdiff_t unit)
{
    const __m128i low = _mm_loadl_epi64((const void *)((const char *)words + index[0] * unit));
    return (__m128i)_mm_loadh_pi((__m128)low,
                                 (const void *)((const char *)words + index[1] * unit));
}

/* The pairs of words that the first two of every four indices name. Each width has its own. */
VECTOR_OP vint x86_half_of_pairs(const void *words, const int32_t *index, int32_t unit);

VECTOR_OP void x86_part_pairs(vint a, vint b, vint *first, vint *second)
{
    *first = (vint)INTRINSIC(shuffle_ps)((x86_floats)a, (x86_floats)b, 0x88);
    *second = (vint)INTRINSIC(shuffle_ps)((x86_floats)a, (x86_floats)b, 0xDD);
}

VECTOR_OP void v_load_pairs(const void *words, const int32_t index[LANES], int32_t unit,
                            vint *first, vint *second)
{
    x86_part_pairs(x86_half_of_pairs(words, index, unit), x86_half_of_pairs(words, index + 2, unit),
                   first, second);
}

VECTOR_OP void v_load_zipped(const uint32_t *words, const int32_t index[LANES], vint zipped[2])
{
    const vint order = x86_repeat(0x06020400, 0x07030501, 0x0E0A0C08, 0x0F0B0D09);
    x86_part_pairs(x86_shuffle_bytes(x86_half_of_pairs(words, index, sizeof *words), order),
                   x86_shuffle_bytes(x86_half_of_pairs(words, index + 2, sizeof *words), order),
                   &zipped[0], &zipped[1]);
}

/* Within each 128 bits. */
VECTOR_OP void x86_transpose(const vint in[4], vint out[4])
{
    const NATIVE low[2] = {INTRINSIC(unpacklo_epi32)((NATIVE)in[0], (NATIVE)in[1]),
                           INTRINSIC(unpacklo_epi32)((NATIVE)in[2], (NATIVE)in[3])};
    const NATIVE high[2] = {INTRINSIC(unpackhi_epi32)((NATIVE)in[0], (NATIVE)in[1]),
                            INTRINSIC(unpackhi_epi32)((NATIVE)in[2], (NATIVE)in[3])};
    out[0] = (vint)INTRINSIC(unpacklo_epi64)(low[0], low[1]);
    out[1] = (vint)INTRINSIC(unpackhi_epi64)(low[0], low[1]);
    out[2] = (vint)INTRINSIC(unpacklo_epi64)(high[0], high[1]);
    out[3] = (vint)INTRINSIC(unpackhi_epi64)(high[0], high[1]);
}

/* Within each 128 bits, lane i is the least of four[i]. */
VECTOR_OP vint x86_least_of_fours(const vint four[4])
{
    vint even[3];
    vint odd[3];
    x86_part_pairs(four[0], four[1], &even[0], &odd[0]);
    x86_part_pairs(four[2], four[3], &even[1], &odd[1]);
    x86_part_pairs(v_min(even[0], odd[0]), v_min(even[1], odd[1]), &even[2], &odd[2]);
    return v_min(even[2], odd[2]);
}

VECTOR_OP int32_t x86_least_of_four(__m128i a)
{
    const __m128i two = _mm_min_epi32(a, _mm_shuffle_epi32(a, 0x4E));
    return _mm_cvtsi128_si32(_mm_min_epi32(two, _mm_shuffle_epi32(two, 0xB1)));
}

#if LANES < 16
typedef vint vmask;

#define TEXEL_WINDOW 4

/* Sixteen bytes, in every 128 bits. Each width has its own. */
VECTOR_OP vint x86_load_repeated(const void *bytes);

/* Table i has byte i of 4x4 words, row by row. */
VECTOR_OP void b_load_tables(const uint32_t *corner, ptrdiff_t stride, vint tables[4])
{
    vint rows[4];
    UNROLLED_FOR (row, 4) {
        rows[row] = x86_shuffle_bytes(x86_load_repeated(corner + row * stride),
                                      x86_repeat(0x0C080400, 0x0D090501, 0x0E0A0602, 0x0F0B0703));
    }
    x86_transpose(rows, tables);
}

/* An index is below 16, or has its top bit set and gives 0. */
VECTOR_OP vint b_lookup(vint table, vint index)
{
    return x86_shuffle_bytes(table, index);
}

/* Each nibble looks up its own count, or 32 if it is zero. A byte whose top bit is set gives 0. */
VECTOR_OP NATIVE x86_zeros_of_bytes(vint a)
{
    const vint in_high = x86_repeat(0x02020320, 0x01010101, 0, 0);
    const vint in_low = x86_repeat(0x06060720, 0x05050505, 0x04040404, 0x04040404);
    return INTRINSIC(min_epu8)((NATIVE)x86_shuffle_bytes(in_high, a >> 4 & 0x0F0F0F0F),
                               (NATIVE)x86_shuffle_bytes(in_low, a));
}

/* The least of the bytes' counts plus their places is the answer. */
VECTOR_OP vint v_leading_zeros(vint a)
{
    const vint placed = (vint)x86_zeros_of_bytes(a) + 0x00081018;
    const vint halves = (vint)INTRINSIC(min_epu8)((NATIVE)placed, (NATIVE)v_shift_down(placed, 16));
    return (vint)INTRINSIC(min_epu8)((NATIVE)halves, (NATIVE)v_shift_down(halves, 8));
}

VECTOR_OP vint p_leading_zeros(vint a)
{
    const vint placed = (vint)x86_zeros_of_bytes(a) + 0x00080008;
    return (vint)INTRINSIC(min_epu8)((NATIVE)placed, (NATIVE)p_odd_bytes(placed));
}

/* The high byte looks eight places earlier. */
VECTOR_OP vint p_power_of_two(vint count)
{
    return x86_shuffle_bytes(x86_repeat(0x08040201, (int32_t)0x80402010U, 0, 0),
                             p_sub(p_mul(count, p_splat(0x0101)), p_splat(0x0800)));
}

VECTOR_OP vint p_lookup8(const int16_t table[8], vint index)
{
    return x86_shuffle_bytes(x86_load_repeated(table),
                             p_add(p_mul(index, p_splat(0x0202)), p_splat(0x0100)));
}

/* Sixteen bytes from the first of every four indices. Each width has its own. */
VECTOR_OP vint x86_load_two_texels(const uint8_t *texels, const int32_t *index);

VECTOR_OP void p_load_texels(const void *texels, const int32_t index[2 * LANES], bool zip,
                             vint halves[8])
{
    const vint order = x86_repeat(0x09010800, 0x0B030A02, 0x0D050C04, 0x0F070E06);
    vint low[4];
    vint high[4];
    UNROLLED_FOR (i, 4) {
        vint two[2];
        UNROLLED_FOR (side, 2) {
            const vint loaded =
                x86_load_two_texels(texels, index + (i / 2 * LANES + i % 2 * 2 + side));
            two[side] = zip ? x86_shuffle_bytes(loaded, order) : loaded;
        }
        low[i] = p_first(two[0], two[1]);
        high[i] = p_second(two[0], two[1]);
    }
    x86_transpose(low, halves);
    x86_transpose(high, halves + 4);
}

VECTOR_OP vmask v_greater(vint a, vint b)
{
    return a > b;
}

VECTOR_OP vmask v_equal(vint a, vint b)
{
    return a == b;
}

/* The blends go by the mask's signs alone. Given the intrinsic, GCC 12 compares it with zero first.
 */
#ifdef __AVX__
#define X86_SELECT(name, instruction, intrinsic, type)                                             \
    VECTOR_OP vint name(vmask mask, vint if_set, vint if_clear)                                    \
    {                                                                                              \
        vint result;                                                                               \
        __asm__(instruction " %1, %2, %3, %0"                                                      \
                : "=x"(result)                                                                     \
                : "x"(mask), "x"(if_set), "x"(if_clear));                                          \
        return result;                                                                             \
    }
#else
#define X86_SELECT(name, instruction, intrinsic, type)                                             \
    VECTOR_OP vint name(vmask mask, vint if_set, vint if_clear)                                    \
    {                                                                                              \
        return (vint)INTRINSIC(intrinsic)((type)if_clear, (type)if_set, (type)mask);               \
    }
#endif

X86_SELECT(v_select, "vblendvps", blendv_ps, x86_floats)
X86_SELECT(p_select, "vpblendvb", blendv_epi8, NATIVE)

X86_BINARY(b_equal, cmpeq_epi8)
X86_BINARY(p_equal, cmpeq_epi16)
X86_BINARY(p_greater, cmpgt_epi16)

VECTOR_OP uint32_t b_nonzero_bits(vint a)
{
    return (uint32_t)INTRINSIC(movemask_epi8)((NATIVE)b_equal(a, v_splat(0))) ^
           UINT32_MAX >> (32 - 4 * LANES);
}

#endif

#endif
