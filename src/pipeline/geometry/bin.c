#include "pipeline/geometry/bin.h"

#include <string.h>

_Static_assert(CELL_COLUMNS == 8 && CELL_ROWS == 4, "a cell_set has one byte for each row");

bool bins_prepare(bin_set *bins, int32_t columns, int32_t rows)
{
    const size_t bytes = (size_t)columns * (size_t)rows * sizeof(void *);
    if (!buffer_reserve(&bins->heads, bytes)) {
        return false;
    }
    memset(bins->heads.data, 0, bytes);
    bins->columns = columns;
    return true;
}

/* The bits of the cells, `stride` bits each, that hold pixels `first` to `last` of a tile. */
static uint32_t cell_span(int32_t first, int32_t last, int32_t size, uint32_t stride)
{
    const uint32_t from = (uint32_t)max32(first, 0) / CELL_SIZE * stride;
    const uint32_t to = ((uint32_t)min32(last, size - 1) / CELL_SIZE + 1) * stride;
    return (uint32_t)(((uint64_t)1 << to) - ((uint64_t)1 << from));
}

static bool append(bin_chunk **head, arena *memory, bin_entry entry)
{
    if (*head == NULL || (*head)->count == BIN_CHUNK_ENTRIES) {
        bin_chunk *chunk = arena_allocate(memory, sizeof *chunk);
        if (chunk == NULL) {
            return false;
        }
        chunk->next = *head;
        chunk->count = 0;
        *head = chunk;
    }
    (*head)->entries[(*head)->count++] = entry;
    return true;
}

bool bins_add(bin_set *bins, arena *memory, draw *item, pixel_rect area, depth30 nearest)
{
    bin_chunk **heads = bins->heads.data;
    for (int32_t y = area.top & -TILE_HEIGHT; y <= area.bottom; y += TILE_HEIGHT) {
        const cell_set rows = cell_span(area.top - y, area.bottom - y, TILE_HEIGHT, CELL_COLUMNS);
        for (int32_t x = area.left & -TILE_WIDTH; x <= area.right; x += TILE_WIDTH) {
            const cell_set columns = cell_span(area.left - x, area.right - x, TILE_WIDTH, 1);
            const bin_entry entry = {item, nearest, rows & columns * 0x01010101U};
            if (!append(&heads[y / TILE_HEIGHT * bins->columns + x / TILE_WIDTH], memory, entry)) {
                return false;
            }
        }
    }
    return true;
}

#define FEW_ENTRIES 8
#define DIGIT_BITS 5
#define DIGITS (1 << DIGIT_BITS)

static void insertion_sort(bin_entry *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const bin_entry entry = entries[i];
        size_t place = i;
        for (; place > 0 && entries[place - 1].nearest < entry.nearest; place--) {
            entries[place] = entries[place - 1];
        }
        entries[place] = entry;
    }
}

/* Rises with distance, about as its logarithm, since depths crowd together far away. */
static uint32_t distance_key(depth30 nearest)
{
    const uint32_t zeros = (uint32_t)__builtin_clz((uint32_t)nearest | 1U);
    return zeros << 20 | (~((uint32_t)nearest << zeros) >> 11 & 0xFFFFF);
}

static void sort_by_digit(const bin_entry *from, bin_entry *to, size_t count, uint32_t least,
                          int32_t shift)
{
    uint32_t start[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        start[((distance_key(from[i].nearest) - least) >> shift) % DIGITS + 1]++;
    }
    for (size_t digit = 1; digit < DIGITS; digit++) {
        start[digit] += start[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[start[((distance_key(from[i].nearest) - least) >> shift) % DIGITS]++] = from[i];
    }
}

void sort_nearest_first(bin_entry *entries, bin_entry *spare, size_t count)
{
    if (count <= FEW_ENTRIES) {
        insertion_sort(entries, count);
        return;
    }
    depth30 nearest = entries[0].nearest;
    depth30 farthest = nearest;
    for (size_t i = 1; i < count; i++) {
        nearest = max32(nearest, entries[i].nearest);
        farthest = min32(farthest, entries[i].nearest);
    }
    const uint32_t least = distance_key(nearest);
    const int32_t shift = max32(bit_length(distance_key(farthest) - least) - 2 * DIGIT_BITS, 0);
    sort_by_digit(entries, spare, count, least, shift);
    sort_by_digit(spare, entries, count, least, shift + DIGIT_BITS);
}
