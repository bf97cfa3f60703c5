#include "pipeline/heap.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define MOST_BLOCKS 4096

/* On Windows free() and memory_release() cannot stand in for each other, though Wine forgives it.
 * With aligned memory moved along, glibc ends the test. ASan, with Clang, needs the true start. */
#ifdef __clang__
#define SHIFT 0
#else
#define SHIFT 64
#endif

static atomic_long allocations_left = -1;
static atomic_bool is_armed, is_counting;
static atomic_flag is_busy = ATOMIC_FLAG_INIT;
static heap_use use;
/* Addresses are inverted, or LeakSanitizer would take them for pointers that are still held. */
static struct {
    uintptr_t inverted;
    size_t bytes;
} blocks[MOST_BLOCKS];

void heap_fail_after(long allocations)
{
    is_armed = allocations >= 0;
    allocations_left = allocations;
}

bool heap_recover(void)
{
    const bool failed = is_armed && allocations_left < 0;
    heap_fail_after(-1);
    return failed;
}

heap_use heap_in_use(void)
{
    is_counting = true;
    return use;
}

/* Either address may be 0. */
static void note_move(uintptr_t from, uintptr_t to, size_t bytes)
{
    if (!is_counting) {
        return;
    }
    while (atomic_flag_test_and_set(&is_busy)) {
    }
    for (size_t i = 0; from != 0 && i < use.blocks; i++) {
        if (blocks[i].inverted == ~from) {
            use.bytes -= blocks[i].bytes;
            blocks[i] = blocks[--use.blocks];
            break;
        }
    }
    if (use.blocks == MOST_BLOCKS) {
        abort();
    }
    if (to != 0) {
        blocks[use.blocks].inverted = ~to;
        blocks[use.blocks++].bytes = bytes;
        use.bytes += bytes;
    }
    atomic_flag_clear(&is_busy);
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names. */
void *__real_memory_allocate(size_t count, size_t size);
void *__wrap_memory_allocate(size_t count, size_t size);
void __real_memory_release(void *memory);
void __wrap_memory_release(void *memory);
void *__real_realloc(void *memory, size_t size);
void *__wrap_realloc(void *memory, size_t size);
void __real_free(void *memory);
void __wrap_free(void *memory);

void *__wrap_memory_allocate(size_t count, size_t size)
{
    size_t bytes = 0;
    if (atomic_fetch_sub(&allocations_left, 1) == 0 ||
        __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX) {
        return NULL;
    }
    char *memory = __real_memory_allocate(bytes + SHIFT, 1);
    if (memory == NULL) {
        return NULL;
    }
    memset(memory, 0, SHIFT); /* NOLINT(bugprone-suspicious-memset-usage): SHIFT may be 0. */
    memory += SHIFT;
    note_move(0, (uintptr_t)memory, count * size);
    return memory;
}

void __wrap_memory_release(void *memory)
{
    note_move((uintptr_t)memory, 0, 0);
    __real_memory_release(memory != NULL ? (char *)memory - SHIFT : NULL);
}

void *__wrap_realloc(void *memory, size_t size)
{
    if (atomic_fetch_sub(&allocations_left, 1) == 0) {
        return NULL;
    }
    note_move((uintptr_t)memory, 0, 0);
    void *moved = __real_realloc(memory, size);
    note_move(0, (uintptr_t)moved, size);
    return moved;
}

void __wrap_free(void *memory)
{
    note_move((uintptr_t)memory, 0, 0);
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier) */
