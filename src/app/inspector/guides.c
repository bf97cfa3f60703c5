#include "app/inspector/guides.h"

#include "app/hud/labels.h"
#include "app/inspector/stages.h"
#include "app/inspector/stroke.h"

#include <math.h>

#define INK_EDGE 0xFFDDE3EEU
#define INK_HITHER 0xFF6FE3F0U
#define INK_YON 0xFFD49BFFU
#define INK_FAINT 0xFF7C8698U

static const argb axis_inks[3] = {0xFFFF7A70U, 0xFF8CE680U, 0xFF7FB0FFU};

/* In radii of the exhibit. */
static const double axis_length = 0.3;
static const double farthest_axes = 20;

/* Twelve edges, four lines to the apex and two tripods of five lines an arrow. */
enum { MAX_LINES = 12 + 4 + 2 * 3 * 5, MAX_NAMES = 2 + 2 * 3 };

typedef struct guide_name {
    const char *text;
    hi_vec3 point;
    argb ink;
} guide_name;

typedef struct sketch {
    stroke lines[MAX_LINES];
    size_t line_count;
    guide_name names[MAX_NAMES];
    size_t name_count;
} sketch;

static void add_line(sketch *drawing, hi_vec3 from, hi_vec3 to, argb ink)
{
    drawing->lines[drawing->line_count++] = (stroke){from, to, ink};
}

static void add_name(sketch *drawing, const char *text, hi_vec3 point, argb ink)
{
    drawing->names[drawing->name_count++] = (guide_name){text, point, ink};
}

static hi_vec3 along(hi_vec3 start, hi_vec3 direction, double distance)
{
    return hi_vec3_add(start, hi_vec3_scale(direction, distance));
}

static void add_volume(sketch *drawing, const exhibit *shown)
{
    static const size_t ring[] = {0, CORNER_RIGHT, CORNER_RIGHT | CORNER_TOP, CORNER_TOP, 0};
    const hi_vec3 *near = shown->corners;
    const hi_vec3 *far = shown->corners + CORNER_FAR;
    for (size_t i = 0; i < 4; i++) {
        add_line(drawing, far[ring[i]], far[ring[i + 1]], INK_YON);
        add_line(drawing, near[i], far[i], INK_EDGE);
        if (shown->has_apex) {
            add_line(drawing, shown->apex, near[i], INK_FAINT);
        }
    }
    /* Last, so that it tops yon on the film. */
    for (size_t i = 0; i < 4; i++) {
        add_line(drawing, near[ring[i]], near[ring[i + 1]], INK_HITHER);
    }
    add_name(drawing, shown->is_film ? "film" : "hither",
             along(near[CORNER_RIGHT], shown->camera.axes[1], -shown->radius / 11), INK_HITHER);
    if (!shown->is_film) {
        add_name(drawing, "yon",
                 along(far[CORNER_RIGHT | CORNER_TOP], shown->camera.axes[1], shown->radius / 16),
                 INK_YON);
    }
}

static void add_arrow(sketch *drawing, const tripod *frame, size_t axis, double length, argb ink,
                      const char *name)
{
    const hi_vec3 tip = along(frame->origin, frame->axes[axis], length);
    const hi_vec3 neck = along(frame->origin, frame->axes[axis], 0.88 * length);
    add_line(drawing, frame->origin, tip, ink);
    for (size_t barb = 0; barb < 4; barb++) {
        const hi_vec3 side = frame->axes[(axis + 1 + barb / 2) % 3];
        add_line(drawing, tip, along(neck, side, (barb % 2 == 0 ? 0.035 : -0.035) * length), ink);
    }
    add_name(drawing, name, along(frame->origin, frame->axes[axis], 1.2 * length), ink);
}

static bool is_within_reach(const exhibit *shown, const tripod *frame)
{
    return hi_vec3_length(hi_vec3_sub(frame->origin, shown->center)) <
           farthest_axes * shown->radius;
}

static void add_axes(sketch *drawing, const exhibit *shown)
{
    static const char *const camera_names[] = {"u", "v", "w"};
    static const char *const shared_names[] = {"u=x", "v=y", "w=z"};
    static const char *const space_names[] = {"x", "y", "z"};
    const bool merged = shown->position >= INSPECTOR_ROTATE;
    const char *const *names = merged ? shared_names : camera_names;
    names = shown->position > INSPECTOR_SCALE ? space_names : names;
    const double length = axis_length * shown->radius;
    /* In clip space z grows away from the viewer. */
    const double z_sign = 1 - 2 * stage_progress(shown->position, INSPECTOR_UNHINGE);
    for (size_t axis = 0; axis < 3; axis++) {
        if (is_within_reach(shown, &shown->camera)) {
            add_arrow(drawing, &shown->camera, axis, axis == 2 ? z_sign * length : length,
                      axis_inks[axis], names[axis]);
        }
        if (!merged && is_within_reach(shown, &shown->space)) {
            add_arrow(drawing, &shown->space, axis, 1.4 * length, INK_DIM, space_names[axis]);
        }
    }
}

void guides_draw(const hi_target *target, const font *face, const exhibit *shown,
                 const hi_mat4 *view)
{
    sketch drawing = {0};
    add_volume(&drawing, shown);
    add_axes(&drawing, shown);
    const double width = fmax(1.75, target->height / 360.0);
    for (size_t i = 0; i < drawing.line_count; i++) {
        stroke_draw(target, view, &drawing.lines[i], width);
    }
    label_layout layout = {.area = {0, 0, target->width, target->height}};
    for (size_t i = 0; i < drawing.name_count; i++) {
        const guide_name *name = &drawing.names[i];
        labels_draw(&layout, target, face, view, name->point, name->ink, name->text);
    }
}
