/* Spreads the independent jobs of a load over the processor's cores. */
#ifndef HITHER_IO_MODEL_PARALLEL_H
#define HITHER_IO_MODEL_PARALLEL_H

#include "io/load_monitor.h"

#include <hither/base.h>

typedef struct parallel_jobs {
    bool (*run)(void *context, size_t index, hi_error *error);
    void *context;
    size_t count;
    load_monitor *monitor; /* Its percent climbs to `final_percent`. May be NULL. */
    int final_percent;
} parallel_jobs;

/* Stops at the first failure, or when the load is called off. */
bool parallel_run(const parallel_jobs *jobs, hi_error *error);

#endif
