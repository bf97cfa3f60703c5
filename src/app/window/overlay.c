#include "app/window/viewer.h"
#include "io/file/file_name.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define NOTICE_SECONDS 1.5
#define SECONDS_A_CHARACTER 0.04

enum { HELP_KEY_CELLS = 12, HELP_COLUMN_CELLS = 45, HELP_SPLIT_GROUP = 3 };

void notify(viewer *v, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(v->notice, sizeof v->notice, format, arguments);
    va_end(arguments);
    v->notice_until =
        clock_seconds() + NOTICE_SECONDS + (double)strlen(v->notice) * SECONDS_A_CHARACTER;
}

void announce(viewer *v, const char *message)
{
    report(message);
    notify(v, "%s", message);
}

/* Breaks lines at spaces where it can. `wrapped` has room for twice the text. */
static void wrap(const char *text, size_t width, char *wrapped)
{
    while (strlen(text) > width) {
        size_t length = width;
        while (length > 0 && text[length] != ' ')
            length--;
        length = length > 0 ? length : width;
        memcpy(wrapped, text, length);
        wrapped[length] = '\n';
        wrapped += length + 1;
        text += length + (text[length] == ' ');
    }
    memcpy(wrapped, text, strlen(text) + 1);
}

static void draw_notice(const viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    const int32_t room = target->width / font_advance(face) - 6;
    char wrapped[2 * sizeof v->notice];
    wrap(v->notice, room > 8 ? (size_t)room : 8, wrapped);
    const hi_rect size = text_label_size(face, wrapped);
    text_label(target, face, (target->width - size.width) / 2,
               target->height - size.height - (v->inspecting ? 7 : 3) * font_line_height(face),
               INK_BRIGHT, wrapped);
}

static void draw_progress(const viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const int32_t percent = atomic_load(&v->loader.monitor.percent);
    const hi_rect plate = {target->width / 2 - 22 * cell, target->height / 2 - 2 * line, 44 * cell,
                           7 * line / 2};
    char text[64];
    (void)snprintf(text, sizeof text, "Loading %-27.27s %3d%%", file_name_base(v->loader.scene),
                   percent);
    paint_panel(target, plate, cell);
    text_draw(target, face, plate.x + 2 * cell, plate.y + 3 * line / 4, INK_BRIGHT, text);
    hi_rect bar = {plate.x + 2 * cell, plate.y + 9 * line / 4, 40 * cell, line / 4};
    paint_rect(target, bar, 0x30FFFFFFU);
    bar.width = bar.width * percent / 100;
    paint_rect(target, bar, INK_ACCENT);
}

/* Lays out two columns from x, y. With no target it only measures. Returns the height. */
static int32_t lay_out_keys(const hi_target *target, const font *face, int32_t x, int32_t top)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    int32_t y = top, bottom = top, group = 0;
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        if (row->keys == NULL && group++ == HELP_SPLIT_GROUP) {
            x += HELP_COLUMN_CELLS * cell;
            y = top;
        }
        if (row->keys == NULL && y != top)
            y += line / 2;
        if (target != NULL && row->keys == NULL) {
            text_draw(target, face, x, y, INK_ACCENT, row->help);
        } else if (target != NULL) {
            text_draw(target, face, x, y, INK_BRIGHT, row->keys);
            text_draw(target, face, x + HELP_KEY_CELLS * cell, y, INK_DIM, row->help);
        }
        y += line;
        bottom = y > bottom ? y : bottom;
    }
    return bottom - top;
}

static void draw_help(const viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const int32_t width = (2 * HELP_COLUMN_CELLS + 3) * cell;
    const int32_t height = lay_out_keys(NULL, face, 0, 0) + 3 * line / 2;
    const hi_rect plate = {(target->width - width) / 2, (target->height - height) / 2, width,
                           height};
    paint_panel(target, plate, cell);
    lay_out_keys(target, face, plate.x + 3 * cell, plate.y + 3 * line / 4);
}

void overlay_draw(viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    if (v->recording.running)
        text_label(target, face, (target->width - text_label_size(face, "Recording").width) / 2,
                   font_advance(face), 0xFFFF7A6BU, "Recording");
    if (v->shows_help)
        draw_help(v, target);
    if (v->loader.scene != NULL)
        draw_progress(v, target);
    if (clock_seconds() > v->notice_until)
        v->notice[0] = '\0';
    if (v->notice[0] != '\0')
        draw_notice(v, target);
}
