#include "app/inspector/guides.h"

#include "app/inspector/stages.h"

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
    double positions[2 * MAX_LINES][3];
    uint8_t colors[2 * MAX_LINES][4];
    size_t vertex_count;
    guide_name names[MAX_NAMES];
    size_t name_count;
} sketch;

static void add_vertex(sketch *drawing, hi_vec3 point, argb ink)
{
    double *position = drawing->positions[drawing->vertex_count];
    uint8_t *color = drawing->colors[drawing->vertex_count++];
    position[0] = point.x;
    position[1] = point.y;
    position[2] = point.z;
    color[0] = (uint8_t)(ink >> 16);
    color[1] = (uint8_t)(ink >> 8);
    color[2] = (uint8_t)ink;
    color[3] = UINT8_MAX;
}

static void add_line(sketch *drawing, hi_vec3 from, hi_vec3 to, argb ink)
{
    add_vertex(drawing, from, ink);
    add_vertex(drawing, to, ink);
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
        add_line(drawing, near[ring[i]], near[ring[i + 1]], INK_HITHER);
        add_line(drawing, far[ring[i]], far[ring[i + 1]], INK_YON);
        add_line(drawing, near[i], far[i], INK_EDGE);
        if (shown->has_apex) {
            add_line(drawing, shown->apex, near[i], INK_FAINT);
        }
    }
    const bool flat = shown->position > INSPECTOR_PROJECT - 0.25;
    add_name(drawing, flat ? "film" : "hither",
             along(near[CORNER_RIGHT], shown->camera.axes[1], -shown->radius / 11), INK_HITHER);
    if (!flat) {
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

static bool draw_lines(hi_renderer *renderer, const hi_frame_desc *frame, const sketch *drawing,
                       double width, double brightness, hi_error *error)
{
    hi_scene *scene = hi_scene_create(error);
    if (scene == NULL) {
        return false;
    }
    const hi_material_desc paint = {.color = {brightness, brightness, brightness}};
    const hi_part_desc part = {.index_count = drawing->vertex_count,
                               .primitive = HI_LINES,
                               .material = hi_scene_add_material(scene, &paint, error),
                               .width = width};
    const hi_mesh_desc mesh = {.vertex_count = drawing->vertex_count,
                               .positions = (const double *)drawing->positions,
                               .colors = (const uint8_t *)drawing->colors,
                               .parts = &part,
                               .part_count = 1};
    const hi_node_desc node = {.mesh = hi_scene_add_mesh(scene, &mesh, error)};
    const bool drawn = part.material != NULL && node.mesh != NULL &&
                       hi_scene_add_node(scene, &node, error) != NULL &&
                       hi_render(renderer, scene, frame, error) == HI_OK;
    hi_scene_destroy(scene);
    return drawn;
}

static bool overlaps_any(hi_rect a, const hi_rect *others, size_t count)
{
    for (const hi_rect *b = others; b < others + count; b++) {
        if (a.x < b->x + b->width && b->x < a.x + a.width && a.y < b->y + b->height &&
            b->y < a.y + a.height) {
            return true;
        }
    }
    return false;
}

/* A name that would cover an earlier one slides down until it is clear. */
static void draw_names(const hi_target *target, const font *face, const hi_view *observer,
                       const sketch *drawing)
{
    const hi_rect frame = {0, 0, target->width, target->height};
    const int32_t margin = font_advance(face) / 3;
    hi_rect plates[MAX_NAMES];
    size_t count = 0;
    for (size_t i = 0; i < drawing->name_count; i++) {
        const guide_name *name = &drawing->names[i];
        hi_vec3 at;
        if (hi_view_project(observer, frame, name->point, &at) && at.x >= 0 && at.x < frame.width &&
            at.y >= 0 && at.y < frame.height) {
            const int32_t width = text_width(face, name->text) + 2 * margin;
            const int32_t height = font_line_height(face);
            hi_rect plate = {(int32_t)at.x - width / 2, (int32_t)at.y - height / 2, width, height};
            while (overlaps_any(plate, plates, count)) {
                plate.y++;
            }
            plates[count++] = plate;
            paint_panel(target, plate, margin);
            text_draw(target, face, plate.x + margin, plate.y, name->ink, name->text);
        }
    }
}

bool guides_draw(hi_renderer *renderer, const hi_target *target, const font *face,
                 const exhibit *shown, const hi_view *observer, hi_error *error)
{
    sketch drawing = {0};
    add_axes(&drawing, shown);
    add_volume(&drawing, shown);

    const hi_frame_desc in_sight = {
        .target = *target, .view = observer->matrix, .overlay = true, .shade = HI_SHADE_UNLIT};
    /* A camera indoors would be lost behind the walls, so hidden lines show thin and dim. */
    hi_frame_desc through_walls = in_sight;
    through_walls.target.depth = NULL;
    const double width = fmax(2, floor(target->height / 360.0));
    if (!draw_lines(renderer, &through_walls, &drawing, floor(width / 2), 0.7, error) ||
        !draw_lines(renderer, &in_sight, &drawing, width, 1, error)) {
        return false;
    }
    draw_names(target, face, observer, &drawing);
    return true;
}
