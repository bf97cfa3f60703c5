#include "renderer/shadow_bounds.h"

#include <string.h>

#define CELL (1 << BOUNDS_CELL_BITS)

/* The least depth is kept inverted, so that joining two parts takes the greater of each half. */
static pair16 joined(pair16 a, pair16 b)
{
    return pair16_of(max32((int16_t)a, (int16_t)b), max32(a >> 16, b >> 16));
}

static void measure_cells(const shadow_depth *rows, pair16 cells[BOUNDS_SIDE])
{
    shadow_depth least[SHADOW_SIZE];
    shadow_depth most[SHADOW_SIZE];
    memcpy(least, rows, sizeof least);
    memcpy(most, rows, sizeof most);
    for (int32_t y = 1; y < CELL; y++) {
        for (int32_t x = 0; x < SHADOW_SIZE; x++) {
            least[x] = (shadow_depth)min32(least[x], rows[y * SHADOW_STRIDE + x]);
            most[x] = (shadow_depth)max32(most[x], rows[y * SHADOW_STRIDE + x]);
        }
    }
    for (int32_t cell = 0; cell < BOUNDS_SIDE; cell++) {
        int32_t low = INT16_MAX;
        int32_t high = 0;
        for (int32_t x = cell * CELL; x < (cell + 1) * CELL; x++) {
            low = min32(low, least[x]);
            high = max32(high, most[x]);
        }
        cells[cell] = pair16_of(~low, high);
    }
}

static void halve(const pair16 *from, pair16 *to, int32_t side)
{
    for (ptrdiff_t y = 0; y < side; y++) {
        for (ptrdiff_t x = 0; x < side; x++) {
            const pair16 *four = from + 2 * (y * BOUNDS_SIDE + x);
            to[y * BOUNDS_SIDE + x] = joined(joined(four[0], four[1]), joined(four[BOUNDS_SIDE], four[BOUNDS_SIDE + 1]));
        }
    }
}

/* Joins each entry with the next one to the right and below, and so widens it by one cell. */
static void widen(pair16 *level, int32_t side)
{
    for (ptrdiff_t y = 0; y < side; y++) {
        pair16 *row = level + y * BOUNDS_SIDE;
        const pair16 *below = y + 1 < side ? row + BOUNDS_SIDE : row;
        for (ptrdiff_t x = 0; x < side; x++) {
            const ptrdiff_t right = x + 1 < side ? x + 1 : x;
            row[x] = joined(joined(row[x], row[right]), joined(below[x], below[right]));
        }
    }
}

void find_shadow_bounds(const shadow_depth *map, pair16 bounds[BOUNDS_ENTRIES])
{
    const ptrdiff_t per_level = (ptrdiff_t)BOUNDS_SIDE * BOUNDS_SIDE;
    for (ptrdiff_t y = 0; y < BOUNDS_SIDE; y++) {
        measure_cells(map + y * CELL * SHADOW_STRIDE, bounds + y * BOUNDS_SIDE);
    }
    for (int32_t level = 0; level < BOUNDS_LEVELS; level++) {
        pair16 *own = bounds + level * per_level;
        if (level + 1 < BOUNDS_LEVELS) {
            halve(own, own + per_level, BOUNDS_SIDE >> (level + 1));
        }
        for (int32_t cells = 1; cells < BOUNDS_CELLS; cells++) {
            widen(own, BOUNDS_SIDE >> level);
        }
    }
}
