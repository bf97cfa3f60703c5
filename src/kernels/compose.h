/* The kernels that combine blocks of pixels, and move them between a tile and a frame. */
#ifndef HITHER_KERNELS_COMPOSE_H
#define HITHER_KERNELS_COMPOSE_H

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

typedef void export_kernel(const block *tile, const pixel_rows *rows);
typedef void fill_rows_kernel(const pixel_rows *rows, int32_t value);

/* How far the anti-aliasing filter looks along an edge. */
#define EDGE_REACH 8

/* The most pixels that it takes at a time. */
#define EDGE_STEP (4 * MAX_LANES)

/* One row, and the brightness of it and its neighbours. Both planes have a margin: one pixel for
 * the colours, and EDGE_REACH for the brightness. It is read as if the width were rounded up to
 * EDGE_STEP. */
typedef struct edge_row {
    const argb *colors;
    const uint8_t *luma;
    ptrdiff_t stride; /* Of both planes, in pixels. */
    int32_t width;
} edge_row;

typedef void luma_kernel(const argb *colors, int32_t count, uint8_t *luma);
typedef void antialias_kernel(const edge_row *row, uint8_t *output);

#endif
