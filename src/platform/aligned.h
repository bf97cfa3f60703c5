/* Memory that is quick to walk through. */
#ifndef HITHER_PLATFORM_ALIGNED_H
#define HITHER_PLATFORM_ALIGNED_H

#include <stddef.h>

#define CACHE_LINE 64

/* Aligned to a cache line, and not cleared. NULL on failure. */
void *memory_allocate(size_t count, size_t size);
/* Accepts NULL. On Windows, free() cannot release aligned memory. */
void memory_release(void *memory);

#endif
