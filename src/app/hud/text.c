#include "app/hud/text.h"

#include "app/hud/glyph.h"

#include <stdlib.h>
#include <string.h>

/* The last glyph, DEL, is the box that stands for everything unprintable. */
enum { FIRST_GLYPH = ' ', GLYPH_COUNT = 128 - FIRST_GLYPH };

/* Only the rows that hold ink are drawn. */
typedef struct glyph {
    int32_t top, rows;
    const uint8_t *coverage;
} glyph;

struct font {
    glyph_cell cell;
    glyph glyphs[GLYPH_COUNT];
    uint8_t coverage[];
};

int32_t font_size_for(int32_t width, int32_t height)
{
    const int32_t fitted = width * 9 / 16 < height ? width * 9 / 16 : height;
    if (fitted > 1080)
        return fitted / 108 * 2;
    return fitted < 360 ? 12 : 8 + fitted / 180 * 2;
}

static glyph trim(const uint8_t *coverage, glyph_cell cell)
{
    int32_t first = 0, end = cell.width * cell.height;
    while (first < end && coverage[first] == 0)
        first++;
    while (end > first && coverage[end - 1] == 0)
        end--;
    const int32_t top = first / cell.width;
    return (glyph){top, (end + cell.width - 1) / cell.width - top, coverage + top * cell.width};
}

font *font_create(int32_t line_height)
{
    const glyph_cell cell = glyph_cell_for(line_height < 1 ? 1 : line_height);
    const size_t area = (size_t)cell.width * (size_t)cell.height;
    font *face = calloc(1, sizeof *face + GLYPH_COUNT * area);
    if (face == NULL)
        return NULL;
    face->cell = cell;
    for (size_t i = 0; i < GLYPH_COUNT; i++) {
        glyph_rasterise((char)(FIRST_GLYPH + i), cell, face->coverage + i * area);
        face->glyphs[i] = trim(face->coverage + i * area, cell);
    }
    return face;
}

bool font_keep(font **kept, int32_t line_height)
{
    if (*kept == NULL || font_line_height(*kept) != line_height) {
        font_destroy(*kept);
        *kept = font_create(line_height);
    }
    return *kept != NULL;
}

void font_destroy(font *face)
{
    free(face);
}

int32_t font_line_height(const font *face)
{
    return face->cell.height;
}

int32_t font_advance(const font *face)
{
    return face->cell.width;
}

/* The later bytes of a UTF-8 character take no room, so that it shows as a single box. */
static bool continues_character(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

int32_t text_width(const font *face, const char *text)
{
    int32_t longest = 0, length = 0;
    for (; *text != '\0'; text++) {
        length = *text == '\n' ? 0 : length + !continues_character(*text);
        longest = length > longest ? length : longest;
    }
    return longest * face->cell.width;
}

int32_t text_draw(const hi_target *target, const font *face, int32_t x, int32_t y, argb color,
                  const char *text)
{
    const int32_t margin = x;
    for (; *text != '\0'; text++) {
        if (*text == '\n') {
            x = margin;
            y += face->cell.height;
        } else if (!continues_character(*text)) {
            const uint32_t index = (uint32_t)(uint8_t)*text - FIRST_GLYPH;
            const glyph *shape = &face->glyphs[index < GLYPH_COUNT ? index : GLYPH_COUNT - 1];
            const hi_rect area = {x, y + shape->top, face->cell.width, shape->rows};
            paint_mask(target, area, shape->coverage, color);
            x += face->cell.width;
        }
    }
    return x;
}

hi_rect text_label_size(const font *face, const char *text)
{
    int32_t lines = 1;
    for (const char *end = strchr(text, '\n'); end != NULL; end = strchr(end + 1, '\n'))
        lines++;
    return (hi_rect){0, 0, text_width(face, text) + 2 * face->cell.width,
                     lines * face->cell.height + face->cell.height / 4 * 2};
}

void text_label(const hi_target *target, const font *face, int32_t x, int32_t y, argb color,
                const char *text)
{
    const hi_rect size = text_label_size(face, text);
    paint_panel(target, (hi_rect){x, y, size.width, size.height}, face->cell.height / 3);
    text_draw(target, face, x + face->cell.width, y + face->cell.height / 4, color, text);
}

size_t text_line_length(const char *text, size_t most)
{
    size_t length = strlen(text);
    if (length <= most)
        return length;
    for (length = most; length > 0 && text[length] != ' ';)
        length--;
    return length > 0 ? length : most;
}

const char *text_grouped(uint64_t count, char buffer[32])
{
    char *text = buffer + 31;
    *text = '\0';
    for (int32_t digits = 0; count > 0 || digits == 0; digits++, count /= 10) {
        if (digits > 0 && digits % 3 == 0)
            *--text = ',';
        *--text = (char)('0' + count % 10);
    }
    return text;
}
