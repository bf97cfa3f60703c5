/* The entities that are lists of vertices: polylines and the three kinds of mesh. */
#include "io/model/array.h"
#include "io/model/dxf/drawing.h"

#include <math.h>

enum { START_WIDTH = 40, END_WIDTH = 41, BULGE = 42, CONSTANT_WIDTH = 43 };
enum { ROWS = 71, COLUMNS = 72, SMOOTHED_ROWS = 73, SMOOTHED_COLUMNS = 74, FIRST_CORNER = 71 };
enum { LIST_ENTRY = 90, SUBDIVISIONS = 91, FACE_LIST = 93 };
/* A polyline's flags, then a vertex's. */
enum { CLOSED = 1, SMOOTHED = 4, SPATIAL = 8, GRID = 16, COLUMNS_CLOSED = 32, POLYFACE = 64 };
enum { CONTROL_POINT = 16, MESH_VERTEX = 64 };

typedef struct vertex {
    hi_vec3 point;
    double bulge; /* Of the stretch to the next: the tangent of a quarter of its angle. */
} vertex;

typedef struct vertex_list {
    vertex *items;
    size_t count;
    bool has_width;
} vertex_list;

static bool states_width(const dxf_record *record)
{
    return dxf_number(record, START_WIDTH, 0) > 0 || dxf_number(record, END_WIDTH, 0) > 0 ||
           dxf_number(record, CONSTANT_WIDTH, 0) > 0;
}

static void add_vertex(dxf_pen *pen, vertex_list *list, const dxf_record *record)
{
    const vertex next = {dxf_point(record, DXF_POINT), dxf_number(record, BULGE, 0)};
    list->has_width |= states_width(record);
    pen->drawing->lacks_memory |= !ARRAY_APPEND(list->items, list->count, next);
}

static void add_bulge(dxf_pen *pen, hi_vec3 from, hi_vec3 to, double bulge)
{
    if (!(fabs(bulge) > 1e-6 && fabs(bulge) < 1e12)) {
        return;
    }
    const hi_vec3 left = {from.y - to.y, to.x - from.x, 0};
    const hi_vec3 centre =
        hi_vec3_add(hi_vec3_lerp(from, to, 0.5), hi_vec3_scale(left, (1 / bulge - bulge) / 4));
    const hi_vec3 u = hi_vec3_sub(from, centre);
    dxf_add_arc(pen, centre, u, (hi_vec3){-u.y, u.x, 0}, 0, 4 * hi_atan2(bulge, 1));
}

static void draw_chain(dxf_pen *pen, const vertex_list *list, bool closed)
{
    for (size_t i = 0; i < list->count; i++) {
        const vertex *from = &list->items[i];
        dxf_add_point(pen, from->point);
        if (closed || i + 1 < list->count) {
            const hi_vec3 to = list->items[(i + 1) % list->count].point;
            add_bulge(pen, from->point, to, from->bulge);
            dxf_add_point(pen, to);
        }
    }
    dxf_end_shape(pen, HI_LINES);
}

static void draw_flat_chain(dxf_pen *pen, const dxf_record *record, vertex_list *list,
                            double elevation)
{
    for (size_t i = 0; elevation != 0 && i < list->count; i++) {
        list->items[i].point.z = elevation;
    }
    draw_chain(pen, list, (dxf_integer(record, DXF_FLAGS, 0) & CLOSED) != 0);
    if (list->has_width || states_width(record)) {
        dxf_omit(pen->drawing, text_of("polyline width"));
    }
}

void dxf_draw_light_polyline(dxf_pen *pen, const dxf_record *record)
{
    vertex_list list = {0};
    for (dxf_record rest = *record, item; dxf_next_item(&rest, DXF_POINT, &item);) {
        add_vertex(pen, &list, &item);
    }
    draw_flat_chain(pen, record, &list, dxf_number(record, DXF_ELEVATION, 0));
    free(list.items);
}

static void draw_grid(dxf_pen *pen, const dxf_record *record, const vertex_list *list)
{
    const int32_t flags = dxf_integer(record, DXF_FLAGS, 0);
    const bool smoothed = (flags & SMOOTHED) != 0;
    const int64_t rows = dxf_integer(record, smoothed ? SMOOTHED_ROWS : ROWS, 0);
    const int64_t columns = dxf_integer(record, smoothed ? SMOOTHED_COLUMNS : COLUMNS, 0);
    if (list->items == NULL || rows < 1 || columns < 1 ||
        (uint64_t)(rows * columns) > list->count) {
        dxf_omit(pen->drawing, text_of("incomplete mesh"));
        return;
    }
    for (int64_t row = 0; row < rows - ((flags & CLOSED) == 0); row++) {
        for (int64_t column = 0; column < columns - ((flags & COLUMNS_CLOSED) == 0); column++) {
            for (int64_t corner = 0; corner < 4; corner++) {
                const int64_t at_row = (row + (corner == 1 || corner == 2)) % rows;
                const int64_t at_column = (column + corner / 2) % columns;
                dxf_add_point(pen, list->items[at_row * columns + at_column].point);
            }
            dxf_end_shape(pen, HI_TRIANGLES);
        }
    }
}

/* False, with the face taken back, if there is no such vertex. */
static bool add_corner(dxf_pen *pen, const vertex_list *list, double index)
{
    if (!(index >= 0 && index < (double)list->count) || list->items == NULL) {
        pen->block->point_count = pen->first_point;
        dxf_omit(pen->drawing, text_of("face with a bad index"));
        return false;
    }
    dxf_add_point(pen, list->items[(size_t)index].point);
    return true;
}

static bool is_face(const dxf_record *record)
{
    return dxf_integer(record, FIRST_CORNER, 0) != 0 &&
           (dxf_integer(record, DXF_FLAGS, 0) & MESH_VERTEX) == 0;
}

/* Indices count from 1. A minus sign hides an edge, and edges are not drawn anyway. */
static void draw_polyface(dxf_pen *pen, const dxf_record *first, const dxf_record *end,
                          const vertex_list *list)
{
    const dxf_style whole = pen->style;
    for (const dxf_record *face = first; face < end; face++) {
        if (!is_face(face)) {
            continue;
        }
        pen->style = dxf_style_of(pen->drawing, face, whole);
        for (int32_t corner = 0; corner < 4; corner++) {
            const double index = fabs(dxf_number(face, FIRST_CORNER + corner, 0));
            if (index == 0 || !add_corner(pen, list, index - 1)) {
                break;
            }
        }
        dxf_end_shape(pen, HI_TRIANGLES);
    }
}

void dxf_draw_polyline(dxf_pen *pen, const dxf_record *record)
{
    const dxf_file *file = &pen->drawing->file;
    const int32_t flags = dxf_integer(record, DXF_FLAGS, 0);
    vertex_list list = {0};
    const dxf_record *end = record + 1;
    for (; end < file->records + file->record_count && text_is(end->type, "VERTEX"); end++) {
        if ((flags & POLYFACE) != 0 ? !is_face(end)
                                    : (dxf_integer(end, DXF_FLAGS, 0) & CONTROL_POINT) == 0) {
            add_vertex(pen, &list, end);
        }
    }
    if ((flags & (SPATIAL | GRID | POLYFACE)) != 0) {
        pen->to_block = hi_mat4_identity();
        pen->rise = (hi_vec3){0, 0, 0};
    }
    if ((flags & POLYFACE) != 0) {
        draw_polyface(pen, record + 1, end, &list);
    } else if ((flags & GRID) != 0) {
        draw_grid(pen, record, &list);
    } else if ((flags & SPATIAL) != 0) {
        draw_chain(pen, &list, (flags & CLOSED) != 0);
    } else {
        draw_flat_chain(pen, record, &list, dxf_point(record, DXF_POINT).z);
    }
    free(list.items);
}

/* Each face is a count, and then that many indices. */
static void draw_face_list(dxf_pen *pen, const dxf_tag *entries, size_t count,
                           const vertex_list *list)
{
    for (size_t at = 0; at < count;) {
        const double corners = entries[at++].number;
        if (!(corners >= 0 && corners <= (double)(count - at))) {
            dxf_omit(pen->drawing, text_of("incomplete mesh"));
            return;
        }
        bool ok = true;
        for (const size_t end = at + (size_t)corners; at < end; at++) {
            ok = ok && add_corner(pen, list, entries[at].number);
        }
        dxf_end_shape(pen, HI_TRIANGLES);
    }
}

void dxf_draw_mesh(dxf_pen *pen, const dxf_record *record)
{
    const dxf_tag *faces = dxf_find(record, FACE_LIST);
    if (faces == NULL) {
        dxf_omit(pen->drawing, text_of("incomplete mesh"));
        return;
    }
    const size_t before = (size_t)(faces - record->tags);
    dxf_record rest = {.tags = record->tags, .tag_count = before};
    if (dxf_integer(&rest, SUBDIVISIONS, 0) > 0) {
        dxf_omit(pen->drawing, text_of("MESH subdivision"));
    }
    vertex_list list = {0};
    for (dxf_record item; dxf_next_item(&rest, DXF_POINT, &item);) {
        add_vertex(pen, &list, &item);
    }
    size_t count = 0;
    while (before + 1 + count < record->tag_count && faces[1 + count].code == LIST_ENTRY &&
           (double)count < faces->number) {
        count++;
    }
    draw_face_list(pen, faces + 1, count, &list);
    free(list.items);
}
