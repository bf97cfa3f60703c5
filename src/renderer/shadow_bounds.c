#include "renderer/shadow_bounds.h"

#include <string.h>

#define CELL (1 << BOUNDS_CELL_BITS)

/* One row of a level. The least depth is kept inverted, so that joining two parts takes the greater
 * of each half, in loops that the compiler turns into vector code. */
typedef struct bounds_row {
    int16_t halves[2 * (BOUNDS_SIDE + BOUNDS_CELLS)];
} bounds_row;

static int16_t greater(int16_t a, int16_t b)
{
    return a > b ? a : b;
}

static void measure_cells(const shadow_depth *rows, pair16 cells[BOUNDS_SIDE])
{
    int16_t least[SHADOW_SIZE];
    int16_t most[SHADOW_SIZE];
    for (ptrdiff_t x = 0; x < SHADOW_SIZE; x++) {
        int16_t low = (int16_t)~rows[x];
        int16_t high = rows[x];
        for (ptrdiff_t y = 1; y < CELL; y++) {
            low = greater(low, (int16_t)~rows[y * SHADOW_STRIDE + x]);
            high = greater(high, rows[y * SHADOW_STRIDE + x]);
        }
        least[x] = low;
        most[x] = high;
    }
    for (ptrdiff_t cell = 0; cell < BOUNDS_SIDE; cell++) {
        const int16_t *low = least + cell * CELL;
        const int16_t *high = most + cell * CELL;
        _Static_assert(CELL == 4, "a cell has these four columns");
        cells[cell] = pair16_of(greater(greater(low[0], low[1]), greater(low[2], low[3])),
                                greater(greater(high[0], high[1]), greater(high[2], high[3])));
    }
}

/* Joins `count` rows. What lies beyond the level's side joins as nothing. */
static void join_rows(const pair16 *first, int32_t count, ptrdiff_t side, bounds_row *joined)
{
    for (size_t i = 0; i < sizeof joined->halves / sizeof *joined->halves; i++) {
        joined->halves[i] = INT16_MIN;
    }
    for (ptrdiff_t y = 0; y < count; y++) {
        bounds_row row;
        memcpy(row.halves, first + y * BOUNDS_SIDE, (size_t)side * sizeof *first);
        for (ptrdiff_t i = 0; i < 2 * side; i++) {
            joined->halves[i] = greater(joined->halves[i], row.halves[i]);
        }
    }
}

static void halve(const pair16 *from, pair16 *to, ptrdiff_t side)
{
    for (ptrdiff_t y = 0; y < side; y++) {
        bounds_row row;
        join_rows(from + 2 * y * BOUNDS_SIDE, 2, 2 * side, &row);
        for (ptrdiff_t x = 0; x < side; x++) {
            const int16_t *two = row.halves + 4 * x;
            to[y * BOUNDS_SIDE + x] = pair16_of(greater(two[0], two[2]), greater(two[1], two[3]));
        }
    }
}

/* Joins each cell with those to the right and below that its entry covers. */
static void widen(pair16 *level, ptrdiff_t side)
{
    for (ptrdiff_t y = 0; y < side; y++) {
        bounds_row row;
        bounds_row wide;
        join_rows(level + y * BOUNDS_SIDE, (int32_t)min64(BOUNDS_CELLS, side - y), side, &row);
        for (ptrdiff_t i = 0; i < 2 * side; i++) {
            wide.halves[i] = row.halves[i];
            for (ptrdiff_t cell = 1; cell < BOUNDS_CELLS; cell++) {
                wide.halves[i] = greater(wide.halves[i], row.halves[i + 2 * cell]);
            }
        }
        memcpy(level + y * BOUNDS_SIDE, wide.halves, (size_t)side * sizeof *level);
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
        widen(own, BOUNDS_SIDE >> level);
    }
}
