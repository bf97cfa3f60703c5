/* The menu stands at the left, so that what a setting does shows beside it. */
#include "app/menu/menu.h"
#include "math/fixed.h"

#include <stdio.h>
#include <string.h>

/* In characters. */
enum { WIDEST_MENU = 82, PAGE_CELLS = 13, KEY_CELLS = 11, DIAL_CELLS = 19 };
enum { MOST_ROWS = 38 };

#define FAINT 0x22FFFFFFU
#define SELECTED 0x40FFC65CU

menu_layout menu_lay_out(const hi_target *target, const font *face)
{
    const int32_t cell = font_advance(face), line = font_line_height(face), row = line * 5 / 4;
    const int32_t width = min32(target->width - 2 * cell, WIDEST_MENU * cell);
    const int32_t room = clamp32((target->height - 2 * cell) / row - 2, 1, MOST_ROWS);
    const hi_rect plate = {cell, cell, width, (room + 2) * row};
    const int32_t top = plate.y + row / 3, left = plate.x + (PAGE_CELLS + 2) * cell;
    const int32_t columns = max32((plate.x + width - left) / cell - 4, 1);
    return (menu_layout){plate,
                         {plate.x + cell, top, PAGE_CELLS * cell, room * row},
                         {left, top, (columns + 2) * cell, room * row},
                         {plate.x + 2 * cell, top + room * row + row / 2, width - 4 * cell, line},
                         cell,
                         row,
                         columns,
                         (size_t)room};
}

void menu_dial_span(const menu_layout *layout, int32_t *first, int32_t *end)
{
    *end = layout->columns - KEY_CELLS;
    *first = *end - DIAL_CELLS;
}

/* One row's strip. Columns count from its left. */
typedef struct strip {
    const hi_target *target;
    const font *face;
    hi_rect area;
} strip;

/* Text that is too long loses its middle, since names differ most at their ends. */
static void put(const strip *line, int32_t column, int32_t room, argb ink, const char *text)
{
    const int32_t cell = font_advance(line->face), length = (int32_t)strlen(text);
    char shortened[MENU_TEXT_SIZE];
    if (text_width(line->face, text) > room * cell) {
        const int32_t tail = max32((room - 3) / 2, 0), head = max32(room - 3 - tail, 0);
        (void)snprintf(shortened, sizeof shortened, "%.*s...%s", head, text, text + length - tail);
        text = shortened;
    }
    text_draw(line->target, line->face, line->area.x + (column + 1) * cell,
              line->area.y + (line->area.height - font_line_height(line->face)) / 2, ink, text);
}

static int32_t cells_of(const strip *line, const char *text)
{
    return text_width(line->face, text) / font_advance(line->face);
}

static void mark_selected(const strip *line, bool has_focus)
{
    paint_rect(line->target, line->area, has_focus ? SELECTED : FAINT);
    if (has_focus)
        paint_rect(line->target,
                   (hi_rect){line->area.x, line->area.y, max32(font_advance(line->face) / 4, 1),
                             line->area.height},
                   INK_ACCENT);
}

/* Returns the column at which it starts. */
static int32_t draw_value(const strip *line, const menu_layout *layout, const menu_row *row,
                          bool is_selected)
{
    int32_t first = 0, end = 0;
    menu_dial_span(layout, &first, &end);
    if (row->kind == ROW_DIAL) {
        const int32_t width = min32(cells_of(line, row->value), DIAL_CELLS - 2);
        put(line, first + (DIAL_CELLS - width) / 2, width, INK_ACCENT, row->value);
        put(line, first, 1, is_selected ? INK_BRIGHT : FAINT, "<");
        put(line, end - 1, 1, is_selected ? INK_BRIGHT : FAINT, ">");
        return first;
    }
    end = layout->columns;
    const int32_t width = min32(cells_of(line, row->value), max32(end - 12, 4));
    put(line, end - width, width, row->kind == ROW_TEXT ? INK_BRIGHT : INK_DIM, row->value);
    return end - width;
}

static void draw_row(const strip *line, const menu_layout *layout, const menu_row *row,
                     bool is_selected)
{
    if (row->kind == ROW_HEADING) {
        put(line, 0, layout->columns, INK_ACCENT, row->label);
        paint_rect(line->target,
                   (hi_rect){line->area.x + layout->cell, line->area.y + line->area.height - 1,
                             layout->columns * layout->cell, 1},
                   FAINT);
        return;
    }
    if (row->keys != NULL && row->kind != ROW_DIAL) {
        put(line, 0, KEY_CELLS, INK_BRIGHT, row->keys);
        put(line, KEY_CELLS + 2, layout->columns - KEY_CELLS - 2, INK_DIM, row->label);
        return;
    }
    const int32_t room = draw_value(line, layout, row, is_selected) - (row->value[0] != '\0');
    const argb ink = row->kind < ROW_BUTTON ? INK_DIM : INK_BRIGHT;
    put(line, 0, room, row->is_current ? INK_ACCENT : ink, row->label);
    if (row->keys != NULL)
        put(line, layout->columns - cells_of(line, row->keys), KEY_CELLS, INK_DIM, row->keys);
}

static void draw_scroll_bar(const menu *list, const hi_target *target)
{
    const menu_layout *layout = &list->layout;
    if (list->count <= layout->room)
        return;
    hi_rect bar = {layout->rows.x + layout->rows.width + layout->cell / 2, layout->rows.y,
                   max32(layout->cell / 2, 2), layout->rows.height};
    paint_rect(target, bar, FAINT);
    const int32_t length =
        max32((int32_t)((size_t)bar.height * layout->room / list->count), layout->cell);
    bar.y +=
        (int32_t)((size_t)(bar.height - length) * list->first_shown / (list->count - layout->room));
    bar.height = length;
    paint_rect(target, bar, INK_DIM);
}

static strip strip_in(const menu *list, const hi_target *target, const font *face, hi_rect column,
                      size_t index)
{
    const int32_t height = list->layout.row_height;
    return (strip){
        target, face, {column.x, column.y + (int32_t)index * height, column.width, height}};
}

void menu_draw(const menu *list, const hi_target *target, const font *face, const char *footer)
{
    const menu_layout *layout = &list->layout;
    paint_panel(target, layout->plate, layout->cell);
    paint_panel(target, layout->plate, layout->cell);
    for (int32_t page = 0; page < list->page_count; page++) {
        const strip line = strip_in(list, target, face, layout->pages, (size_t)page);
        if (page == list->page)
            mark_selected(&line, !list->in_rows);
        put(&line, 0, PAGE_CELLS, page == list->page ? INK_BRIGHT : INK_DIM, list->titles[page]);
    }
    for (size_t i = list->first_shown; i < list->count && i < list->first_shown + layout->room;
         i++) {
        const strip line = strip_in(list, target, face, layout->rows, i - list->first_shown);
        const bool is_selected = list->in_rows && i == list->selected;
        if (is_selected)
            mark_selected(&line, list->rows[i].kind != ROW_TEXT);
        draw_row(&line, layout, &list->rows[i], is_selected);
    }
    draw_scroll_bar(list, target);
    const hi_rect foot = layout->footer;
    paint_rect(target, (hi_rect){foot.x, foot.y - layout->row_height / 4, foot.width, 1}, FAINT);
    put(&(strip){target, face, foot}, -1, foot.width / layout->cell, INK_DIM, footer);
}
