/* Reading a row of a pair_plane at 2^shift times its width, with no gather. */
#ifndef HITHER_KERNELS_POST_STRETCH_H
#define HITHER_KERNELS_POST_STRETCH_H

#include "kernels/arithmetic.h"
#include "kernels/post/glow.h"

typedef struct stretch {
    int32_t first; /* The texel to the left of the first lane; it may be -1. */
    vint index, weight;
} stretch;

/* For LANES pixels from column x. */
VECTOR_OP stretch stretch_at(int32_t x, int32_t shift)
{
    const int32_t texel = 2 << shift;
    const int32_t place = 2 * x + 1 - texel / 2;
    const vint places = v_lane() * 2 + (place & (texel - 1));
    return (stretch){place >> (shift + 1), places >> (shift + 1),
                     p_twice((places & (texel - 1)) << (14 - shift))};
}

VECTOR_OP vint stretched(const pair16 *row, stretch at)
{
    return p_lerp(v_permute(row + at.first, at.index), v_permute(row + at.first + 1, at.index),
                  at.weight);
}

/* Repeats each end over a whole margin. */
VECTOR_OP void extend_row(pair16 *row, int32_t width)
{
    for (int32_t i = 0; i < PAIR_MARGIN; i += LANES) {
        v_store(row - PAIR_MARGIN + i, v_splat(row[0]));
        v_store(row + width + i, v_splat(row[width - 1]));
    }
}

#endif
