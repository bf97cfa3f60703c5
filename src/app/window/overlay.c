#include "app/window/viewer.h"
#include "io/file/file_name.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define NOTICE_SECONDS 1.5
#define SECONDS_A_CHARACTER 0.04

void notify(viewer *v, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(v->notice, sizeof v->notice, format, arguments);
    va_end(arguments);
    v->stale = true;
    v->notice_is_announced = false;
    v->notice_until =
        clock_seconds() + NOTICE_SECONDS + (double)strlen(v->notice) * SECONDS_A_CHARACTER;
}

void announce(viewer *v, const char *message)
{
    report(message);
    notify(v, "%s", message);
    v->notice_is_announced = true;
}

/* Breaks lines at spaces where it can. `wrapped` has room for twice the text. */
static void wrap(const char *text, size_t width, char *wrapped)
{
    while (strlen(text) > width) {
        const size_t length = text_line_length(text, width);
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
               target->height - size.height - (v->inspecting ? 1 : 3) * font_line_height(face),
               INK_BRIGHT, wrapped);
}

static void draw_progress(const font *face, const hi_target *target, const char *verb,
                          const char *name, int32_t percent)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const hi_rect plate = {target->width / 2 - 22 * cell, target->height / 2 - 2 * line, 44 * cell,
                           7 * line / 2};
    char text[64];
    (void)snprintf(text, sizeof text, "%-7s %-27.27s %3d%%", verb, name, percent);
    paint_panel(target, plate, cell);
    text_draw(target, face, plate.x + 2 * cell, plate.y + 3 * line / 4, INK_BRIGHT, text);
    hi_rect bar = {plate.x + 2 * cell, plate.y + 9 * line / 4, 40 * cell, line / 4};
    paint_rect(target, bar, 0x30FFFFFFU);
    bar.width = bar.width * percent / 100;
    paint_rect(target, bar, INK_ACCENT);
}

/* For a mouse, which has no Enter key. It shows for a while after the mouse has moved. */
static void draw_menu_button(viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    hi_rect *plate = &v->menu_button;
    *plate = (hi_rect){0};
    if (clock_seconds() > v->menu_button_until || v->menu.is_open || v->probe.is_open) {
        v->menu_button_until = 0;
        return;
    }
    *plate = text_label_size(face, "Menu");
    plate->x = target->width - plate->width - font_advance(face);
    plate->y = font_advance(face);
    text_label(target, face, plate->x, plate->y, INK_ACCENT, "Menu");
}

void overlay_draw(viewer *v, const hi_target *target)
{
    const font *face = v->hud.body;
    if (v->recording.running)
        text_label(target, face, (target->width - text_label_size(face, "Recording").width) / 2,
                   font_advance(face), 0xFFFF7A6BU, "Recording");
    draw_menu_button(v, target);
    if (v->benchmark.is_running)
        draw_progress(face, target, "Timing", "frames; Esc stops", v->benchmark.watch.percent);
    else if (v->menu.is_open)
        pages_draw(v, target);
    if (v->loader.scene != NULL)
        draw_progress(face, target, "Loading", file_name_base(v->loader.scene),
                      v->loader.monitor.percent);
    if (clock_seconds() > v->notice_until)
        v->notice[0] = '\0';
    if (v->notice[0] != '\0')
        draw_notice(v, target);
}
