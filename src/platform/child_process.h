/* Runs another project's parser in a process of its own, where a crash, an endless loop or a huge
 * allocation ends only that process. The result comes back through a pipe. */
#ifndef HITHER_PLATFORM_CHILD_PROCESS_H
#define HITHER_PLATFORM_CHILD_PROCESS_H

#include "io/load_monitor.h"

#include <hither/base.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct child_process child_process;

typedef struct child_job {
    const char *name; /* The file being read, for errors. */
    /* Runs in the child. Only what it writes to `reply` or `error` has any effect. It must not
     * write to `reply` and then fail. */
    bool (*work)(const void *context, FILE *reply, hi_error *error);
    const void *context;
    /* Runs in the caller. It returns false if child_read does, or if memory is short. */
    bool (*receive)(void *result, child_process *child);
    void *result;
    uint64_t memory_bytes; /* Beyond what the caller has mapped already. */
    uint64_t cpu_seconds;
    const load_monitor *monitor; /* May be NULL. */
} child_job;

bool child_run(const child_job *job, hi_error *error);
/* Reads exactly `size` bytes of the reply. */
bool child_read(child_process *child, void *buffer, size_t size);

#endif
