/* The kernels that work on small pictures of linear light: bloom's pyramid and the mirror's. */
#ifndef HITHER_KERNELS_POST_GLOW_H
#define HITHER_KERNELS_POST_GLOW_H

#include "kernels/post/post.h"

#define WIDEST_PAIR_PLANE 2048
/* Words before and after each row, which a kernel may read and write. */
#define PAIR_MARGIN (2 * MAX_LANES)

/* Two channels of a picture, in halves that are never negative. */
typedef struct pair_plane {
    pair16 *first;
    ptrdiff_t stride;
    int32_t width, height;
} pair_plane;

/* Blue and red, and green and alpha, as the even and the odd bytes of an argb are. */
#define PAIR_PLANES 2

typedef struct pair_picture {
    pair_plane planes[PAIR_PLANES];
} pair_picture;

/* Beyond a plane's edges, its outermost rows and columns go on. */
static inline pair16 *pair_row(const pair_plane *plane, int32_t y)
{
    return plane->first + clamp32(y, 0, plane->height - 1) * plane->stride;
}

/* Filters by 1 2 1 each way, with the taps that far apart; `across` is at most MAX_LANES. */
typedef void soften_kernel(const pair_plane *from, const pair_plane *to, int32_t across,
                           int32_t down);
/* Halves the size, rounding it up, by 1 3 3 1 each way. Doubled values saturate. */
typedef void shrink_kernel(const pair_plane *from, const pair_plane *to, bool doubles);

/* gain * 2^doublings, with at most 14 of those. */
typedef struct plane_weight {
    gain15 gain;
    int32_t doublings;
} plane_weight;

/* Weighs `fine`, and adds `coarse` at twice its size unless that is NULL. */
typedef void grow_kernel(const pair_plane *coarse, const pair_plane *fine, plane_weight weight);

#define GLOW_BITS 14

/* From light with GLOW_BITS, through a soft shoulder, to the gain15 brightness that it would give
 * to black. It also repeats the first and the last column once. */
typedef void expose_glow_kernel(const pair_plane *glow);

typedef struct glow_job {
    pair_picture glow; /* Exposed. */
    int32_t shift;     /* A texel is 2^shift pixels wide; from 2 to 5. */
    bool dithers;
    pixel_rows colors;
} glow_job;

/* Adds the glow to the pixels between the centres of its row `below` and the row above that. */
typedef void add_glow_kernel(const glow_job *job, int32_t below);

/* From sRGB to gain15, for the rows from `top` to before `end`. */
typedef void decode_rows_kernel(const pixel_rows *from, const pair_picture *to, int32_t top,
                                int32_t end);

#endif
