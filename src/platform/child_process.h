/* Runs a function in a process of its own, where a crash, an endless loop or a huge
 * allocation ends only that process. The result comes back through a pipe. */
#ifndef HITHER_PLATFORM_CHILD_PROCESS_H
#define HITHER_PLATFORM_CHILD_PROCESS_H

#include <hither/base.h>
#include <stdio.h>

typedef struct child_process child_process;

typedef struct child_job {
    /* Runs in the child. Only what it writes to `reply` or `error` has any effect. It must not
     * write to `reply` and then fail. */
    bool (*work)(const void *context, FILE *reply, hi_error *error);
    const void *context;
    /* Runs in the caller. It returns false if child_read does, or if memory is short. */
    bool (*receive)(void *result, child_process *child);
    void *result;
    uint64_t memory_bytes; /* Beyond what the caller has mapped already. */
    uint64_t cpu_seconds;
    /* Asked now and then while the caller waits; false stops the child. May be NULL. */
    bool (*goes_on)(void *watcher);
    void *watcher;
} child_job;

typedef enum child_outcome {
    CHILD_DONE,
    CHILD_NOT_STARTED,  /* errno says why. */
    CHILD_REFUSED,      /* `work` failed, and `explanation` holds its error. */
    CHILD_NOT_RECEIVED, /* `receive` gave up by itself. */
    CHILD_CANCELLED,
    CHILD_TOO_SLOW,
    CHILD_CRASHED, /* Or it ran out of memory. */
} child_outcome;

child_outcome child_run(const child_job *job, hi_error *explanation);
/* Reads exactly `size` bytes of the reply. */
bool child_read(child_process *child, void *buffer, size_t size);

#endif
