/* Wavefront OBJ. Each distinct corner of a face becomes a vertex of the one mesh. */
#include "io/model/array.h"
#include "io/model/formats/obj_parser.h"
#include "io/text/number.h"

enum { MOST_NUMBERS = 8 };

static const char *const list_names[LIST_COUNT] = {"vertex", "texture coordinate", "normal"};

/* Fills the first MOST_NUMBERS of `values`, and returns the count; -1 on failure. */
static int parse_numbers(const obj_parser *parser, text_span rest, int list, double *values)
{
    const int least = list == UV ? 1 : 3;
    int count = 0;
    for (text_span word; count < MOST_NUMBERS && text_next_word(&rest, &word); count++) {
        if (!number_parse(word, &values[count])) {
            text_fail(&parser->lines, parser->reader->error, "'%.*s' is not a number",
                      TEXT_QUOTE(word));
            return -1;
        }
    }
    if (count < least) {
        text_fail(&parser->lines, parser->reader->error, "%sa %s needs %s, not %d",
                  text_length(parser->lines.rest) == 0 ? "the file ends early: " : "",
                  list_names[list], list == UV ? "one to three numbers" : "three numbers", count);
        return -1;
    }
    return count;
}

static obj_attribute attribute_of(const double *values)
{
    return (obj_attribute){{(float)values[0], (float)values[1], (float)values[2]}};
}

/* Any earlier vertices that have no colour get white. */
static bool add_color(obj_parser *parser, size_t position, const double *rgb)
{
    const obj_attribute white = {{MESH_FULL_COLOR, MESH_FULL_COLOR, MESH_FULL_COLOR}};
    bool ok = true;
    while (ok && parser->color_count < position) {
        ok = ARRAY_APPEND(parser->colors, parser->color_count, white);
    }
    return ok && ARRAY_APPEND(parser->colors, parser->color_count, attribute_of(rgb));
}

static bool parse_comment(obj_parser *parser, text_span line)
{
    obj_ending_read_comment(&parser->ending, line);
    bool ok = true;
    double rgb[3];
    for (text_span digits = obj_paint_of(line); ok && obj_next_paint(&digits, rgb);) {
        parser->is_painted = true;
        ok = add_color(parser, parser->object_start, rgb);
    }
    return ok || reader_no_memory(parser->reader);
}

static bool add_position(obj_parser *parser, const double *values, int count)
{
    const size_t number = parser->counts[POSITION];
    const obj_position position = {.xyz = {values[0], values[1], values[2]}};
    if (parser->faces_before_object != parser->ending.face_count) {
        parser->faces_before_object = parser->ending.face_count;
        parser->object_start = number;
    }
    obj_skip_seventh_number(&parser->skips, count == 7 ? values[6] : 1, parser->lines.number);
    return ARRAY_APPEND(parser->positions, parser->counts[POSITION], position) &&
           (count < 6 || add_color(parser, number, values + 3));
}

static bool parse_list_entry(obj_parser *parser, text_span rest, int list)
{
    double values[MOST_NUMBERS] = {0};
    const int count = parse_numbers(parser, rest, list, values);
    if (count < 0) {
        return false;
    }
    bool ok = false;
    if (list == POSITION) {
        ok = add_position(parser, values, count);
    } else if (list == UV) {
        ok = ARRAY_APPEND(parser->uvs, parser->counts[UV], attribute_of(values));
    } else {
        ok = ARRAY_APPEND(parser->normals, parser->counts[NORMAL], attribute_of(values));
    }
    return ok || reader_no_memory(parser->reader);
}

static bool fail_index(const obj_parser *parser, int list, int64_t index)
{
    if (index == 0) {
        return text_fail(&parser->lines, parser->reader->error,
                         "%s index 0 is out of range: indices start at 1", list_names[list]);
    }
    return text_fail(&parser->lines, parser->reader->error,
                     "%s index %lld is out of range: there are %zu", list_names[list],
                     (long long)index, parser->counts[list]);
}

static bool parse_index(obj_parser *parser, text_span word, int list, uint32_t *result)
{
    int64_t index = 0;
    if (!number_parse_integer(word, &index)) {
        return text_fail(&parser->lines, parser->reader->error, "'%.*s' is not a %s index",
                         TEXT_QUOTE(word), list_names[list]);
    }
    /* Some exporters write 0 for a texture coordinate or normal that is not there. */
    if (index == 0 && list != POSITION) {
        return true;
    }
    const int64_t absolute = index < 0 ? (int64_t)parser->counts[list] + 1 + index : index;
    if (absolute < 1 || absolute > MODEL_MAX_VERTICES) {
        return fail_index(parser, list, index);
    }
    if (absolute > parser->reach[list].index) {
        parser->reach[list] = (obj_reach){absolute, parser->lines.number};
    }
    *result = (uint32_t)absolute;
    return true;
}

static bool add_corner(obj_parser *parser, obj_corner corner)
{
    corner.smoothing = corner.index[NORMAL] == 0 ? parser->smoothing : MODEL_SMOOTH_BY_ANGLE;
    corner.material = corner.index[UV] != 0 ? parser->builder.material : 0;
    uint32_t unplaced = 0;
    uint32_t *vertex = corner.index[POSITION] <= parser->counts[POSITION]
                           ? &parser->positions[corner.index[POSITION] - 1].last_vertex
                           : &unplaced;
    const obj_corner *known = parser->corners.keys;
    if ((known == NULL || memcmp(&known[*vertex], &corner, sizeof corner) != 0) &&
        !key_set_add(&parser->corners, &corner, vertex)) {
        return reader_no_memory(parser->reader);
    }
    return mesh_add_corner(&parser->builder, *vertex);
}

/* POSITION, POSITION/UV, POSITION//NORMAL or POSITION/UV/NORMAL. */
static bool parse_corner(obj_parser *parser, text_span word)
{
    obj_corner corner = {0};
    for (int list = POSITION; list < LIST_COUNT && word.begin < word.end; list++) {
        text_span field = {word.begin, word.begin};
        while (field.end < word.end && *field.end != '/') {
            field.end++;
        }
        word.begin = field.end < word.end ? field.end + 1 : field.end;
        if ((list == POSITION || field.end > field.begin) &&
            !parse_index(parser, field, list, &corner.index[list])) {
            return false;
        }
    }
    return add_corner(parser, corner);
}

static bool parse_face(obj_parser *parser, text_span rest, hi_primitive primitive)
{
    if (parser->ending.within_statement && obj_face_is_cut(rest, mesh_primitive_size(primitive))) {
        return text_fail(&parser->lines, parser->reader->error,
                         "the file ends early, within a face");
    }
    parser->ending.face_count++;
    for (text_span word; text_next_word(&rest, &word);) {
        if (!parse_corner(parser, word)) {
            return false;
        }
    }
    return mesh_end_face(&parser->builder, primitive);
}

static void parse_smoothing(obj_parser *parser, text_span rest)
{
    text_span word;
    int64_t group = 1; /* For "on". */
    text_next_word(&rest, &word);
    number_parse_integer(word, &group);
    parser->has_smoothing = true;
    parser->smoothing = group == 0 || text_is(word, "off")
                            ? MODEL_SMOOTH_NEVER
                            : (uint32_t)((uint64_t)group % (MODEL_SMOOTH_NEVER - 1)) + 1;
}

static bool use_material(obj_parser *parser, text_span name)
{
    int32_t material = 0;
    const bool ok = obj_materials_use(&parser->materials, name, &material);
    mesh_use_material(&parser->builder, material);
    return ok;
}

static bool parse_line(obj_parser *parser, text_span line)
{
    text_span rest = text_before_comment(line);
    text_span keyword;
    if (!text_next_word(&rest, &keyword)) {
        return parse_comment(parser, line);
    }
    parser->ending.within_statement = rest.end == parser->lines.rest.end;
    if (text_is(keyword, "v")) {
        return parse_list_entry(parser, rest, POSITION);
    }
    if (text_is(keyword, "f") || text_is(keyword, "fo")) {
        return parse_face(parser, rest, HI_TRIANGLES);
    }
    if (text_is(keyword, "vt") || text_is(keyword, "vn")) {
        return parse_list_entry(parser, rest, text_is(keyword, "vt") ? UV : NORMAL);
    }
    if (text_is(keyword, "l") || text_is(keyword, "p")) {
        return parse_face(parser, rest, text_is(keyword, "l") ? HI_LINES : HI_POINTS);
    }
    if (text_is(keyword, "usemtl")) {
        return use_material(parser, mtl_name((text_span){keyword.end, line.end}));
    }
    if (text_is(keyword, "mtllib")) {
        return obj_materials_load(&parser->materials, mtl_name((text_span){keyword.end, line.end}));
    }
    if (text_is(keyword, "s")) {
        parse_smoothing(parser, rest);
    } else {
        obj_skip_statement(&parser->skips, keyword, rest, parser->lines.number);
    }
    return true;
}

static bool check_reach(obj_parser *parser)
{
    for (int list = 0; list < LIST_COUNT; list++) {
        const obj_reach reach = parser->reach[list];
        /* Exporters that leave out a whole list often keep its indices. */
        if (list != POSITION && parser->counts[list] == 0 && reach.index > 0) {
            reader_warn(parser->reader,
                        "line %zu: ignored %s indices, as the file has none of those", reach.line,
                        list_names[list]);
        } else if (reach.index > (int64_t)parser->counts[list]) {
            parser->lines.number = reach.line;
            return fail_index(parser, list, reach.index);
        }
    }
    return true;
}

static void warn_if_cut(obj_parser *parser)
{
    obj_ending *ending = &parser->ending;
    ending->line_count = parser->lines.number;
    for (int list = 0; list < LIST_COUNT && ending->unused_last == NULL; list++) {
        const size_t reached = (size_t)parser->reach[list].index;
        if (reached > 0 && reached < parser->counts[list]) {
            ending->unused_last = list_names[list];
        }
    }
    obj_ending_warn(ending, parser->reader);
}

static bool add_point_cloud(obj_parser *parser)
{
    bool ok = true;
    if (parser->counts[POSITION] > 0) {
        reader_warn(parser->reader, "there are no faces; drawing the vertices as points");
    }
    for (uint32_t i = 0; ok && i < parser->counts[POSITION]; i++) {
        ok = add_corner(parser, (obj_corner){.index = {i + 1}}) &&
             mesh_end_face(&parser->builder, HI_POINTS);
    }
    return ok;
}

static bool parse(obj_parser *parser, text_span content)
{
    bool ok = true;
    parser->lines = (text_lines){.name = parser->reader->file, .rest = content, .joins = true};
    for (text_span line; ok && text_next_line(&parser->lines, &line);) {
        ok = parse_line(parser, line) &&
             reader_line_progress(parser->reader, &parser->lines, content);
    }
    if (!ok || !check_reach(parser)) {
        return false;
    }
    if (parser->counts[POSITION] > 0) {
        obj_warn_of_skips(&parser->skips, parser->reader);
    }
    warn_if_cut(parser);
    return (parser->builder.mesh->part_count > 0 || add_point_cloud(parser)) &&
           obj_materials_finish(&parser->materials) && obj_store_vertices(parser) &&
           mesh_cut_polygons(&parser->builder);
}

bool obj_read(const model_reader *reader)
{
    obj_parser parser = {.reader = reader,
                         .corners.key_size = sizeof(obj_corner),
                         .builder = {.reader = reader, .mesh = reader_add_only_mesh(reader)}};
    text_document document = {0};
    const bool ok =
        parser.builder.mesh != NULL && obj_materials_start(&parser.materials, reader) &&
        text_decode(reader->file, reader->bytes, reader->size, &document, reader->error) &&
        parse(&parser, document.content);
    text_free(&document);
    obj_materials_free(&parser.materials);
    mesh_builder_free(&parser.builder);
    key_set_free(&parser.corners);
    free(parser.positions);
    free(parser.uvs);
    free(parser.normals);
    free(parser.colors);
    return ok;
}
