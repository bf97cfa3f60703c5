#ifndef HITHER_IO_WORLD_PARALLEL_H
#define HITHER_IO_WORLD_PARALLEL_H

#include <stddef.h>

/* Calls `job` for each index, on all cores, and returns when every call has. */
void parallel_for(size_t count, void (*job)(void *context, size_t index), void *context);

#endif
