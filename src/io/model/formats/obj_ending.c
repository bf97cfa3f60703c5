#include "io/model/formats/obj_ending.h"

#include "io/text/number.h"

/* People often leave the last line open. The programs that write longer files hardly ever do. */
enum { MOST_LINES_TYPED = 500 };

void obj_ending_read_comment(obj_ending *ending, text_span comment)
{
    text_span word;
    if (text_next_word(&comment, &word) && text_is(word, "#") && text_next_word(&comment, &word) &&
        text_is(word, "faces:")) {
        number_parse_integer(text_trim(comment), &ending->stated_face_count);
    }
}

/* One for "1", two for "1/2", three for "1//3". A slash at the end adds none. */
static size_t field_count(text_span corner)
{
    while (corner.end > corner.begin && corner.end[-1] == '/') {
        corner.end--;
    }
    size_t count = 1;
    for (const char *at = corner.begin; at < corner.end; at++) {
        count += *at == '/';
    }
    return count;
}

bool obj_face_is_cut(text_span corners, size_t least_count)
{
    size_t count = 0;
    size_t fields_before = 0;
    size_t fields = 0;
    for (text_span corner; text_next_word(&corners, &corner); count++) {
        fields_before = fields;
        fields = field_count(corner);
    }
    return count < least_count || fields < fields_before;
}

void obj_ending_warn(const obj_ending *ending, const model_reader *reader)
{
    if (ending->face_count < ending->stated_face_count) {
        reader_warn(reader, "line %zu: the file may be cut short: it has %lld of its %lld faces",
                    ending->line_count, (long long)ending->face_count,
                    (long long)ending->stated_face_count);
    } else if (ending->within_statement && ending->line_count > MOST_LINES_TYPED) {
        reader_warn(reader, "line %zu: the file may be cut short: its last line has no ending",
                    ending->line_count);
    } else if (ending->unused_last != NULL) {
        reader_warn(reader, "line %zu: the file may be cut short: no face uses the last %s",
                    ending->line_count, ending->unused_last);
    }
}
