/* What one thread owns. Threads share nothing that is written, apart from the bins, which one phase
 * fills and the next reads. */
#ifndef HITHER_PIPELINE_WORKER_H
#define HITHER_PIPELINE_WORKER_H

#include "pipeline/geometry/bin.h"
#include "platform/clock.h"

#define STAGE_COUNT (HI_STAGE_SMOOTH + 1)

typedef struct pass_counts {
    int64_t nanoseconds[STAGE_COUNT];
    /* Triangles. The first three count whole clusters. */
    uint64_t in_view, facing_away, projected;
    uint64_t back_facing, clipped;
} pass_counts;

typedef struct worker {
    VECTOR_ALIGNED const pass_plan *plan;
    pass_counts counts;
    int64_t lap_started;
    arena pass_memory;
    bin_set bins;
    buffer edge_scratch;
    struct tile_state *tile;
    uint32_t projections;
    bool out_of_memory;
} worker;

/* Books the time since the last lap to a stage. */
static inline void worker_lap(worker *self, hi_stage stage)
{
    const int64_t now = clock_nanoseconds();
    self->counts.nanoseconds[stage] += now - self->lap_started;
    self->lap_started = now;
}

/* These note a failure, so that callers need only give up. */

static inline void *worker_allocate(worker *self, arena *pool, size_t bytes)
{
    void *memory = arena_allocate(pool, bytes);
    self->out_of_memory |= memory == NULL;
    return memory;
}

static inline bool worker_reserve(worker *self, buffer *array, size_t bytes)
{
    const bool done = buffer_reserve(array, bytes);
    self->out_of_memory |= !done;
    return done;
}

#endif
