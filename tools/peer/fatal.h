/* A comparison has nothing to save when something fails, so every failure ends it. */
#ifndef HITHER_PEER_FATAL_H
#define HITHER_PEER_FATAL_H

#include "app/cli/options.h"

#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void fatal(exit_status status, const char *message)
{
    fprintf(stderr, "compare: %s\n", message);
    exit(status);
}

static inline void must(bool succeeded, const hi_error *error)
{
    if (!succeeded)
        fatal(STATUS_FAILED, error->message);
}

/* Zeroed, and never NULL. */
static inline void *must_allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    if (memory == NULL)
        fatal(STATUS_FAILED, "out of memory");
    return memory;
}

#endif
