#include "app/hud/legend.h"

#include <math.h>
#include <stdio.h>

/* The bar's width in character cells, which the marks of either legend divide evenly. */
enum { COLUMNS = 45, LABEL_SIZE = 16 };

typedef struct legend {
    const hi_target *target;
    const font *face;
    hi_rect bar;
} legend;

static legend draw_plate(const hi_target *target, const font *face, const char *title)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    const int32_t width = (COLUMNS + 3) * cell;
    const hi_rect plate = {target->width - width - cell, cell, width, 4 * line};
    const hi_rect bar = {plate.x + cell * 3 / 2, plate.y + line * 7 / 4, COLUMNS * cell,
                         line * 2 / 3};
    paint_panel(target, plate, cell);
    text_draw(target, face, bar.x, plate.y + line / 2, INK_DIM, title);
    return (legend){target, face, bar};
}

/* Under the middle of one of `count` equal parts of the bar. */
static void draw_mark(const legend *key, int32_t index, int32_t count, const char *text)
{
    const int32_t line = font_line_height(key->face);
    const int32_t x = key->bar.x + key->bar.width * (2 * index + 1) / (2 * count);
    const int32_t y = key->bar.y + key->bar.height;
    paint_rect(key->target, (hi_rect){x, y, 1 + line / 32, line / 5}, INK_DIM);
    text_draw(key->target, key->face, x - text_width(key->face, text) / 2, y + line / 4, INK_BRIGHT,
              text);
}

static void draw_overdraw(const legend *key)
{
    const int32_t width = key->bar.width / HI_MAX_OVERDRAW;
    for (int32_t count = 1; count <= HI_MAX_OVERDRAW; count++) {
        const hi_rect swatch = {key->bar.x + (count - 1) * width, key->bar.y, width,
                                key->bar.height};
        paint_rect(key->target, swatch, paint_color(hi_overdraw_color(count)));
        char text[LABEL_SIZE];
        (void)snprintf(text, sizeof text, "%d%s", count, count == HI_MAX_OVERDRAW ? "+" : "");
        draw_mark(key, count - 1, HI_MAX_OVERDRAW, text);
    }
}

/* Two digits of `gap`, the distance to the next mark, so that no two marks read the same. */
static void format_distance(double distance, double gap, char text[LABEL_SIZE])
{
    if (gap >= 1e-4 && fabs(distance) < 1e7) {
        const int decimals = (int)fmax(0, 1 - floor(log10(gap)));
        if (snprintf(text, LABEL_SIZE, "%.*f", decimals, distance) < COLUMNS / HI_DEPTH_MARKS)
            return;
    }
    (void)snprintf(text, LABEL_SIZE, "%.3g", distance);
}

/* The greys run on past the planes, where there is nothing to mark. */
static bool is_within_planes(const camera *cam, double mark)
{
    const double distance = cam->parallel ? cam->near + mark : mark;
    return distance >= cam->near && distance <= cam->far;
}

static void draw_depth(const legend *key, const camera *cam, const float marks[HI_DEPTH_MARKS])
{
    for (int32_t x = 0; x < key->bar.width; x++) {
        const double grey = 1 - (x + 0.5) / key->bar.width;
        paint_rect(key->target, (hi_rect){key->bar.x + x, key->bar.y, 1, key->bar.height},
                   paint_color((hi_color){grey, grey, grey}));
    }
    for (int32_t i = 0; i < HI_DEPTH_MARKS; i++) {
        const int32_t neighbour = i > 0 ? i - 1 : 1;
        char text[LABEL_SIZE];
        format_distance(marks[i], fabs((double)marks[i] - marks[neighbour]), text);
        if (is_within_planes(cam, marks[i]))
            draw_mark(key, i, HI_DEPTH_MARKS, text);
    }
}

void legend_draw(const hi_target *target, const font *face, const shot *take, const hi_stats *stats)
{
    if (take->frame.shade == HI_SHADE_OVERDRAW) {
        const legend key = draw_plate(target, face, "Triangles that cover the pixel");
        draw_overdraw(&key);
    } else if (take->frame.shade == HI_SHADE_DEPTH && !take->in_panels) {
        /* Each panel has greys of its own, which one legend cannot name. */
        const char *title = take->camera.parallel ? "Distance beyond the near plane"
                                                  : "Distance from the eye, along the view";
        const legend key = draw_plate(target, face, title);
        draw_depth(&key, &take->camera, stats->depth_marks);
    }
}
