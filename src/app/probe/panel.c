#include "app/probe/panel.h"

#include "math/fixed.h"

#define RULE_INK 0x38FFFFFFU

/* In cells. A gutter lies between two columns, and half of one at each side. */
enum { GUTTER = 3, CLEARANCE = 4 };

static int32_t height_of(const sheet_line *line, const font *face)
{
    const int32_t height = font_line_height(face);
    return line->kind == LINE_HEADING ? height + height / 3 : height;
}

static int32_t title_height(const font *face)
{
    return font_line_height(face) * 7 / 4;
}

/* Returns the height of the tallest column. */
static int32_t fill_columns(const sheet *report, const font *face, int32_t room,
                            panel_layout *layout)
{
    int32_t used = 0, tallest = 0;
    layout->filled = 0;
    for (int32_t first = 1, end = 1; first < report->count; first = end) {
        int32_t step = height_of(&report->lines[end++], face);
        for (; end < report->count && report->lines[end].kind == LINE_ROW; end++)
            step += height_of(&report->lines[end], face);
        if (first == 1 || used + step > room) {
            layout->starts[layout->filled++] = first;
            used = 0;
        }
        used += step;
        tallest = max32(tallest, used);
    }
    layout->starts[layout->filled] = report->count;
    return tallest;
}

/* The least height that needs no more columns than `room` does, so that they come out even. */
static int32_t balance_columns(const sheet *report, const font *face, int32_t room,
                               panel_layout *layout)
{
    int32_t height = fill_columns(report, face, room, layout);
    for (panel_layout lower = *layout;;) {
        const int32_t tried = fill_columns(report, face, height - 1, &lower);
        if (lower.filled > layout->filled || tried >= height)
            return height;
        *layout = lower;
        height = tried;
    }
}

panel_layout panel_lay_out(const sheet *report, const hi_target *target, const font *face,
                           pixel_place pixel, bool has_keys)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const int32_t pitch = (SHEET_COLUMNS + GUTTER) * cell;
    const bool is_left = 2 * pixel.x >= target->width;
    const int32_t beside = is_left ? pixel.x : target->width - 1 - pixel.x;
    const int32_t trim = title_height(face) + line / 2, footer = line + line / 3;
    panel_layout layout = {.has_keys = has_keys};
    const int32_t height =
        balance_columns(report, face, target->height - 2 * cell - trim - footer, &layout);
    layout.columns = max32(min32((beside - (CLEARANCE + 1) * cell) / pitch, layout.filled), 1);
    layout.pages = (layout.filled + layout.columns - 1) / layout.columns;
    const int32_t width = layout.columns * pitch;
    layout.plate = (hi_rect){is_left ? cell : target->width - cell - width, cell, width,
                             trim + height + (has_keys || layout.pages > 1 ? footer : 0)};
    return layout;
}

static void draw_line(const hi_target *target, const font *face, const sheet_line *line, int32_t x,
                      int32_t y, int32_t width)
{
    const int32_t cell = font_advance(face), height = font_line_height(face);
    text_draw(target, face, x + (line->kind == LINE_ROW ? SHEET_INDENT * cell : 0), y, line->ink,
              line->label);
    text_draw(target, face, x + width - text_width(face, line->values), y,
              line->kind == LINE_HEADING ? INK_DIM : INK_BRIGHT, line->values);
    if (line->swatch != 0) {
        const int32_t side = height * 2 / 3, top = y + (height - side) / 2;
        paint_rect(target, (hi_rect){x, top, side, side}, 0x70FFFFFFU);
        paint_rect(target, (hi_rect){x + 1, top + 1, side - 2, side - 2}, line->swatch);
    }
}

static void draw_column(const sheet *report, const int32_t *starts, const hi_target *target,
                        const font *face, int32_t x, int32_t y)
{
    for (int32_t i = starts[0]; i < starts[1]; i++) {
        y += height_of(&report->lines[i], face);
        draw_line(target, face, &report->lines[i], x, y - font_line_height(face),
                  SHEET_COLUMNS * font_advance(face));
    }
}

static void draw_footer(const panel_layout *layout, const hi_target *target, const font *face,
                        hi_rect inside, int32_t page)
{
    const int32_t line = font_line_height(face);
    const int32_t y = inside.y + inside.height - line - line / 3;
    char pages[SHEET_COLUMNS];
    (void)snprintf(pages, sizeof pages, "%spage %d of %d", layout->has_keys ? "W S  " : "",
                   page + 1, layout->pages);
    paint_rect(target, (hi_rect){inside.x, y - line / 6, inside.width, 1 + line / 32}, RULE_INK);
    text_draw(target, face, inside.x, y, INK_DIM,
              layout->has_keys ? "Arrows move  Esc closes" : "The printed report has all");
    if (layout->pages > 1)
        text_draw(target, face, inside.x + inside.width - text_width(face, pages), y, INK_ACCENT,
                  pages);
}

void panel_draw(const sheet *report, const panel_layout *layout, const hi_target *target,
                const font *face, int32_t page)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const hi_rect plate = layout->plate;
    const hi_rect inside = {plate.x + GUTTER * cell / 2, plate.y, plate.width - GUTTER * cell,
                            plate.height};
    const int32_t top = plate.y + title_height(face);
    /* Twice, since dense figures need a calmer ground than a few words do. */
    paint_panel(target, plate, cell);
    paint_panel(target, plate, cell);
    draw_line(target, face, report->lines, inside.x, plate.y + line / 2, inside.width);
    paint_rect(target, (hi_rect){inside.x, top - 1, inside.width, 1 + line / 32}, RULE_INK);
    const int32_t first = page * layout->columns;
    for (int32_t i = 0; i < layout->columns && first + i < layout->filled; i++)
        draw_column(report, &layout->starts[first + i], target, face,
                    inside.x + i * (SHEET_COLUMNS + GUTTER) * cell, top);
    if (layout->has_keys || layout->pages > 1)
        draw_footer(layout, target, face, inside, page);
}
