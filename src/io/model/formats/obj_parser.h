/* What is gathered from the lines of an OBJ file. */
#ifndef HITHER_IO_MODEL_FORMATS_OBJ_PARSER_H
#define HITHER_IO_MODEL_FORMATS_OBJ_PARSER_H

#include "io/model/formats/obj_ending.h"
#include "io/model/formats/obj_extras.h"
#include "io/model/formats/obj_materials.h"
#include "io/model/mesh/mesh.h"

enum { POSITION, UV, NORMAL, LIST_COUNT };

typedef struct obj_position {
    double xyz[3];
    uint32_t last_vertex; /* Most corners repeat the last one at their position. */
} obj_position;

typedef struct obj_attribute {
    float value[3];
} obj_attribute;

typedef struct obj_corner {
    uint32_t index[LIST_COUNT]; /* From 1; 0 if not given. */
    uint32_t smoothing;         /* Only where there is no normal. */
    int32_t material;           /* Only where there is a texture coordinate, which it may move. */
} obj_corner;

/* An index may point to a later line, so the largest of each list is checked at the end. */
typedef struct obj_reach {
    int64_t index;
    size_t line;
} obj_reach;

typedef struct obj_parser {
    const model_reader *reader;
    text_lines lines;
    obj_position *positions;
    obj_attribute *uvs, *normals, *colors;
    size_t counts[LIST_COUNT], color_count;
    obj_reach reach[LIST_COUNT];
    key_set corners;
    mesh_builder builder;
    obj_materials materials;
    obj_ending ending;
    uint32_t smoothing;
    obj_skips skips;
    size_t object_start; /* The first of the latest run of vertices, where paint begins. */
    int64_t faces_before_object;
    bool has_smoothing, is_painted;
} obj_parser;

/* Once the indices are checked and the materials finished. */
bool obj_store_vertices(const obj_parser *parser);

#endif
