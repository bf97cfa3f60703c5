/* Starts a program afresh, joined to this process by one channel and nothing else. It is safe among
 * other threads, raises no SIGPIPE, and depends on no setting of any signal. */
#ifndef HITHER_PLATFORM_SPAWNED_H
#define HITHER_PLATFORM_SPAWNED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct spawned {
#ifdef _WIN32
    void *process;
    struct channel *channel;
#else
    intptr_t process; /* 0 once it is known to have ended. */
    intptr_t channel;
#endif
} spawned;

enum { SPAWN_CLOSED = -1, SPAWN_WAIT_MS = 50 };

/* Sets errno on failure. What has started must be stopped. */
bool spawn_start(const char *program, spawned *child);
/* Ends it at once, and leaves nothing of it. */
void spawn_stop(spawned *child);

/* Both wait up to SPAWN_WAIT_MS. They return how many bytes were moved, or SPAWN_CLOSED. After
 * 0, the next call must ask for the same again. */
ptrdiff_t spawn_send(spawned *child, const void *bytes, size_t size);
ptrdiff_t spawn_receive(spawned *child, void *bytes, size_t size);

#endif
