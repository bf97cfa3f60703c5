/* Arrays that grow at the end. Their room is the count rounded up to a power of two, so an array
 * must start as NULL and grow only through ARRAY_APPEND. */
#ifndef HITHER_IO_MODEL_ARRAY_H
#define HITHER_IO_MODEL_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* `array` is the address of a pointer, which stays as it was on failure. */
static inline bool array_resize(void *array, size_t count, size_t item_size)
{
    void *items = NULL;
    memcpy(&items, array, sizeof items);
    size_t bytes = 0;
    if (__builtin_mul_overflow(count > 0 ? count : 1, item_size, &bytes)) {
        return false;
    }
    items = realloc(items, bytes);
    if (items != NULL) {
        memcpy(array, &items, sizeof items);
    }
    return items != NULL;
}

static inline bool array_make_room(void *array, size_t count, size_t item_size)
{
    return (count & (count - 1)) != 0 || array_resize(array, count * 2, item_size);
}

/* False if memory is short. */
#define ARRAY_APPEND(array, count, ...)                                                            \
    (array_make_room(&(array), (count), sizeof *(array)) &&                                        \
     ((array)[(count)++] = __VA_ARGS__, true))

#endif
