#include "app/menu/menu.h"

#include "base/cstring.h"
#include "io/model/array.h"

void menu_free(menu *list)
{
    free(list->rows);
    list->rows = NULL;
    list->count = 0;
}

void menu_turn_to(menu *list, int32_t page)
{
    list->page = (page + list->page_count) % list->page_count;
    list->count = list->selected = list->first_shown = 0;
}

menu_row *menu_add(menu *list, row_kind kind, const char *format, ...)
{
    static menu_row spare;
    menu_row *row = array_make_room(&list->rows, list->count, sizeof *list->rows)
                        ? &list->rows[list->count++]
                        : &spare;
    *row = (menu_row){.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(row->label, sizeof row->label, format, arguments);
    va_end(arguments);
    return row;
}

void menu_set_value(menu_row *row, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(row->value, sizeof row->value, format, arguments);
    va_end(arguments);
}

void menu_add_paragraph(menu *list, const char *text)
{
    const size_t width = list->layout.columns > 12 ? (size_t)list->layout.columns - 2 : 10;
    for (const char *indent = ""; *text != '\0'; indent = "  ") {
        const size_t length = text_line_length(text, width);
        menu_add(list, ROW_TEXT, "%s%.*s", indent, (int)length, text);
        text += length + (text[length] == ' ');
    }
}

static bool is_selectable(const menu_row *row)
{
    return row->kind != ROW_HEADING && row->kind != ROW_NOTE;
}

/* The nearest such row, looking that way first. */
static size_t selectable_near(const menu *list, size_t start, int32_t direction)
{
    for (int32_t turn = 0; turn < 2; turn++, direction = -direction) {
        for (size_t i = start; i < list->count; i += (size_t)direction) {
            if (is_selectable(&list->rows[i]))
                return i;
        }
    }
    return start;
}

static size_t within(int64_t value, size_t least, size_t most)
{
    if (value < (int64_t)least)
        return least;
    return (size_t)value > most ? most : (size_t)value;
}

static size_t room_of(const menu *list)
{
    return list->layout.room > 0 ? list->layout.room : 1;
}

static size_t last_first_shown(const menu *list)
{
    return list->count > room_of(list) ? list->count - room_of(list) : 0;
}

void menu_settle(menu *list)
{
    if (list->count == 0)
        return;
    const size_t room = room_of(list);
    const size_t row =
        selectable_near(list, within((int64_t)list->selected, 0, list->count - 1), 1);
    /* The first row brings the headings above it into view. */
    const size_t top = row == selectable_near(list, 0, 1) && row < room ? 0 : row;
    /* And the last one, the notes under it. */
    const size_t end = row == selectable_near(list, list->count - 1, -1) ? list->count : row + 1;
    list->selected = row;
    list->first_shown =
        within((int64_t)list->first_shown, within((int64_t)end - (int64_t)room, 0, top), top);
    list->first_shown = within((int64_t)list->first_shown, 0, last_first_shown(list));
}

static void select_by(menu *list, int64_t rows)
{
    if (list->count == 0)
        return;
    const size_t wanted = within((int64_t)list->selected + rows, 0, list->count - 1);
    list->selected = selectable_near(list, wanted, rows < 0 ? -1 : 1);
    list->in_rows = true;
}

static row_kind selected_kind(const menu *list)
{
    return list->selected < list->count ? list->rows[list->selected].kind : ROW_TEXT;
}

static int32_t steer_sideways(menu *list, int32_t direction)
{
    if (list->in_rows && selected_kind(list) == ROW_DIAL)
        return direction;
    list->in_rows = direction > 0;
    return 0;
}

int32_t menu_steer(menu *list, menu_move move)
{
    /* The moves before MOVE_ENTER come in pairs, backward first. */
    const int32_t direction = move % 2 == 0 ? -1 : 1;
    if (move <= MOVE_DOWN && list->in_rows)
        select_by(list, direction);
    else if (move <= MOVE_DOWN || move == MOVE_PREVIOUS_PAGE || move == MOVE_NEXT_PAGE)
        menu_turn_to(list, list->page + direction);
    else if (move <= MOVE_RIGHT)
        return steer_sideways(list, direction);
    else if (move <= MOVE_LAST)
        select_by(list, direction * (int64_t)(move < MOVE_FIRST ? room_of(list) : list->count));
    else if (move == MOVE_ENTER && list->in_rows)
        return selected_kind(list) >= ROW_BUTTON;
    else if (move == MOVE_ENTER || list->in_rows)
        list->in_rows = move == MOVE_ENTER;
    else
        list->is_open = false;
    return 0;
}

/* False where there is none to select. */
static bool select_at(menu *list, int32_t x, int32_t y)
{
    const menu_layout *layout = &list->layout;
    if (!rect_holds(layout->rows, x, y))
        return false;
    const size_t row = list->first_shown + (size_t)((y - layout->rows.y) / layout->row_height);
    if (row >= list->count || !is_selectable(&list->rows[row]))
        return false;
    list->selected = row;
    list->in_rows = true;
    return true;
}

void menu_hover(menu *list, int32_t x, int32_t y)
{
    select_at(list, x, y);
}

static int32_t direction_at(const menu *list, int32_t x)
{
    int32_t first = 0, end = 0;
    menu_dial_span(&list->layout, &first, &end);
    const int32_t column = (x - list->layout.rows.x) / list->layout.cell;
    const bool on_left_arrow = column >= first - 1 && column < first + 4;
    return selected_kind(list) == ROW_DIAL && on_left_arrow ? -1 : 1;
}

int32_t menu_click(menu *list, int32_t x, int32_t y)
{
    const menu_layout *layout = &list->layout;
    if (select_at(list, x, y))
        return selected_kind(list) >= ROW_BUTTON ? direction_at(list, x) : 0;
    if (!rect_holds(layout->plate, x, y)) {
        list->is_open = false;
    } else if (rect_holds(layout->pages, x, y) &&
               (y - layout->pages.y) / layout->row_height < list->page_count) {
        menu_turn_to(list, (y - layout->pages.y) / layout->row_height);
        list->in_rows = false;
    }
    return 0;
}

void menu_scroll(menu *list, int32_t rows)
{
    if (list->count == 0)
        return;
    list->first_shown = within((int64_t)list->first_shown + rows, 0, last_first_shown(list));
    const size_t last =
        within((int64_t)(list->first_shown + room_of(list)) - 1, 0, list->count - 1);
    list->selected = selectable_near(list, within((int64_t)list->selected, list->first_shown, last),
                                     rows < 0 ? -1 : 1);
}

void menu_seek(menu *list, char letter)
{
    for (size_t step = 1; step <= list->count; step++) {
        const size_t i = (list->selected + step) % list->count;
        if (list->rows[i].kind == ROW_BUTTON &&
            string_compare_start_caseless(list->rows[i].label, &letter, 1) == 0) {
            list->selected = i;
            list->in_rows = true;
            return;
        }
    }
}
