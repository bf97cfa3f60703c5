/* The probe's report as lines of one width, which the panel and the printed text share. */
#ifndef HITHER_APP_PROBE_SHEET_H
#define HITHER_APP_PROBE_SHEET_H

#include "app/hud/paint.h"
#include "base/format.h"

#include <stdio.h>

enum { SHEET_COLUMNS = 45, SHEET_INDENT = 2, SHEET_MOST_LINES = 96, SHEET_CELL = 10 };

#define INK_CORNER 0xFF6FE3FFU
#define INK_CUT 0xFFFF8FC8U

typedef enum line_kind { LINE_TITLE, LINE_HEADING, LINE_ROW } line_kind;

typedef struct sheet_line {
    line_kind kind;
    char label[SHEET_COLUMNS + 1], values[SHEET_COLUMNS + 1]; /* Flush left, and flush right. */
    argb ink;                                                 /* Of the label. */
    argb swatch;                                              /* 0 for none. */
} sheet_line;

/* Zero is empty. The title is line 0. */
typedef struct sheet {
    sheet_line lines[SHEET_MOST_LINES];
    int32_t count, steps;
} sheet;

/* Headings are numbered as they come. */
PRINTF_LIKE(4, 5)
sheet_line *sheet_add(sheet *report, line_kind kind, const char *label, const char *format, ...);
/* A row of words alone. */
PRINTF_LIKE(2, 3) void sheet_say(sheet *report, const char *format, ...);
/* Up to four, with as many decimals as a column has room for beside `largest`. */
sheet_line *sheet_add_numbers(sheet *report, const char *label, const double *values, int32_t count,
                              double largest);

void sheet_print(const sheet *report, FILE *stream);

#endif
