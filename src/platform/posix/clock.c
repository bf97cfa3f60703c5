#define _GNU_SOURCE
#include "platform/clock.h"

#include <time.h>

enum { NANOSECONDS_A_SECOND = 1000000000 };

int64_t clock_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * NANOSECONDS_A_SECOND + now.tv_nsec;
}

void clock_sleep(int64_t nanoseconds)
{
    const struct timespec span = {.tv_sec = (time_t)(nanoseconds / NANOSECONDS_A_SECOND),
                                  .tv_nsec = (long)(nanoseconds % NANOSECONDS_A_SECOND)};
    nanosleep(&span, NULL);
}
