/* Anti-aliasing by real coverage. Once a tile's centres are finished, its batches are drawn again
 * at four more points of each pixel, but only in the blocks where that can show. */
#ifndef HITHER_PIPELINE_SAMPLES_SAMPLES_H
#define HITHER_PIPELINE_SAMPLES_SAMPLES_H

#include "pipeline/tile_state.h"

/* Notes an opaque or cut-out batch of the entry, which must then outlive the tile; or with NULL,
 * that the entry was hidden at the centres and has not been projected. */
void note_for_samples(worker *self, const bin_entry *entry, const batch *source);

/* Changes the tile's colours, and leaves its depths. */
void smooth_tile(worker *self);

#endif
