#include "io/model/mesh/key_set.h"

#include "io/model/array.h"
#include "io/model/model.h"

static size_t first_slot(const key_set *set, const uint8_t *key)
{
    uint64_t hash = 0;
    for (size_t at = 0; at < set->key_size; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, key + at, sizeof word);
        hash = ((hash << 23 | hash >> 41) ^ word) * 0x9E3779B97F4A7C15U;
    }
    return (size_t)(hash >> 32) & (set->slot_count - 1);
}

void *key_set_key(const key_set *set, size_t number)
{
    return (uint8_t *)set->keys + number * set->key_size;
}

/* At most half of the slots are ever taken. */
bool key_set_reserve(key_set *set, size_t count)
{
    if (count <= set->slot_count / 2) {
        return true;
    }
    size_t slot_count = 16;
    while (slot_count / 2 < count) {
        slot_count *= 2;
    }
    uint32_t *slots = count <= MODEL_MAX_VERTICES ? calloc(slot_count, sizeof *slots) : NULL;
    if (slots == NULL || !array_resize(&set->keys, slot_count / 2, set->key_size)) {
        free(slots);
        return false;
    }
    free(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (size_t number = 0; number < set->count; number++) {
        size_t slot = first_slot(set, key_set_key(set, number));
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slot_count - 1);
        }
        slots[slot] = (uint32_t)number + 1;
    }
    return true;
}

/* The slot that holds the key, or else the free one where it belongs. */
static inline size_t slot_of(const key_set *set, const void *key)
{
    size_t slot = first_slot(set, key);
    while (set->slots[slot] != 0 &&
           memcmp(key_set_key(set, set->slots[slot] - 1), key, set->key_size) != 0) {
        slot = (slot + 1) & (set->slot_count - 1);
    }
    return slot;
}

bool key_set_find(const key_set *set, const void *key, uint32_t *number)
{
    const uint32_t held = set->count > 0 ? set->slots[slot_of(set, key)] : 0;
    *number = held - 1;
    return held != 0;
}

bool key_set_add(key_set *set, const void *key, uint32_t *number)
{
    if (!key_set_reserve(set, set->count + 1)) {
        return false;
    }
    const size_t slot = slot_of(set, key);
    if (set->slots[slot] == 0) {
        memcpy(key_set_key(set, set->count), key, set->key_size);
        set->slots[slot] = (uint32_t)++set->count;
    }
    *number = set->slots[slot] - 1;
    return true;
}

void key_set_free(key_set *set)
{
    free(set->keys);
    free(set->slots);
    *set = (key_set){.key_size = set->key_size};
}
