#include "io/model/assimp/end_mark.h"

#include "io/file/file_name.h"

#include <string.h>

/* Padding, comments or a signature may follow the mark. */
enum { TAIL_SIZE = 8192 };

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

bool end_mark_check(const model_reader *reader)
{
    static const struct {
        const char *extension, *mark;
    } formats[] = {{"dxf", "EOF"}, {"ifc", "END-ISO-10303-21"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (file_name_has_extension(reader->file, formats[i].extension) &&
            !tail_holds(reader, formats[i].mark)) {
            return reader_fail(reader, "byte %zu: the file ends early, without '%s'", reader->size,
                               formats[i].mark);
        }
    }
    return true;
}
