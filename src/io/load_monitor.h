/* Lets another thread watch a load and call it off. Zero is a valid monitor. */
#ifndef HITHER_IO_LOAD_MONITOR_H
#define HITHER_IO_LOAD_MONITOR_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct load_monitor {
    atomic_int percent; /* Written by the loader. */
    atomic_bool cancel; /* Once set, the load soon fails. */
    /* Receives one line for each thing that was skipped or replaced. May be NULL. */
    void (*warn)(void *context, const char *message);
    void *context;
    /* For a watcher with no thread of its own. Returning false sets `cancel`. May be NULL. */
    bool (*progress)(void *context, double done);
} load_monitor;

/* Takes a load_monitor, or NULL. Only for the thread that began the load. */
static inline bool monitor_goes_on(void *watcher)
{
    load_monitor *monitor = watcher;
    if (monitor != NULL && monitor->progress != NULL && !monitor->cancel &&
        !monitor->progress(monitor->context, monitor->percent / 100.0)) {
        monitor->cancel = true;
    }
    return monitor == NULL || !monitor->cancel;
}

/* Threads may finish their jobs out of order, but the share never falls. */
static inline void monitor_reach(load_monitor *monitor, int percent)
{
    int known = monitor->percent;
    while (known < percent && !atomic_compare_exchange_weak(&monitor->percent, &known, percent)) {
    }
}

#endif
