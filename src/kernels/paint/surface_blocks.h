/* Going through the blocks that a material has queued. */
#ifndef HITHER_KERNELS_PAINT_SURFACE_BLOCKS_H
#define HITHER_KERNELS_PAINT_SURFACE_BLOCKS_H

#include "kernels/block_lanes.h"
#include "kernels/paint/surface.h"
#include "kernels/unit_vector.h"

/* Entries count from 1. */
VECTOR_OP size_t block_of_entry(const texel_queue *queue, bool in_order, uint32_t entry)
{
    return in_order ? entry - 1 : (size_t)fragment_block(queue->waiting[entry]);
}

/* The pixels of a pack that a material has. */
typedef struct pack_share {
    int32_t pack;
    bool is_whole;
    vint live;
} pack_share;

VECTOR_OP pack_share share_of(fragment waiting, int32_t pack, bool is_whole)
{
    return (pack_share){pack, is_whole,
                        is_whole ? v_splat(-1)
                                 : live_halves((int32_t)fragment_pixels(waiting), pack)};
}

VECTOR_OP void store_share(half_block *to, pack_share share, vint value)
{
    store_halves(to, share.pack,
                 share.is_whole ? value : p_select(share.live, value, load_halves(to, share.pack)));
}

#endif
