/* Text as editors and exporters save it: decoded to UTF-8, then cut into lines and words. */
#ifndef HITHER_IO_TEXT_TEXT_H
#define HITHER_IO_TEXT_TEXT_H

#include "base/format.h"
#include "io/file/input_file.h"

/* Characters from `begin` up to `end`, with no terminator. */
typedef struct text_span {
    const char *begin, *end;
} text_span;

/* For "%.*s" in a message; long spans are cut. */
#define TEXT_QUOTE(span) (int)(text_length(span) < 60 ? text_length(span) : 60), (span).begin

typedef struct text_document {
    text_span content; /* UTF-8 with no byte-order mark. */
    char *converted;
    input_file input;
} text_document;

/* Accepts UTF-8, UTF-16 and UTF-32 with or without a mark; other bytes count as Windows-1252. The
 * content may point into `bytes`. `name` is for the error. */
bool text_decode(const char *name, const uint8_t *bytes, size_t size, text_document *document,
                 hi_error *error);
bool text_has_byte_order_mark(const uint8_t *bytes, size_t size);
bool text_read(const char *file, text_document *document, hi_error *error);
void text_free(text_document *document);

/* Start as {.name = file, .rest = document.content}. */
typedef struct text_lines {
    const char *name;
    text_span rest;
    size_t number; /* Of the line last returned, from 1. */
    bool joins;    /* A line that ends in a back slash goes on; the joint is white space. */
    size_t joined; /* How many lines were joined to the last one. */
} text_lines;

/* The next line without its ending (LF, CR LF or CR); false after the last. */
bool text_next_line(text_lines *lines, text_span *line);
/* Sets "NAME:LINE: message", and returns false. */
PRINTF_LIKE(3, 4) bool text_fail(const text_lines *lines, hi_error *error, const char *format, ...);

/* Replaces control characters by spaces. */
void text_make_one_line(char *message);

/* Takes the first word off *rest; false if only white space is left. */
bool text_next_word(text_span *rest, text_span *word);
/* In bytes, of the one character of white space that the span begins with; else 0. */
size_t text_space_length(text_span span);
text_span text_trim(text_span span);
/* Up to where the marker first stands, or all. */
text_span text_before(text_span span, const char *marker);
/* What follows the first marker, or nothing. */
text_span text_after(text_span span, const char *marker);
/* What comes before the first '#'. */
text_span text_before_comment(text_span line);
text_span text_of(const char *string);
/* False unless the span is from one to eight hexadecimal digits. */
bool text_hexadecimal(text_span span, uint32_t *value);
/* Ignores the case of ASCII letters. */
bool text_is(text_span span, const char *keyword);
/* Only ASCII letters. */
void text_make_lower_case(char *word);
/* A terminated copy to free; NULL if memory is short. */
char *text_copy(text_span span);

static inline size_t text_length(text_span span)
{
    return (size_t)(span.end - span.begin);
}

#endif
