/* From the elements of a PLY file to a mesh. */
#include "io/model/array.h"
#include "io/model/formats/ply_meaning.h"
#include "io/model/mesh/key_set.h"
#include "io/model/mesh/mesh.h"

#include <math.h>

enum { PROGRESS_STEP = 1 << 14 };

/* A vertex as one face uses it, where faces have their own colours or texture coordinates. */
typedef struct face_corner {
    uint32_t vertex;
    float uv[2], rgba[4];
} face_corner;

typedef struct number_list {
    double *values;
    size_t count, room;
} number_list;

typedef struct ply_parser {
    ply_file file;
    mesh_builder builder;
    const ply_element *vertices, *skipped;
    float *colors;
    bool faces_have_uvs, faces_have_colors, has_splats;
    key_set face_corners;
    /* The record being read. */
    bool has[MEANING_COUNT];
    double values[MEANING_COUNT], color_range, alpha_range;
    number_list corners, corner_uvs;
} ply_parser;

static void begin_element(ply_parser *parser, const ply_element *element)
{
    parser->file.element = element;
    memset(parser->has, 0, sizeof parser->has);
    memset(parser->values, 0, sizeof parser->values);
    for (size_t i = 0; i < element->property_count; i++) {
        ply_property *property = &element->properties[i];
        property->meaning = (int)ply_meaning_of(property);
        parser->has[property->meaning] = true;
        if (property->meaning == RED) {
            parser->color_range = ply_color_range(property->type);
        } else if (property->meaning == ALPHA) {
            parser->alpha_range = ply_color_range(property->type);
        }
    }
    parser->has[RED] = parser->has[RED] && parser->has[GREEN] && parser->has[BLUE];
}

static bool read_list(ply_parser *parser, const ply_property *property)
{
    number_list *list = property->meaning == CORNERS ? &parser->corners : &parser->corner_uvs;
    size_t length = 0;
    if (!ply_next_length(&parser->file, property, &length)) {
        return false;
    }
    const bool kept = property->meaning != IGNORED;
    if (kept && length > list->room) {
        if (!array_resize(&list->values, length, sizeof *list->values)) {
            return reader_no_memory(parser->file.reader);
        }
        list->room = length;
    }
    list->count = kept ? length : list->count;
    bool ok = true;
    for (size_t i = 0; ok && i < length; i++) {
        ok = ply_next_value(&parser->file, property->type,
                            kept ? &list->values[i] : &parser->values[IGNORED]);
    }
    return ok;
}

static bool read_record(ply_parser *parser, const ply_element *element)
{
    bool ok = true;
    for (size_t i = 0; ok && i < element->property_count; i++) {
        const ply_property *property = &element->properties[i];
        ok = property->length_type.size > 0 ? read_list(parser, property)
                                            : ply_next_value(&parser->file, property->type,
                                                             &parser->values[property->meaning]);
    }
    ply_end_record(&parser->file);
    return ok;
}

/* Of the record just read, from 0 to 1. A Gaussian splat holds the factor of the first spherical
 * harmonic, which is a constant. */
static float color_channel(const ply_parser *parser, size_t channel)
{
    static const double first_harmonic = 0.28209479177387814;
    const double stored = parser->values[RED + channel];
    /* Some programs declare their bytes as signed. */
    const double value = stored < 0 && parser->color_range == UINT8_MAX ? stored + 256 : stored;
    return (float)(parser->has[RED]
                       ? value / parser->color_range
                       : reader_clamp(0.5 + first_harmonic * parser->values[SPLAT_RED + channel], 0,
                                      1));
}

/* Like the colours beside it, an alpha that is a float may run to 1 or to 255. */
static float alpha_channel(const ply_parser *parser)
{
    const double stored = parser->values[ALPHA];
    if (!parser->has[ALPHA] || !parser->has[RED] || stored == parser->alpha_range) {
        return MESH_FULL_COLOR;
    }
    const double share = (stored < 0 && parser->alpha_range == UINT8_MAX ? stored + 256 : stored) /
                         parser->alpha_range;
    if (share >= UINT8_MAX) {
        return MESH_FULL_COLOR;
    }
    return (float)(share > 1 && parser->color_range != 1 ? share / UINT8_MAX : share);
}

static bool allocate_vertices(ply_parser *parser)
{
    model_mesh *mesh = parser->builder.mesh;
    const size_t count = parser->vertices->count;
    if (!parser->has[X] || !parser->has[Y]) {
        return reader_fail(parser->file.reader, "the header gives the vertices no x and y");
    }
    const bool has_colors = parser->has[RED] || parser->has[SPLAT_RED];
    return (mesh_allocate(mesh, count, parser->has[NORMAL_X], parser->has[U], false) &&
            (!has_colors || array_resize(&parser->colors, count, 4 * sizeof(float)))) ||
           reader_no_memory(parser->file.reader);
}

static bool store_vertex(ply_parser *parser)
{
    const model_mesh *mesh = parser->builder.mesh;
    const size_t vertex = parser->file.record;
    const double *values = parser->values;
    for (size_t i = 0; i < 3; i++) {
        mesh->positions[3 * vertex + i] = values[X + i];
        if (mesh->normals != NULL) {
            mesh->normals[3 * vertex + i] = (float)values[NORMAL_X + i];
        }
        if (parser->colors != NULL) {
            parser->colors[4 * vertex + i] = color_channel(parser, i);
        }
    }
    if (parser->colors != NULL) {
        parser->colors[4 * vertex + 3] = alpha_channel(parser);
    }
    if (mesh->uvs != NULL) {
        mesh->uvs[2 * vertex] = (float)values[U];
        mesh->uvs[2 * vertex + 1] = (float)(1 - values[V]);
    }
    return true;
}

static bool add_corner(ply_parser *parser, double index, size_t place_in_face)
{
    const size_t count = parser->vertices->count;
    if (!(index >= 0 && index < (double)count) || index != (uint32_t)index) {
        return ply_fail(&parser->file, "vertex index %.15g is out of range: there are %zu vertices",
                        index, count);
    }
    uint32_t vertex = (uint32_t)index;
    if (parser->faces_have_uvs || parser->faces_have_colors) {
        face_corner corner = {.vertex = vertex, .rgba[3] = alpha_channel(parser)};
        if (parser->has[CORNER_UVS] && 2 * place_in_face + 1 < parser->corner_uvs.count) {
            corner.uv[0] = (float)parser->corner_uvs.values[2 * place_in_face];
            corner.uv[1] = (float)(1 - parser->corner_uvs.values[2 * place_in_face + 1]);
        }
        for (size_t i = 0; i < 3; i++) {
            corner.rgba[i] = parser->has[RED] ? color_channel(parser, i) : MESH_FULL_COLOR;
        }
        if (!key_set_add(&parser->face_corners, &corner, &vertex)) {
            return reader_no_memory(parser->file.reader);
        }
    }
    return mesh_add_corner(&parser->builder, vertex);
}

static bool store_face(ply_parser *parser)
{
    const double texture = parser->values[TEXTURE_NUMBER];
    const size_t texture_count = parser->file.texture_count;
    const bool is_textured = texture >= 0 && texture < (double)texture_count;
    mesh_use_material(&parser->builder, is_textured ? (int32_t)texture : (int32_t)texture_count);
    bool ok = true;
    for (size_t i = 0; ok && i < parser->corners.count; i++) {
        ok = add_corner(parser, parser->corners.values[i], i);
    }
    return ok && mesh_end_face(&parser->builder, HI_TRIANGLES);
}

/* An index of -1 starts a new strip. Repeated indices only stitch strips together. */
static bool store_strips(ply_parser *parser)
{
    const double *indices = parser->corners.values;
    size_t run = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < parser->corners.count; i++) {
        run = indices[i] == -1 || indices[i] == UINT32_MAX ? 0 : run + 1;
        if (run >= 3 && indices[i] != indices[i - 1] && indices[i] != indices[i - 2] &&
            indices[i - 1] != indices[i - 2]) {
            const size_t first = i - 1 - run % 2;
            const size_t second = i - 2 + run % 2;
            ok = add_corner(parser, indices[first], first) &&
                 add_corner(parser, indices[second], second) && add_corner(parser, indices[i], i) &&
                 mesh_end_face(&parser->builder, HI_TRIANGLES);
        }
    }
    return ok;
}

static bool store_edge(ply_parser *parser)
{
    return add_corner(parser, parser->values[EDGE_FROM], 0) &&
           add_corner(parser, parser->values[EDGE_TO], 1) &&
           mesh_end_face(&parser->builder, HI_LINES);
}

typedef bool (*record_store)(ply_parser *parser);

/* NULL for an element that is skipped. */
static record_store store_for(const ply_parser *parser, const ply_element *element)
{
    if (element == parser->vertices) {
        return store_vertex;
    }
    if (text_is(element->name, "face") && parser->has[CORNERS]) {
        return store_face;
    }
    if (text_is(element->name, "tristrips") && parser->has[CORNERS]) {
        return store_strips;
    }
    return text_is(element->name, "edge") && parser->has[EDGE_FROM] && parser->has[EDGE_TO]
               ? store_edge
               : NULL;
}

/* Laser scans often hold 8-bit values in 16-bit colours, which would be all but black. */
static void widen_8_bit_colors(const ply_parser *parser)
{
    const size_t count = 4 * parser->vertices->count;
    if (parser->colors == NULL || parser->color_range != UINT16_MAX) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (i % 4 < 3 && parser->colors[i] * UINT16_MAX > UINT8_MAX + 0.5F) {
            return;
        }
    }
    for (size_t i = 0; i < count; i++) {
        parser->colors[i] *= i % 4 < 3 ? (float)UINT16_MAX / UINT8_MAX : 1;
    }
}

static bool read_element(ply_parser *parser, const ply_element *element)
{
    ply_file *file = &parser->file;
    begin_element(parser, element);
    const record_store store = store_for(parser, element);
    if (store == NULL && text_is(element->name, "face") && element->count > 0) {
        return reader_fail(file->reader, "the header gives the faces no list of vertex_indices");
    }
    bool ok = element != parser->vertices || allocate_vertices(parser);
    const size_t count = element->property_count > 0 ? element->count : 0;
    for (file->record = 0; ok && file->record < count; file->record++) {
        const size_t total = text_length(file->document.content);
        ok = read_record(parser, element) && (store == NULL || store(parser)) &&
             (file->record % PROGRESS_STEP != 0 ||
              reader_progress(file->reader, total - text_length(file->lines.rest), total));
    }
    if (ok && element == parser->vertices) {
        widen_8_bit_colors(parser);
    }
    return ok;
}

static bool survey_elements(ply_parser *parser)
{
    bool vertices_have_colors = false;
    for (size_t i = 0; i < parser->file.element_count; i++) {
        const ply_element *element = &parser->file.elements[i];
        begin_element(parser, element);
        if (parser->vertices == NULL && text_is(element->name, "vertex")) {
            parser->vertices = element;
            vertices_have_colors = parser->has[RED];
            parser->has_splats = parser->has[SPLAT_RED];
        } else if (element->count > 0 && store_for(parser, element) != NULL) {
            parser->faces_have_uvs = parser->faces_have_uvs || parser->has[CORNER_UVS];
            parser->faces_have_colors = parser->faces_have_colors || parser->has[RED];
        } else if (element->count > 0 && element->property_count > 0 && parser->skipped == NULL &&
                   !text_is(element->name, "camera")) {
            parser->skipped = element;
        }
    }
    parser->faces_have_colors = parser->faces_have_colors && !vertices_have_colors;
    if (parser->vertices == NULL) {
        return reader_fail(parser->file.reader, "the header declares no vertices");
    }
    return parser->vertices->count <= MODEL_MAX_VERTICES ||
           reader_fail(parser->file.reader, "there are more than %u vertices", MODEL_MAX_VERTICES);
}

/* Replaces the file's vertices by the corners of its faces. */
static bool use_face_corners(ply_parser *parser)
{
    model_mesh *mesh = parser->builder.mesh;
    model_mesh shared = *mesh;
    const size_t count = parser->face_corners.count;
    *mesh =
        (model_mesh){.vertex_count = count, .parts = shared.parts, .part_count = shared.part_count};
    shared.parts = NULL;
    shared.part_count = 0;
    const bool ok =
        mesh_allocate(mesh, count, shared.normals != NULL,
                      shared.uvs != NULL || parser->faces_have_uvs, shared.colors != NULL) &&
        array_resize(&parser->colors, count, 4 * sizeof(float));
    const face_corner *corners = parser->face_corners.keys;
    for (size_t i = 0; ok && i < count; i++) {
        mesh_copy_vertex(mesh, i, &shared, corners[i].vertex);
        if (parser->faces_have_uvs) {
            memcpy(mesh->uvs + 2 * i, corners[i].uv, sizeof corners[i].uv);
        }
        memcpy(parser->colors + 4 * i, corners[i].rgba, sizeof corners[i].rgba);
    }
    model_mesh_free(&shared);
    return ok && (!parser->faces_have_colors || mesh_set_colors(mesh, parser->colors));
}

static bool finish(ply_parser *parser)
{
    model_mesh *mesh = parser->builder.mesh;
    if ((parser->colors != NULL && !mesh_set_colors(mesh, parser->colors)) ||
        (parser->face_corners.count > 0 && !use_face_corners(parser)) ||
        !ply_add_materials(&parser->file, mesh)) {
        return reader_no_memory(parser->file.reader);
    }
    if (parser->skipped != NULL) {
        reader_warn(parser->file.reader, "ignored the element '%.*s' and any other unknown one",
                    TEXT_QUOTE(parser->skipped->name));
    }
    if (parser->has_splats && mesh->part_count == 0) {
        reader_warn(parser->file.reader, "Gaussian splats are drawn as plain points");
    }
    return mesh->part_count > 0 ? mesh_cut_polygons(&parser->builder)
                                : mesh_add_point_cloud(&parser->builder);
}

bool ply_read(const model_reader *reader)
{
    ply_parser parser = {.builder = {.reader = reader, .mesh = reader_add_only_mesh(reader)},
                         .face_corners.key_size = sizeof(face_corner)};
    bool ok =
        parser.builder.mesh != NULL && ply_open(reader, &parser.file) && survey_elements(&parser);
    for (size_t i = 0; ok && i < parser.file.element_count; i++) {
        ok = read_element(&parser, &parser.file.elements[i]);
    }
    ok = ok && ply_end_file(&parser.file) && finish(&parser);
    ply_close(&parser.file);
    mesh_builder_free(&parser.builder);
    key_set_free(&parser.face_corners);
    free(parser.colors);
    free(parser.corners.values);
    free(parser.corner_uvs.values);
    return ok;
}
