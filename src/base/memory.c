#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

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
