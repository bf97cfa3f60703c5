/* An outline in the x-y plane, given depth along z. */
#include "io/world/shapes/kinds.h"

enum { MAX_CORNERS = 1024 };

typedef struct outline {
    hi_vec3 corners[MAX_CORNERS];
    size_t count;
} outline;

static void read_outline(settings *from, outline *o)
{
    double values[SYNTAX_MAX_ITEMS];
    settings_require(from, "outline");
    const size_t count = settings_numbers(from, "outline", values, 2, SYNTAX_MAX_ITEMS);
    const size_t repeat = (size_t)settings_int(from, "repeat", 1, 1, MAX_CORNERS);
    const size_t corners = repeat * count / 2;
    if (count % 2 != 0 || corners < 3 || corners > MAX_CORNERS) {
        settings_fail(from, "outline",
                      "'outline' must come to between 3 and 1024 pairs of x and y");
        return;
    }
    for (size_t copy = 0; copy < repeat; copy++) {
        const hi_mat4 turn =
            hi_mat4_rotation((hi_vec3){0, 0, 1}, 360.0 * (double)copy / (double)repeat);
        for (size_t i = 0; i < count; i += 2) {
            o->corners[o->count++] = hi_mat4_point(turn, (hi_vec3){values[i], values[i + 1], 0});
        }
    }
}

static void make_counter_clockwise(outline *o)
{
    double area = 0;
    for (size_t i = 0; i < o->count; i++) {
        area += hi_vec3_cross(o->corners[i], o->corners[(i + 1) % o->count]).z;
    }
    for (size_t i = 0; area < 0 && i < o->count / 2; i++) {
        const hi_vec3 kept = o->corners[i];
        o->corners[i] = o->corners[o->count - 1 - i];
        o->corners[o->count - 1 - i] = kept;
    }
}

static void add_cap(shape *s, const outline *o, double z)
{
    if (!shape_reserve(s, o->count + 1, SHAPE_MAIN, o->count)) {
        return;
    }
    const size_t first = s->vertex_count;
    const hi_vec3 normal = {0, 0, z > 0 ? 1 : -1};
    hi_vec3 centre = {0, 0, z};
    for (size_t i = 0; i < o->count; i++) {
        centre = hi_vec3_add(centre, hi_vec3_scale(o->corners[i], 1.0 / (double)o->count));
        s->vertices[s->vertex_count++] =
            shape_flat_vertex((hi_vec3){o->corners[i].x, o->corners[i].y, z}, normal);
    }
    s->vertices[s->vertex_count++] = shape_flat_vertex(centre, normal);
    for (size_t i = 0; i < o->count; i++) {
        const size_t a = first + i;
        const size_t b = first + (i + 1) % o->count;
        shape_add_triangle(s, SHAPE_MAIN, first + o->count, z > 0 ? a : b, z > 0 ? b : a);
    }
}

void shape_extrusion(shape *s, settings *from)
{
    outline o = {.count = 0};
    read_outline(from, &o);
    make_counter_clockwise(&o);
    const double depth = settings_length(from, "depth", 1);
    add_cap(s, &o, depth / 2);
    add_cap(s, &o, -depth / 2);
    for (size_t i = 0; i < o.count; i++) {
        const hi_vec3 corner = {o.corners[i].x, o.corners[i].y, -depth / 2};
        const hi_vec3 edge = hi_vec3_sub(o.corners[(i + 1) % o.count], o.corners[i]);
        shape_add_face(s, (shape_face){corner, edge, {0, 0, depth}, 1, 1, SHAPE_ACCENT});
    }
}
