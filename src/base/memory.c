#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)

void *memory_allocate(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX) {
        return NULL;
    }
    const bool huge = bytes >= HUGE_PAGE;
    void *memory = NULL;
    if (posix_memalign(&memory, huge ? HUGE_PAGE : CACHE_LINE, bytes == 0 ? 1 : bytes) != 0) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    /* Every row of a large texture lies on a small page of its own, which floods the TLB. */
    if (huge) {
        (void)madvise(memory, bytes - bytes % HUGE_PAGE, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

void *memory_allocate_zeroed(size_t count, size_t size)
{
    void *memory = memory_allocate(count, size);
    if (memory != NULL) {
        memset(memory, 0, count * size);
    }
    return memory;
}

bool buffer_grow(buffer *array, size_t bytes)
{
    const size_t doubled = 2 * array->capacity;
    const size_t capacity = bytes > doubled ? bytes : doubled;
    void *data = realloc(array->data, capacity);
    if (data == NULL) {
        return false;
    }
    *array = (buffer){data, capacity};
    return true;
}
