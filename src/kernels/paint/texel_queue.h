/* Noting where the texels of a block lie, to be read once all its fragments have done so. */
#ifndef HITHER_KERNELS_PAINT_TEXEL_QUEUE_H
#define HITHER_KERNELS_PAINT_TEXEL_QUEUE_H

#include "kernels/paint/texel_steps.h"

#define PREFETCHED_ROWS 4
#define TO_SECOND_CACHE 2 /* A round's texels would flood the first. */

/* Where each fragment of a round goes in the queue. */
typedef struct queue_places {
    uint32_t entry[ROUND];
    /* A block's first fragment writes all its pixels, so that none keeps another texture's index.
     */
    fragment written[ROUND];
} queue_places;

VECTOR_OP void enqueue(texel_queue *queue, fragment frag, uint32_t *count, queue_places *places,
                       uint64_t i)
{
    uint32_t *entry = &queue->entry_of[fragment_block(frag)];
    const uint32_t is_first = -(uint32_t)(*entry == 0);
    *count -= is_first;
    *entry |= *count & is_first;
    places->entry[i] = *entry;
    places->written[i] = frag | (fragment)is_first;
}

VECTOR_OP void store_queued(sampling how, const texel_lanes located[BLOCK_VECTORS], fragment frag,
                            const queue_places *places, uint64_t i, texel_queue *queue)
{
    const size_t number = places->entry[i];
    const vint pixels = v_splat(places->written[i]);
    queue->waiting[number] |= frag;
    FOR_BLOCK_LANES (first) {
        const texel_lanes *some = &located[first / LANES];
        const vmask mask = fragment_mask(pixels, first);
        UNROLLED_FOR (tap, how.levels) {
            v_store_where(queue->texels[tap][number].index.pixel + first, mask, some->index[tap]);
            v_store_where(queue->texels[tap][number].fraction.pixel + first, mask,
                          some->fraction[tap]);
        }
        if (how.levels == 2) {
            v_store_where(queue->level_blend[number].pixel + first, mask, some->level_blend);
        }
    }
}

/* Texels are the one thing here that is not in cache, and the CPU cannot guess their place. */
VECTOR_OP void prefetch_texels(const void *texels, ptrdiff_t size, ptrdiff_t stride, sampling how,
                               const texel_steps *steps, uint64_t i)
{
    UNROLLED_FOR (tap, how.levels) {
        const ptrdiff_t middle = steps->level[tap].middle[i];
        UNROLLED_FOR (row, PREFETCHED_ROWS) {
            __builtin_prefetch((const char *)texels + ((row - 1) * stride + middle) * size, 0,
                               TO_SECOND_CACHE);
        }
    }
}

#endif
