/* STL, text and binary. Stored normals are too often zero or wrong to be worth reading. */
#include "io/file/binary.h"
#include "io/model/array.h"
#include "io/model/formats/painted.h"
#include "io/model/formats/stl_colors.h"
#include "io/model/surface.h"
#include "io/text/number.h"

enum { NORMAL_SIZE = 12, SNIFFED_BYTES = 4096, PROGRESS_STEP = 1 << 14 };

typedef struct stl_parser {
    const model_reader *reader;
    mesh_builder builder;
    key_set points; /* Each corner is written out in full, so most come six times. */
    bool in_solid;
} stl_parser;

static bool add_corner(stl_parser *parser, const double xyz[3])
{
    uint32_t vertex = 0;
    return (key_set_add(&parser->points, xyz, &vertex) || reader_no_memory(parser->reader)) &&
           mesh_add_corner(&parser->builder, vertex);
}

static uint64_t stated_facets(const model_reader *reader)
{
    return binary_unsigned(reader->bytes + STL_COUNT_OFFSET, 4, false);
}

/* Many binary files begin with "solid" too, so it takes the words of a facet to tell. */
static bool is_text(const model_reader *reader)
{
    if (reader->size >= STL_HEADER_SIZE &&
        reader->size == STL_HEADER_SIZE + STL_FACET_SIZE * stated_facets(reader)) {
        return false;
    }
    text_document head;
    bool found = false;
    if (text_decode("", reader->bytes, reader->size < SNIFFED_BYTES ? reader->size : SNIFFED_BYTES,
                    &head, NULL)) {
        text_span rest = head.content;
        for (text_span word, before = text_of(""); !found && text_next_word(&rest, &word);
             before = word) {
            found = (text_is(before, "facet") && text_is(word, "normal")) ||
                    (text_is(before, "outer") && text_is(word, "loop")) ||
                    text_is(word, "endsolid");
        }
    }
    text_free(&head);
    return found;
}

static bool count_facets(const model_reader *reader, size_t *facet_count)
{
    if (reader->size < STL_HEADER_SIZE) {
        return reader_fail(reader, "byte %zu: the file ends early, within the header",
                           reader->size);
    }
    const size_t room = (reader->size - STL_HEADER_SIZE) / STL_FACET_SIZE;
    /* Programs that write to a pipe cannot go back to fill in the count. */
    const uint64_t count = stated_facets(reader) != 0 ? stated_facets(reader) : room;
    if (count > room) {
        return reader_fail(reader, "byte %zu: the file ends early, after %zu of %llu triangles",
                           reader->size, room, (unsigned long long)count);
    }
    if (count < room && reader->size == STL_HEADER_SIZE + STL_FACET_SIZE * room) {
        reader_warn(reader,
                    "ignored byte %zu and after: the header declares %zu triangles, but the file "
                    "has room for %zu",
                    STL_HEADER_SIZE + STL_FACET_SIZE * (size_t)count, (size_t)count, room);
    }
    *facet_count = (size_t)count;
    return true;
}

static const uint8_t *facet_at(const model_reader *reader, size_t facet)
{
    return reader->bytes + STL_HEADER_SIZE + facet * STL_FACET_SIZE;
}

static hi_vec3 corner_of(const uint8_t *facet, size_t corner)
{
    const uint8_t *at = facet + NORMAL_SIZE + corner * 3 * sizeof(float);
    return (hi_vec3){binary_float(at, false), binary_float(at + 4, false),
                     binary_float(at + 8, false)};
}

static bool read_binary(stl_parser *parser, size_t count)
{
    const model_reader *reader = parser->reader;
    bool ok = true;
    for (size_t facet = 0; ok && facet < count; facet++) {
        for (size_t corner = 0; ok && corner < 3; corner++) {
            const hi_vec3 point = corner_of(facet_at(reader, facet), corner);
            ok = add_corner(parser, (double[]){point.x, point.y, point.z});
        }
        ok = ok && mesh_end_face(&parser->builder, HI_TRIANGLES) &&
             (facet % PROGRESS_STEP != 0 || reader_progress(reader, facet, count));
    }
    return ok;
}

static bool read_colored(const model_reader *reader, size_t count, const stl_colors *colors)
{
    painted_mesh mesh;
    bool ok = painted_begin(&mesh, reader);
    for (size_t facet = 0; ok && facet < count; facet++) {
        painted_corner painted = {0};
        stl_facet_color(colors, facet_at(reader, facet), painted.rgba);
        for (size_t corner = 0; ok && corner < 3; corner++) {
            painted.position = corner_of(facet_at(reader, facet), corner);
            ok = painted_add_corner(&mesh, painted);
        }
        ok = ok && painted_end_face(&mesh, HI_TRIANGLES) &&
             (facet % PROGRESS_STEP != 0 || reader_progress(reader, facet, count));
    }
    ok = ok && painted_finish(&mesh, 1);
    painted_free(&mesh);
    return ok;
}

static bool read_vertex(stl_parser *parser, const text_lines *lines, text_span *line)
{
    double xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        text_span word;
        if (!text_next_word(line, &word) && text_length(lines->rest) == 0) {
            return text_fail(lines, parser->reader->error, "the file ends early, within a vertex");
        }
        if (!number_parse(word, &xyz[axis])) {
            return text_fail(lines, parser->reader->error,
                             "a vertex needs three numbers, found '%.*s'", TEXT_QUOTE(word));
        }
    }
    return add_corner(parser, xyz);
}

static bool end_facet(stl_parser *parser, const text_lines *lines)
{
    const size_t count = parser->builder.corner_count;
    if (count == 1 || count == 2) {
        return text_fail(lines, parser->reader->error, "a facet needs three vertices, not %zu",
                         count);
    }
    return mesh_end_face(&parser->builder, HI_TRIANGLES);
}

static bool read_line(stl_parser *parser, const text_lines *lines, text_span line)
{
    bool ok = true;
    bool in_name = false; /* The name of a solid may hold any word. */
    for (text_span word; ok && text_next_word(&line, &word);) {
        text_span rest = line;
        text_span next;
        if (text_is(word, "vertex") && !in_name) {
            parser->in_solid = true;
            ok = read_vertex(parser, lines, &line);
        } else if (text_is(word, "facet")) {
            in_name = in_name && !(text_next_word(&rest, &next) && text_is(next, "normal"));
            parser->in_solid = parser->in_solid || !in_name;
            ok = end_facet(parser, lines);
        } else if (text_is(word, "endloop")) {
            ok = end_facet(parser, lines);
        } else if (text_is(word, "solid") || text_is(word, "endsolid")) {
            parser->in_solid = false;
            in_name = true;
            ok = end_facet(parser, lines);
        }
    }
    return ok;
}

static bool read_text(stl_parser *parser)
{
    const model_reader *reader = parser->reader;
    text_document document;
    bool ok = text_decode(reader->file, reader->bytes, reader->size, &document, reader->error);
    text_lines lines = {.name = reader->file, .rest = document.content};
    for (text_span line; ok && text_next_line(&lines, &line);) {
        ok = read_line(parser, &lines, text_before_comment(line)) &&
             reader_line_progress(reader, &lines, document.content);
    }
    text_free(&document);
    return ok && (!parser->in_solid ||
                  text_fail(&lines, reader->error, "the file ends early, without 'endsolid'"));
}

static bool read_plain(const model_reader *reader, bool as_text, size_t facet_count)
{
    model *result = reader->model;
    model_mesh *mesh = reader_add_only_mesh(reader);
    if (mesh == NULL) {
        return false;
    }
    stl_parser parser = {.reader = reader,
                         .builder = {.reader = reader, .mesh = mesh},
                         .points.key_size = 3 * sizeof(double)};
    bool ok = as_text ? read_text(&parser) : read_binary(&parser, facet_count);
    mesh->positions = parser.points.keys;
    mesh->vertex_count = parser.points.count;
    parser.points.keys = NULL;
    key_set_free(&parser.points);
    ok = ok && mesh_cut_polygons(&parser.builder);
    mesh_builder_free(&parser.builder);
    return ok &&
           (ARRAY_APPEND(result->materials, result->material_count, model_default_material(1)) ||
            reader_no_memory(reader));
}

bool stl_read(const model_reader *reader)
{
    reader->model->up = (hi_vec3){0, 0, 1};
    if (is_text(reader)) {
        return read_plain(reader, true, 0);
    }
    size_t count = 0;
    stl_colors colors;
    return count_facets(reader, &count) &&
           (stl_find_colors(reader->bytes, count, &colors) ? read_colored(reader, count, &colors)
                                                           : read_plain(reader, false, count));
}
