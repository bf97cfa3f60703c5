#include "app/inspector/guides.h"

#include "app/inspector/stages.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* In the gallery's units. */
static const double axis_length = 1.25, camera_axis_length = 0.55, least_move = 0.02;

enum { TRAIL_PIECES = 24, MAX_MOVERS = 4 };

static const stroke goal_pen = {.ink = INK_GOAL, .weight = 0.4};
static const stroke before_pen = {.ink = INK_BEFORE, .weight = 0.6, .dashed = true};

static void add_line(figure *drawing, stroke pen, hi_vec3 from, hi_vec3 to)
{
    pen.from = from;
    pen.to = to;
    if (drawing->line_count < FIGURE_MAX_LINES) {
        drawing->lines[drawing->line_count++] = pen;
    }
}

static void add_dot(figure *drawing, hi_vec3 point, argb ink, double weight)
{
    add_line(drawing, (stroke){.ink = ink, .weight = weight, .on_top = true}, point, point);
}

static void add_tag_at_any(figure *drawing, const hi_vec3 *points, size_t count, argb ink,
                           const char *text)
{
    if (drawing->tag_count < FIGURE_MAX_TAGS) {
        tag *added = &drawing->tags[drawing->tag_count++];
        *added = (tag){.point_count = count, .ink = ink};
        memcpy(added->points, points, count * sizeof *points);
        (void)snprintf(added->text, sizeof added->text, "%s", text);
    }
}

static void add_tag(figure *drawing, hi_vec3 point, argb ink, const char *text)
{
    add_tag_at_any(drawing, &point, 1, ink, text);
}

static double distance_between(hi_vec3 a, hi_vec3 b)
{
    return hi_vec3_length(hi_vec3_sub(a, b));
}

static void add_face(figure *drawing, stroke pen, const hi_vec3 corners[4])
{
    static const size_t ring[] = {0, CORNER_RIGHT, CORNER_RIGHT | CORNER_TOP, CORNER_TOP, 0};
    for (size_t i = 0; i < 4; i++) {
        add_line(drawing, pen, corners[ring[i]], corners[ring[i + 1]]);
    }
}

/* A frustum's sides run on to its apex. */
static void add_outline(figure *drawing, stroke pen, const exhibit *shape)
{
    add_face(drawing, pen, shape->corners);
    add_face(drawing, pen, shape->corners + CORNER_FAR);
    for (size_t i = 0; i < 4; i++) {
        add_line(drawing, pen, shape->has_apex ? shape->apex : shape->corners[i],
                 shape->corners[i + CORNER_FAR]);
    }
}

static void add_volume(figure *drawing, const exhibit *shown)
{
    const hi_vec3 *near = shown->corners, *far = shown->corners + CORNER_FAR;
    for (size_t i = 0; i < 4; i++) {
        add_line(drawing, (stroke){.ink = INK_SIDE, .weight = 0.9}, near[i], far[i]);
        if (shown->has_apex) {
            add_line(drawing, (stroke){.ink = INK_SIDE, .weight = 0.4}, shown->apex, near[i]);
        }
    }
    add_face(drawing, (stroke){.ink = INK_YON, .weight = 1.1}, far);
    /* Last, so that it tops yon on the film. */
    add_face(drawing, (stroke){.ink = INK_HITHER, .weight = 1.1}, near);
}

/* The canonical volume keeps to the axes, wherever they stand. */
static exhibit goal_of(const gallery *room, const exhibit *shown)
{
    exhibit goal = exhibit_at(room, fmax(stage_at(shown->position), INSPECTOR_SCALE));
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const hi_vec3 offset = hi_vec3_sub(goal.corners[i], goal.space.origin);
        goal.corners[i] =
            tripod_point(&shown->space, (hi_vec3){hi_vec3_dot(offset, goal.space.axes[0]),
                                                  hi_vec3_dot(offset, goal.space.axes[1]),
                                                  hi_vec3_dot(offset, goal.space.axes[2])});
    }
    return goal;
}

static void name_goal(figure *drawing, const gallery *room, const exhibit *shown,
                      const exhibit *goal)
{
    const char *shape = goal->has_apex ? "frustum" : "box";
    char text[sizeof drawing->tags->text];
    if (shown->position < INSPECTOR_SCALE && room->unit != 1) {
        (void)snprintf(text, sizeof text, "canonical %s, drawn %.3gx", shape,
                       room->unit / shown->zoom);
    } else {
        (void)snprintf(text, sizeof text, "canonical %s", shape);
    }
    add_tag_at_any(drawing, goal->corners + CORNER_FAR, 4, INK_GOAL, text);
}

static hi_vec3 on_axis(const tripod *frame, size_t axis, double distance)
{
    return hi_vec3_add(frame->origin, hi_vec3_scale(frame->axes[axis], distance));
}

static void add_axes(figure *drawing, const gallery *room, const exhibit *shown)
{
    static const char *const names[] = {"x", "y", "z"};
    const tripod *space = &shown->space;
    const stroke arrow = {.ink = INK_AXES, .weight = 0.8, .has_head = true, .on_top = true};

    /* In clip space z grows away from the viewer. */
    const bool reversed = stage_progress(shown->position, INSPECTOR_UNHINGE) > 0.5;
    const double length = axis_length * room->unit;
    const double depth =
        shown->position > INSPECTOR_SCALE ? length : fmax(length, 1.1 * room->depth);
    for (size_t axis = 0; axis < (shown->is_film ? 2 : 3); axis++) {
        const hi_vec3 tip = on_axis(space, axis,
                                    axis < 2   ? length
                                    : reversed ? -1.5 * length
                                               : 0.8 * length);

        add_line(drawing, arrow, space->origin, tip);
        add_tag(drawing, tip, INK_AXES, names[axis]);
    }
    if (!shown->is_film) {
        add_line(drawing, (stroke){.ink = INK_AXES, .weight = 0.6}, space->origin,
                 on_axis(space, 2, -depth));
    }
    add_dot(drawing, space->origin, INK_AXES, 3.4);
}

/* Marks the canonical volume's size on each axis, in this stage's own numbers. */
static void add_ticks(figure *drawing, const gallery *room, const exhibit *shown)
{
    const bool reversed = stage_progress(shown->position, INSPECTOR_UNHINGE) > 0.5;
    const bool is_moved =
        hi_vec3_length(room->origin) > 0 && shown->position <= INSPECTOR_TRANSLATE;
    add_tag(drawing, shown->space.origin, INK_AXES, is_moved ? "origin, drawn nearer" : "origin");
    for (size_t axis = 0; axis < (shown->is_film ? 2 : 3); axis++) {
        const hi_vec3 point = on_axis(&shown->space, axis, axis == 2 ? -room->unit : room->unit);
        char text[16];
        (void)snprintf(text, sizeof text, "%.3g",
                       (axis == 2 && !reversed ? -room->unit : room->unit) / shown->zoom);
        add_dot(drawing, point, INK_AXES, 2.2);
        add_tag(drawing, point, INK_AXES, text);
    }
}

static void add_camera(figure *drawing, const gallery *room, const exhibit *shown)
{
    static const char *const names[] = {"u", "v", "n"};
    const stroke arrow = {.ink = INK_CAMERA, .weight = 1.2, .has_head = true, .on_top = true};
    for (size_t axis = 0; axis < 3; axis++) {
        const hi_vec3 tip = on_axis(&shown->camera, axis, camera_axis_length * room->unit);
        add_line(drawing, arrow, shown->camera.origin, tip);
        add_tag(drawing, tip, INK_CAMERA, names[axis]);
    }
    add_dot(drawing, shown->camera.origin, INK_CAMERA, 2.6);
}

/* The points whose paths tell a step best. Returns how many there are. */
static size_t movers_of(const gallery *room, const exhibit *shape, inspector_stage stage,
                        hi_vec3 points[MAX_MOVERS])
{
    points[0] = exhibit_face_center(shape, true);
    if (stage == INSPECTOR_TRANSLATE) {
        points[1] = shape->camera.origin;
        return 2;
    }
    if (stage == INSPECTOR_ROTATE) {
        for (size_t axis = 0; axis < 3; axis++) {
            points[1 + axis] = on_axis(&shape->camera, axis, camera_axis_length * room->unit);
        }
        return 4;
    }
    for (size_t i = 0; i < 4; i++) {
        points[i] = shape->corners[i + (stage == INSPECTOR_UNHINGE ? 0 : CORNER_FAR)];
    }
    return 4;
}

/* Pieces much shorter than the head would show through its point. */
static void add_trail(figure *drawing, const gallery *room, const hi_vec3 path[TRAIL_PIECES + 1])
{
    stroke pen = {.ink = INK_MOVE, .weight = 1, .on_top = true};
    if (distance_between(path[0], path[TRAIL_PIECES]) < least_move * room->unit) {
        return;
    }
    for (size_t i = 0; !pen.has_head; i++) {
        pen.has_head = i + 1 == TRAIL_PIECES ||
                       distance_between(path[i + 1], path[TRAIL_PIECES]) < 0.1 * room->unit;
        add_line(drawing, pen, path[i], path[pen.has_head ? TRAIL_PIECES : i + 1]);
    }
}

static void add_moves(figure *drawing, const gallery *room, double position)
{
    const inspector_stage stage = stage_at(position);
    const double start = (double)stage - 1;
    hi_vec3 paths[MAX_MOVERS][TRAIL_PIECES + 1];
    size_t count = 0;
    for (int32_t piece = 0; piece <= TRAIL_PIECES; piece++) {
        const exhibit shape = exhibit_at(room, start + (position - start) * piece / TRAIL_PIECES);
        hi_vec3 points[MAX_MOVERS];
        count = movers_of(room, &shape, stage, points);
        for (size_t i = 0; i < count; i++) {
            paths[i][piece] = points[i];
        }
    }
    for (size_t i = 0; i < count; i++) {
        add_trail(drawing, room, paths[i]);
    }
}

static void add_center_line(figure *drawing, stroke pen, const exhibit *shape)
{
    const hi_vec3 end = exhibit_face_center(shape, true);
    add_line(drawing, pen, shape->has_apex ? shape->apex : exhibit_face_center(shape, false), end);
    add_dot(drawing, end, pen.ink, 2.6);
}

/* The corner that the step has carried farthest, or CORNER_COUNT if it has moved none. */
static size_t most_moved(const gallery *room, const exhibit *before, const exhibit *shown)
{
    size_t best = CORNER_COUNT;
    double farthest = least_move * room->unit;
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const double distance = distance_between(before->corners[i], shown->corners[i]);
        if (distance > 1.01 * farthest) {
            best = i;
            farthest = distance;
        }
    }
    return best;
}

static void name_volume(figure *drawing, const exhibit *shown)
{
    add_tag_at_any(drawing, shown->corners, 4, INK_HITHER, shown->is_film ? "film" : "hither");
    if (!shown->is_film) {
        add_tag_at_any(drawing, shown->corners + CORNER_FAR, 4, INK_YON, "yon");
    }
    if (shown->has_apex &&
        distance_between(shown->apex, shown->space.origin) > 1e-3 * shown->radius) {
        add_tag(drawing, shown->apex, INK_SIDE, "eye");
    }
    if (stage_at(shown->position) == INSPECTOR_SHEAR) {
        add_center_line(drawing,
                        (stroke){.ink = INK_SIDE, .weight = 0.8, .dashed = true, .on_top = true},
                        shown);
        add_tag(drawing, exhibit_face_center(shown, true), INK_SIDE, "centre line");
    }
}

static void name_before(figure *drawing, const exhibit *before, const exhibit *shown, size_t moved)
{
    const char *text = before->zoom == shown->zoom ? "before" : "before, in the old units";
    if (stage_at(shown->position) == INSPECTOR_TRANSLATE) {
        add_tag(drawing, before->camera.origin, INK_BEFORE, text);
    } else {
        add_tag_at_any(drawing, before->corners + (moved & CORNER_FAR), 4, INK_BEFORE, text);
    }
}

void guides_compose(figure *drawing, const gallery *room, const exhibit *shown)
{
    const inspector_stage stage = stage_at(shown->position);
    const exhibit goal = goal_of(room, shown),
                  before = exhibit_at(room, fmax((double)stage - 1, 0));
    const size_t moved = most_moved(room, &before, shown);
    drawing->line_count = drawing->tag_count = 0;
    if (stage < INSPECTOR_PROJECT) {
        add_outline(drawing, goal_pen, &goal);
    }
    if (moved < CORNER_COUNT) {
        add_outline(drawing, before_pen, &before);
    }
    if (moved < CORNER_COUNT && stage == INSPECTOR_SHEAR) {
        add_center_line(drawing, before_pen, &before);
    }
    add_volume(drawing, shown);
    add_axes(drawing, room, shown);
    if (stage <= INSPECTOR_ROTATE) {
        add_camera(drawing, room, shown);
    }
    add_ticks(drawing, room, shown);
    name_volume(drawing, shown);
    if (moved < CORNER_COUNT) {
        add_moves(drawing, room, shown->position);
        name_before(drawing, &before, shown, moved);
    }
    if (stage < INSPECTOR_PROJECT) {
        name_goal(drawing, room, shown, &goal);
    }
}

void guides_draw(const hi_target *target, const figure *drawing)
{
    const double width = fmax(1.4, fmin(target->height, target->width * 0.75) / 400);
    for (size_t i = 0; i < drawing->line_count; i++) {
        stroke_draw(target, &drawing->view, &drawing->lines[i], width);
    }
}
