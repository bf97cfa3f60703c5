/* Numbers the distinct keys it is shown: the way to merge vertices that are alike. */
#ifndef HITHER_IO_MODEL_MESH_KEY_SET_H
#define HITHER_IO_MODEL_MESH_KEY_SET_H

#include <hither/base.h>

/* Start as {.key_size = sizeof key}: a multiple of four bytes, with no padding. */
typedef struct key_set {
    size_t key_size;
    void *keys; /* `count` of them, in the order first seen. */
    size_t count;
    uint32_t *slots; /* A key's number plus one; 0 is free. */
    size_t slot_count;
} key_set;

/* False if memory is short, or past MODEL_MAX_VERTICES keys. */
bool key_set_add(key_set *set, const void *key, uint32_t *number);
/* False if it has not been added. */
bool key_set_find(const key_set *set, const void *key, uint32_t *number);
void *key_set_key(const key_set *set, size_t number);
/* Spares the set from growing step by step. */
bool key_set_reserve(key_set *set, size_t count);
void key_set_free(key_set *set);

#endif
