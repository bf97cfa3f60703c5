/* The kernels that combine blocks of pixels, move them between a tile and a frame, and filter
 * the finished frame. */
#ifndef HITHER_KERNELS_POST_POST_H
#define HITHER_KERNELS_POST_POST_H

#include "kernels/tile.h"

typedef void fill_kernel(block *blocks, int32_t count, int32_t value);

/* Takes from fragment i the pixels whose alpha in colors[i] is under the cutoff. */
typedef void alpha_test_kernel(fragment *fragments, const block *colors, int32_t count,
                               int32_t cutoff);
/* Lays colors[i] over the pixels of fragment i in the tile, which is premultiplied. */
typedef void blend_kernel(const fragment *fragments, const block *colors, int32_t count,
                          block *tile);
/* Adds one to each pixel of each fragment. */
typedef void tally_kernel(const fragment *fragments, int32_t count, block *tile);

/* A rectangle of 32-bit pixels in rows, with no alignment. */
typedef struct pixel_rows {
    uint8_t *first;
    size_t pitch;
    int32_t width, height;
} pixel_rows;

/* With `luma`, it also writes each pixel's brightness there, and may fill the tile's width. */
typedef void export_kernel(const block *tile, const pixel_rows *rows, uint8_t *luma,
                           ptrdiff_t luma_stride);
typedef void fill_rows_kernel(const pixel_rows *rows, int32_t value);

/* In 128ths of blue, green, red and alpha. Alpha counts a little, so that a dark shape on a
 * transparent ground has edges too. */
#define LUMA_WEIGHTS 0x1022400E

static inline uint8_t luma_of(argb color)
{
    uint32_t sum = 0;
    for (int32_t shift = 0; shift < 32; shift += 8) {
        sum += (color >> shift & 255) * (LUMA_WEIGHTS >> shift & 255);
    }
    return (uint8_t)(sum >> 7);
}

/* How far the anti-aliasing filter looks along an edge. */
#define EDGE_REACH 8
#define LUMA_MARGIN 64
#define EDGE_SCRATCH_ROWS (6 + 3 * (EDGE_REACH + 1))

/* A finished frame and its brightness. That repeats its outermost pixels once on every side, and
 * each row has LUMA_MARGIN readable bytes at both ends. The stride is a multiple of that. */
typedef struct edge_frame {
    pixel_rows colors;
    uint8_t *luma;
    ptrdiff_t stride;
} edge_frame;

/* These smooth the edges within the rows from `top` to before `end`, and those between row `below`
 * and the one above. `scratch` is aligned, and as large as EDGE_SCRATCH_ROWS rows of brightness. */
typedef void smooth_band_kernel(const edge_frame *frame, int32_t top, int32_t end,
                                uint8_t *scratch);
typedef void smooth_seam_kernel(const edge_frame *frame, int32_t below, uint8_t *scratch);

/* Fills `count` rows of `to`, from row `first`, with `from` filtered bilinearly. The outer edges of
 * the two coincide. `from` is nowhere larger than `to`, nor `to` than HI_MAX_FRAME_SIZE. */
typedef void enlarge_kernel(const pixel_rows *from, const pixel_rows *to, int32_t first,
                            int32_t count);

#endif
