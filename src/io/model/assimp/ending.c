#include "io/model/assimp/ending.h"

#include "io/file/binary.h"
#include "io/file/file_name.h"

/* Padding, comments or a signature may follow the mark; in a ZIP archive, up to 64 KiB. */
enum { TAIL_SIZE = 66000 };

typedef struct end_mark {
    const char *extension; /* NULL for any. */
    const char *signature; /* Tells the plain form of a format from its compressed one. */
    const char *mark;
    const char *name; /* Of a mark that is not text. */
} end_mark;

static const end_mark end_marks[] = {
    {"ifc", "", .mark = "END-ISO-10303-21"},
    {"dae", "<", .mark = "</COLLADA"},
    {"amf", "<", .mark = "</amf"},
    {"x3d", "<", .mark = "</X3D"},
    {"xgl", "<", .mark = "</WORLD"},
    {"blend", "BLENDER", .mark = "ENDB"},
    {NULL, "PK\3\4", "PK\5\6", "the archive's directory"},
};

/* Formats that are one chunk, whose length follows its tag. */
typedef struct outer_chunk {
    const char *extension, *tag;
    bool big_endian;
    size_t uncounted; /* Bytes that the length leaves out. */
} outer_chunk;

static const outer_chunk outer_chunks[] = {
    {"3ds", "MM", false, 0}, {"lwo", "FORM", true, 8}, {"b3d", "BB3D", false, 8}};

static bool is_format(const model_reader *reader, const char *extension, const char *signature)
{
    return (extension == NULL || file_name_has_extension(reader->file, extension)) &&
           reader_starts_with(reader, signature);
}

static bool tail_holds(const model_reader *reader, const char *mark)
{
    const char *end = (const char *)reader->bytes + reader->size;
    text_span tail = {end - (reader->size < TAIL_SIZE ? reader->size : TAIL_SIZE), end};
    for (; text_length(tail) >= strlen(mark); tail.begin++) {
        if (text_is((text_span){tail.begin, tail.begin + strlen(mark)}, mark)) {
            return true;
        }
    }
    return false;
}

static bool check_mark(const model_reader *reader, const end_mark *format)
{
    if (!is_format(reader, format->extension, format->signature) ||
        tail_holds(reader, format->mark)) {
        return true;
    }
    return reader_fail(reader, "byte %zu: the file ends early, without %s%s", reader->size,
                       format->name != NULL ? format->name : format->mark,
                       format->mark[0] == '<' ? ">" : "");
}

static bool check_length(const model_reader *reader, const outer_chunk *format)
{
    const size_t length_at = strlen(format->tag);
    if (!is_format(reader, format->extension, format->tag) || reader->size < length_at + 4) {
        return true;
    }
    const size_t size =
        binary_unsigned(reader->bytes + length_at, 4, format->big_endian) + format->uncounted;
    return size <= reader->size ||
           reader_fail(reader, "byte %zu: the file ends early; its header declares %zu bytes",
                       reader->size, size);
}

bool ending_check(const model_reader *reader)
{
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof end_marks / sizeof *end_marks; i++) {
        ok = check_mark(reader, &end_marks[i]);
    }
    for (size_t i = 0; ok && i < sizeof outer_chunks / sizeof *outer_chunks; i++) {
        ok = check_length(reader, &outer_chunks[i]);
    }
    return ok;
}
