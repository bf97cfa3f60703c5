/* A level circle that shows the middle of its texture, as a card shows the whole. */
#include "world/shapes/kinds.h"

typedef struct disc {
    double radius;
    int32_t segments;
} disc;

static shape_vertex disc_vertex(const void *context, int32_t column, int32_t row)
{
    const disc *d = context;
    const double angle = 360.0 * (column % d->segments) / d->segments;
    const double x = row == 0 ? hi_sin(angle) : 0;
    const double z = row == 0 ? hi_cos(angle) : 0;
    return (shape_vertex){
        {x * d->radius, 0, z * d->radius}, {0, 1, 0}, (1 + x) / 2, (1 + z) / 2, PAINT_WHITE};
}

void shape_disc(shape *s, settings *from)
{
    const disc d = {.radius = settings_length(from, "radius", 1),
                    .segments = settings_int(from, "segments", 32, 3, SHAPE_MAX_DIVISIONS)};
    shape_add_grid(s, (shape_grid){d.segments, 1, true, false, SHAPE_MAIN, disc_vertex, &d});
}
