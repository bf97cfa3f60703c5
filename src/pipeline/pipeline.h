/* One pass over a scene, on all threads: cull and bin, draw the tiles, and perhaps smooth them. */
#ifndef HITHER_PIPELINE_PIPELINE_H
#define HITHER_PIPELINE_PIPELINE_H

#include "base/thread_pool.h"
#include "pipeline/worker.h"

typedef struct pipeline pipeline;

typedef struct pass_report {
    pass_counts counts; /* Summed over the threads. */
    int64_t parallel_nanoseconds;
} pass_report;

/* NULL on failure. */
pipeline *pipeline_create(int32_t threads);
void pipeline_destroy(pipeline *stages);
thread_pool *pipeline_thread_pool(pipeline *stages);

/* False if memory ran out. */
bool pipeline_run(pipeline *stages, const pass_plan *plan, pass_report *report);

#endif
