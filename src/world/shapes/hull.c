/* A skin stretched over a row of rounded sections along x: the body of a car or a boat. */
#include "world/shapes/kinds.h"

#include <math.h>

enum { HULL_MAX_SECTIONS = 64, SECTION_VALUES = 4 };

typedef struct hull {
    double values[HULL_MAX_SECTIONS * SECTION_VALUES];
    int32_t count, sides;
} hull;

/* Pushes a circle out toward its square. */
static double squared_off(double x)
{
    return x < 0 ? -sqrt(-x) : sqrt(x);
}

/* The first and last rows are the end sections shrunk to their middles, which closes the skin. */
static shape_vertex hull_vertex(const void *context, int32_t column, int32_t row)
{
    const hull *h = context;
    const bool is_end = row == 0 || row > h->count;
    const int32_t index = row == 0 ? 0 : row - 1 - is_end;
    const double *section = h->values + (ptrdiff_t)index * SECTION_VALUES;
    const double angle = 360.0 * (column % h->sides + 0.5) / h->sides;
    const double up = is_end ? 0 : squared_off(hi_cos(angle));
    const double across = is_end ? 0 : squared_off(hi_sin(angle));
    return (shape_vertex){
        .position = {section[0], mix(section[1], section[2], (1 + up) / 2), section[3] * across},
        .u = (double)column / h->sides,
        .v = section[0],
        .color = PAINT_WHITE};
}

void shape_hull(shape *s, settings *from)
{
    hull h = {.sides = settings_int(from, "sides", 12, 3, SHAPE_MAX_DIVISIONS)};
    settings_require(from, "sections");
    const size_t count = settings_numbers(from, "sections", h.values, (size_t)2 * SECTION_VALUES,
                                          sizeof h.values / sizeof *h.values);
    if (count % SECTION_VALUES != 0) {
        settings_fail(from, "sections", "'sections' takes fours of x, bottom, top and half-width");
    }
    h.count = (int32_t)(count / SECTION_VALUES);
    shape_add_grid(s, (shape_grid){h.sides, h.count + 1, true, false, SHAPE_MAIN, hull_vertex, &h});
}
