/* Lets another thread watch a load and call it off. Zero is a valid monitor. */
#ifndef HITHER_IO_LOAD_MONITOR_H
#define HITHER_IO_LOAD_MONITOR_H

#include <stdatomic.h>

typedef struct load_monitor {
    atomic_int percent; /* Written by the loader. */
    atomic_bool cancel; /* Once set, the load soon fails. */
    /* Receives one line for each thing that was skipped or replaced. May be NULL. */
    void (*warn)(void *context, const char *message);
    void *context;
} load_monitor;

#endif
