/* The linker routes the library's allocations here, where they can be counted or made to fail. */
#ifndef HITHER_TESTS_PIPELINE_HEAP_H
#define HITHER_TESTS_PIPELINE_HEAP_H

#include <stdbool.h>
#include <stddef.h>

/* That many allocations succeed, and then one fails. A negative number lets all succeed. */
void heap_fail_after(long allocations);
/* Lets all succeed again. True if one failed. */
bool heap_recover(void);

typedef struct heap_use {
    size_t blocks, bytes;
} heap_use;

/* What was allocated since the first call, and is not yet freed. */
heap_use heap_in_use(void);

#endif
