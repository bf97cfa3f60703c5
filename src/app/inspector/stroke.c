#include "app/inspector/stroke.h"

#include <hither/clip.h>
#include <math.h>

static const double hidden_width = 0.55, hidden_opacity = 0.6;

/* x and y in pixels, z as hi_target.depth holds it. */
typedef struct segment {
    hi_vec3 from, step;
    double half_width;
    argb ink;
} segment;

static double saturated(double value)
{
    return fmin(1, fmax(0, value));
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

static void cover_pixel(const hi_target *target, const segment *line, int32_t x, int32_t y)
{
    const hi_vec3 offset = {x + 0.5 - line->from.x, y + 0.5 - line->from.y, 0};
    const hi_vec3 flat = {line->step.x, line->step.y, 0};
    const double t = saturated(hi_vec3_dot(offset, flat) / fmax(hi_vec3_dot(flat, flat), 1e-9));
    const double distance = hi_vec3_length(hi_vec3_sub(offset, hi_vec3_scale(flat, t)));
    double coverage = saturated(line->half_width + 0.5 - distance);
    if (coverage > 0 && is_hidden(target, x, y, line->from.z + t * line->step.z)) {
        coverage = hidden_opacity * saturated(hidden_width * line->half_width + 0.5 - distance);
    }
    paint_rect(target, (hi_rect){x, y, 1, 1},
               (line->ink & 0xFFFFFFU) | (argb)(255 * coverage + 0.5) << 24);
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

void stroke_draw(const hi_target *target, const hi_mat4 *view, const stroke *line, double width)
{
    hi_vec4 from = hi_mat4_apply(*view, (hi_vec4){line->from.x, line->from.y, line->from.z, 1});
    hi_vec4 to = hi_mat4_apply(*view, (hi_vec4){line->to.x, line->to.y, line->to.z, 1});
    if (!hi_clip_line(&(hi_clip_desc){0}, &from, &to) || !(from.w > 0 && to.w > 0)) {
        return;
    }
    const hi_vec3 start = on_screen(target, from);
    cover(target,
          &(segment){start, hi_vec3_sub(on_screen(target, to), start), width / 2, line->ink});
}
