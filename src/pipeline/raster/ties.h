/* At equal depth the earlier triangle wins, in whatever order the two were drawn. */
#ifndef HITHER_PIPELINE_RASTER_TIES_H
#define HITHER_PIPELINE_RASTER_TIES_H

#include "pipeline/tile_state.h"

typedef struct tie_context {
    worker *self;
    const run *challengers;
} tie_context;

/* A tie_breaker's `decide`, for a tie_context. */
uint32_t decide_tie(void *context, fragment tied, const fragment *end);

#endif
