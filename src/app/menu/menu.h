/* A menu as such: a column of pages beside the rows of one page. It knows nothing of what they do.
 */
#ifndef HITHER_APP_MENU_MENU_H
#define HITHER_APP_MENU_MENU_H

#include "app/hud/text.h"
#include "base/format.h"

enum { MENU_TEXT_SIZE = 256, MENU_VALUE_SIZE = 48 };

typedef enum row_kind {
    ROW_TEXT,
    ROW_HEADING, /* The selection steps over these two. */
    ROW_NOTE,
    ROW_BUTTON,
    ROW_DIAL, /* Left and right change its value. */
} row_kind;

typedef struct menu_row {
    row_kind kind;
    char label[MENU_TEXT_SIZE], value[MENU_VALUE_SIZE];
    const char *keys; /* May be NULL. */
    bool is_current;  /* The one of a list that is in use. */
    int32_t command;  /* These two are the caller's. */
    size_t argument;
} menu_row;

/* In pixels, but for the counts. */
typedef struct menu_layout {
    hi_rect plate, pages, rows, footer;
    int32_t cell, row_height;
    int32_t columns; /* Characters in a row. */
    size_t room;     /* Rows that show at once; at least 1. */
} menu_layout;

/* Zero is a closed menu. Its owner sets the titles, and fills in the rows of the present page. */
typedef struct menu {
    bool is_open;
    bool in_rows; /* The keys move among the rows, not the pages. */
    const char *const *titles;
    int32_t page, page_count;
    menu_row *rows;
    size_t count, selected, first_shown;
    menu_layout layout;
} menu;

typedef enum menu_move {
    MOVE_UP,
    MOVE_DOWN,
    MOVE_LEFT,
    MOVE_RIGHT,
    MOVE_SCREEN_UP,
    MOVE_SCREEN_DOWN,
    MOVE_FIRST,
    MOVE_LAST,
    MOVE_PREVIOUS_PAGE,
    MOVE_NEXT_PAGE,
    MOVE_ENTER,
    MOVE_BACK, /* From the rows to the pages, and from there out. */
} menu_move;

/* menu.c */
void menu_free(menu *list);
void menu_turn_to(menu *list, int32_t page);
/* Returns the row to fill in further. If memory is short, that is a spare which does not show. */
PRINTF_LIKE(3, 4) menu_row *menu_add(menu *list, row_kind kind, const char *format, ...);
PRINTF_LIKE(2, 3) void menu_set_value(menu_row *row, const char *format, ...);
/* As many rows of text as it needs at the present width. */
void menu_add_paragraph(menu *list, const char *text);
/* Once the rows are filled: keeps the selection on one, and in view. */
void menu_settle(menu *list);
/* These return the direction, -1 or 1, in which the selected row is to act; or 0. */
int32_t menu_steer(menu *list, menu_move move);
int32_t menu_click(menu *list, int32_t x, int32_t y);
void menu_hover(menu *list, int32_t x, int32_t y);
void menu_scroll(menu *list, int32_t rows);
/* Selects the next button whose label starts with the letter. */
void menu_seek(menu *list, char letter);

/* draw.c */
menu_layout menu_lay_out(const hi_target *target, const font *face);
void menu_draw(const menu *list, const hi_target *target, const font *face, const char *footer);
/* Where a dial's value starts and ends, in characters from the row's left. */
void menu_dial_span(const menu_layout *layout, int32_t *first, int32_t *end);

static inline bool rect_holds(hi_rect area, int32_t x, int32_t y)
{
    return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

#endif
