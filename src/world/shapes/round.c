/* Shapes that go round the y axis. */
#include "world/shapes/kinds.h"

#include <math.h>

/* Repeats exactly after `segments` steps, so that seams close. */
static hi_vec3 around(int32_t step, int32_t segments, double radius, double y)
{
    const double angle = 360.0 * (step % segments) / segments;
    return (hi_vec3){radius * hi_sin(angle), y, radius * hi_cos(angle)};
}

static int32_t read_segments(settings *from)
{
    return settings_int(from, "segments", 32, 3, SHAPE_MAX_DIVISIONS);
}

typedef struct lathe {
    hi_vec3 points[SYNTAX_MAX_ITEMS]; /* Radius, height, and the distance along the profile. */
    int32_t count, segments, flutes;
    double flute_depth;
} lathe;

static shape_vertex lathe_vertex(const void *context, int32_t column, int32_t row)
{
    const lathe *l = context;
    const hi_vec3 point = l->points[row];
    const int32_t phase = column * l->flutes % l->segments;
    const double groove = l->flutes > 0 ? hi_sin(180.0 * phase / l->segments) : 0;
    return (shape_vertex){
        .position = around(column, l->segments, point.x * (1 - l->flute_depth * groove), point.y),
        .u = (double)column / l->segments,
        .v = -point.z,
        .color = paint_shade(PAINT_WHITE, 1 - 0.25 * groove)};
}

static hi_vec3 profile_step(const double *point)
{
    return (hi_vec3){point[2] - point[0], point[3] - point[1], 0};
}

static void add_lathe(shape *s, settings *from, const double *profile, size_t count)
{
    lathe l = {.flutes = settings_int(from, "flutes", 0, 0, 1024),
               .flute_depth = settings_number(from, "flute-depth", 0.08, -1, 1)};
    l.segments =
        settings_int(from, "segments", l.flutes > 0 ? 4 * l.flutes : 32, 3, SHAPE_MAX_DIVISIONS);
    double distance = 0;
    for (size_t i = 0; i < count; i++) {
        const double *point = profile + 2 * i;
        const hi_vec3 arriving = i > 0 ? profile_step(point - 2) : (hi_vec3){0};
        distance += hi_vec3_length(arriving);
        const hi_vec3 here = {point[0], point[1], distance};
        l.points[l.count++] = here;
        if (i > 0 && i + 1 < count &&
            hi_vec3_dot(hi_vec3_unit(arriving), hi_vec3_unit(profile_step(point))) < hi_cos(50)) {
            l.points[l.count++] = here;
        }
    }
    shape_add_grid(s, (shape_grid){.columns = l.segments,
                                   .rows = l.count - 1,
                                   .closed_columns = true,
                                   .vertex = lathe_vertex,
                                   .context = &l});
}

void shape_lathe(shape *s, settings *from)
{
    double profile[SYNTAX_MAX_ITEMS];
    settings_require(from, "profile");
    const size_t count = settings_numbers(from, "profile", profile, 4, SYNTAX_MAX_ITEMS);
    if (count % 2 != 0) {
        settings_fail(from, "profile", "'profile' takes pairs of radius and height");
    }
    add_lathe(s, from, profile, count / 2);
}

void shape_cylinder(shape *s, settings *from)
{
    const double radius = settings_length(from, "radius", 1);
    const double top = settings_number(from, "top-radius", radius, 0, SETTINGS_HUGE);
    const double height = settings_length(from, "height", 1);
    const double profile[] = {0, 0, radius, 0, top, height, 0, height};
    add_lathe(s, from, profile, top > 0 ? 4 : 3);
}

/* Serves the ring, the sphere and the torus. */
typedef struct round_body {
    double radius, second; /* The hole's radius, the roughness, or the tube's radius. */
    int32_t segments, rows;
    uint64_t seed;
} round_body;

static void add_body(shape *s, const round_body *body, shape_grid grid)
{
    grid.columns = body->segments;
    grid.rows = body->rows;
    grid.closed_columns = true;
    grid.context = body;
    shape_add_grid(s, grid);
}

static shape_vertex ring_vertex(const void *context, int32_t column, int32_t row)
{
    const round_body *ring = context;
    return (shape_vertex){around(column, ring->segments, row == 0 ? ring->radius : ring->second, 0),
                          {0, 1, 0},
                          (double)column / ring->segments,
                          1 - row,
                          PAINT_WHITE};
}

void shape_ring(shape *s, settings *from)
{
    round_body ring = {
        .radius = settings_length(from, "radius", 1), .segments = read_segments(from), .rows = 1};
    ring.second = settings_number(from, "hole", ring.radius / 2, 0, ring.radius);
    add_body(s, &ring, (shape_grid){.vertex = ring_vertex});
}

static shape_vertex sphere_vertex(const void *context, int32_t column, int32_t row)
{
    const round_body *ball = context;
    const double angle = 180.0 * row / ball->rows;
    const hi_vec3 out = around(column, ball->segments, hi_sin(angle), -hi_cos(angle));
    shape_vertex vertex = {hi_vec3_scale(out, ball->radius), out, (double)column / ball->segments,
                           1 - angle / 180, PAINT_WHITE};
    if (ball->second > 0) {
        const noise lumps = {ball->seed, 4, 4, 3};
        const double lump = noise_at(lumps, out.x / 4, out.y / 4) +
                            noise_at(lumps, out.z / 4 + 0.5, (out.x + out.y) / 6 + 0.5);
        vertex.position = hi_vec3_scale(vertex.position, 1 + ball->second * lump);
        vertex.normal = (hi_vec3){0};
    }
    return vertex;
}

void shape_sphere(shape *s, settings *from)
{
    round_body ball = {.radius = settings_length(from, "radius", 1),
                       .second = settings_number(from, "rough", 0, 0, 1),
                       .segments = read_segments(from),
                       .seed = from->seed};
    ball.rows = (ball.segments + 1) / 2;
    add_body(s, &ball, (shape_grid){.vertex = sphere_vertex});
}

static shape_vertex torus_vertex(const void *context, int32_t column, int32_t row)
{
    const round_body *torus = context;
    const hi_vec3 tube = around(row, torus->rows, torus->second, 0);
    return (shape_vertex){.position =
                              around(column, torus->segments, torus->radius + tube.z, tube.x),
                          .u = (double)column / torus->segments,
                          .v = (double)row / torus->rows,
                          .color = PAINT_WHITE};
}

void shape_torus(shape *s, settings *from)
{
    const round_body torus = {.radius = settings_length(from, "radius", 1),
                              .second = settings_length(from, "tube", 0.25),
                              .segments = read_segments(from),
                              .rows = settings_int(from, "sides", 12, 3, SHAPE_MAX_DIVISIONS)};
    add_body(s, &torus, (shape_grid){.closed_rows = true, .vertex = torus_vertex});
}
