/* From the bytes of a file to UTF-8. */
#include "base/error.h"
#include "io/text/text.h"

#include <stdlib.h>
#include <string.h>

#define REPLACEMENT_CHARACTER 0xFFFDU

typedef struct encoding {
    size_t unit_size, mark_size;
    bool big_endian;
} encoding;

/* Without a mark, wide text shows by the zero bytes in its first characters, which are ASCII. */
static encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *pattern; /* 'a' stands for any ASCII character but NUL. */
        size_t length;
        encoding found;
    } signs[] = {
        {"\xEF\xBB\xBF", 3, {1, 3, false}},  {"\xFF\xFE\0\0", 4, {4, 4, false}},
        {"\0\0\xFE\xFF", 4, {4, 4, true}},   {"\xFF\xFE", 2, {2, 2, false}},
        {"\xFE\xFF", 2, {2, 2, true}},       {"a\0\0\0a\0\0\0", 8, {4, 0, false}},
        {"\0\0\0a\0\0\0a", 8, {4, 0, true}}, {"a\0a\0", 4, {2, 0, false}},
        {"\0a\0a", 4, {2, 0, true}},
    };
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        bool matches = size >= signs[i].length;
        for (size_t at = 0; matches && at < signs[i].length; at++) {
            const uint8_t wanted = (uint8_t)signs[i].pattern[at];
            matches = wanted == 'a' ? bytes[at] > 0 && bytes[at] < 0x80 : bytes[at] == wanted;
        }
        if (matches) {
            return signs[i].found;
        }
    }
    return (encoding){.unit_size = 1};
}

bool text_has_byte_order_mark(const uint8_t *bytes, size_t size)
{
    return detect_encoding(bytes, size).mark_size > 0;
}

/* The length of the UTF-8 sequence at `bytes`, or 0 if there is none. */
static size_t sequence_length(const uint8_t *bytes, size_t size)
{
    const uint8_t lead = bytes[0];
    if (lead < 0x80) {
        return 1;
    }
    const size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || length > size) {
        return 0;
    }
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return length;
}

static bool is_utf8(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        uint64_t eight = UINT64_MAX;
        if (size - at >= sizeof eight) {
            memcpy(&eight, bytes + at, sizeof eight);
        }
        const bool all_ascii = (eight & 0x8080808080808080U) == 0;
        const size_t length = all_ascii ? sizeof eight : sequence_length(bytes + at, size - at);
        if (length == 0) {
            return false;
        }
        at += length;
    }
    return true;
}

static uint32_t from_windows_1252(uint32_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t read_unit(const uint8_t *bytes, encoding form)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit_size; i++) {
        unit = unit << 8 | bytes[form.big_endian ? i : form.unit_size - 1 - i];
    }
    return unit;
}

/* Reads the character at *at and steps past it. */
static uint32_t read_character(const uint8_t *bytes, size_t size, size_t *at, encoding form)
{
    const uint32_t unit = read_unit(bytes + *at, form);
    *at += form.unit_size;
    if (form.unit_size == 1) {
        return from_windows_1252(unit);
    }
    if (form.unit_size == 2 && (unit & 0xFC00) == 0xD800 && size - *at >= 2) {
        const uint32_t low = read_unit(bytes + *at, form);
        if ((low & 0xFC00) == 0xDC00) {
            *at += 2;
            return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return unit > 0x10FFFF || (unit >= 0xD800 && unit < 0xE000) ? REPLACEMENT_CHARACTER : unit;
}

static char *put_utf8(char *out, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)(leads[more] | character >> (6 * more));
    for (int i = more - 1; i >= 0; i--) {
        *out++ = (char)(0x80 | (character >> (6 * i) & 0x3F));
    }
    return out;
}

bool text_decode(const char *name, const uint8_t *bytes, size_t size, text_document *document,
                 hi_error *error)
{
    const encoding form = detect_encoding(bytes, size);
    *document = (text_document){.content = text_of("")};
    if (size == form.mark_size) {
        return true;
    }
    if (form.unit_size == 1 && is_utf8(bytes, size)) {
        const char *characters = (const char *)bytes;
        document->content = (text_span){characters + form.mark_size, characters + size};
        return true;
    }
    /* No byte becomes more than three. */
    char *out = document->converted = malloc(size * 3 + 1);
    if (out == NULL) {
        error_set(error, HI_ERROR_MEMORY, "%s: out of memory", name);
        return false;
    }
    for (size_t at = form.mark_size; size - at >= form.unit_size;) {
        out = put_utf8(out, read_character(bytes, size, &at, form));
    }
    document->content = (text_span){document->converted, out};
    return true;
}

bool text_read(const char *file, text_document *document, hi_error *error)
{
    input_file input;
    *document = (text_document){0};
    if (!input_file_open(file, &input, error)) {
        return false;
    }
    if (!text_decode(file, input.bytes, input.size, document, error)) {
        input_file_close(&input);
        return false;
    }
    document->input = input;
    return true;
}

void text_free(text_document *document)
{
    free(document->converted);
    input_file_close(&document->input);
    *document = (text_document){0};
}
