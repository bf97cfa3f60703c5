/* An outline in the x-y plane, given depth along z. */
#include "io/model/mesh/mesh.h"
#include "world/shapes/kinds.h"

#include <string.h>

enum { MAX_CORNERS = 256 };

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
        settings_fail(from, "outline", "'outline' must come to between 3 and 256 pairs of x and y");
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

static void add_cap(shape *s, const outline *o, const model_part *triangles, double z)
{
    if (!shape_reserve(s, o->count, SHAPE_MAIN, o->count)) {
        return;
    }
    const size_t first = s->vertex_count;
    for (size_t i = 0; i < o->count; i++) {
        s->vertices[s->vertex_count++] = shape_flat_vertex(
            (hi_vec3){o->corners[i].x, o->corners[i].y, z}, (hi_vec3){0, 0, z > 0 ? 1 : -1});
    }
    for (size_t i = 0; i < triangles->index_count; i += 3) {
        const uint32_t *corners = triangles->indices + i;
        shape_add_triangle(s, SHAPE_MAIN, first + corners[z > 0 ? 0 : 2], first + corners[1],
                           first + corners[z > 0 ? 2 : 0]);
    }
}

/* The outline may be concave, so it is cut up as a face of a model file would be. */
static void add_caps(shape *s, const outline *o, double depth)
{
    hi_error cause = {0};
    const model_reader reader = {.file = "outline", .error = &cause};
    model_mesh face = {0};
    mesh_builder builder = {.reader = &reader, .mesh = &face};
    bool cut = mesh_resize(&face, o->count) || reader_no_memory(&reader);
    for (uint32_t i = 0; cut && i < o->count; i++) {
        memcpy(face.positions + 3 * i, &o->corners[i], sizeof *o->corners);
        cut = mesh_add_corner(&builder, i);
    }
    if (cut && mesh_end_face(&builder, HI_TRIANGLES) && mesh_cut_polygons(&builder)) {
        add_cap(s, o, face.parts, depth / 2);
        add_cap(s, o, face.parts, -depth / 2);
    } else {
        settings_fail_with(s->source, &cause);
    }
    mesh_builder_free(&builder);
    model_mesh_free(&face);
}

void shape_extrusion(shape *s, settings *from)
{
    outline o = {.count = 0};
    read_outline(from, &o);
    make_counter_clockwise(&o);
    const double depth = settings_length(from, "depth", 1);
    if (from->failed) {
        return;
    }
    add_caps(s, &o, depth);
    for (size_t i = 0; i < o.count; i++) {
        const hi_vec3 corner = {o.corners[i].x, o.corners[i].y, -depth / 2};
        const hi_vec3 edge = hi_vec3_sub(o.corners[(i + 1) % o.count], o.corners[i]);
        shape_add_face(s, (shape_face){corner, edge, {0, 0, depth}, 1, 1, SHAPE_ACCENT});
    }
}
