/* Allocation for the library. */
#ifndef HITHER_BASE_MEMORY_H
#define HITHER_BASE_MEMORY_H

#include "platform/aligned.h"

#include <stdbool.h>

/* As memory_allocate. */
void *memory_allocate_zeroed(size_t count, size_t size);

static inline void prefetch_range(const void *first, const void *end)
{
    for (const char *line = first; line < (const char *)end; line += CACHE_LINE) {
        __builtin_prefetch(line);
    }
}

/* A growing array. Zero is an empty one. Its data is released with free(). */
typedef struct buffer {
    void *data;
    size_t capacity; /* In bytes. */
} buffer;

bool buffer_grow(buffer *array, size_t bytes);

/* Keeps the content, which may move. On failure nothing changes. */
static inline bool buffer_reserve(buffer *array, size_t bytes)
{
    return bytes <= array->capacity || buffer_grow(array, bytes);
}

#endif
