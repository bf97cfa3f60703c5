/* The main loop of a program that takes the jobs of child_process.h. */
#ifndef HITHER_PLATFORM_CHILD_SERVER_H
#define HITHER_PLATFORM_CHILD_SERVER_H

#include "platform/child_protocol.h"

#include <hither/base.h>
#include <stdio.h>

typedef struct child_request {
    uint32_t task;
    child_part parts[CHILD_PART_COUNT]; /* Each is aligned for any type, and followed by a zero. */
    FILE *to_parent;                    /* For child_begin_reply. */
} child_request;

/* Either replies and returns true, or sets `error` and returns false. */
typedef bool child_work(const child_request *request, hi_error *error);

/* Does jobs until the parent has no more. False if child_start did not start this program. */
bool child_serve(child_work *work);
/* The stream for the reply. Call it once, when the job can no longer fail. */
FILE *child_begin_reply(const child_request *request);

#endif
