/* The vector layer on SSE4.1. See scalar.h for what each operation means. */
#ifndef HITHER_KERNELS_VECTOR_SSE4_H
#define HITHER_KERNELS_VECTOR_SSE4_H

#include <smmintrin.h>

#define LANES 4
#define NATIVE __m128i
#define INTRINSIC(name) _mm_##name

#include "kernels/vector/x86.h"

#include "kernels/vector/four_lanes.h"

VECTOR_OP vint x86_load_repeated(const void *bytes)
{
    return (vint)_mm_loadu_si128(bytes);
}

VECTOR_OP int32_t v_least(vint a)
{
    return x86_least_of_four((NATIVE)a);
}

VECTOR_OP vint v_least_of_each(const vint all[LANES])
{
    return x86_least_of_fours(all);
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return (uint32_t)_mm_movemask_ps((__m128)mask);
}

VECTOR_OP bool any_bit(vint a)
{
    return !_mm_testz_si128((NATIVE)a, (NATIVE)a);
}

VECTOR_OP vint four_lanes_shuffle(vint a, vint bytes)
{
    return x86_shuffle_bytes(a, bytes);
}

VECTOR_OP vint p_pack_in_order(vint first, vint second)
{
    return p_pack(first, second);
}

VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    _mm_storeu_si128((void *)bytes, _mm_packus_epi16((NATIVE)p_pack(four[0], four[1]),
                                                     (NATIVE)p_pack(four[2], four[3])));
}

VECTOR_OP vint x86_half_of_pairs(const void *words, const int32_t *index, int32_t unit)
{
    return (vint)x86_two_pairs(words, index, unit);
}

VECTOR_OP vint x86_load_two_texels(const uint8_t *texels, const int32_t *index)
{
    return x86_load_repeated(texels + (ptrdiff_t)index[0] * 8);
}

VECTOR_OP NATIVE sse4_shift_each(NATIVE a, NATIVE counts)
{
    return _mm_blend_epi16(_mm_sll_epi64(a, counts),
                           _mm_sll_epi64(a, _mm_unpackhi_epi64(counts, counts)), 0xF0);
}

VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide){sse4_shift_each(a.even, (NATIVE)count & 63),
                   sse4_shift_each(a.odd, _mm_srli_epi64((NATIVE)count, 32))};
}

VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    return (vint)_mm_blend_epi16(_mm_srli_epi64(a.even, first), _mm_slli_epi64(a.odd, 32 - first),
                                 0xCC);
}

#endif
