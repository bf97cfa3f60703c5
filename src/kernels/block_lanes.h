/* Walking over a block's sixteen pixels, as many at a time as there are lanes. */
#ifndef HITHER_KERNELS_BLOCK_LANES_H
#define HITHER_KERNELS_BLOCK_LANES_H

#include "kernels/arithmetic.h"
#include "kernels/tile.h"

#define BLOCK_VECTORS (BLOCK_PIXELS / LANES)

/* `first` is the pixel in lane 0. */
#define FOR_BLOCK_LANES(first)                                                                     \
    UNROLLED for (int32_t first = 0; (first) < BLOCK_PIXELS; (first) += LANES)

/* Goes through the numbers of a set's bits, from the lowest. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `i` is being declared. */
#define FOR_EACH_IN(i, set)                                                                        \
    for (uint64_t rest = (set), i = first_in(rest); rest != 0;                                     \
         rest &= rest - 1, (i) = first_in(rest))
/* NOLINTEND(bugprone-macro-parentheses) */

/* May be called on an empty set. */
VECTOR_OP uint64_t first_in(uint64_t set)
{
#ifdef __BMI__
    return __builtin_ia32_tzcnt_u64(set);
#else
    return (uint64_t)__builtin_ctzll(set | (uint64_t)1 << 63);
#endif
}

VECTOR_OP vint lane_x(int32_t first)
{
    return (v_lane() + first) & (BLOCK_SIZE - 1);
}

VECTOR_OP vint lane_y(int32_t first)
{
    return (v_lane() + first) >> 2;
}

/* Which of a fragment's pixels are in one vector. Every lane holds the fragment. */
VECTOR_OP vmask fragment_mask(vint frag, int32_t first)
{
    return mask_within(frag, FRAGMENT_PIXELS_SHIFT + first);
}

VECTOR_OP block *block_at(block *plane, size_t bytes)
{
    return (block *)((char *)plane + bytes);
}

/* A block's left column and top row within its tile. */
VECTOR_OP vint block_left(vint frag)
{
    return (frag & (TILE_COLUMNS - 1)) << 2;
}

VECTOR_OP vint block_top(vint frag)
{
    return (frag & FRAGMENT_BLOCK_MASK) >> TILE_COLUMN_BITS << 2;
}

/* The top left block of each of these cells. */
VECTOR_OP vint cell_corner_block(vint cell)
{
    return ((cell & (CELL_COLUMNS - 1)) | cell >> CELL_COLUMN_BITS << TILE_COLUMN_BITS) << 2;
}

/* LANES pixels of the tile's row that begins at `first`; x is a multiple of LANES. */
VECTOR_OP vint tile_row_lanes(const int32_t *first, int32_t x)
{
    return v_load_block_row(first + (uint32_t)x / BLOCK_SIZE * BLOCK_PIXELS +
                            (uint32_t)x % BLOCK_SIZE);
}

/* A pack is two vectors of pixels, narrowed into one vector of halves. */
#define BLOCK_PACKS (BLOCK_PIXELS / 2 / LANES)
#if LANES > 1
#define FOR_PACKS(pack) UNROLLED_FOR (pack, BLOCK_PACKS)
#else /* Eight copies of each loop would take minutes to compile. */
#define FOR_PACKS(pack)                                                                            \
    _Pragma("GCC unroll 1") for (int32_t pack = 0; (pack) < BLOCK_PACKS; (pack)++)
#endif

/* The first pixel of one side of a pack. */
VECTOR_OP int32_t side_of(int32_t pack, int32_t side)
{
    return (2 * pack + side) * LANES;
}

/* The low and the high 16 bits of some words. */
typedef struct split_words {
    vint low, high;
} split_words;

VECTOR_OP split_words load_pack(const block *from, int32_t pack)
{
    split_words words;
    p_split(v_load(from->pixel + side_of(pack, 0)), v_load(from->pixel + side_of(pack, 1)),
            &words.low, &words.high);
    return words;
}

/* 2 * LANES words that are small enough. */
VECTOR_OP vint load_packed(const int32_t *words)
{
    return p_pack(v_load(words), v_load(words + LANES));
}

/* All ones in the halves whose bits are set in `pixels`. */
VECTOR_OP vint live_halves(int32_t pixels, int32_t pack)
{
    static const int32_t bit[BLOCK_PIXELS] = {0x1,    0x2,    0x4,    0x8,    0x10,  0x20,
                                              0x40,   0x80,   0x100,  0x200,  0x400, 0x800,
                                              0x1000, 0x2000, 0x4000, -0x8000};
    const vint own = load_packed(bit + side_of(pack, 0));
    return p_equal(p_splat(pixels) & own, own);
}

VECTOR_OP vint load_halves(const half_block *from, int32_t pack)
{
    return v_load(from->pixel + side_of(pack, 0));
}

VECTOR_OP void store_halves(half_block *to, int32_t pack, vint halves)
{
    v_store(to->pixel + side_of(pack, 0), halves);
}

#endif
