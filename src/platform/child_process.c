#include "platform/child_process.h"

#include "platform/spawned.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A blocked child uses no processor time, so silence has a limit too. A busy machine needs slack.
 */
enum { SILENCE_PER_CPU_SECOND_MS = 10000 };

struct child_process {
    spawned program;
    bool has_greeted;
    const child_job *job;
    uint64_t silent_ms;
    child_outcome failure; /* CHILD_DONE while the channel works. */
};

child_process *child_start(const char *program)
{
    child_process *child = calloc(1, sizeof *child);
    if (child != NULL && !spawn_start(program, &child->program)) {
        const int cause = errno;
        free(child);
        errno = cause;
        return NULL;
    }
    return child;
}

void child_stop(child_process *child)
{
    if (child != NULL) {
        spawn_stop(&child->program);
        free(child);
    }
}

/* Takes what spawn_send or spawn_receive returned. */
static bool advance(child_process *child, ptrdiff_t moved, size_t *done)
{
    const child_job *job = child->job;
    child->silent_ms = moved == 0 ? child->silent_ms + SPAWN_WAIT_MS : 0;
    if (job->goes_on != NULL && !job->goes_on(job->watcher)) {
        child->failure = CHILD_CANCELLED;
    } else if (moved == SPAWN_CLOSED) {
        child->failure = CHILD_CRASHED;
    } else if (child->silent_ms > job->cpu_seconds * SILENCE_PER_CPU_SECOND_MS) {
        child->failure = CHILD_TOO_SLOW;
    } else {
        *done += (size_t)moved;
    }
    return child->failure == CHILD_DONE;
}

bool child_read(child_process *child, void *buffer, size_t size)
{
    char *bytes = buffer;
    for (size_t done = 0; done < size;) {
        if (!advance(child, spawn_receive(&child->program, bytes + done, size - done), &done)) {
            return false;
        }
    }
    return true;
}

static bool child_write(child_process *child, const void *buffer, size_t size)
{
    const char *bytes = buffer;
    for (size_t done = 0; done < size;) {
        if (!advance(child, spawn_send(&child->program, bytes + done, size - done), &done)) {
            return false;
        }
    }
    return true;
}

static bool hear_greeting(child_process *child)
{
    child_greeting heard;
    child->has_greeted = child_read(child, &heard, sizeof heard) &&
                         memcmp(&heard, &CHILD_GREETING, sizeof heard) == 0;
    return child->has_greeted;
}

static bool send_job(child_process *child, const child_job *job)
{
    child_order order = {job->task, job->memory_bytes, job->cpu_seconds, {0}};
    for (size_t i = 0; i < CHILD_PART_COUNT; i++) {
        order.sizes[i] = job->parts[i].size;
    }
    bool ok = child_write(child, &order, sizeof order);
    for (size_t i = 0; ok && i < CHILD_PART_COUNT; i++) {
        ok = child_write(child, job->parts[i].bytes, job->parts[i].size);
    }
    return ok;
}

static child_outcome receive_reply(child_process *child)
{
    if (child->job->receive(child->job->result, child)) {
        return CHILD_DONE;
    }
    if (child->failure == CHILD_DONE) {
        return CHILD_NOT_RECEIVED;
    }
    return child->failure == CHILD_CRASHED ? CHILD_BROKE_OFF : child->failure;
}

static child_outcome receive_error(child_process *child, hi_error *explanation)
{
    if (!child_read(child, explanation, sizeof *explanation)) {
        return child->failure;
    }
    explanation->message[sizeof explanation->message - 1] = '\0';
    return CHILD_REFUSED;
}

child_outcome child_run(child_process *child, const child_job *job, hi_error *explanation)
{
    child->job = job;
    if (!child->has_greeted && !hear_greeting(child)) {
        return child->failure == CHILD_CANCELLED ? CHILD_CANCELLED : CHILD_NOT_GREETED;
    }
    char mark = 0;
    if (!send_job(child, job) || !child_read(child, &mark, 1)) {
        return child->failure;
    }
    switch (mark) {
    case CHILD_REPLY_FOLLOWS:
        return receive_reply(child);
    case CHILD_ERROR_FOLLOWS:
        return receive_error(child, explanation);
    case CHILD_TIME_IS_UP:
        return CHILD_TOO_SLOW;
    default:
        return CHILD_CRASHED;
    }
}
