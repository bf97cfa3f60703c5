/* The vector layer on AVX2. See scalar.h for what each operation means. */
#ifndef HITHER_KERNELS_VECTOR_AVX2_H
#define HITHER_KERNELS_VECTOR_AVX2_H

#include <immintrin.h>

#define LANES 8
#define NATIVE __m256i
#define INTRINSIC(name) _mm256_##name

#include "kernels/vector/compress_table.h"
#include "kernels/vector/x86.h"

VECTOR_OP int32_t v_least(vint a)
{
    return x86_least_of_four(
        _mm_min_epi32(_mm256_castsi256_si128((NATIVE)a), _mm256_extracti128_si256((NATIVE)a, 1)));
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
}

VECTOR_OP bool any_bit(vint a)
{
    return !_mm256_testz_si256((NATIVE)a, (NATIVE)a);
}

VECTOR_OP vmask mask_of(uint32_t bits)
{
    const vint own = {1, 2, 4, 8, 16, 32, 64, 128};
    return (own & (int32_t)bits) == own;
}

VECTOR_OP vint v_permute(const int32_t *table, vint index)
{
    return (vint)_mm256_permutevar8x32_epi32(_mm256_loadu_si256((const void *)table),
                                             (NATIVE)index);
}

VECTOR_OP vint v_lookup64(const int32_t *table, vint index)
{
    return (vint)_mm256_i32gather_epi32(table, (NATIVE)(index & 63), 4);
}

/* Broadcasts and blends leave the shuffle units free. */
VECTOR_OP NATIVE avx2_pair(const void *words, int32_t index, ptrdiff_t unit)
{
    int64_t pair = 0;
    memcpy(&pair, (const char *)words + index * unit, sizeof pair);
    return _mm256_set1_epi64x(pair);
}

VECTOR_OP vint x86_half_of_pairs(const void *words, const int32_t *index, int32_t unit)
{
    const NATIVE low = _mm256_blend_epi32(avx2_pair(words, index[0], unit),
                                          avx2_pair(words, index[1], unit), 0xCC);
    const NATIVE high = _mm256_blend_epi32(avx2_pair(words, index[4], unit),
                                           avx2_pair(words, index[5], unit), 0xCC);
    return (vint)_mm256_blend_epi32(low, high, 0xF0);
}

VECTOR_OP vint v_load_bytes(const uint8_t *bytes)
{
    return (vint)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)bytes));
}

VECTOR_OP __m128i avx2_halves(vint a)
{
    return _mm_packs_epi32(_mm256_castsi256_si128((NATIVE)a),
                           _mm256_extracti128_si256((NATIVE)a, 1));
}

VECTOR_OP void v_store_halves(int16_t *halves, vint a)
{
    _mm_storeu_si128((void *)halves, avx2_halves(a));
}

VECTOR_OP void v_store_bytes(uint8_t *bytes, vint a)
{
    _mm_storel_epi64((void *)bytes, _mm_packus_epi16(avx2_halves(a), avx2_halves(a)));
}

VECTOR_OP vint v_load_block_row(const int32_t *row)
{
    return (vint)_mm256_loadu2_m128i((const void *)(row + 16), (const void *)row);
}

VECTOR_OP vint v_compress(vint a, uint32_t bits)
{
    const vint order =
        v_splat((int32_t)compress_table[bits]) >> (vint){0, 4, 8, 12, 16, 20, 24, 28};
    return (vint)_mm256_permutevar8x32_epi32((NATIVE)a, (NATIVE)order);
}

VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide){_mm256_sllv_epi64(a.even, (NATIVE)count & 63),
                   _mm256_sllv_epi64(a.odd, _mm256_srli_epi64((NATIVE)count, 32))};
}

VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    return (vint)_mm256_blend_epi32(_mm256_srli_epi64(a.even, first),
                                    _mm256_slli_epi64(a.odd, 32 - first), 0xAA);
}

#endif
