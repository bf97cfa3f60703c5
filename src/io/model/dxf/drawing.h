/* A DXF drawing between its records and its mesh. Each block in use is drawn once, as shapes in its
 * own space, so the size of the whole is known before any block is copied. */
#ifndef HITHER_IO_MODEL_DXF_DRAWING_H
#define HITHER_IO_MODEL_DXF_DRAWING_H

#include "io/model/dxf/records.h"
#include "io/model/mesh/key_set.h"

/* In place of a colour or an alpha. */
enum { DXF_BY_LAYER = -1, DXF_BY_BLOCK = -2 };
/* Within a block, layer 0 stands for the layer of the INSERT. */
enum { DXF_LAYER_0 = 0, DXF_WHITE = 0xFFFFFF, DXF_NAMED_OMISSIONS = 8 };

typedef struct dxf_style {
    int32_t color, alpha; /* 0xRRGGBB, and 0 to 255. */
    uint32_t layer;
} dxf_style;

typedef struct dxf_layer {
    int32_t color, alpha;
    bool is_off, is_frozen, is_dashed;
} dxf_layer;

/* A polygon, a chain of lines or a point, made of the next so many of its block's points. */
typedef struct dxf_shape {
    size_t point_count;
    hi_primitive primitive;
    dxf_style style;
} dxf_shape;

typedef struct dxf_insert {
    hi_mat4 transform; /* Of the first copy. */
    hi_vec3 column_step, row_step;
    uint32_t block, columns, rows;
    dxf_style style;
    size_t place;
} dxf_insert;

typedef enum dxf_progress { DXF_UNDRAWN, DXF_BEING_DRAWN, DXF_DRAWN } dxf_progress;

typedef struct dxf_block {
    const dxf_record *header; /* NULL for model space. */
    hi_vec3 base;
    bool is_external;
    hi_vec3 *points;
    dxf_shape *shapes;
    dxf_insert *inserts;
    size_t point_count, shape_count, insert_count;
    dxf_progress progress;
    double weight; /* Points and copies, with all that it inserts. */
    size_t depth;  /* Of the blocks within it. */
} dxf_block;

typedef struct dxf_omission {
    text_span name;
    size_t count;
} dxf_omission;

typedef struct dxf_drawing {
    dxf_file file;
    key_set layer_names, block_names, line_type_names;
    size_t dashed_count; /* The dashed line types come first. */
    dxf_layer *layers;
    dxf_block *blocks, model_space;
    size_t layer_count, block_count;
    dxf_omission omissions[DXF_NAMED_OMISSIONS];
    size_t other_omissions;
    bool lacks_memory; /* Once set, the drawing is worthless, so few callers need check. */
} dxf_drawing;

/* Draws one entity into a block. */
typedef struct dxf_pen {
    dxf_drawing *drawing;
    dxf_block *block;
    dxf_style style;
    hi_mat4 to_block; /* From the space that the points are given in. */
    hi_vec3 rise;     /* The entity's thickness, in the block's space. */
    size_t first_point;
} dxf_pen;

/* tables.c */

/* Finds the layers, the dashed line types and the blocks. */
void dxf_read_tables(dxf_drawing *drawing);
/* NULL if the file does not define it. */
dxf_block *dxf_block_named(dxf_drawing *drawing, text_span name);
/* What the record does not state comes from `fallback`. */
dxf_style dxf_style_of(dxf_drawing *drawing, const dxf_record *record, dxf_style fallback);
bool dxf_is_dashed(dxf_drawing *drawing, const dxf_record *record, uint32_t layer);

/* omissions.c */

void dxf_omit(dxf_drawing *drawing, text_span name);
/* As "3 TEXT, 1 HATCH"; false if there are none. */
bool dxf_list_omissions(const dxf_drawing *drawing, char *list, size_t size);

/* pen.c */

/* From an entity's object coordinate system. */
hi_mat4 dxf_object_space(const dxf_record *record);
/* Leaves out a point that repeats the one before. */
void dxf_add_point(dxf_pen *pen, hi_vec3 point);
/* Makes a shape of the points added since the last. */
void dxf_end_shape(dxf_pen *pen, hi_primitive primitive);
/* The points of centre + u cos(angle) + v sin(angle), but for the two ends. In degrees. */
void dxf_add_arc(dxf_pen *pen, hi_vec3 centre, hi_vec3 u, hi_vec3 v, double start, double sweep);

/* entities.c, polylines.c and splines.c. A POLYLINE's vertices are the records that follow it. */

/* Those of the block's entities that stand at `first` or after. */
void dxf_draw_entities(dxf_drawing *drawing, dxf_block *block, const dxf_record *first);
void dxf_draw_light_polyline(dxf_pen *pen, const dxf_record *record);
void dxf_draw_polyline(dxf_pen *pen, const dxf_record *record);
void dxf_draw_mesh(dxf_pen *pen, const dxf_record *record);
void dxf_draw_spline(dxf_pen *pen, const dxf_record *record);

#endif
