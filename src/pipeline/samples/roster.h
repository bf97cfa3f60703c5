/* The batches that a tile's samples may see, and the numbers that their triangles go by. */
#ifndef HITHER_PIPELINE_SAMPLES_ROSTER_H
#define HITHER_PIPELINE_SAMPLES_ROSTER_H

#include "pipeline/tile_state.h"

#define ROSTER_CAPACITY ((1 << (OWNER_TAG_SHIFT - OWNER_BATCH_SHIFT)) - 1)

typedef struct roster_entry {
    const bin_entry *entry;
    const batch *source;
    triangle_word *words; /* By an owner's index, once the batch is drawn at the samples. */
} roster_entry;

static inline roster_entry *roster_at(const tile_state *tile, size_t number)
{
    return (roster_entry *)tile->roster.data + number;
}

static inline const roster_entry *roster_entry_of(const tile_state *tile, owner_id owner)
{
    return roster_at(tile, (size_t)(owner >> OWNER_BATCH_SHIFT & ROSTER_CAPACITY) - 1);
}

static inline triangle_word triangle_of_owner(const tile_state *tile, owner_id owner)
{
    return roster_entry_of(tile, owner)->words[owner & ((1 << OWNER_BATCH_SHIFT) - 1)];
}

/* Gives the owner_id of some triangles of that entry's batch. */
void name_owners(const tile_state *tile, size_t number, const triangle_word *triangles,
                 int32_t count, owner_id *owners);

/* A copy that has at the pixels' centres what the batch has at one of their samples. */
void shift_batch(const kernel_table *kernels, const batch *source, int32_t sample, batch *shifted);

#endif
