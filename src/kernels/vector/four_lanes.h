/* The part of the vector layer that SSE4.1, NEON and WebAssembly all build on a byte shuffle. */
#ifndef HITHER_KERNELS_VECTOR_FOUR_LANES_H
#define HITHER_KERNELS_VECTOR_FOUR_LANES_H

#include "kernels/vector/compress_table.h"

/* A byte index with its top bit set gives zero. */
VECTOR_OP vint four_lanes_shuffle(vint a, vint bytes);

VECTOR_OP vint four_lanes_permute(vint a, vint index)
{
    return four_lanes_shuffle(a, index * 0x04040404 + 0x03020100);
}

VECTOR_OP vmask mask_of(uint32_t bits)
{
    const vint own = {1, 2, 4, 8};
    return (own & (int32_t)bits) == own;
}

VECTOR_OP vmask mask_within(vint bits, int32_t first)
{
    const vint own = (vint){1, 2, 4, 8} << first;
    return (own & bits) == own;
}

VECTOR_OP vint v_load_block_row(const int32_t *row)
{
    vint result;
    memcpy(&result, row, sizeof result);
    return result;
}

VECTOR_OP vint v_permute(const int32_t *table, vint index)
{
    return four_lanes_permute(v_load_block_row(table), index);
}

VECTOR_OP vint v_lookup16(const int32_t *table, vint index)
{
    return (vint){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

VECTOR_OP vint v_lookup64(const int32_t *table, vint index)
{
    const vint at = index & 63;
    return (vint){table[at[0]], table[at[1]], table[at[2]], table[at[3]]};
}

VECTOR_OP vint v_compress(vint a, uint32_t bits)
{
    const vint order = (vint){1 << 12, 1 << 8, 1 << 4, 1} * (int32_t)compress_table[bits] >> 12 & 3;
    return four_lanes_permute(a, order);
}

#endif
