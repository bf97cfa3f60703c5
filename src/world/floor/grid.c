#include "world/floor/grid.h"

#include "base/error.h"
#include "world/paint.h"

#include <math.h>
#include <stdlib.h>

/* MOST_STEPS lie between the middle and the rim. Each line is cut into pieces, to fade. */
enum { MOST_STEPS = 24, PIECES = 16, MOST_LINES = 2 * (2 * MOST_STEPS + 1) + 3 };
enum { MOST_VERTICES = MOST_LINES * PIECES * 2 };

static const double REACH = 1.5; /* Times the ground's. */
static const double AXIS_WIDTH = 2;
static const paint MINOR = {0.8, 0.82, 0.86, 0.26}, MAJOR = {0.86, 0.88, 0.92, 0.55};
static const paint AXES[3] = {{0.95, 0.3, 0.3, 1}, {0.42, 0.85, 0.3, 1}, {0.3, 0.52, 1, 1}};

typedef struct drawing {
    hi_vec3 middle;
    double radius;
    const hi_color *behind;
    hi_box box;
    size_t count;
    double positions[MOST_VERTICES][3];
    uint8_t colors[MOST_VERTICES][4];
} drawing;

static double round_step(double least, int32_t *digit)
{
    double power = 1;
    while (power > least && power > 0) {
        power /= 10;
    }
    while (power * 5 < least) {
        power *= 10;
    }
    *digit = power >= least ? 1 : power * 2 >= least ? 2 : 5;
    return power * *digit;
}

double grid_step(const floor_site *site)
{
    int32_t digit;
    return round_step(REACH * site->radius / MOST_STEPS, &digit);
}

static void add_vertex(drawing *lines, hi_vec3 point, paint color)
{
    color.a *= ease(1, 0.2, hi_vec3_length(hi_vec3_sub(point, lines->middle)) / lines->radius);
    if (lines->behind != NULL) {
        const paint behind = {lines->behind->r, lines->behind->g, lines->behind->b, 1};
        color = paint_mix(behind, color, color.a);
        color.a = 1;
    }
    paint_store(color, lines->colors[lines->count]);
    double *position = lines->positions[lines->count++];
    position[0] = point.x;
    position[1] = point.y;
    position[2] = point.z;
    lines->box = hi_box_include(lines->box, point);
}

/* What lies within reach of the endless line through a point; or only from that point on. */
static void add_line(drawing *lines, hi_vec3 through, hi_vec3 way, bool starts_there, paint color)
{
    const double ahead = hi_vec3_dot(hi_vec3_sub(lines->middle, through), way);
    const hi_vec3 nearest = hi_vec3_add(through, hi_vec3_scale(way, ahead));
    const double aside = hi_vec3_length(hi_vec3_sub(nearest, lines->middle)) / lines->radius;
    if (!(aside < 1)) {
        return;
    }
    const double to = lines->radius * sqrt(1 - aside * aside);
    const double from = starts_there ? fmax(-ahead, -to) : -to;
    for (int32_t i = 1; from < to && i <= 2 * PIECES; i++) {
        const int32_t joint = i / 2;
        const double place = mix(from, to, (double)joint / PIECES);
        add_vertex(lines, hi_vec3_add(nearest, hi_vec3_scale(way, place)), color);
    }
}

/* Lines along `way`, at whole steps from the origin toward `side`. */
static void add_family(drawing *lines, hi_vec3 way, hi_vec3 side)
{
    int32_t digit;
    const double step = round_step(lines->radius / MOST_STEPS, &digit);
    const double middle = hi_vec3_dot(lines->middle, side), first = floor(middle / step + 0.5);
    for (int32_t i = -MOST_STEPS; i <= MOST_STEPS; i++) {
        const double majors = (first + i) / (digit == 5 ? 2 : 5);
        add_line(lines,
                 hi_vec3_add(lines->middle, hi_vec3_scale(side, (first + i) * step - middle)), way,
                 false, majors == floor(majors) ? MAJOR : MINOR);
    }
}

static hi_mesh *add_mesh(hi_scene *scene, drawing *lines, const floor_site *site,
                         const hi_material *material, hi_error *error)
{
    add_family(lines, site->across, site->along);
    add_family(lines, site->along, site->across);
    const size_t of_grid = lines->count;
    for (int32_t axis = 0; axis < 3; axis++) {
        const hi_vec3 way = {axis == 0, axis == 1, axis == 2};
        add_line(lines, (hi_vec3){0, 0, 0}, way, true, AXES[axis]);
    }
    uint32_t of_axes[3 * PIECES * 2];
    for (size_t i = of_grid; i < lines->count; i++) {
        of_axes[i - of_grid] = (uint32_t)i;
    }
    const hi_part_desc parts[2] = {
        {.index_count = of_grid, .primitive = HI_LINES, .material = material},
        {.indices = of_axes,
         .index_count = lines->count - of_grid,
         .primitive = HI_LINES,
         .material = material,
         .width = AXIS_WIDTH}};
    const hi_mesh_desc desc = {.vertex_count = lines->count,
                               .positions = lines->positions[0],
                               .colors = lines->colors[0],
                               .parts = parts,
                               .part_count = lines->count > of_grid ? 2 : 1};
    return hi_scene_add_mesh(scene, &desc, error);
}

bool grid_lay(grid *result, hi_scene *scene, const floor_site *site, const hi_color *behind,
              hi_error *error)
{
    drawing *lines = calloc(1, sizeof *lines);
    if (lines == NULL) {
        error_no_memory(error);
        return false;
    }
    lines->behind = behind;
    lines->middle = site->middle;
    lines->radius = REACH * site->radius;
    lines->box = hi_box_empty();
    floor_piece *piece = &result->piece;
    const hi_material_desc material = {
        .color = {1, 1, 1}, .alpha_mode = HI_ALPHA_BLEND, .double_sided = true, .unlit = true};
    piece->material = hi_scene_add_material(scene, &material, error);
    if (piece->material != NULL) {
        piece->mesh = add_mesh(scene, lines, site, piece->material, error);
    }
    if (piece->mesh == NULL) {
        piece_remove(piece, scene);
    }
    result->is_opaque = behind != NULL;
    result->box = lines->box;
    free(lines);
    return piece->mesh != NULL;
}
