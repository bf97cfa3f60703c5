/* From an entity's points to its block's shapes. */
#include "io/model/array.h"
#include "io/model/dxf/drawing.h"

#include <math.h>

/* A chord then strays from its arc by under a thousandth of the radius. */
static const double DEGREES_A_CHORD = 5;

/* The format's "arbitrary axis algorithm". */
hi_mat4 dxf_object_space(const dxf_record *record)
{
    const hi_vec3 stated = {dxf_number(record, DXF_EXTRUSION, 0),
                            dxf_number(record, DXF_EXTRUSION + 10, 0),
                            dxf_number(record, DXF_EXTRUSION + 20, 1)};
    if (!(hi_vec3_length(stated) > 0)) {
        return hi_mat4_identity();
    }
    const hi_vec3 z = hi_vec3_unit(stated);
    const bool near_pole = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    const hi_vec3 x = hi_vec3_unit(hi_vec3_cross((hi_vec3){0, near_pole, !near_pole}, z));
    const hi_vec3 y = hi_vec3_cross(z, x);
    return (hi_mat4){{{x.x, y.x, z.x, 0}, {x.y, y.y, z.y, 0}, {x.z, y.z, z.z, 0}, {0, 0, 0, 1}}};
}

static bool same_point(hi_vec3 a, hi_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static void append_point(dxf_pen *pen, hi_vec3 point)
{
    pen->drawing->lacks_memory |= !ARRAY_APPEND(pen->block->points, pen->block->point_count, point);
}

void dxf_add_point(dxf_pen *pen, hi_vec3 point)
{
    const dxf_block *block = pen->block;
    point = hi_mat4_point(pen->to_block, point);
    if (block->point_count == pen->first_point ||
        !same_point(point, block->points[block->point_count - 1])) {
        append_point(pen, point);
    }
}

static void append_shape(dxf_pen *pen, hi_primitive primitive)
{
    dxf_block *block = pen->block;
    const dxf_shape shape = {block->point_count - pen->first_point, primitive, pen->style};
    pen->drawing->lacks_memory |= !ARRAY_APPEND(block->shapes, block->shape_count, shape);
    pen->first_point = block->point_count;
}

/* A point rises to a line, a line to a wall, and a polygon to a prism. */
static void extrude(dxf_pen *pen, size_t first, size_t count, bool is_polygon)
{
    for (size_t i = 0; i < count; i++) {
        append_point(pen, hi_vec3_add(pen->block->points[first + i], pen->rise));
    }
    if (count == 1) {
        append_point(pen, pen->block->points[first]);
    }
    append_shape(pen, is_polygon ? HI_TRIANGLES : HI_LINES);
    for (size_t i = 0; i + !is_polygon < count; i++) {
        const hi_vec3 from = pen->block->points[first + i];
        const hi_vec3 to = pen->block->points[first + (i + 1) % count];
        append_point(pen, from);
        append_point(pen, to);
        append_point(pen, hi_vec3_add(to, pen->rise));
        append_point(pen, hi_vec3_add(from, pen->rise));
        append_shape(pen, HI_TRIANGLES);
    }
}

void dxf_end_shape(dxf_pen *pen, hi_primitive primitive)
{
    dxf_block *block = pen->block;
    const size_t first = pen->first_point;
    if (primitive == HI_TRIANGLES && block->point_count > first + 1 &&
        same_point(block->points[first], block->points[block->point_count - 1])) {
        block->point_count--;
    }
    const size_t count = block->point_count - first;
    if (count == 0) {
        return;
    }
    append_shape(pen, primitive);
    if (hi_vec3_length(pen->rise) > 0) {
        extrude(pen, first, count, primitive == HI_TRIANGLES && count > 2);
    }
}

void dxf_add_arc(dxf_pen *pen, hi_vec3 centre, hi_vec3 u, hi_vec3 v, double start, double sweep)
{
    /* The allowance keeps rounding from adding a chord to a quarter circle. */
    const int chords = (int)ceil(reader_clamp(fabs(sweep), 0, 360) / DEGREES_A_CHORD - 1e-6);
    for (int i = 1; i < chords; i++) {
        const double angle = start + sweep * i / chords;
        dxf_add_point(pen, hi_vec3_add(centre, hi_vec3_add(hi_vec3_scale(u, hi_cos(angle)),
                                                           hi_vec3_scale(v, hi_sin(angle)))));
    }
}
