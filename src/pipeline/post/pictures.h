/* Room for pair_pictures, several to a buffer. */
#ifndef HITHER_PIPELINE_POST_PICTURES_H
#define HITHER_PIPELINE_POST_PICTURES_H

#include "kernels/post/glow.h"

static inline ptrdiff_t pair_stride(int32_t width)
{
    return ((width + MAX_LANES - 1) & -MAX_LANES) + 2 * PAIR_MARGIN;
}

static inline size_t pair_picture_words(int32_t width, int32_t height)
{
    return PAIR_PLANES * (size_t)pair_stride(width) * (size_t)height;
}

/* Takes its words from `room`, and moves that on. */
static inline pair_picture pair_picture_in(pair16 **room, int32_t width, int32_t height)
{
    pair_picture picture;
    for (int32_t i = 0; i < PAIR_PLANES; i++) {
        picture.planes[i] = (pair_plane){*room + PAIR_MARGIN, pair_stride(width), width, height};
        *room += pair_stride(width) * height;
    }
    return picture;
}

#endif
