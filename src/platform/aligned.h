/* Memory that is quick to walk through. Header-only, so that the program can use it for frames. */
#ifndef HITHER_PLATFORM_ALIGNED_H
#define HITHER_PLATFORM_ALIGNED_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#define CACHE_LINE 64
#define HUGE_PAGE ((size_t)2 << 20)

/* Aligned to a cache line, not cleared, and released with free(). NULL on failure. */
static inline void *memory_allocate(size_t count, size_t size)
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
#ifdef MADV_HUGEPAGE
    /* Every row of a large texture or frame lies on a small page of its own, which floods the TLB.
     */
    if (bytes >= HUGE_PAGE) {
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

#endif
