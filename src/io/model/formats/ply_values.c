#include "io/file/binary.h"
#include "io/model/formats/ply_file.h"
#include "io/text/number.h"

#include <math.h>
#include <stdarg.h>

bool ply_fail(const ply_file *file, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const ply_element *element = file->element;
    if (file->is_text) {
        return text_fail(&file->lines, file->reader->error, "%s, in %.*s %zu of %zu", cause,
                         TEXT_QUOTE(element->name), file->record + 1, element->count);
    }
    return reader_fail(file->reader, "byte %td: %s, in %.*s %zu of %zu",
                       file->lines.rest.begin - file->document.content.begin, cause,
                       TEXT_QUOTE(element->name), file->record + 1, element->count);
}

static bool next_word(ply_file *file, text_span *word)
{
    while (!text_next_word(&file->line, word) || text_is(*word, "comment")) {
        if (!text_next_line(&file->lines, &file->line)) {
            return false;
        }
        file->line = text_before_comment(file->line);
    }
    return true;
}

static bool next_text_value(ply_file *file, ply_type type, double *value)
{
    text_span word;
    if (!next_word(file, &word)) {
        return ply_fail(file, "the file ends early");
    }
    if (type.kind != PLY_REAL && memchr(word.begin, ',', text_length(word)) != NULL) {
        return ply_fail(file, "'%.*s' is not a whole number", TEXT_QUOTE(word));
    }
    return number_parse(word, value) || ply_fail(file, "'%.*s' is not a number", TEXT_QUOTE(word));
}

static double decode(const uint8_t *bytes, ply_type type, bool big_endian)
{
    if (type.kind == PLY_REAL) {
        return type.size == 4 ? binary_float(bytes, big_endian) : binary_double(bytes, big_endian);
    }
    const uint64_t bits = binary_unsigned(bytes, type.size, big_endian);
    const uint64_t sign = (uint64_t)1 << ((8 * type.size - 1) % 64);
    return type.kind == PLY_SIGNED ? (double)(int64_t)((bits ^ sign) - sign) : (double)bits;
}

bool ply_next_value(ply_file *file, ply_type type, double *value)
{
    if (file->is_text) {
        return next_text_value(file, type, value);
    }
    if (text_length(file->lines.rest) < type.size) {
        return ply_fail(file, "the file ends early");
    }
    *value = decode((const uint8_t *)file->lines.rest.begin, type, file->big_endian);
    file->lines.rest.begin += type.size;
    return true;
}

bool ply_next_length(ply_file *file, const ply_property *list, size_t *length)
{
    double value = 0;
    if (!ply_next_value(file, list->length_type, &value)) {
        return false;
    }
    if (!(value >= 0) || value != floor(value)) {
        return ply_fail(file, "%g is not the length of a list", value);
    }
    if (value > (double)(text_length(file->lines.rest) + text_length(file->line))) {
        return ply_fail(file, "the file ends early, within a list of %.0f values", value);
    }
    *length = (size_t)value;
    return true;
}

void ply_end_record(ply_file *file)
{
    text_span rest = file->line;
    text_span word;
    if (file->is_text && text_next_word(&rest, &word)) {
        file->records_share_lines = true;
    }
}

bool ply_end_file(ply_file *file)
{
    text_span word;
    if (!file->is_text || !next_word(file, &word)) {
        return true;
    }
    if (file->records_share_lines) {
        return text_fail(&file->lines, file->reader->error,
                         "the lines hold more values than the header declares properties");
    }
    reader_warn(file->reader, "ignored line %zu and after, which the header does not declare",
                file->lines.number);
    return true;
}
