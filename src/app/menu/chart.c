#include "app/menu/chart.h"

#include "io/file/file_name.h"
#include "math/fixed.h"

#include <math.h>
#include <stdio.h>

enum { SCALE_CELLS = 8 };

static const argb scene_colors[] = {0xFFFFC65CU, 0xFF5AA7FFU, 0xFFF58FC4U, 0xFFFF8A65U,
                                    0xFF45D6C2U};

static double slowest_ms(const bench_report *report)
{
    double slowest = 0;
    for (size_t i = 0; i < report->count; i++)
        slowest = fmax(slowest, report->results[i].ms.max);
    return slowest;
}

static int32_t height_of(double ms, double top_ms, hi_rect plot)
{
    return (int32_t)(ms / top_ms * plot.height + 0.5);
}

static void draw_frames(const bench_result *result, const hi_target *target, hi_rect plot,
                        double top_ms, argb color)
{
    for (int32_t x = 0; x < plot.width; x++) {
        const double ms = result->samples[x * result->frames / plot.width].total_ms;
        const int32_t height = height_of(ms, top_ms, plot);
        paint_rect(target, (hi_rect){plot.x + x, plot.y + plot.height - height, 1, height}, color);
    }
}

/* Lines lie 1, 2 or 5 times a power of ten apart, and far enough for their labels. */
static void draw_scale(const hi_target *target, const font *face, hi_rect plot, double top_ms)
{
    const int32_t line = font_line_height(face);
    double step = 0.01;
    for (int32_t i = 0; height_of(step, top_ms, plot) < max32(3 * line / 2, plot.height / 6); i++)
        step *= i % 3 == 1 ? 2.5 : 2;
    for (int32_t i = 0; i * step <= top_ms; i++) {
        const int32_t y = plot.y + plot.height - height_of(i * step, top_ms, plot);
        char label[24];
        (void)snprintf(label, sizeof label, "%4.4g ms", i * step);
        paint_rect(target, (hi_rect){plot.x, y, plot.width, 1}, 0x50FFFFFFU);
        text_draw(target, face, plot.x - SCALE_CELLS * font_advance(face), y - line / 2, INK_DIM,
                  label);
    }
}

void chart_draw(const bench_report *report, const hi_target *target, const font *face, hi_rect area)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const hi_rect plot = {area.x + SCALE_CELLS * cell, area.y + line,
                          area.width - SCALE_CELLS * cell,
                          min32(area.height - 5 * line / 2, 14 * line)};
    const double top_ms = slowest_ms(report);
    if (plot.height < 2 * line || plot.width < 10 * cell || !(top_ms > 0))
        return;
    const int32_t width = plot.width / (int32_t)report->count;
    for (size_t i = 0; i < report->count; i++) {
        const hi_rect own = {plot.x + (int32_t)i * width, plot.y, width - cell / 2, plot.height};
        const argb color = scene_colors[i % (sizeof scene_colors / sizeof *scene_colors)];
        char name[64];
        (void)snprintf(name, sizeof name, "%.*s", own.width / cell,
                       file_name_base(report->results[i].scene));
        draw_frames(&report->results[i], target, own, top_ms, color);
        text_draw(target, face, own.x, own.y + own.height + line / 4, color, name);
    }
    draw_scale(target, face, plot, top_ms);
}
