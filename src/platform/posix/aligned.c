#define _GNU_SOURCE
#include "platform/aligned.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)

void *memory_allocate(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX) {
        return NULL;
    }
    void *memory = NULL;
    if (posix_memalign(&memory, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE,
                       bytes == 0 ? 1 : bytes) != 0) {
        return NULL;
    }
#ifdef __linux__
    /* Every row of a large texture or frame lies on a small page of its own, which floods the TLB.
     */
    if (bytes >= HUGE_PAGE) {
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

void memory_release(void *memory)
{
    free(memory);
}
