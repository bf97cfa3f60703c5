#include "platform/aligned.h"

#include <malloc.h>
#include <stdint.h>

void *memory_allocate(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX) {
        return NULL;
    }
    return _aligned_malloc(bytes == 0 ? 1 : bytes, CACHE_LINE);
}

void memory_release(void *memory)
{
    _aligned_free(memory);
}
