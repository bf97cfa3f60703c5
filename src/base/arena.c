#include "base/arena.h"

#include <stdalign.h>

struct arena_chunk {
    arena_chunk *next;
    alignas(CACHE_LINE) char bytes[ARENA_MAX_ALLOCATION];
};

bool arena_advance(arena *pool)
{
    arena_chunk **link = pool->current == NULL ? &pool->first : &pool->current->next;
    if (*link == NULL) {
        *link = memory_allocate(1, sizeof **link);
        if (*link == NULL) {
            return false;
        }
        (*link)->next = NULL;
    }
    pool->current = *link;
    pool->next = pool->current->bytes;
    pool->left = ARENA_MAX_ALLOCATION;
    return true;
}

void arena_reset(arena *pool)
{
    *pool = (arena){.first = pool->first};
}

void arena_free(arena *pool)
{
    while (pool->first != NULL) {
        arena_chunk *next = pool->first->next;
        memory_release(pool->first);
        pool->first = next;
    }
    arena_reset(pool);
}
