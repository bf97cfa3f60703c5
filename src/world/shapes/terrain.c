/* Hills and mesas on a square grid, with a gorge along a given line. */
#include "world/shapes/kinds.h"

#include <math.h>
#include <stdlib.h>

enum { GORGE_MAX_POINTS = 32, GORGE_MAX_SMOOTHED = 4 * GORGE_MAX_POINTS };

typedef struct gorge_point {
    double x, z;
} gorge_point;

typedef struct terrain {
    height_field field;
    double height, relief, ledges;
    double buttresses; /* How far ribs and gullies move the gorge's walls. */
    double shore;      /* The share of the size over which the edges sink to zero. */
    int32_t hills;
    uint64_t seed;
    gorge_point gorge[GORGE_MAX_SMOOTHED]; /* A closed loop. */
    size_t gorge_count;
    double widths[2]; /* From the gorge's line to the foot of its wall, and to the rim. */
    ramp cover;       /* The tint of level ground, by height. */
    bool strata, wrapped;
} terrain;

/* Chaikin's corner cutting. */
static void round_corners(terrain *t)
{
    gorge_point cut[GORGE_MAX_SMOOTHED];
    for (size_t i = 0; i < t->gorge_count; i++) {
        const gorge_point a = t->gorge[i];
        const gorge_point b = t->gorge[(i + 1) % t->gorge_count];
        cut[2 * i] = (gorge_point){mix(a.x, b.x, 0.25), mix(a.z, b.z, 0.25)};
        cut[2 * i + 1] = (gorge_point){mix(a.x, b.x, 0.75), mix(a.z, b.z, 0.75)};
    }
    t->gorge_count *= 2;
    for (size_t i = 0; i < t->gorge_count; i++) {
        t->gorge[i] = cut[i];
    }
}

static void read_gorge(terrain *t, settings *from)
{
    double values[2 * GORGE_MAX_POINTS];
    const size_t count = settings_numbers(from, "gorge", values, 4, sizeof values / sizeof *values);
    if (count % 2 != 0) {
        settings_fail(from, "gorge", "'gorge' takes pairs of x and z");
    }
    t->gorge_count = count / 2;
    for (size_t i = 0; i < t->gorge_count; i++) {
        t->gorge[i] = (gorge_point){values[2 * i], values[2 * i + 1]};
    }
    round_corners(t);
    round_corners(t);
    t->widths[0] = t->field.size / 50;
    t->widths[1] = t->field.size / 10;
    settings_lengths(from, "gorge-width", t->widths, 2);
    if (t->widths[1] <= t->widths[0]) {
        settings_fail(from, "gorge-width", "the gorge must be wider at the rim than at the foot");
    }
}

static double gorge_distance(const terrain *t, double x, double z)
{
    double nearest = HUGE_VAL;
    gorge_point a = t->gorge[t->gorge_count - 1];
    for (size_t i = 0; i < t->gorge_count; i++) {
        const gorge_point along = {t->gorge[i].x - a.x, t->gorge[i].z - a.z};
        const double length = along.x * along.x + along.z * along.z + SETTINGS_TINY;
        const double share = saturate(((x - a.x) * along.x + (z - a.z) * along.z) / length);
        const double dx = x - a.x - share * along.x;
        const double dz = z - a.z - share * along.z;
        const double squared = dx * dx + dz * dz;
        nearest = squared < nearest ? squared : nearest;
        a = t->gorge[i];
    }
    return sqrt(nearest);
}

/* Turns an even slope into talus and cliffs. */
static double terraced(double level, double ledges)
{
    const double step = floor(level * ledges);
    const double part = level * ledges - step;
    return (step + mix(part, ease(0.5, 0.9, part), 0.75)) / ledges;
}

/* Creased noise, which dies away toward the river. */
static double buttress_at(const terrain *t, double distance, double u, double v)
{
    if (t->buttresses == 0 || distance > 2 * t->widths[1]) {
        return 0;
    }
    const double ribs = noise_at((noise){t->seed + 3, 6 * t->hills, 6 * t->hills, 2}, u, v);
    return t->buttresses * (4 * fabs(ribs) - 0.7) * ease(t->widths[0], 3 * t->widths[0], distance);
}

static double height_at(const terrain *t, double u, double v)
{
    const double broad = noise_at((noise){t->seed, t->hills, t->hills, 3}, u, v);
    const double crags = noise_at((noise){t->seed + 1, 5 * t->hills, 5 * t->hills, 4}, u, v);
    double level = 1 + t->relief * (2 * broad + 0.3 * crags);
    if (t->shore > 0) {
        level *= ease(0, t->shore, 0.5 - fmax(fabs(u - 0.5), fabs(v - 0.5)));
    }
    double bed = 0;
    if (t->gorge_count > 0) {
        const double distance =
            gorge_distance(t, (u - 0.5) * t->field.size, (v - 0.5) * t->field.size);
        const double ragged =
            distance * (1 + 0.7 * broad + 0.55 * crags) + buttress_at(t, distance, u, v);
        level *= saturate((ragged - t->widths[0]) / (t->widths[1] - t->widths[0]));
        bed = 0.06 * ease(t->widths[0], 0.4 * t->widths[0], ragged);
    }
    return t->height * ((t->ledges > 0 ? terraced(level, t->ledges) : level) - bed);
}

/* Clamps to the edge. */
static double sample(const height_field *ground, int32_t x, int32_t z)
{
    const int32_t last = ground->divisions;
    x = x < 0 ? 0 : x;
    z = z < 0 ? 0 : z;
    return ground->heights[(z < last ? z : last) * (last + 1) + (x < last ? x : last)];
}

/* How much of the sky a point sees, from the horizon's height in a few directions. */
static double openness(const height_field *ground, int32_t x, int32_t z)
{
    static const int32_t steps[][2] = {{2, 0}, {-2, 0},  {0, 2},  {0, -2},
                                       {6, 6}, {-6, -6}, {6, -6}, {-6, 6}};
    const double here = sample(ground, x, z);
    const double cell = ground->size / ground->divisions;
    double hollow = 0;
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        const double run = cell * (abs(steps[i][0]) + abs(steps[i][1]));
        hollow += (sample(ground, x + steps[i][0], z + steps[i][1]) - here) / run;
    }
    return mix(1, 0.5, ease(-1.2, 2.4, hollow));
}

static shape_vertex terrain_vertex(const void *context, int32_t column, int32_t row)
{
    const terrain *t = context;
    const height_field *ground = &t->field;
    const int32_t z = ground->divisions - row;
    const double u = (double)column / ground->divisions;
    const double v = (double)z / ground->divisions;
    const hi_vec3 at = {(u - 0.5) * ground->size, sample(ground, column, z),
                        (v - 0.5) * ground->size};
    const hi_vec3 normal =
        hi_vec3_unit((hi_vec3){sample(ground, column - 1, z) - sample(ground, column + 1, z),
                               2 * ground->size / ground->divisions,
                               sample(ground, column, z - 1) - sample(ground, column, z + 1)});
    const double patches = noise_at((noise){t->seed + 2, 12 * t->hills, 12 * t->hills, 2}, u, v);
    const paint color = paint_mix(PAINT_WHITE, ramp_at(&t->cover, at.y / t->height),
                                  ease(0.72, 0.92, normal.y + 0.25 * patches));
    return (shape_vertex){at, normal, t->strata ? 0.8 * at.x + 0.6 * at.z : at.x,
                          t->strata ? t->height * (1 + 0.02 * patches) - at.y : at.z,
                          paint_shade(color, openness(ground, column, z))};
}

/* A copy of a vertex that is textured along z. `twins` holds 0 until it is made. */
static uint32_t twin_of(shape *s, uint32_t *twins, uint32_t index)
{
    if (twins[index] == 0 && shape_reserve(s, 1, SHAPE_MAIN, 0)) {
        twins[index] = (uint32_t)s->vertex_count++;
        s->vertices[twins[index]] = s->vertices[index];
        s->vertices[twins[index]].u = s->vertices[index].position.z;
    }
    return twins[index];
}

/* Textures each triangle along x or z, whichever it faces less, so that no wall is smeared. The
 * layers still meet at the seams. They dip a little, and crowd together on the river's banks, or
 * level ground would show just one. */
static void wrap_strata(shape *s, double height)
{
    uint32_t *twins = calloc(s->vertex_count, sizeof *twins);
    if (twins == NULL) {
        settings_fail(s->source, NULL, "out of memory");
        return;
    }
    for (size_t i = 0; i < s->vertex_count; i++) {
        shape_vertex *vertex = &s->vertices[i];
        vertex->u = vertex->position.x;
        vertex->v += 0.06 * (vertex->position.x + vertex->position.z) -
                     0.1 * height * ease(-0.03 * height, 0.05 * height, vertex->position.y);
    }
    for (size_t i = 0; i < s->parts[SHAPE_MAIN].count; i += 3) {
        uint32_t *corners = s->parts[SHAPE_MAIN].values + i;
        const hi_vec3 facing =
            hi_vec3_add(s->vertices[corners[0]].normal, s->vertices[corners[1]].normal);
        for (size_t j = 0; j < 3 && fabs(facing.x) > fabs(facing.z) + 0.3; j++) {
            corners[j] = twin_of(s, twins, corners[j]);
        }
    }
    free(twins);
}

void shape_terrain(shape *s, settings *from)
{
    terrain t = {.field = {.divisions = settings_int(from, "divisions", 64, 1, 2000),
                           .size = settings_length(from, "size", 100)},
                 .height = settings_length(from, "height", 10),
                 .relief = settings_number(from, "relief", 1, 0, 100),
                 .ledges = settings_number(from, "ledges", 0, 0, 100),
                 .buttresses = settings_number(from, "buttresses", 0, 0, SETTINGS_HUGE),
                 .wrapped = settings_switch(from, "wrapped", false),
                 .shore = settings_number(from, "shore", 0, 0, 0.5),
                 .hills = settings_int(from, "hills", 4, 1, 256),
                 .seed = from->seed,
                 .cover = settings_ramp(from, "cover", PAINT_WHITE, PAINT_WHITE),
                 .strata = settings_switch(from, "strata", false)};
    read_gorge(&t, from);
    const int32_t last = t.field.divisions;
    const size_t count = (size_t)(last + 1) * (size_t)(last + 1);
    if (from->failed || !shape_has_room(s, count)) {
        return;
    }
    t.field.heights = calloc(count, sizeof *t.field.heights);
    if (t.field.heights == NULL) {
        settings_fail(from, NULL, "out of memory");
        return;
    }
    for (int32_t z = 0; z <= last; z++) {
        for (int32_t x = 0; x <= last; x++) {
            t.field.heights[z * (last + 1) + x] = height_at(&t, (double)x / last, (double)z / last);
        }
    }
    s->ground = t.field;
    shape_add_grid(s, (shape_grid){last, last, false, false, SHAPE_MAIN, terrain_vertex, &t});
    if (t.wrapped && !from->failed) {
        wrap_strata(s, t.height);
    }
}

bool height_field_at(const height_field *ground, double x, double z, double *height, double *slope)
{
    const double cell = ground->size / ground->divisions;
    const double across = (x + ground->size / 2) / cell;
    const double along = (z + ground->size / 2) / cell;
    if (!(across >= 0 && along >= 0 && across < ground->divisions && along < ground->divisions)) {
        return false;
    }
    const int32_t column = (int32_t)across;
    const int32_t row = (int32_t)along;
    /* The plane of the very triangle that is drawn there. */
    const int32_t beyond = (across - column) + (along - row) > 1;
    const double rise_x =
        sample(ground, column + 1, row + beyond) - sample(ground, column, row + beyond);
    const double rise_z =
        sample(ground, column + beyond, row + 1) - sample(ground, column + beyond, row);
    *height = sample(ground, column + beyond, row + beyond) + rise_x * (across - column - beyond) +
              rise_z * (along - row - beyond);
    *slope = hi_atan2(sqrt(rise_x * rise_x + rise_z * rise_z), cell);
    return true;
}
