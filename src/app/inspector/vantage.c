#include "app/inspector/vantage.h"

#include "app/hud/text.h"
#include "app/inspector/exhibit.h"
#include "app/inspector/layout.h"
#include "app/inspector/stages.h"

#include <math.h>

static const double observer_fov = 24, elevation = 20;

/* The observer's axes, about the gallery's origin. Each side of its volume has a slope, and just
 * clears the figure if it crosses z = 0 where `reach` says. */
typedef struct fitting {
    tripod frame;
    hi_window slopes, reach;
} fitting;

/* Sees z from the side and x a little, from whichever quarter also has the camera side-on. */
static hi_vec3 direction_for(const gallery *room)
{
    static const double azimuths[] = {62, 72, 52, -62, -72, -52};
    const exhibit world = exhibit_at(room, INSPECTOR_WORLD);
    hi_vec3 best = {0};
    double most = -HUGE_VAL;
    for (size_t i = 0; i < sizeof azimuths / sizeof *azimuths; i++) {
        const hi_vec3 direction = hi_mat4_point(
            room->level, (hi_vec3){hi_sin(azimuths[i]) * hi_cos(elevation), hi_sin(elevation),
                                   hi_cos(azimuths[i]) * hi_cos(elevation)});
        const double side_on = hi_vec3_length(hi_vec3_cross(direction, world.camera.axes[2]));
        const double merit = side_on - 0.04 * (double)i;
        if (merit > most) {
            best = direction;
            most = merit;
        }
    }
    return best;
}

static void include(fitting *fit, hi_vec3 point)
{
    const hi_vec3 offset = hi_vec3_sub(point, fit->frame.origin);
    const double x = hi_vec3_dot(offset, fit->frame.axes[0]),
                 y = hi_vec3_dot(offset, fit->frame.axes[1]);
    const double z = hi_vec3_dot(offset, fit->frame.axes[2]);
    fit->reach.left = fmin(fit->reach.left, x + fit->slopes.left * z);
    fit->reach.right = fmax(fit->reach.right, x + fit->slopes.right * z);
    fit->reach.bottom = fmin(fit->reach.bottom, y + fit->slopes.bottom * z);
    fit->reach.top = fmax(fit->reach.top, y + fit->slopes.top * z);
}

static void include_stages(fitting *fit, const gallery *room)
{
    for (int32_t step = 0; step <= 4 * INSPECTOR_UNHINGE; step++) {
        const exhibit shown = exhibit_at(room, step / 4.0);
        for (size_t i = 0; i < CORNER_COUNT; i++) {
            const hi_vec3 canonical = {(i & CORNER_RIGHT) != 0 ? 1 : -1,
                                       (i & CORNER_TOP) != 0 ? 1 : -1, -1};
            include(fit, shown.corners[i]);
            include(fit, tripod_point(&shown.space, hi_vec3_scale(canonical, room->unit)));
        }
        include(fit, shown.apex);
        for (size_t axis = 0; axis < 3; axis++) {
            include(fit, hi_vec3_add(shown.space.origin,
                                     hi_vec3_scale(shown.space.axes[axis], 1.25 * room->unit)));
            include(fit, hi_vec3_add(shown.camera.origin,
                                     hi_vec3_scale(shown.camera.axes[axis], 0.6 * room->unit)));
        }
    }
}

static hi_window slopes_for(int32_t width, int32_t height)
{
    const hi_rect area = layout_for(width, height, font_size_for(width, height)).figure;
    const double per_pixel = 2 * hi_tan(observer_fov / 2) / height;
    const double left = (area.x - width / 2.0) * per_pixel,
                 top = (height / 2.0 - area.y) * per_pixel;
    return (hi_window){left, left + area.width * per_pixel, top - area.height * per_pixel, top};
}

hi_view_desc vantage_for(const hi_view *studied, hi_vec3 up, int32_t width, int32_t height)
{
    const gallery room = gallery_for(studied, up);
    const hi_vec3 upright = exhibit_upright(up), back = direction_for(&room);
    const hi_vec3 right = hi_vec3_unit(hi_vec3_cross(upright, back));
    fitting fit = {.frame = {room.origin, {right, hi_vec3_cross(back, right), back}},
                   .slopes = slopes_for(width, height)};
    include_stages(&fit, &room);
    const hi_window s = fit.slopes, r = fit.reach;
    const double z =
        fmax((r.right - r.left) / (s.right - s.left), (r.top - r.bottom) / (s.top - s.bottom));
    const double x = (r.left + r.right - (s.left + s.right) * z) / 2;
    const double y = (r.bottom + r.top - (s.bottom + s.top) * z) / 2;
    return (hi_view_desc){.eye = tripod_point(&fit.frame, (hi_vec3){x, y, z}),
                          .at = tripod_point(&fit.frame, (hi_vec3){x, y, 0}),
                          .up = upright,
                          .fov = observer_fov};
}
