/* Gives jobs to a program in a process of its own, where a crash, an endless loop or a huge
 * allocation ends only that process. The program is built on child_server.h. */
#ifndef HITHER_PLATFORM_CHILD_PROCESS_H
#define HITHER_PLATFORM_CHILD_PROCESS_H

#include "platform/child_protocol.h"

#include <hither/base.h>

typedef struct child_process child_process;

typedef struct child_job {
    /* The program gives these their meaning. */
    uint32_t task;
    child_part parts[CHILD_PART_COUNT];
    /* Reads the whole reply. It returns false if child_read does, or if memory is short. */
    bool (*receive)(void *result, child_process *child);
    void *result;
    uint64_t memory_bytes; /* Beyond what the child has mapped already. */
    uint64_t cpu_seconds;
    /* Asked now and then while the caller waits; false gives the job up. May be NULL. */
    bool (*goes_on)(void *watcher);
    void *watcher;
} child_job;

/* Only after the first two can the child take another job. */
typedef enum child_outcome {
    CHILD_DONE,
    CHILD_REFUSED,      /* The job failed, and `explanation` holds its error. */
    CHILD_NOT_GREETED,  /* It could not run, or is another program or version. */
    CHILD_NOT_RECEIVED, /* `receive` gave up by itself. */
    CHILD_CANCELLED,
    CHILD_TOO_SLOW,
    CHILD_CRASHED,   /* Or it ran out of memory. `receive` has not been called. */
    CHILD_BROKE_OFF, /* The same, in the middle of its reply. */
} child_outcome;

/* NULL on failure, and errno says why. */
child_process *child_start(const char *program);
/* Accepts NULL. */
void child_stop(child_process *child);

child_outcome child_run(child_process *child, const child_job *job, hi_error *explanation);
/* Reads exactly `size` bytes of the reply. */
bool child_read(child_process *child, void *buffer, size_t size);

#endif
