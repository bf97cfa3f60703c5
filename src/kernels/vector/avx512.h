/* The vector layer on AVX-512 F, CD, BW, DQ and VL. See scalar.h for what each operation means. */
#ifndef HITHER_KERNELS_VECTOR_AVX512_H
#define HITHER_KERNELS_VECTOR_AVX512_H

#include <immintrin.h>

#define LANES 16
#define NATIVE __m512i
#define INTRINSIC(name) _mm512_##name
typedef __mmask16 vmask;

#include "kernels/vector/x86.h"

VECTOR_OP vint p_equal(vint a, vint b)
{
    return (vint)_mm512_movm_epi16(_mm512_cmpeq_epi16_mask((NATIVE)a, (NATIVE)b));
}

VECTOR_OP vint p_select(vint mask, vint if_set, vint if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

VECTOR_OP vint v_leading_zeros(vint a)
{
    return (vint)_mm512_lzcnt_epi32((NATIVE)a);
}

VECTOR_OP int32_t v_least(vint a)
{
    return _mm512_reduce_min_epi32((NATIVE)a);
}

VECTOR_OP vmask v_greater(vint a, vint b)
{
    return _mm512_cmpgt_epi32_mask((NATIVE)a, (NATIVE)b);
}

VECTOR_OP vmask v_equal(vint a, vint b)
{
    return _mm512_cmpeq_epi32_mask((NATIVE)a, (NATIVE)b);
}

VECTOR_OP vint v_select(vmask mask, vint if_set, vint if_clear)
{
    return (vint)_mm512_mask_blend_epi32(mask, (NATIVE)if_clear, (NATIVE)if_set);
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    /* GCC 12 folds the widening into the comparison, and may then spill 16 bits and reload 32. */
    __asm__("" : "+k"(mask));
    return mask;
}

VECTOR_OP vint p_greater(vint a, vint b)
{
    return (vint)_mm512_movm_epi16(_mm512_cmpgt_epi16_mask((NATIVE)a, (NATIVE)b));
}

VECTOR_OP bool any_bit(vint a)
{
    return _mm512_test_epi32_mask((NATIVE)a, (NATIVE)a) != 0;
}

VECTOR_OP vmask mask_of(uint32_t bits)
{
    return (vmask)bits;
}

VECTOR_OP vmask mask_within(vint bits, int32_t first)
{
    return (vmask)((uint32_t)bits[0] >> first);
}

VECTOR_OP vint v_permute(const int32_t *table, vint index)
{
    return (vint)_mm512_permutexvar_epi32((NATIVE)index, _mm512_loadu_si512(table));
}

VECTOR_OP vint avx512_lookup32(const int32_t *table, vint index)
{
    return (vint)_mm512_permutex2var_epi32(_mm512_loadu_si512(table), (NATIVE)index,
                                           _mm512_loadu_si512(table + 16));
}

VECTOR_OP vint v_lookup16(const int32_t *table, vint index)
{
    return v_permute(table, index);
}

VECTOR_OP vint v_lookup64(const int32_t *table, vint index)
{
    return v_select(_mm512_test_epi32_mask((NATIVE)index, (NATIVE)v_splat(32)),
                    avx512_lookup32(table + 32, index), avx512_lookup32(table, index));
}

VECTOR_OP NATIVE avx512_join(__m256i low, __m256i high)
{
    return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}

VECTOR_OP vint x86_half_of_pairs(const void *words, const int32_t *index, int32_t unit)
{
    return (vint)avx512_join(
        _mm256_set_m128i(x86_two_pairs(words, index + 4, unit), x86_two_pairs(words, index, unit)),
        _mm256_set_m128i(x86_two_pairs(words, index + 12, unit),
                         x86_two_pairs(words, index + 8, unit)));
}

VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    UNROLLED_FOR (i, 4) {
        _mm_storeu_si128((void *)(bytes + (ptrdiff_t)i * LANES),
                         _mm512_cvtepi32_epi8((NATIVE)four[i]));
    }
}

VECTOR_OP vint p_pack_in_order(vint first, vint second)
{
    return (vint)avx512_join(_mm512_cvtsepi32_epi16((NATIVE)first),
                             _mm512_cvtsepi32_epi16((NATIVE)second));
}

VECTOR_OP vint v_load_block_row(const int32_t *row)
{
    return (vint)avx512_join(
        _mm256_loadu2_m128i((const void *)(row + 16), (const void *)row),
        _mm256_loadu2_m128i((const void *)(row + 48), (const void *)(row + 32)));
}

VECTOR_OP vint v_compress(vint a, uint32_t bits)
{
    /* The zeroing form has a false dependency on its destination on Zen. */
    return (vint)_mm512_mask_compress_epi32((NATIVE)a, (vmask)bits, (NATIVE)a);
}

VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide){_mm512_sllv_epi64(a.even, _mm512_maskz_mov_epi32(0x5555, (NATIVE)count)),
                   _mm512_sllv_epi64(a.odd, _mm512_srli_epi64((NATIVE)count, 32))};
}

VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    if (first == 0) {
        return (vint)_mm512_mask_shuffle_epi32(a.even, 0xAAAA, a.odd, _MM_PERM_CCAA);
    }
    const NATIVE even = first == 32 ? a.even : _mm512_slli_epi64(a.even, (uint32_t)(32 - first));
    const NATIVE odd = first == 32 ? a.odd : _mm512_slli_epi64(a.odd, (uint32_t)(32 - first));
    return (vint)_mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_DDBB);
}

/* Only here does an 8x8 window of texels fit a few registers and take one permute to pick from. */
#define TEXEL_WINDOW 8

VECTOR_OP NATIVE avx512_two_rows(const uint32_t *row, ptrdiff_t apart)
{
    return avx512_join(_mm256_loadu_si256((const void *)row),
                       _mm256_loadu_si256((const void *)(row + apart)));
}

VECTOR_OP void avx512_zip(NATIVE first, NATIVE second, vint zipped[2])
{
    const __mmask64 even_bytes = 0x5555555555555555U;
    const NATIVE swap = (NATIVE)x86_repeat(0x02030001, 0x06070405, 0x0A0B0809, 0x0E0F0C0D);
    zipped[0] = (vint)_mm512_mask_shuffle_epi8(first, ~even_bytes, second, swap);
    zipped[1] = (vint)_mm512_mask_shuffle_epi8(second, even_bytes, first, swap);
}

/* As v_load_zipped at (x, y), each from 0 to 6, and then in the row below. One of the two rows is
 * even and one odd, so each comes from a table of 32. */
VECTOR_OP void v_load_window(const uint32_t *corner, ptrdiff_t stride, vint x, vint y,
                             vint rows[2][2])
{
    const NATIVE even_low = avx512_two_rows(corner, 2 * stride);
    const NATIVE odd_low = avx512_two_rows(corner + stride, 2 * stride);
    const NATIVE even_high = avx512_two_rows(corner + 4 * stride, 2 * stride);
    const NATIVE odd_high = avx512_two_rows(corner + 5 * stride, 2 * stride);
    const vmask flipped = _mm512_test_epi32_mask((NATIVE)y, (NATIVE)v_splat(1));
    const vint in_odd = (y << 2 & 24) | x;
    const vint in_even =
        (vint)_mm512_mask_add_epi32((NATIVE)in_odd, flipped, (NATIVE)in_odd, (NATIVE)v_splat(8));
    vint taps[2][2];
    UNROLLED_FOR (right, 2) {
        const vint even =
            (vint)_mm512_permutex2var_epi32(even_low, (NATIVE)(in_even + right), even_high);
        const vint odd =
            (vint)_mm512_permutex2var_epi32(odd_low, (NATIVE)(in_odd + right), odd_high);
        taps[0][right] = v_select(flipped, odd, even);
        taps[1][right] = v_select(flipped, even, odd);
    }
    UNROLLED_FOR (row, 2) {
        avx512_zip((NATIVE)taps[row][0], (NATIVE)taps[row][1], rows[row]);
    }
}

#endif
