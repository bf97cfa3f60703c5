/* A wall with a round-headed opening. With no opening below the curve and much depth, a vault. */
#include "math/constants.h"
#include "world/shapes/kinds.h"

#include <math.h>

typedef struct arch {
    double half_width, height, half_depth;
    double radius, spring; /* The curve begins at the height `spring`. */
    double band;           /* The width of the raised moulding round the curve. */
    int32_t segments;
    double side; /* 1 while the front is built, -1 for the back. */
} arch;

static hi_vec3 on_curve(const arch *a, int32_t step, double radius, double z)
{
    const double angle = 180.0 * step / a->segments;
    return (hi_vec3){-radius * hi_cos(angle), a->spring + radius * hi_sin(angle), z};
}

static double curve_length(const arch *a, int32_t step)
{
    return PI * a->radius * step / a->segments;
}

/* The back is the front turned half round. */
static hi_vec3 on_side(const arch *a, hi_vec3 point)
{
    return (hi_vec3){point.x * a->side, point.y, point.z * a->side};
}

static shape_vertex spandrel_vertex(const void *context, int32_t column, int32_t row)
{
    const arch *a = context;
    hi_vec3 point = on_curve(a, column, a->radius, a->half_depth);
    point.y = row == 0 ? point.y : a->height;
    return shape_flat_vertex(on_side(a, point), (hi_vec3){0, 0, a->side});
}

static shape_vertex band_vertex(const void *context, int32_t column, int32_t row)
{
    /* Across the band, out of the wall, and brightness: the hollows are darker. */
    static const hi_vec3 section[] = {{0, 0, 0.8},       {0, 0.15, 1},      {0, 0.15, 1},
                                      {0.65, 0.15, 0.9}, {0.65, 0.15, 0.6}, {0.8, 0.32, 1},
                                      {1, 0.3, 1},       {1, 0.3, 0.8},     {1, 0, 0.6}};
    const arch *a = context;
    const hi_vec3 point = on_curve(a, column, a->radius + a->band * section[row].x,
                                   a->half_depth + a->band * section[row].y);
    return (shape_vertex){.position = on_side(a, point),
                          .u = a->band * section[row].x,
                          .v = curve_length(a, column),
                          .color = paint_shade(PAINT_WHITE, section[row].z)};
}

static shape_vertex soffit_vertex(const void *context, int32_t column, int32_t row)
{
    const arch *a = context;
    return (shape_vertex){.position = on_curve(a, column, a->radius, (2 * row - 1) * a->half_depth),
                          .u = 2 * a->half_depth * row,
                          .v = curve_length(a, column),
                          .color = PAINT_WHITE};
}

static void add_panel(shape *s, const arch *a, hi_vec3 corner, hi_vec3 right, hi_vec3 up)
{
    shape_add_face(
        s, (shape_face){on_side(a, corner), on_side(a, right), on_side(a, up), 1, 1, SHAPE_MAIN});
}

static void add_side(shape *s, const arch *a)
{
    const hi_vec3 pier = {a->half_width - a->radius, 0, 0};
    const hi_vec3 up = {0, a->height, 0};
    const hi_vec3 inward = {0, 0, -2 * a->half_depth};
    add_panel(s, a, (hi_vec3){-a->half_width, 0, a->half_depth}, pier, up);
    add_panel(s, a, (hi_vec3){a->radius, 0, a->half_depth}, pier, up);
    add_panel(s, a, (hi_vec3){a->half_width, 0, a->half_depth}, inward, up);
    add_panel(s, a, (hi_vec3){-a->radius, 0, a->half_depth}, inward, (hi_vec3){0, a->spring, 0});
    add_panel(s, a, (hi_vec3){a->radius, 0, -a->half_depth}, pier, hi_vec3_scale(inward, -1));
    shape_add_grid(s, (shape_grid){a->segments, 1, false, false, SHAPE_MAIN, spandrel_vertex, a});
    if (a->band > 0) {
        shape_add_grid(s, (shape_grid){a->segments, 8, false, false, SHAPE_ACCENT, band_vertex, a});
    }
}

void shape_arch(shape *s, settings *from)
{
    double size[3] = {3, 4, 0.5};
    settings_lengths(from, "size", size, 3);
    arch a = {.half_width = size[0] / 2,
              .height = size[1],
              .half_depth = size[2] / 2,
              .band = settings_number(from, "band", 0, 0, SETTINGS_HUGE),
              .segments = settings_int(from, "segments", 20, 2, SHAPE_MAX_DIVISIONS),
              .side = 1};
    const double widest = fmin(a.half_width, a.height);
    a.radius = settings_number(from, "radius", widest * 0.75, SETTINGS_TINY, widest);
    a.spring = settings_number(from, "spring", 0, 0, a.height - a.radius);
    add_side(s, &a);
    add_panel(s, &a, (hi_vec3){-a.half_width, a.height, a.half_depth}, (hi_vec3){size[0], 0, 0},
              (hi_vec3){0, 0, -size[2]});
    shape_add_grid(s, (shape_grid){a.segments, 1, false, false, SHAPE_ACCENT, soffit_vertex, &a});
    a.side = -1;
    add_side(s, &a);
}
