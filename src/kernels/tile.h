/* How the screen is cut up: into tiles that stay in one core's cache, and those into 4x4 blocks.
 * A tile's pixels are stored block by block, so that a block is one cache line. */
#ifndef HITHER_KERNELS_TILE_H
#define HITHER_KERNELS_TILE_H

#include "math/fixed.h"

#include <stdalign.h>

/* An edge function moves by at most 2^22 a pixel, so by less than 2^30 across a tile. */
#define TILE_WIDTH 128
#define TILE_HEIGHT 64
#define TILE_PIXELS (TILE_WIDTH * TILE_HEIGHT)

#define BLOCK_SIZE 4
#define BLOCK_PIXELS 16
#define TILE_COLUMN_BITS 5
#define TILE_COLUMNS (TILE_WIDTH / BLOCK_SIZE)
#define TILE_ROWS (TILE_HEIGHT / BLOCK_SIZE)
#define TILE_BLOCKS (TILE_COLUMNS * TILE_ROWS)

/* Occlusion works on cells of 4x4 blocks. */
#define CELL_SIZE 16
#define CELL_COLUMN_BITS 3
#define CELL_COLUMNS (TILE_WIDTH / CELL_SIZE)
#define CELL_ROWS (TILE_HEIGHT / CELL_SIZE)
#define TILE_CELLS (CELL_COLUMNS * CELL_ROWS)

/* One bit for each cell of a tile, row by row. */
typedef uint32_t cell_set;

/* The widest vector. Arrays have this many spare entries, so that no loop needs a scalar tail. */
#define MAX_LANES 16
#define VECTOR_ALIGNED alignas(64)

/* Pixels; the right and bottom are included. */
typedef struct pixel_rect {
    int32_t left, top, right, bottom;
} pixel_rect;

/* What one triangle has of one block: pixel mask << 16 | triangle's slot << 9 | block. */
typedef int32_t fragment;
#define FRAGMENT_BLOCK_MASK (TILE_BLOCKS - 1)
#define FRAGMENT_SLOT_SHIFT 9
#define FRAGMENT_SLOT_MASK 127
#define FRAGMENT_PIXELS_SHIFT 16
#define WHOLE_BLOCK 0xFFFFU

/* Some pixels of a block, where a fragment has them. */
typedef int32_t block_pixels;
#define ALL_PIXELS (-(1 << FRAGMENT_PIXELS_SHIFT))

static inline int32_t fragment_block(fragment frag)
{
    return frag & FRAGMENT_BLOCK_MASK;
}

static inline int32_t fragment_slot(fragment frag)
{
    return frag >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK;
}

static inline uint32_t fragment_pixels(fragment frag)
{
    return (uint32_t)frag >> FRAGMENT_PIXELS_SHIFT;
}

static inline fragment fragment_with_pixels(fragment frag, uint32_t pixels)
{
    return (fragment)(((uint32_t)frag & 0xFFFFU) | pixels << FRAGMENT_PIXELS_SHIFT);
}

/* One value for each pixel of a block, row by row. */
typedef struct block {
    VECTOR_ALIGNED int32_t pixel[BLOCK_PIXELS];
} block;

/* The same in 16 bits, in the order in which the instruction set packs them. */
typedef struct half_block {
    alignas(32) int16_t pixel[BLOCK_PIXELS];
} half_block;

static inline int32_t tile_block_at(int32_t x, int32_t y)
{
    return (y >> 2) * TILE_COLUMNS + (x >> 2);
}

static inline int32_t block_pixel_at(int32_t x, int32_t y)
{
    return (y & 3) * BLOCK_SIZE + (x & 3);
}

#endif
