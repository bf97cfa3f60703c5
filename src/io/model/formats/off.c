/* OFF, Geomview's object format, as text. */
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/formats/off_colors.h"
#include "io/model/formats/painted.h"
#include "io/text/number.h"

enum { SNIFFED_BYTES = 1024, MOST_VALUES = 16, PROGRESS_STEP = 1 << 14 };

static const double UNCOLORED_BRIGHTNESS = 0.6;

/* What the letters before "OFF" announce. */
typedef struct off_layout {
    bool has_uvs, has_colors, has_normals, has_w, states_dimension;
} off_layout;

typedef struct off_vertex {
    painted_corner corner;
    off_color color;
} off_vertex;

typedef struct off_face {
    size_t corner_count;
    off_color color;
} off_face;

typedef struct off_parser {
    const model_reader *reader;
    text_span line; /* What is left of the current one. */
    text_lines lines;
    off_layout layout;
    size_t dimension, stated_vertices, stated_faces;
    off_vertex *vertices;
    off_face *faces;
    uint32_t *corners;
    size_t vertex_count, face_count, corner_count;
    off_scale vertex_scale, face_scale;
    size_t first_odd_line; /* With values that mean nothing; 0 if there is none. */
} off_parser;

/* Moves on to a line with something left on it. */
static bool find_words(off_parser *parser)
{
    while (text_length(text_trim(parser->line)) == 0) {
        if (!text_next_line(&parser->lines, &parser->line)) {
            return false;
        }
        parser->line = text_before_comment(parser->line);
    }
    return true;
}

static bool take_prefix(text_span *span, const char *prefix)
{
    const size_t length = strlen(prefix);
    const bool found = text_length(*span) >= length &&
                       text_is((text_span){span->begin, span->begin + length}, prefix);
    span->begin += found ? length : 0;
    return found;
}

/* The counts may follow with no space between. Only its case tells N, normals, from n. */
static bool take_keyword(off_parser *parser)
{
    text_span rest = text_trim(parser->line);
    off_layout layout = {0};
    while (!take_prefix(&rest, "OFF")) {
        if (text_length(rest) >= 2 && rest.begin[0] == 'n' && rest.begin[1] == 'O') {
            layout.states_dimension = take_prefix(&rest, "n");
        } else if (take_prefix(&rest, "ST")) {
            layout.has_uvs = true;
        } else if (take_prefix(&rest, "C")) {
            layout.has_colors = true;
        } else if (take_prefix(&rest, "N")) {
            layout.has_normals = true;
        } else if (take_prefix(&rest, "4")) {
            layout.has_w = true;
        } else {
            return false;
        }
    }
    parser->layout = layout;
    parser->line = rest;
    return true;
}

static bool fail_early(const off_parser *parser)
{
    if (parser->stated_vertices == 0) {
        return text_fail(&parser->lines, parser->reader->error,
                         "the file ends early, within the header");
    }
    return text_fail(&parser->lines, parser->reader->error,
                     "the file ends early, after %zu of %zu vertices and %zu of %zu faces",
                     parser->vertex_count, parser->stated_vertices, parser->face_count,
                     parser->stated_faces);
}

static bool read_count(off_parser *parser, const char *what, size_t *count)
{
    text_span word;
    int64_t value = 0;
    if (!find_words(parser) || !text_next_word(&parser->line, &word)) {
        return fail_early(parser);
    }
    if (!number_parse_integer(word, &value) || value < 0) {
        return text_fail(&parser->lines, parser->reader->error, "expected %s, found '%.*s'", what,
                         TEXT_QUOTE(word));
    }
    if (value > MODEL_MAX_VERTICES) {
        return text_fail(&parser->lines, parser->reader->error,
                         "%.*s is too large for %s: a mesh in memory holds at most %u",
                         TEXT_QUOTE(word), what, MODEL_MAX_VERTICES);
    }
    *count = (size_t)value;
    return true;
}

/* The rest of the line. */
static bool read_values(off_parser *parser, double values[MOST_VALUES], size_t *count)
{
    *count = 0;
    for (text_span word; text_next_word(&parser->line, &word); ++*count) {
        if (*count == MOST_VALUES) {
            return text_fail(&parser->lines, parser->reader->error,
                             "too many numbers: each vertex and face needs a line of its own");
        }
        if (!number_parse(word, &values[*count])) {
            return text_fail(&parser->lines, parser->reader->error,
                             "expected a number, found '%.*s'", TEXT_QUOTE(word));
        }
    }
    return true;
}

static bool read_header(off_parser *parser)
{
    if (find_words(parser) && take_keyword(parser)) {
        text_span rest = text_trim(parser->line);
        if (take_prefix(&rest, "BINARY")) {
            return reader_fail(parser->reader,
                               "binary OFF is not read; save it as text, or as PLY");
        }
    }
    if (parser->layout.states_dimension && !read_count(parser, "a dimension", &parser->dimension)) {
        return false;
    }
    if (parser->dimension < 1 || parser->dimension > 3) {
        return text_fail(&parser->lines, parser->reader->error,
                         "OFF in %zu dimensions is not read; project it to 3", parser->dimension);
    }
    double edges[MOST_VALUES];
    size_t count = 0;
    return read_count(parser, "a count of vertices", &parser->stated_vertices) &&
           read_count(parser, "a count of faces", &parser->stated_faces) &&
           read_values(parser, edges, &count);
}

static float narrowed(double value)
{
    return (float)reader_clamp(value, -MODEL_MAX_COORDINATE, MODEL_MAX_COORDINATE);
}

static off_color color_from(off_parser *parser, const double *values, size_t count, bool expected)
{
    off_color color = {0};
    if (expected && (count == 1 || count == 3 || count == 4)) {
        for (; color.count < count; color.count++) {
            color.values[color.count] = narrowed(values[color.count]);
        }
    } else if (count > 0 && parser->first_odd_line == 0) {
        parser->first_odd_line = parser->lines.number;
    }
    return color;
}

static bool read_vertex(off_parser *parser)
{
    const off_layout *layout = &parser->layout;
    const size_t normal_at = parser->dimension + layout->has_w;
    const size_t color_at = normal_at + (layout->has_normals ? 3 : 0);
    const size_t needed = color_at + (layout->has_uvs ? 2 : 0);
    double values[MOST_VALUES] = {0};
    size_t count = 0;
    if (!(find_words(parser) || fail_early(parser)) || !read_values(parser, values, &count)) {
        return false;
    }
    if (count < needed) {
        return text_length(parser->lines.rest) == 0
                   ? fail_early(parser)
                   : text_fail(&parser->lines, parser->reader->error,
                               "a vertex needs %zu numbers, not %zu", needed, count);
    }
    off_vertex vertex = {
        .color = color_from(parser, values + color_at, count - needed, layout->has_colors)};
    double xyz[3] = {0};
    for (size_t i = 0; i < 3; i++) {
        xyz[i] = i < parser->dimension ? values[i] : 0;
        xyz[i] /= layout->has_w ? values[parser->dimension] : 1;
        vertex.corner.normal[i] = layout->has_normals ? narrowed(values[normal_at + i]) : 0;
    }
    vertex.corner.position = (hi_vec3){xyz[0], xyz[1], xyz[2]};
    off_scale_include(&parser->vertex_scale, &vertex.color);
    return ARRAY_APPEND(parser->vertices, parser->vertex_count, vertex) ||
           reader_no_memory(parser->reader);
}

static bool read_corner(off_parser *parser)
{
    size_t index = 0;
    if (!read_count(parser, "a vertex index", &index)) {
        return false;
    }
    if (index >= parser->vertex_count) {
        return text_fail(&parser->lines, parser->reader->error,
                         "vertex index %zu is out of range: there are %zu", index,
                         parser->vertex_count);
    }
    return ARRAY_APPEND(parser->corners, parser->corner_count, (uint32_t)index) ||
           reader_no_memory(parser->reader);
}

static bool read_face(off_parser *parser)
{
    off_face face = {0};
    bool ok = read_count(parser, "a count of corners", &face.corner_count);
    for (size_t i = 0; ok && i < face.corner_count; i++) {
        ok = read_corner(parser);
    }
    double values[MOST_VALUES] = {0};
    size_t count = 0;
    if (!ok || !read_values(parser, values, &count)) {
        return false;
    }
    face.color = color_from(parser, values, count, true);
    off_scale_include(&parser->face_scale, &face.color);
    return ARRAY_APPEND(parser->faces, parser->face_count, face) ||
           reader_no_memory(parser->reader);
}

static bool read_body(off_parser *parser)
{
    const size_t total = parser->stated_vertices + parser->stated_faces;
    bool ok = true;
    for (size_t i = 0; ok && i < total; i++) {
        ok = (i < parser->stated_vertices ? read_vertex(parser) : read_face(parser)) &&
             (i % PROGRESS_STEP != 0 || reader_progress(parser->reader, i, total));
    }
    return ok;
}

/* Collections of polyhedra list their edges after the faces, two numbers a line. */
static bool more_faces_follow(off_parser *parser)
{
    size_t count = 0;
    double value = 0;
    text_span word;
    for (bool more = find_words(parser);
         more && text_next_word(&parser->line, &word) && number_parse(word, &value);) {
        count++;
    }
    return count > 2;
}

static void warn_of_omissions(off_parser *parser)
{
    if (parser->first_odd_line != 0) {
        reader_warn(parser->reader, "ignored numbers that are no colour, first on line %zu",
                    parser->first_odd_line);
    }
    if (parser->vertex_scale.any_indexed || parser->face_scale.any_indexed) {
        reader_warn(parser->reader, "the colour map is not in the file; drew stand-in colours");
    }
    if (more_faces_follow(parser)) {
        reader_warn(parser->reader, "ignored line %zu and after: the header declares %zu faces",
                    parser->lines.number, parser->stated_faces);
    }
}

/* As in PLY, a vertex's colour goes before its face's. */
static bool add_face(const off_parser *parser, painted_mesh *mesh, const off_face *face,
                     const uint32_t *corners)
{
    bool ok = true;
    for (size_t i = 0; ok && i < face->corner_count; i++) {
        const off_vertex *vertex = &parser->vertices[corners[i]];
        const bool own = vertex->color.count > 0;
        painted_corner corner = vertex->corner;
        off_color_bytes(own ? &parser->vertex_scale : &parser->face_scale,
                        own ? &vertex->color : &face->color, corner.rgba);
        ok = painted_add_corner(mesh, corner);
    }
    return ok && painted_end_face(mesh, HI_TRIANGLES);
}

static bool build(const off_parser *parser)
{
    painted_mesh mesh;
    bool ok = painted_begin(&mesh, parser->reader);
    for (size_t i = 0, first = 0; ok && parser->corners != NULL && i < parser->face_count; i++) {
        ok = add_face(parser, &mesh, &parser->faces[i], parser->corners + first);
        first += parser->faces[i].corner_count;
    }
    for (uint32_t i = 0; ok && parser->face_count == 0 && i < parser->vertex_count; i++) {
        ok = add_face(parser, &mesh, &(off_face){.corner_count = 1}, &i);
    }
    const bool colored = parser->vertex_scale.any_given || parser->face_scale.any_given;
    ok = ok && painted_finish(&mesh, colored ? 1 : UNCOLORED_BRIGHTNESS);
    painted_free(&mesh);
    return ok;
}

static off_parser parser_of(const model_reader *reader, text_span content)
{
    return (off_parser){.reader = reader,
                        .line = text_of(""),
                        .lines = {.name = reader->file, .rest = content},
                        .dimension = 3};
}

bool off_recognize(const model_reader *reader)
{
    const char *head = (const char *)reader->bytes;
    const size_t size = reader->size < SNIFFED_BYTES ? reader->size : SNIFFED_BYTES;
    off_parser parser = parser_of(reader, (text_span){head, head + size});
    return file_name_has_extension(reader->file, "off") ||
           (find_words(&parser) && take_keyword(&parser) &&
            (text_length(parser.line) == 0 || *parser.line.begin <= '9'));
}

bool off_read(const model_reader *reader)
{
    text_document document;
    bool ok = text_decode(reader->file, reader->bytes, reader->size, &document, reader->error);
    off_parser parser = parser_of(reader, document.content);
    ok = ok && read_header(&parser) && read_body(&parser) && build(&parser);
    if (ok) {
        warn_of_omissions(&parser);
    }
    free(parser.vertices);
    free(parser.faces);
    free(parser.corners);
    text_free(&document);
    return ok;
}
