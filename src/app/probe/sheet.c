#include "app/probe/sheet.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

/* What is too much for the sheet takes the place of its last line. */
static sheet_line *next_line(sheet *report, line_kind kind)
{
    report->count += report->count < SHEET_MOST_LINES;
    sheet_line *line = &report->lines[report->count - 1];
    *line = (sheet_line){.kind = kind, .ink = kind == LINE_ROW ? INK_DIM : INK_ACCENT};
    return line;
}

sheet_line *sheet_add(sheet *report, line_kind kind, const char *label, const char *format, ...)
{
    sheet_line *line = next_line(report, kind);
    if (kind == LINE_HEADING)
        (void)snprintf(line->label, sizeof line->label, "%d %.32s", ++report->steps, label);
    else
        (void)snprintf(line->label, sizeof line->label, "%s", label);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line->values, sizeof line->values, format, arguments);
    va_end(arguments);
    return line;
}

void sheet_say(sheet *report, const char *format, ...)
{
    sheet_line *line = next_line(report, LINE_ROW);
    line->ink = INK_BRIGHT;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line->label, sizeof line->label - SHEET_INDENT, format, arguments);
    va_end(arguments);
}

static void format_number(char *text, size_t size, int32_t width, double value, double largest)
{
    if (!(largest < 1e7) || (largest > 0 && largest < 1e-3)) {
        (void)snprintf(text, size, "%*.2e", width, value);
        return;
    }
    int32_t decimals = largest < 1 ? 6 : 4;
    double step = largest < 1 ? 1e-6 : 1e-4;
    for (; decimals > 0 && largest >= 1e7 * step - step; decimals--)
        step *= 10;
    /* Rounding must leave no minus before a zero. */
    (void)snprintf(text, size, "%*.*f", width, decimals, fabs(value) < step / 2 ? 0 : value);
}

sheet_line *sheet_add_numbers(sheet *report, const char *label, const double *values, int32_t count,
                              double largest)
{
    sheet_line *line = sheet_add(report, LINE_ROW, label, "%s", "");
    for (int32_t i = 0; i < count; i++) {
        const size_t used = strlen(line->values);
        format_number(line->values + used, sizeof line->values - used, i > 0 ? SHEET_CELL : 0,
                      values[i], largest);
    }
    return line;
}

void sheet_print(const sheet *report, FILE *stream)
{
    for (const sheet_line *line = report->lines; line < report->lines + report->count; line++) {
        const int32_t indent = line->kind == LINE_ROW ? SHEET_INDENT : 0;
        const int32_t room = SHEET_COLUMNS - indent - (int32_t)strlen(line->label) - 1;
        (void)fprintf(stream, "%*s%s", indent, "", line->label);
        if (line->values[0] != '\0')
            (void)fprintf(stream, " %*s", room > 0 ? room : 0, line->values);
        (void)fputc('\n', stream);
    }
    (void)fflush(stream);
}
