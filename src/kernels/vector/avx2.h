/* The vector layer on AVX2. See scalar.h for what each operation means. */
#ifndef HITHER_KERNELS_VECTOR_AVX2_H
#define HITHER_KERNELS_VECTOR_AVX2_H

#include <immintrin.h>

#define LANES 8
#define NATIVE __m256i
#define INTRINSIC(name) _mm256_##name

#include "kernels/vector/compress_table.h"
#include "kernels/vector/x86.h"

VECTOR_OP vint x86_load_repeated(const void *bytes)
{
    return (vint)_mm256_broadcastsi128_si256(_mm_loadu_si128(bytes));
}

VECTOR_OP int32_t v_least(vint a)
{
    return x86_least_of_four(
        _mm_min_epi32(_mm256_castsi256_si128((NATIVE)a), _mm256_extracti128_si256((NATIVE)a, 1)));
}

VECTOR_OP vint v_least_of_each(const vint all[LANES])
{
    const NATIVE low = (NATIVE)x86_least_of_fours(all);
    const NATIVE high = (NATIVE)x86_least_of_fours(all + 4);
    return v_min((vint)_mm256_blend_epi32(low, high, 0xF0),
                 (vint)_mm256_permute2x128_si256(low, high, 0x21));
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
}

VECTOR_OP bool any_bit(vint a)
{
    return !_mm256_testz_si256((NATIVE)a, (NATIVE)a);
}

VECTOR_OP vmask mask_within(vint bits, int32_t first)
{
    /* Only the signs count in a mask. */
    return bits << ((vint){31, 30, 29, 28, 27, 26, 25, 24} - first);
}

VECTOR_OP vmask mask_of(uint32_t bits)
{
    return mask_within(v_splat((int32_t)bits), 0);
}

#define HAS_BLOCK_BITS 1

/* mask_bits of two comparisons of a block each, in the low and the high half. */
VECTOR_OP uint32_t mask_block_bits(const vmask low[2], const vmask high[2])
{
    const NATIVE bytes =
        _mm256_packs_epi16((NATIVE)p_pack(low[0], low[1]), (NATIVE)p_pack(high[0], high[1]));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)));
}

VECTOR_OP vint v_permute(const int32_t *table, vint index)
{
    return (vint)_mm256_permutevar8x32_epi32(_mm256_loadu_si256((const void *)table),
                                             (NATIVE)index);
}

VECTOR_OP vint v_lookup16(const int32_t *table, vint index)
{
    return v_select(index << 28, v_permute(table + LANES, index), v_permute(table, index));
}

VECTOR_OP vint v_lookup64(const int32_t *table, vint index)
{
    return (vint)_mm256_i32gather_epi32(table, (NATIVE)(index & 63), 4);
}

/* The gather instruction costs as much for one word a lane as these do for four. */
#define HAS_RECORD_LOADS 1

/* Lane i of the four fields becomes record i. */
VECTOR_OP void v_store_records(int32_t (*records)[4], const vint fields[4])
{
    vint rows[4];
    x86_transpose(fields, rows);
    UNROLLED_FOR (i, 4) {
        _mm256_storeu2_m128i((void *)records[i + 4], (void *)records[i], (NATIVE)rows[i]);
    }
}

/* Byte 4 i of `doubled` is twice the number of lane i's record. */
VECTOR_OP void v_load_records(const int32_t (*records)[4], const uint8_t *doubled, vint fields[4])
{
    const char *first = (const char *)records;
    vint rows[4];
    UNROLLED_FOR (i, 4) {
        rows[i] = (vint)_mm256_loadu2_m128i((const void *)(first + (size_t)doubled[4 * i + 16] * 8),
                                            (const void *)(first + (size_t)doubled[4 * i] * 8));
    }
    x86_transpose(rows, fields);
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

VECTOR_OP vint x86_load_two_texels(const uint8_t *texels, const int32_t *index)
{
    return (vint)_mm256_loadu2_m128i((const void *)(texels + (ptrdiff_t)index[4] * 8),
                                     (const void *)(texels + (ptrdiff_t)index[0] * 8));
}

VECTOR_OP vint p_pack_in_order(vint first, vint second)
{
    return (vint)_mm256_permute4x64_epi64((NATIVE)p_pack(first, second), 0xD8);
}

VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    const NATIVE packed =
        _mm256_packus_epi16((NATIVE)p_pack(four[0], four[1]), (NATIVE)p_pack(four[2], four[3]));
    _mm256_storeu_si256((void *)bytes, _mm256_permutevar8x32_epi32(
                                           packed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)));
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
