/* Going through the blocks that a material has queued. */
#ifndef HITHER_KERNELS_PAINT_SURFACE_BLOCKS_H
#define HITHER_KERNELS_PAINT_SURFACE_BLOCKS_H

#include "kernels/block_lanes.h"
#include "kernels/paint/surface.h"
#include "kernels/unit_vector.h"
#include "scene/surface.h"

#define CLAIMED_AT_ONCE 32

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

/* The first material to need a bank gives the block's other pixels values that change nothing. */
VECTOR_OP void clear_bank(bank_block *to, surface_bank bank)
{
    static const int16_t idle[SURFACE_BANKS][SURFACE_CHANNELS] = {
        [BANK_SPECULAR] = {USUAL_REFLECTION, USUAL_REFLECTION,
                           USUAL_REFLECTION, [SURFACE_AMOUNT] = GAIN_ONE}};
    FOR_PACKS(pack)
    {
        UNROLLED_FOR (channel, SURFACE_CHANNELS) {
            store_halves(&to->channel[channel], pack, p_splat(idle[bank][channel]));
        }
    }
}

/* Notes that the chosen entries' blocks have the bank; their bits count from `first`. Returns those
 * whose pixels are all to be written: the material fills them, or is the first to give them a base.
 */
VECTOR_OP uint32_t claim_blocks(const surface_job *job, surface_bank bank, uint32_t first,
                                uint32_t chosen)
{
    const surface_terms term = (surface_terms)(1 << bank | (job->terms & (TERM_COAT | TERM_LIT)));
    const texel_queue *const queue = job->queue;
    surface_store *const store = job->surfaces;
    const bool in_order = job->in_order;
    uint32_t whole = 0, fresh = 0;
    for (uint32_t i = 0; (uint64_t)chosen >> i != 0; i += LANES) {
        const vint pixels = v_load(queue->waiting + first + i) >> FRAGMENT_PIXELS_SHIFT;
        whole |= mask_bits(v_equal(pixels, v_splat(-1))) << i;
    }
    FOR_EACH_IN(i, chosen)
    {
        surface_terms *terms = &store->terms[block_of_entry(queue, in_order, first + (uint32_t)i)];
        fresh |= (~(uint32_t)*terms >> bank & 1) << i;
        *terms |= term;
    }
    FOR_EACH_IN(i, bank == BANK_BASE ? 0 : fresh & ~whole)
    {
        clear_bank(&store->banks[bank][block_of_entry(queue, in_order, first + (uint32_t)i)], bank);
    }
    return (bank == BANK_BASE ? whole | fresh : whole) & chosen;
}

VECTOR_OP half3 gains_at(const surface_job *job, size_t number, int32_t pack)
{
    const split_words first = load_pack(&job->gain_planes[0][number], pack);
    return job->gains == GAINS_GREY
               ? half3_all(first.low)
               : (half3){first.high, load_pack(&job->gain_planes[1][number], pack).low, first.low};
}

/* A bank's channels before any sheet. */
VECTOR_OP void first_values(const surface_job *job, surface_bank bank,
                            const vint factors[SURFACE_NORMAL], size_t number, int32_t pack,
                            vint values[SURFACE_CHANNELS])
{
    UNROLLED_FOR (channel, SURFACE_NORMAL) {
        values[channel] = factors[channel];
    }
    if (job->gains != GAINS_NONE && bank == job->gains_bank) {
        const half3 gains = gains_at(job, number, pack);
        values[SURFACE_RED] = p_scale(values[SURFACE_RED], gains.x);
        values[SURFACE_GREEN] = p_scale(values[SURFACE_GREEN], gains.y);
        values[SURFACE_BLUE] = p_scale(values[SURFACE_BLUE], gains.z);
    }
    const split_words xy = load_pack(&job->normal_xy[number], pack);
    values[SURFACE_NORMAL] = xy.low;
    values[SURFACE_NORMAL + 1] = xy.high;
    values[SURFACE_NORMAL + 2] = load_pack(&job->normal_z[number], pack).low;
}

#endif
