#include "io/model/dxf/records.h"

#include "io/file/binary.h"
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/text/number.h"

#include <stdarg.h>
#include <stdio.h>

static const char BINARY_SIGNATURE[] = "AutoCAD Binary DXF\r\n\x1A";

enum { SNIFFED_BYTES = 1024, PROGRESS_STEP = 1 << 14, COMMENT = 999, WIDE_CODE_FOLLOWS = 255 };

/* How a binary file stores a value. An integer's kind is its size. */
typedef enum value_kind { STRING, INT8, INT16, CHUNK, INT32, REAL, INT64 = 8 } value_kind;

typedef struct tag_source {
    dxf_file *file;
    text_lines lines;
    size_t offset, code_size; /* Of a binary file. */
    dxf_section section;
} tag_source;

bool dxf_fail(const dxf_file *file, size_t place, const char *format, ...)
{
    hi_error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    const text_lines line = {.name = file->reader->file, .number = place};
    return file->is_binary ? reader_fail(file->reader, "byte %zu: %s", place, cause.message)
                           : text_fail(&line, file->reader->error, "%s", cause.message);
}

static value_kind kind_of(int32_t code)
{
    static const struct {
        int32_t last;
        value_kind kind;
    } ranges[] = {{9, STRING},   {59, REAL},    {89, INT16},    {99, INT32},   {109, STRING},
                  {159, REAL},   {169, INT64},  {209, INT16},   {269, REAL},   {289, INT16},
                  {299, INT8},   {309, STRING}, {319, CHUNK},   {369, STRING}, {389, INT16},
                  {399, STRING}, {409, INT16},  {419, STRING},  {429, INT32},  {439, STRING},
                  {459, INT32},  {469, REAL},   {1003, STRING}, {1004, CHUNK}, {1009, STRING},
                  {1059, REAL},  {1070, INT16}, {1071, INT32}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code <= ranges[i].last) {
            return ranges[i].kind;
        }
    }
    return STRING;
}

static bool is_kept(const tag_source *source, int32_t code)
{
    return source->section != DXF_OTHER &&
           ((code >= DXF_POINT && code < 100) || code == DXF_NAME || code == DXF_LINE_TYPE ||
            code == DXF_LAYER || (code >= DXF_EXTRUSION && code <= DXF_EXTRUSION + 20) ||
            code == DXF_TRUE_COLOR || code == DXF_TRANSPARENCY || code == DXF_APPLICATION ||
            code == DXF_APPLICATION_INTEGER);
}

static bool fail_early(const tag_source *source)
{
    const model_reader *reader = source->file->reader;
    return reader_fail(reader, "byte %zu: the file ends early, without 'EOF'", reader->size);
}

/* Where a code is due, blank lines mean nothing. */
static bool next_filled_line(text_lines *lines, text_span *line)
{
    while (text_next_line(lines, line)) {
        *line = text_trim(*line);
        if (text_length(*line) > 0) {
            return true;
        }
    }
    return false;
}

static bool next_text_tag(tag_source *source, dxf_tag *tag)
{
    text_span line;
    int64_t code = 0;
    if (!next_filled_line(&source->lines, &line)) {
        return fail_early(source);
    }
    if (!number_parse_integer(line, &code) || code < INT16_MIN || code > INT16_MAX) {
        return dxf_fail(source->file, source->lines.number,
                        "expected a DXF group code, found '%.*s'", TEXT_QUOTE(line));
    }
    if (!text_next_line(&source->lines, &line)) {
        return fail_early(source);
    }
    /* DOS ends a text with Ctrl-Z. */
    line = text_trim(code == DXF_TYPE ? text_before(line, "\x1A") : line);
    *tag = (dxf_tag){.code = (int32_t)code, .text = line};
    if (!is_kept(source, tag->code) || kind_of(tag->code) == STRING) {
        return true;
    }
    tag->number = 0;
    if (text_length(line) == 0 || number_parse(line, &tag->number)) {
        return true;
    }
    return text_length(source->lines.rest) == 0
               ? fail_early(source)
               : dxf_fail(source->file, source->lines.number,
                          "group %d needs a number, found '%.*s'", tag->code, TEXT_QUOTE(line));
}

static bool take_bytes(tag_source *source, size_t size, uint64_t *value)
{
    const model_reader *reader = source->file->reader;
    if (size > reader->size - source->offset) {
        return fail_early(source);
    }
    *value = binary_unsigned(reader->bytes + source->offset, size, false);
    source->offset += size;
    return true;
}

static bool take_string(tag_source *source, text_span *text)
{
    const model_reader *reader = source->file->reader;
    text->begin = (const char *)reader->bytes + source->offset;
    text->end = memchr(text->begin, 0, reader->size - source->offset);
    if (text->end == NULL) {
        text->end = text->begin;
        return fail_early(source);
    }
    source->offset += text_length(*text) + 1;
    return true;
}

static bool next_binary_tag(tag_source *source, dxf_tag *tag)
{
    uint64_t bits = 0;
    if (!take_bytes(source, source->code_size, &bits) ||
        (source->code_size == 1 && bits == WIDE_CODE_FOLLOWS && !take_bytes(source, 2, &bits))) {
        return false;
    }
    tag->code = (int32_t)bits;
    const value_kind kind = kind_of(tag->code);
    if (kind == STRING) {
        return take_string(source, &tag->text);
    }
    if (kind == CHUNK) {
        return take_bytes(source, 1, &bits) && take_bytes(source, (size_t)bits, &bits);
    }
    if (!take_bytes(source, kind == REAL ? sizeof(double) : (size_t)kind, &bits)) {
        return false;
    }
    if (kind == REAL) {
        memcpy(&tag->number, &bits, sizeof bits);
    } else {
        tag->number = kind == INT16 ? (int16_t)bits : (int32_t)bits;
    }
    return true;
}

static dxf_section section_named(text_span name)
{
    if (text_is(name, "TABLES")) {
        return DXF_TABLES;
    }
    if (text_is(name, "BLOCKS")) {
        return DXF_BLOCKS;
    }
    return text_is(name, "ENTITIES") ? DXF_ENTITIES : DXF_OTHER;
}

static bool keep_tag(const tag_source *source, const dxf_tag *tag)
{
    dxf_file *file = source->file;
    if (tag->code == DXF_TYPE && source->section != DXF_OTHER) {
        const dxf_record record = {.type = tag->text,
                                   .place = file->is_binary ? source->offset : source->lines.number,
                                   .section = source->section};
        return ARRAY_APPEND(file->records, file->record_count, record);
    }
    if (!is_kept(source, tag->code) || file->record_count == 0) {
        return true;
    }
    file->records[file->record_count - 1].tag_count++;
    return ARRAY_APPEND(file->tags, file->tag_count, *tag);
}

static bool report_progress(const tag_source *source)
{
    const dxf_file *file = source->file;
    const size_t total = file->is_binary ? file->reader->size : text_length(file->document.content);
    return reader_progress(
        file->reader, file->is_binary ? source->offset : total - text_length(source->lines.rest),
        total);
}

static bool read_tags(tag_source *source)
{
    bool name_is_due = false;
    for (size_t count = 0; count % PROGRESS_STEP != 0 || report_progress(source); count++) {
        dxf_tag tag = {.text = {0}};
        if (!(source->file->is_binary ? next_binary_tag : next_text_tag)(source, &tag)) {
            return false;
        }
        const bool is_type = tag.code == DXF_TYPE;
        if (is_type && text_is(tag.text, "EOF")) {
            return true;
        }
        if (is_type && (text_is(tag.text, "SECTION") || text_is(tag.text, "ENDSEC"))) {
            source->section = DXF_OTHER;
            name_is_due = text_is(tag.text, "SECTION");
        } else if (name_is_due && tag.code == DXF_NAME) {
            source->section = section_named(tag.text);
            name_is_due = false;
        } else if (!keep_tag(source, &tag)) {
            return reader_no_memory(source->file->reader);
        }
    }
    return false;
}

bool dxf_open(const model_reader *reader, dxf_file *file)
{
    *file = (dxf_file){.reader = reader, .is_binary = reader_starts_with(reader, BINARY_SIGNATURE)};
    tag_source source = {.file = file, .offset = sizeof BINARY_SIGNATURE};
    if (file->is_binary) {
        if (reader->size < source.offset + 2) {
            return fail_early(&source);
        }
        /* The first code is 0, and takes one byte up to release 12. */
        source.code_size = reader->bytes[source.offset + 1] < ' ' ? 2 : 1;
    } else if (!text_decode(reader->file, reader->bytes, reader->size, &file->document,
                            reader->error)) {
        return false;
    }
    source.lines = (text_lines){.name = reader->file, .rest = file->document.content};
    if (!read_tags(&source)) {
        return false;
    }
    for (size_t i = 0, first = 0; file->tags != NULL && i < file->record_count; i++) {
        file->records[i].tags = file->tags + first;
        first += file->records[i].tag_count;
    }
    return true;
}

void dxf_close(dxf_file *file)
{
    text_free(&file->document);
    free(file->tags);
    free(file->records);
}

bool dxf_recognize(const model_reader *reader)
{
    if (file_name_has_extension(reader->file, "dxf") ||
        reader_starts_with(reader, BINARY_SIGNATURE)) {
        return true;
    }
    const char *head = (const char *)reader->bytes;
    text_lines lines = {
        .rest = {head, head + (reader->size < SNIFFED_BYTES ? reader->size : SNIFFED_BYTES)}};
    text_span line;
    int64_t code = COMMENT;
    while (code == COMMENT) {
        if (!next_filled_line(&lines, &line) || !number_parse_integer(line, &code) ||
            !text_next_line(&lines, &line)) {
            return false;
        }
    }
    return code == DXF_TYPE && text_is(text_trim(line), "SECTION");
}
