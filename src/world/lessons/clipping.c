/* Lines and polygons sweep through a window and a frustum, cut afresh at each moment. */
#include "base/error.h"
#include "world/content.h"
#include "world/lessons/lesson.h"
#include "world/lessons/sketch.h"

#include <hither/clip.h>
#include <math.h>
#include <stdlib.h>

enum { WINDOW, FRUSTUM, PANEL_COUNT };
enum { MAX_CORNERS = 5, MAX_CUT_CORNERS = MAX_CORNERS + 6 };

static const hi_clip_desc VOLUMES[PANEL_COUNT] = {
    [WINDOW] = {.volume = HI_CLIP_RECTANGLE, .rectangle = {-1, 1, -0.9, 0.9}},
    [FRUSTUM] = {.volume = HI_CLIP_FRUSTUM, .near = 0.3},
};
static const double REACH = 2.7; /* Of the lines that divide the nine regions. */

/* Farther out than the corners usually come, whose labels would crowd these. */
static const double REGION_LABEL = 2.45;

static const paint GUIDE = {0.36, 0.41, 0.52, 1};
static const paint BORDER = {0.82, 0.87, 0.96, 1};
static const paint PANE = {0.4, 0.55, 0.9, 0.13};
static const paint CUT = {1, 1, 1, 1};
static const paint INKS[] = {{1, 0.72, 0.25, 1}, {1, 0.42, 0.5, 1}, {0.3, 0.85, 0.75, 1}};

typedef struct clipping {
    sketch sheets[PANEL_COUNT];
    hi_scene *window_scene; /* The frustum's is the world's own. */
} clipping;

/* One panel while it is drawn. */
typedef struct board {
    sketch *sheet;
    size_t panel;
    double seconds;
} board;

static hi_vec4 homogeneous(hi_vec3 p)
{
    return (hi_vec4){p.x, p.y, p.z, 1};
}

static hi_vec3 spatial(hi_vec4 p)
{
    return (hi_vec3){p.x, p.y, p.z};
}

static void label_outcode(const board *b, hi_vec3 point, double lift, paint color)
{
    const uint32_t outcode = hi_clip_outcode(&VOLUMES[b->panel], homogeneous(point));
    const size_t bits = b->panel == WINDOW ? 4 : 6;
    char text[7] = "";
    for (size_t i = 0; i < bits; i++) {
        text[i] = (outcode >> (bits - 1 - i) & 1) != 0 ? '1' : '0';
    }
    point.y += lift;
    sketch_label(b->sheet, point, text, color);
}

/* A label stands above the upper corners of a figure and below the lower, clear of its edges. */
static double lift_for(const board *b, hi_vec3 corner, const hi_vec3 *corners, size_t count)
{
    double above = 0;
    for (size_t i = 0; i < count; i++) {
        above += corner.y - corners[i].y;
    }
    return copysign(b->panel == WINDOW ? 0.17 : 0.08, above);
}

/* Marks the corners that the clipper made, and labels those that it was given. */
static void mark_corners(const board *b, const hi_vec3 *given, size_t given_count,
                         const hi_vec3 *kept, size_t kept_count, paint ink)
{
    for (size_t i = 0; i < kept_count; i++) {
        bool is_new = true;
        for (size_t j = 0; j < given_count; j++) {
            is_new &= hi_vec3_length(hi_vec3_sub(kept[i], given[j])) > 0;
        }
        if (is_new) {
            sketch_dot(b->sheet, kept[i], CUT);
        }
    }
    for (size_t i = 0; i < given_count; i++) {
        /* The frustum's picture is too crowded to spell out six zeros for each corner inside. */
        if (b->panel == WINDOW || hi_clip_outcode(&VOLUMES[FRUSTUM], homogeneous(given[i])) != 0) {
            label_outcode(b, given[i], lift_for(b, given[i], given, given_count), ink);
        }
    }
}

static void draw_line(const board *b, const hi_vec3 ends[2], paint ink)
{
    hi_vec4 from = homogeneous(ends[0]);
    hi_vec4 to = homogeneous(ends[1]);
    const bool survives = hi_clip_line(&VOLUMES[b->panel], &from, &to);
    const hi_vec3 kept[2] = {spatial(from), spatial(to)};
    if (survives) {
        sketch_line(b->sheet, PEN_BOLD, kept[0], kept[1], ink);
    }
    sketch_line(b->sheet, PEN_THIN, ends[0], ends[1], paint_shade(ink, 0.65));
    mark_corners(b, ends, 2, kept, survives ? 2 : 0, ink);
}

static void draw_polygon(const board *b, const hi_vec3 *corners, size_t count, paint ink)
{
    hi_vec4 given[MAX_CORNERS];
    hi_vec4 cut[MAX_CUT_CORNERS];
    hi_vec3 kept[MAX_CUT_CORNERS];
    for (size_t i = 0; i < count; i++) {
        given[i] = homogeneous(corners[i]);
    }
    const size_t made = hi_clip_polygon(&VOLUMES[b->panel], given, count, cut, MAX_CUT_CORNERS);
    const size_t kept_count = made < MAX_CUT_CORNERS ? made : MAX_CUT_CORNERS;
    for (size_t i = 0; i < kept_count; i++) {
        kept[i] = spatial(cut[i]);
    }
    sketch_outline(b->sheet, PEN_BOLD, kept, kept_count, ink);
    sketch_outline(b->sheet, PEN_THIN, corners, count, paint_shade(ink, 0.65));
    sketch_fill(b->sheet, kept, kept_count, (paint){ink.r, ink.g, ink.b, 0.4});
    mark_corners(b, corners, count, kept, kept_count, ink);
}

/* A regular figure that turns while its centre wanders; two corners make a line. */
static void draw_figure(const board *b, size_t index, size_t count, double radius)
{
    const double own = (double)index;
    const double clock = b->seconds * (1 + 0.23 * own);
    const hi_vec3 centre = {1.15 * hi_sin(17 * clock + 130 * own + 40),
                            1.05 * hi_sin(11 * clock + 250 * own + 20), 0.02 * (3 - own)};
    hi_mat4 pose = hi_mat4_mul(hi_mat4_translation(centre),
                               hi_mat4_rotation((hi_vec3){0, 0, 1}, 14 * clock + 70 * own + 25));
    if (b->panel == FRUSTUM) {
        const hi_mat4 tilt =
            hi_mat4_rotation((hi_vec3){0, 1, 0}, 65 + 25 * hi_sin(9 * clock + 120 * own));
        pose = hi_mat4_mul(hi_mat4_scaling((hi_vec3){0.5, 0.55, 0.36}), hi_mat4_mul(tilt, pose));
        pose = hi_mat4_mul(hi_mat4_translation((hi_vec3){0.25 * (1 - own), 0, -0.64}), pose);
    }
    hi_vec3 corners[MAX_CORNERS];
    for (size_t i = 0; i < count; i++) {
        const double angle = 360.0 * (double)i / (double)count;
        corners[i] =
            hi_mat4_point(pose, (hi_vec3){radius * hi_cos(angle), radius * hi_sin(angle), 0});
    }
    if (count == 2) {
        draw_line(b, corners, INKS[index]);
    } else {
        draw_polygon(b, corners, count, INKS[index]);
    }
}

static void draw_window(const board *b)
{
    const hi_window w = VOLUMES[WINDOW].rectangle;
    const hi_vec3 corners[4] = {
        {w.left, w.bottom, 0}, {w.right, w.bottom, 0}, {w.right, w.top, 0}, {w.left, w.top, 0}};
    sketch_outline(b->sheet, PEN_BOLD, corners, 4, BORDER);
    sketch_fill(b->sheet, corners, 4, PANE);
    for (size_t i = 0; i < 4; i += 2) {
        const hi_vec3 c = corners[i];
        sketch_line(b->sheet, PEN_THIN, (hi_vec3){c.x, -REACH, 0}, (hi_vec3){c.x, REACH, 0}, GUIDE);
        sketch_line(b->sheet, PEN_THIN, (hi_vec3){-REACH, c.y, 0}, (hi_vec3){REACH, c.y, 0}, GUIDE);
    }
    for (int32_t row = -1; row <= 1; row++) {
        for (int32_t column = -1; column <= 1; column++) {
            label_outcode(b, (hi_vec3){REGION_LABEL * column, REGION_LABEL * row, 0}, 0,
                          paint_shade(GUIDE, 1.5));
        }
    }
}

static void draw_frustum(const board *b)
{
    static const hi_vec3 far[4] = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}};
    hi_vec3 near[4];
    for (size_t i = 0; i < 4; i++) {
        near[i] = hi_vec3_scale(far[i], VOLUMES[FRUSTUM].near);
        sketch_line(b->sheet, PEN_THIN, near[i], far[i], BORDER);
        sketch_line(b->sheet, PEN_THIN, (hi_vec3){0}, near[i], GUIDE);
    }
    sketch_outline(b->sheet, PEN_THIN, near, 4, BORDER);
    sketch_outline(b->sheet, PEN_THIN, far, 4, BORDER);
    sketch_fill(b->sheet, near, 4, PANE);
    sketch_fill(b->sheet, far, 4, PANE);
    sketch_label(b->sheet, (hi_vec3){0, 0, 0.12}, "eye", BORDER);
    sketch_label(b->sheet, hi_vec3_add(near[0], (hi_vec3){0, -0.08, 0}), "hither", BORDER);
    sketch_label(b->sheet, hi_vec3_add(far[2], (hi_vec3){0, 0.08, 0}), "yon", BORDER);
}

static bool redraw(world *taught, size_t panel, hi_error *error)
{
    clipping *state = taught->lesson_state;
    const board b = {&state->sheets[panel], panel, taught->seconds};
    *b.sheet = (sketch){0};
    draw_figure(&b, 0, 2, 1.5);
    draw_figure(&b, 1, 3, 1.1);
    draw_figure(&b, 2, MAX_CORNERS, 1);
    (panel == WINDOW ? draw_window : draw_frustum)(&b);
    hi_scene *scene = sketch_to_scene(b.sheet, error);
    if (scene != NULL) {
        hi_scene **shown = panel == WINDOW ? &state->window_scene : &taught->scene;
        hi_scene_destroy(*shown);
        *shown = scene;
    }
    return scene != NULL;
}

static bool begin(world *taught, hi_error *error)
{
    taught->lesson_state = calloc(1, sizeof(clipping));
    if (taught->lesson_state == NULL) {
        error_no_memory(error);
        return false;
    }
    return redraw(taught, WINDOW, error) && redraw(taught, FRUSTUM, error);
}

/* If memory runs out, a panel keeps its last picture. */
static void advance(world *taught)
{
    redraw(taught, WINDOW, NULL);
    redraw(taught, FRUSTUM, NULL);
}

static void release(void *state)
{
    hi_scene_destroy(((clipping *)state)->window_scene);
    free(state);
}

static hi_rect cells(size_t index)
{
    return (hi_rect){(int32_t)index, 0, 1, 1};
}

static bool describe(const world *taught, size_t index, double aspect, world_panel *panel)
{
    const clipping *state = taught->lesson_state;
    const world_camera *camera = &taught->info.camera;
    hi_view_desc desc = {
        .eye = camera->eye, .at = camera->at, .near = 1, .far = 12, .fov = camera->fov};
    if (index == WINDOW) {
        desc = (hi_view_desc){
            .eye = {0, 0, 5}, .lens = HI_LENS_ORTHO, .near = 1, .far = 12, .height = 2.15 * REACH};
        panel->scene = state->window_scene;
    }
    panel->labels = state->sheets[index].labels;
    panel->label_count = state->sheets[index].label_count;
    (void)snprintf(panel->caption, sizeof panel->caption, "outcode bits: %stop bottom right left",
                   index == WINDOW ? "" : "far near ");
    return lesson_set_view(panel, desc, aspect, 1);
}

const lesson lesson_clipping = {PANEL_COUNT, PANEL_COUNT, 1,       cells,
                                describe,    begin,       advance, release};
