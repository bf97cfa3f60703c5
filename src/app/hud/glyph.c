#include "app/hud/glyph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

extern const char embedded_hither_mono_font[];

enum { CURVE_STEPS = 6 };

typedef struct point {
    double x, y;
} point;

/* Where the pen's centre runs on each line of the design grid. The outer edges of the ink fall on
 * whole pixels, which keeps stems and bars sharp at small sizes. */
typedef struct pen {
    glyph_cell cell;
    uint8_t *coverage;
    double radius;
    double left, right;
    double descender, baseline, x_height, cap_height;
} pen;

static double nearest(double value)
{
    return floor(value + 0.5);
}

glyph_cell glyph_cell_for(int32_t line_height)
{
    return (glyph_cell){(line_height + 1) / 2, line_height};
}

static pen pen_for(glyph_cell cell)
{
    const double radius = fmax(0.5, cell.height / 28.0);
    const double gap = floor(cell.width / 4.0);
    const double baseline = nearest(cell.height * 0.78);
    return (pen){
        .cell = cell,
        .radius = radius,
        .left = floor(gap / 2) + radius,
        .right = floor(gap / 2) + cell.width - gap - radius,
        .descender = baseline + nearest(cell.height * 0.17) - radius,
        .baseline = baseline - radius,
        .x_height = baseline - nearest(cell.height * 0.47) + radius,
        .cap_height = baseline - nearest(cell.height * 0.63) + radius,
    };
}

static point to_pixels(const pen *nib, point design)
{
    const double x = nib->left + (nib->right - nib->left) * design.x / 8;
    if (design.y < 0)
        return (point){x, nib->baseline - (nib->descender - nib->baseline) * design.y / 4};
    if (design.y < 10)
        return (point){x, nib->baseline + (nib->x_height - nib->baseline) * design.y / 10};
    return (point){x, nib->x_height + (nib->cap_height - nib->x_height) * (design.y - 10) / 4};
}

static point between(point from, point to, double t)
{
    return (point){from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t};
}

static double distance_to_segment(point p, point from, point to)
{
    const double dx = to.x - from.x, dy = to.y - from.y;
    const double squared = dx * dx + dy * dy;
    const double along = squared > 0 ? ((p.x - from.x) * dx + (p.y - from.y) * dy) / squared : 0;
    const point foot = between(from, to, fmin(1, fmax(0, along)));
    return sqrt((p.x - foot.x) * (p.x - foot.x) + (p.y - foot.y) * (p.y - foot.y));
}

static void draw_segment(const pen *nib, point from, point to, double radius)
{
    const double reach = radius + 1;
    const int32_t top = (int32_t)fmax(0, fmin(from.y, to.y) - reach);
    const int32_t bottom = (int32_t)fmin(nib->cell.height, fmax(from.y, to.y) + reach);
    const int32_t left = (int32_t)fmax(0, fmin(from.x, to.x) - reach);
    const int32_t right = (int32_t)fmin(nib->cell.width, fmax(from.x, to.x) + reach);
    for (int32_t y = top; y < bottom; y++) {
        for (int32_t x = left; x < right; x++) {
            const double distance = distance_to_segment((point){x + 0.5, y + 0.5}, from, to);
            const double ink = fmin(1, fmax(0, radius + 0.5 - distance));
            /* Light ink blended without gamma looks thin; this lifts the partial pixels. */
            const uint8_t value = (uint8_t)nearest(255 * ink * (1.35 - 0.35 * ink));
            uint8_t *pixel = &nib->coverage[y * nib->cell.width + x];
            *pixel = value > *pixel ? value : *pixel;
        }
    }
}

static void draw_curve(const pen *nib, point from, point control, point to)
{
    point last = from;
    for (int32_t step = 1; step <= CURVE_STEPS; step++) {
        const double t = (double)step / CURVE_STEPS;
        const point next = between(between(from, control, t), between(control, to, t), t);
        draw_segment(nib, last, next, nib->radius);
        last = next;
    }
}

static point read_point(const pen *nib, const char **text)
{
    char *end = NULL;
    const double x = strtod(*text, &end);
    const double y = strtod(end + 1, &end);
    *text = end + strspn(end, " ");
    return to_pixels(nib, (point){x, y});
}

static bool ends_stroke(char character)
{
    return character == '|' || character == '\n';
}

/* Returns where the stroke's text ends. */
static const char *draw_stroke(const pen *nib, const char *text)
{
    point at = read_point(nib, &text);
    if (ends_stroke(*text))
        draw_segment(nib, at, at, nib->radius * 1.6);
    while (!ends_stroke(*text)) {
        const point from = at;
        if (*text == '~') {
            text++;
            const point control = read_point(nib, &text);
            at = read_point(nib, &text);
            draw_curve(nib, from, control, at);
        } else {
            at = read_point(nib, &text);
            draw_segment(nib, from, at, nib->radius);
        }
    }
    return text;
}

static const char *strokes_of(char character)
{
    const char heading[] = {'\n', ' ', ' ', character, ' ', '\0'};
    const char *line = strstr(embedded_hither_mono_font, heading);
    return line != NULL ? line + strlen(heading) : "0,0 0,10 8,10 8,0 0,0\n";
}

void glyph_rasterise(char character, glyph_cell cell, uint8_t *coverage)
{
    if (character == ' ')
        return;
    pen nib = pen_for(cell);
    nib.coverage = coverage;
    const char *text = draw_stroke(&nib, strokes_of(character));
    while (*text == '|')
        text = draw_stroke(&nib, text + 1);
}
