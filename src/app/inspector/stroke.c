#include "app/inspector/stroke.h"

#include <hither/clip.h>
#include <math.h>

static const double hidden_width = 0.55, hidden_opacity = 0.6;
/* In the usual widths. */
static const double dash_period = 5, head_length = 7, head_half_width = 2.4;

/* x and y in pixels, z as hi_target.depth holds it. */
typedef struct segment {
    hi_vec3 from, step;
    double half_width;
    double period; /* Of the dashes; 0 for none. */
    bool tapers;   /* To a point at its end. */
    const stroke *style;
} segment;

static double saturated(double value)
{
    return value > 1 ? 1 : value > 0 ? value : 0;
}

static hi_vec3 on_screen(const hi_target *target, hi_vec4 clip)
{
    return (hi_vec3){(1 + clip.x / clip.w) * target->width / 2,
                     (1 - clip.y / clip.w) * target->height / 2,
                     64 + 0x1p30 * (1 - clip.z / clip.w)};
}

/* The volume's edges run along the surfaces that it cuts. Judging by the farthest of a pixel's
 * neighbours keeps them from dipping in and out of sight. */
static bool is_hidden(const hi_target *target, int32_t x, int32_t y, double depth)
{
    for (int32_t i = 0; i < 9; i++) {
        const int32_t column = x + i % 3 - 1, row = y + i / 3 - 1;
        if (column >= 0 && column < target->width && row >= 0 && row < target->height &&
            target->depth[(size_t)row * (size_t)target->width + (size_t)column] <= depth) {
            return false;
        }
    }
    return true;
}

/* How much ink there is that many pixels along the line. */
static double dash_at(const segment *line, double along)
{
    if (line->period == 0) {
        return 1;
    }
    const double phase = along - line->period * floor(along / line->period);
    return saturated(0.3 * line->period + 0.5 - fabs(phase - line->period / 2));
}

static void cover_pixel(const hi_target *target, const segment *line, int32_t x, int32_t y)
{
    const double dx = x + 0.5 - line->from.x, dy = y + 0.5 - line->from.y;
    const hi_vec3 step = line->step;
    const double length = sqrt(step.x * step.x + step.y * step.y) + 1e-9;
    const double along = (dx * step.x + dy * step.y) / length, t = saturated(along / length);
    const double off_x = dx - t * step.x, off_y = dy - t * step.y;
    const double distance = sqrt(off_x * off_x + off_y * off_y);
    const double half_width = line->half_width * (line->tapers ? 1 - t : 1);
    double coverage = saturated(half_width + 0.5 - distance) * dash_at(line, along) *
                      (line->tapers ? saturated(along + 0.5) : 1);
    if (coverage == 0) {
        return;
    }
    if (!line->style->on_top && is_hidden(target, x, y, line->from.z + t * line->step.z)) {
        coverage =
            hidden_opacity * fmin(coverage, saturated(hidden_width * half_width + 0.5 - distance));
    }
    paint_rect(target, (hi_rect){x, y, 1, 1},
               (line->style->ink & 0xFFFFFFU) | (argb)(255 * coverage + 0.5) << 24);
}

/* Visits, in each row, the pixels around the part of the segment that comes within reach of it. */
static void cover(const hi_target *target, const segment *line)
{
    const double reach = line->half_width + 1;
    const double top = line->from.y + fmin(line->step.y, 0) - reach;
    const double bottom = line->from.y + fmax(line->step.y, 0) + reach;
    const bool level = fabs(line->step.y) < 1;
    for (int32_t y = (int32_t)fmax(top, 0); y < fmin(bottom, target->height); y++) {
        const double rise = y + 0.5 - line->from.y;
        const double a = line->step.x * (level ? 0 : saturated((rise - reach) / line->step.y));
        const double b = line->step.x * (level ? 1 : saturated((rise + reach) / line->step.y));
        const double right = fmin(line->from.x + fmax(a, b) + reach, target->width);
        for (int32_t x = (int32_t)fmax(line->from.x + fmin(a, b) - reach, 0); x < right; x++) {
            cover_pixel(target, line, x, y);
        }
    }
}

bool stroke_project(const hi_target *target, const hi_mat4 *view, const stroke *line,
                    hi_vec3 ends[2])
{
    hi_vec4 from = hi_mat4_apply(*view, (hi_vec4){line->from.x, line->from.y, line->from.z, 1});
    hi_vec4 to = hi_mat4_apply(*view, (hi_vec4){line->to.x, line->to.y, line->to.z, 1});
    if (!hi_clip_line(&(hi_clip_desc){0}, &from, &to) || !(from.w > 0 && to.w > 0)) {
        return false;
    }
    ends[0] = on_screen(target, from);
    ends[1] = on_screen(target, to);
    return true;
}

/* Shortens the shaft, whose round end would blunt the point. */
static void draw_head(const hi_target *target, segment *shaft, double width)
{
    const double length = hi_vec3_length((hi_vec3){shaft->step.x, shaft->step.y, 0});
    if (length < 1e-3) {
        return;
    }
    const double share = head_length * width / length;
    const segment head = {.from = hi_vec3_add(shaft->from, hi_vec3_scale(shaft->step, 1 - share)),
                          .step = hi_vec3_scale(shaft->step, share),
                          .half_width = head_half_width * width,
                          .tapers = true,
                          .style = shaft->style};
    cover(target, &head);
    shaft->step = hi_vec3_scale(shaft->step, fmax(0, 1 - share));
}

void stroke_draw(const hi_target *target, const hi_mat4 *view, const stroke *line, double width)
{
    hi_vec3 ends[2];
    if (!stroke_project(target, view, line, ends)) {
        return;
    }
    segment shaft = {.from = ends[0],
                     .step = hi_vec3_sub(ends[1], ends[0]),
                     .half_width = line->weight * width / 2,
                     .period = line->dashed ? dash_period * width : 0,
                     .style = line};
    if (line->has_head) {
        draw_head(target, &shaft, width);
    }
    cover(target, &shaft);
}
