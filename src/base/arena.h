/* Many small allocations that end together. Resetting keeps the memory for the next round. */
#ifndef HITHER_BASE_ARENA_H
#define HITHER_BASE_ARENA_H

#include "base/memory.h"

typedef struct arena_chunk arena_chunk;

/* Zero is an empty arena. */
typedef struct arena {
    arena_chunk *first, *current;
    char *next;
    size_t left;
} arena;

#define ARENA_MAX_ALLOCATION ((size_t)256 << 10)

bool arena_advance(arena *pool);
void arena_reset(arena *pool);
void arena_free(arena *pool);

/* Takes back all that was allocated since `mark` was copied from the arena. */
static inline void arena_rewind(arena *pool, const arena *mark)
{
    *pool = (arena){pool->first, mark->current, mark->next, mark->left};
}

/* Aligned to a cache line, and not cleared. NULL when memory runs out. */
static inline void *arena_allocate(arena *pool, size_t bytes)
{
    const size_t rounded = (bytes + CACHE_LINE - 1) & ~(size_t)(CACHE_LINE - 1);
    if (rounded > pool->left && !arena_advance(pool)) {
        return NULL;
    }
    char *memory = pool->next;
    pool->next += rounded;
    pool->left -= rounded;
    return memory;
}

#endif
