/* The kernel that stretches a frame drawn small over a larger one. */
#ifndef HITHER_KERNELS_POST_ENLARGE_H
#define HITHER_KERNELS_POST_ENLARGE_H

#include "kernels/post/post.h"

/* Fills `count` rows of `to`, from row `first`, with `from` filtered bilinearly. The outer edges of
 * the two coincide. `from` is nowhere larger than `to`, nor `to` than HI_MAX_FRAME_SIZE. */
typedef void enlarge_kernel(const pixel_rows *from, const pixel_rows *to, int32_t first,
                            int32_t count);

#endif
