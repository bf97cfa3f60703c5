/* Which entities show, and the simple ones among them. */
#include "io/model/array.h"
#include "io/model/dxf/drawing.h"

#include <math.h>

enum { RADIUS = 40, START_ANGLE = 50, END_ANGLE = 51 };
enum { AXIS_RATIO = 40, START_PARAMETER = 41, END_PARAMETER = 42 };
enum { SCALE_X = 41, SCALE_Y, SCALE_Z, COLUMN_SPACING, ROW_SPACING, ROTATION = 50 };
enum { COLUMNS = 70, ROWS = 71, HIDDEN_ATTRIBUTE = 1 };

static const double DEGREES_A_RADIAN = 57.295779513082323;

static void draw_point(dxf_pen *pen, const dxf_record *record)
{
    dxf_add_point(pen, dxf_point(record, DXF_POINT));
    dxf_end_shape(pen, HI_POINTS);
}

static void draw_line(dxf_pen *pen, const dxf_record *record)
{
    dxf_add_point(pen, dxf_point(record, DXF_POINT));
    dxf_add_point(pen, dxf_point(record, DXF_SECOND_POINT));
    dxf_end_shape(pen, HI_LINES);
}

/* The fourth may be missing. */
static void draw_corners(dxf_pen *pen, const dxf_record *record, const int32_t order[4])
{
    for (int i = 0; i < 4; i++) {
        if (order[i] < 3 || dxf_find(record, DXF_POINT + order[i]) != NULL) {
            dxf_add_point(pen, dxf_point(record, DXF_POINT + order[i]));
        }
    }
    dxf_end_shape(pen, HI_TRIANGLES);
}

static void draw_face(dxf_pen *pen, const dxf_record *record)
{
    draw_corners(pen, record, (int32_t[]){0, 1, 2, 3});
}

static void draw_solid(dxf_pen *pen, const dxf_record *record)
{
    draw_corners(pen, record, (int32_t[]){0, 1, 3, 2});
}

/* Counter-clockwise; all the way round if the ends meet. */
static void draw_round(dxf_pen *pen, hi_vec3 centre, hi_vec3 u, hi_vec3 v, double start, double end)
{
    start = reader_clamp(start, -1e6, 1e6);
    double sweep = reader_clamp(end, -1e6, 1e6) - start;
    sweep -= 360 * floor(sweep / 360);
    /* A full turn in radians is often rounded up. */
    sweep = sweep < 1e-3 && (sweep == 0 || fabs(end - start) > 1) ? 360 : sweep;
    for (int i = 0; i < 2; i++) {
        const double angle = start + i * sweep;
        dxf_add_point(pen, hi_vec3_add(centre, hi_vec3_add(hi_vec3_scale(u, hi_cos(angle)),
                                                           hi_vec3_scale(v, hi_sin(angle)))));
        if (i == 0) {
            dxf_add_arc(pen, centre, u, v, start, sweep);
        }
    }
    dxf_end_shape(pen, HI_LINES);
}

/* A circle is an arc without angles. */
static void draw_arc(dxf_pen *pen, const dxf_record *record)
{
    const double radius = dxf_number(record, RADIUS, 0);
    draw_round(pen, dxf_point(record, DXF_POINT), (hi_vec3){radius, 0, 0}, (hi_vec3){0, radius, 0},
               dxf_number(record, START_ANGLE, 0), dxf_number(record, END_ANGLE, 0));
}

static hi_vec3 axis_of(hi_mat4 space, int axis, double length)
{
    return hi_vec3_scale((hi_vec3){space.m[0][axis], space.m[1][axis], space.m[2][axis]}, length);
}

static void draw_ellipse(dxf_pen *pen, const dxf_record *record)
{
    const hi_vec3 major = dxf_point(record, DXF_SECOND_POINT);
    const hi_vec3 minor = hi_vec3_cross(
        axis_of(dxf_object_space(record), 2, dxf_number(record, AXIS_RATIO, 1)), major);
    draw_round(pen, dxf_point(record, DXF_POINT), major, minor,
               dxf_number(record, START_PARAMETER, 0) * DEGREES_A_RADIAN,
               dxf_number(record, END_PARAMETER, 0) * DEGREES_A_RADIAN);
}

static void add_insert(dxf_pen *pen, const dxf_record *record, dxf_insert insert)
{
    dxf_drawing *drawing = pen->drawing;
    const dxf_block *inner = dxf_block_named(drawing, dxf_text(record, DXF_NAME));
    if (inner == NULL) {
        dxf_omit(drawing,
                 text_is(record->type, "INSERT") ? text_of("undefined block") : record->type);
        return;
    }
    if (inner->is_external) {
        dxf_omit(drawing, text_of("external reference"));
    }
    insert.transform =
        hi_mat4_mul(insert.transform, hi_mat4_translation(hi_vec3_scale(inner->base, -1)));
    insert.block = (uint32_t)(inner - drawing->blocks);
    insert.style = pen->style;
    insert.place = record->place;
    drawing->lacks_memory |= !ARRAY_APPEND(pen->block->inserts, pen->block->insert_count, insert);
}

static uint32_t copies_along(const dxf_record *record, int32_t count, int32_t spacing)
{
    const int32_t stated = dxf_integer(record, count, 1);
    return stated > 1 && dxf_number(record, spacing, 0) != 0 ? (uint32_t)stated : 1;
}

/* An array turns with the block, but is not scaled with it. */
static void draw_insert(dxf_pen *pen, const dxf_record *record)
{
    const hi_mat4 turn = hi_mat4_rotation((hi_vec3){0, 0, 1},
                                          reader_clamp(dxf_number(record, ROTATION, 0), -1e6, 1e6));
    const hi_mat4 placed = hi_mat4_mul(
        pen->to_block, hi_mat4_mul(hi_mat4_translation(dxf_point(record, DXF_POINT)), turn));
    double scale[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        /* Writers of flat drawings leave a scale at 0 to mean none. */
        const double stated = dxf_number(record, SCALE_X + axis, 1);
        scale[axis] = stated != 0 ? stated : 1;
    }
    const dxf_insert insert = {
        .transform = hi_mat4_mul(placed, hi_mat4_scaling((hi_vec3){scale[0], scale[1], scale[2]})),
        .column_step = axis_of(placed, 0, dxf_number(record, COLUMN_SPACING, 0)),
        .row_step = axis_of(placed, 1, dxf_number(record, ROW_SPACING, 0)),
        .columns = copies_along(record, COLUMNS, COLUMN_SPACING),
        .rows = copies_along(record, ROWS, ROW_SPACING)};
    add_insert(pen, record, insert);
}

/* Its lines and arrows stand ready in a block. */
static void draw_dimension(dxf_pen *pen, const dxf_record *record)
{
    add_insert(pen, record, (dxf_insert){.transform = pen->to_block, .columns = 1, .rows = 1});
}

typedef struct entity_kind {
    const char *type;
    void (*draw)(dxf_pen *pen, const dxf_record *record); /* NULL if there is nothing to see. */
    bool in_object_space, has_thickness;
} entity_kind;

static const entity_kind *kind_of(const dxf_record *record)
{
    static const entity_kind kinds[] = {{"VERTEX", NULL, false, false},
                                        {"3DFACE", draw_face, false, false},
                                        {"LINE", draw_line, false, true},
                                        {"3DLINE", draw_line, false, true},
                                        {"POINT", draw_point, false, true},
                                        {"SOLID", draw_solid, true, true},
                                        {"TRACE", draw_solid, true, true},
                                        {"ARC", draw_arc, true, true},
                                        {"CIRCLE", draw_arc, true, true},
                                        {"ELLIPSE", draw_ellipse, false, false},
                                        {"SPLINE", dxf_draw_spline, false, false},
                                        {"LWPOLYLINE", dxf_draw_light_polyline, true, true},
                                        {"POLYLINE", dxf_draw_polyline, true, true},
                                        {"MESH", dxf_draw_mesh, false, false},
                                        {"INSERT", draw_insert, true, false},
                                        {"DIMENSION", draw_dimension, false, false},
                                        {"SEQEND", NULL, false, false},
                                        {"ATTDEF", NULL, false, false},
                                        {"VIEWPORT", NULL, false, false}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (text_is(record->type, kinds[i].type)) {
            return &kinds[i];
        }
    }
    return NULL;
}

/* A layer that is off, but not frozen, lets an INSERT show what lies on other layers. */
static bool is_hidden(const dxf_pen *pen, const dxf_record *record)
{
    const dxf_layer *layer = &pen->drawing->layers[pen->style.layer];
    const bool in_model_space = pen->block == &pen->drawing->model_space;
    if (dxf_integer(record, DXF_INVISIBLE, 0) != 0 ||
        (in_model_space && dxf_integer(record, DXF_PAPER_SPACE, 0) != 0) ||
        (text_is(record->type, "ATTRIB") &&
         (dxf_integer(record, DXF_FLAGS, 0) & HIDDEN_ATTRIBUTE) != 0)) {
        return true;
    }
    return (in_model_space || pen->style.layer != DXF_LAYER_0) &&
           (layer->is_frozen || (layer->is_off && !text_is(record->type, "INSERT")));
}

static void draw_entity(dxf_drawing *drawing, dxf_block *block, const dxf_record *record)
{
    const entity_kind *kind = kind_of(record);
    if (kind != NULL && kind->draw == NULL) {
        return;
    }
    const dxf_style unstated = {DXF_BY_LAYER, DXF_BY_LAYER, DXF_LAYER_0};
    dxf_pen pen = {drawing, block, dxf_style_of(drawing, record, unstated),
                   .first_point = block->point_count};
    if (is_hidden(&pen, record)) {
        return;
    }
    if (kind == NULL) {
        dxf_omit(drawing, record->type);
        return;
    }
    const hi_mat4 space = dxf_object_space(record);
    pen.to_block = kind->in_object_space ? space : hi_mat4_identity();
    pen.rise = axis_of(space, 2, kind->has_thickness ? dxf_number(record, DXF_THICKNESS, 0) : 0);
    const size_t first_shape = block->shape_count;
    kind->draw(&pen, record);
    if (block->shape_count > first_shape && block->shapes[first_shape].primitive == HI_LINES &&
        dxf_is_dashed(drawing, record, pen.style.layer)) {
        dxf_omit(drawing, text_of("dash pattern"));
    }
}

void dxf_draw_entities(dxf_drawing *drawing, dxf_block *block, const dxf_record *first)
{
    const dxf_record *end = drawing->file.records + drawing->file.record_count;
    for (const dxf_record *record = first; !drawing->lacks_memory && record < end; record++) {
        if (block->header == NULL) {
            if (record->section == DXF_ENTITIES) {
                draw_entity(drawing, block, record);
            }
        } else if (record->section != DXF_BLOCKS || text_is(record->type, "ENDBLK") ||
                   text_is(record->type, "BLOCK")) {
            return;
        } else {
            draw_entity(drawing, block, record);
        }
    }
}
