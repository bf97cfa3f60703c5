/* Lines and words. */
#include "io/text/text.h"

#include "base/cstring.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* The length of a no-break, typographic or zero-width space, or a stray byte-order mark; else 0. */
static size_t wide_space_length(const uint8_t *at, size_t available)
{
    if (available >= 2 && at[0] == 0xC2 && (at[1] == 0xA0 || at[1] == 0x85)) {
        return 2;
    }
    if (available < 3 || (at[0] & 0xF0) != 0xE0) {
        return 0;
    }
    const uint32_t code = (at[0] & 0x0FU) << 12 | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU);
    const bool is_space = (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x205F ||
                          code == 0x2060 || code == 0x3000 || code == 0xFEFF;
    return is_space ? 3 : 0;
}

static bool is_line_end(char letter)
{
    return letter == '\n' || letter == '\r';
}

/* Whether the back slash at `at` is the last thing before a line ending. */
static bool is_joint(const char *at, const char *end)
{
    do {
        at++;
    } while (at < end && (*at == ' ' || *at == '\t'));
    return at < end && is_line_end(*at);
}

/* Control characters count as white space, which covers NUL padding and the DOS end mark. */
static inline size_t space_length(const char *at, const char *end)
{
    const uint8_t byte = (uint8_t)*at;
    if (byte <= ' ') {
        return 1;
    }
    if (byte < '\\') {
        return 0;
    }
    if (byte == '\\') {
        return is_joint(at, end) ? 1 : 0;
    }
    return byte < 0xC2 ? 0 : wide_space_length((const uint8_t *)at, (size_t)(end - at));
}

static inline const char *skip_space(const char *at, const char *end)
{
    for (size_t length = 1; at < end && length > 0; at += length) {
        length = space_length(at, end);
    }
    return at;
}

static text_span take_physical_line(text_span *rest)
{
    const char *at = rest->begin;
    while (at < rest->end && !is_line_end(*at)) {
        at++;
    }
    const text_span line = {rest->begin, at};
    /* Text that was converted twice ends its lines in CR CR LF. */
    const ptrdiff_t left = rest->end - at;
    if (left >= 3 && memcmp(at, "\r\r\n", 3) == 0) {
        at += 3;
    } else if (left >= 2 && memcmp(at, "\r\n", 2) == 0) {
        at += 2;
    } else if (left >= 1) {
        at++;
    }
    rest->begin = at;
    return line;
}

/* A comment never goes on: it may well end in the name of a Windows folder. */
static bool goes_on(text_span line)
{
    while (line.end > line.begin && (line.end[-1] == ' ' || line.end[-1] == '\t')) {
        line.end--;
    }
    return line.end > line.begin && line.end[-1] == '\\' &&
           memchr(line.begin, '#', text_length(line)) == NULL;
}

bool text_next_line(text_lines *lines, text_span *line)
{
    if (lines->rest.begin == lines->rest.end) {
        return false;
    }
    lines->number += 1 + lines->joined;
    lines->joined = 0;
    text_span piece = take_physical_line(&lines->rest);
    *line = piece;
    while (lines->joins && goes_on(piece) && piece.end < lines->rest.end) {
        piece = take_physical_line(&lines->rest);
        line->end = piece.end;
        lines->joined++;
    }
    return true;
}

bool text_fail(const text_lines *lines, hi_error *error, const char *format, ...)
{
    char cause[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    text_make_one_line(cause);
    error_set(error, HI_ERROR_ARGUMENT, "%s:%zu: %s", lines->name, lines->number, cause);
    return false;
}

void text_make_one_line(char *message)
{
    for (; *message != '\0'; message++) {
        if ((uint8_t)*message < ' ' || *message == 0x7F) {
            *message = ' ';
        }
    }
}

bool text_next_word(text_span *rest, text_span *word)
{
    const char *at = word->begin = skip_space(rest->begin, rest->end);
    while (at < rest->end && space_length(at, rest->end) == 0) {
        at++;
    }
    rest->begin = word->end = at;
    return word->end > word->begin;
}

size_t text_space_length(text_span span)
{
    return span.begin < span.end ? space_length(span.begin, span.end) : 0;
}

text_span text_trim(text_span span)
{
    text_span trimmed;
    text_next_word(&span, &trimmed);
    for (text_span word; text_next_word(&span, &word);) {
        trimmed.end = word.end;
    }
    return trimmed;
}

/* Microsoft's older C library prints 1.#INF, 1.#IND and 1.#QNAN. */
static bool is_inside_number(const char *mark, text_span line)
{
    return mark > line.begin && mark[-1] == '.' && line.end - mark > 3 && mark[2] == 'N';
}

text_span text_before(text_span span, const char *marker)
{
    const size_t length = strlen(marker);
    for (const char *at = span.begin; (size_t)(span.end - at) >= length; at++) {
        if (*at == *marker && memcmp(at, marker, length) == 0) {
            return (text_span){span.begin, at};
        }
    }
    return span;
}

text_span text_after(text_span span, const char *marker)
{
    const char *at = text_before(span, marker).end;
    return (text_span){at < span.end ? at + strlen(marker) : at, span.end};
}

text_span text_before_comment(text_span line)
{
    const char *mark = memchr(line.begin, '#', text_length(line));
    while (mark != NULL && is_inside_number(mark, line)) {
        mark = memchr(mark + 1, '#', (size_t)(line.end - mark - 1));
    }
    return (text_span){line.begin, mark != NULL ? mark : line.end};
}

text_span text_of(const char *string)
{
    return (text_span){string, string + strlen(string)};
}

static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool text_is(text_span span, const char *keyword)
{
    for (; span.begin < span.end; span.begin++, keyword++) {
        if (*keyword == '\0' || lower_case(*span.begin) != lower_case(*keyword)) {
            return false;
        }
    }
    return *keyword == '\0';
}

void text_make_lower_case(char *word)
{
    for (; *word != '\0'; word++) {
        *word = (char)lower_case(*word);
    }
}

char *text_copy(text_span span)
{
    return string_from_bytes(span.begin, text_length(span));
}
