#include "io/model/array.h"
#include "io/model/formats/ply_file.h"
#include "io/text/number.h"

static bool parse_type(const ply_file *file, text_span word, ply_type *type)
{
    static const struct {
        const char *name, *sized_name;
        ply_type type;
    } types[] = {
        {"char", "int8", {PLY_SIGNED, 1}},   {"uchar", "uint8", {PLY_UNSIGNED, 1}},
        {"short", "int16", {PLY_SIGNED, 2}}, {"ushort", "uint16", {PLY_UNSIGNED, 2}},
        {"int", "int32", {PLY_SIGNED, 4}},   {"uint", "uint32", {PLY_UNSIGNED, 4}},
        {"int64", "int64", {PLY_SIGNED, 8}}, {"uint64", "uint64", {PLY_UNSIGNED, 8}},
        {"float", "float32", {PLY_REAL, 4}}, {"double", "float64", {PLY_REAL, 8}},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (text_is(word, types[i].name) || text_is(word, types[i].sized_name)) {
            *type = types[i].type;
            return true;
        }
    }
    return text_fail(&file->lines, file->reader->error, "unknown property type '%.*s'",
                     TEXT_QUOTE(word));
}

static text_span take_word(text_span *line)
{
    text_span word;
    text_next_word(line, &word);
    return word;
}

static bool parse_property(ply_file *file, text_span line)
{
    if (file->element_count == 0) {
        return text_fail(&file->lines, file->reader->error, "a property comes before any element");
    }
    ply_property property = {0};
    text_span word = take_word(&line);
    if (text_is(word, "list")) {
        if (!parse_type(file, take_word(&line), &property.length_type)) {
            return false;
        }
        word = take_word(&line);
    }
    property.name = take_word(&line);
    ply_element *element = &file->elements[file->element_count - 1];
    return parse_type(file, word, &property.type) &&
           (ARRAY_APPEND(element->properties, element->property_count, property) ||
            reader_no_memory(file->reader));
}

static bool parse_element(ply_file *file, text_span line)
{
    const text_span name = take_word(&line);
    const text_span word = take_word(&line);
    int64_t count = 0;
    if (!number_parse_integer(word, &count) || count < 0) {
        return text_fail(&file->lines, file->reader->error, "'%.*s' is not a count of elements",
                         TEXT_QUOTE(word));
    }
    const ply_element element = {.name = name, .count = (size_t)count};
    return ARRAY_APPEND(file->elements, file->element_count, element) ||
           reader_no_memory(file->reader);
}

static bool parse_format(ply_file *file, text_span word)
{
    file->is_text = text_is(word, "ascii");
    file->big_endian = text_is(word, "binary_big_endian");
    file->has_format = file->is_text || file->big_endian || text_is(word, "binary_little_endian");
    return file->has_format ||
           text_fail(&file->lines, file->reader->error, "unknown format '%.*s'", TEXT_QUOTE(word));
}

/* Lines of any other kind are remarks, with or without "comment" before them. */
static bool parse_line(ply_file *file, text_span keyword, text_span line)
{
    if (text_is(keyword, "format")) {
        return parse_format(file, take_word(&line));
    }
    if (text_is(keyword, "element")) {
        return parse_element(file, line);
    }
    if (text_is(keyword, "property")) {
        return parse_property(file, line);
    }
    if (text_is(keyword, "comment") && text_is(take_word(&line), "TextureFile")) {
        return ARRAY_APPEND(file->textures, file->texture_count, text_trim(line)) ||
               reader_no_memory(file->reader);
    }
    return true;
}

/* Where lines end in a lone CR, an LF after the header is already data. */
static void find_binary_start(ply_file *file, text_span last_line, size_t first_ending_size)
{
    if (!file->is_text && first_ending_size == 1 && last_line.begin[-1] == '\r' &&
        last_line.end < file->lines.rest.end) {
        file->lines.rest.begin = last_line.end + 1;
    }
}

static bool parse_header(ply_file *file)
{
    text_span line = text_of("");
    while (text_length(text_trim(line)) == 0 && text_next_line(&file->lines, &line)) {
    }
    if (!text_is(take_word(&line), "ply")) {
        return reader_fail(file->reader, "not a PLY file: it does not begin with 'ply'");
    }
    const size_t first_ending_size = (size_t)(file->lines.rest.begin - line.end);
    while (text_next_line(&file->lines, &line)) {
        text_span rest = line;
        const text_span keyword = take_word(&rest);
        if (text_is(keyword, "end_header")) {
            find_binary_start(file, line, first_ending_size);
            return file->has_format ||
                   text_fail(&file->lines, file->reader->error, "the header names no format");
        }
        if (text_length(file->lines.rest) > 0 && !parse_line(file, keyword, rest)) {
            return false;
        }
    }
    return text_fail(&file->lines, file->reader->error, "the file ends early, within the header");
}

/* Nothing is allocated for a count that the file is too small to hold. */
static bool check_counts(const ply_file *file)
{
    size_t left = text_length(file->lines.rest) + (file->is_text ? 1 : 0);
    for (size_t i = 0; i < file->element_count; i++) {
        const ply_element *element = &file->elements[i];
        size_t least_size = 0;
        for (size_t k = 0; k < element->property_count; k++) {
            const ply_property *property = &element->properties[k];
            const size_t size =
                property->length_type.size > 0 ? property->length_type.size : property->type.size;
            least_size += file->is_text ? 2 : size;
        }
        if (least_size > 0 && element->count > left / least_size) {
            return reader_fail(file->reader,
                               "byte %zu: the file ends early; its header declares %zu of '%.*s'",
                               file->reader->size, element->count, TEXT_QUOTE(element->name));
        }
        left -= element->count * least_size;
    }
    return true;
}

bool ply_open(const model_reader *reader, ply_file *file)
{
    *file = (ply_file){.reader = reader, .lines.name = reader->file, .line = text_of("")};
    const char *raw = (const char *)reader->bytes;
    file->document.content = (text_span){raw, raw + reader->size};
    /* Only a wide encoding is converted, as it cannot hold binary data. */
    if (reader->size >= 4 && memchr(raw, 0, 4) != NULL &&
        !text_decode(reader->file, reader->bytes, reader->size, &file->document, reader->error)) {
        return false;
    }
    file->lines.rest = file->document.content;
    return parse_header(file) && check_counts(file);
}

void ply_close(ply_file *file)
{
    for (size_t i = 0; i < file->element_count; i++) {
        free(file->elements[i].properties);
    }
    free(file->elements);
    free(file->textures);
    text_free(&file->document);
}
