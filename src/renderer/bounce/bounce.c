/* Laying out the lattice, and running the steps of a bake. */
#include "base/error.h"
#include "math/direction.h"
#include "math/quantize.h"
#include "renderer/bounce/bake.h"
#include "renderer/surroundings.h"
#include "scene/scene.h"

#include <stdlib.h>

enum { USUAL_PROBES = 400000, LEAST_PROBES = 4096, LONGEST_SIDE = 1024, LEAST_FADE = 2 };
/* Of a box that was asked for, which may cut through the scene. */
#define FADING_SHARE 0.05
#define MOST_COARSENING 0.15
#define LEAST_GAP 0.025
enum { STEPS_TRIED = 1000 };

bool node_stands_still(const hi_node *node)
{
    return node != NULL && node->drawable && !node->has_moved && node->pose == NULL;
}

static bool has_box(const hi_bounce_desc *desc)
{
    const hi_vec3 low = desc->box.min, high = desc->box.max;
    return low.x != 0 || low.y != 0 || low.z != 0 || high.x != 0 || high.y != 0 || high.z != 0;
}

static hi_status check_desc(const hi_scene *scene, const hi_bounce_desc *desc, hi_error *error)
{
    if (scene == NULL || desc == NULL || desc->lighting == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "bounce: scene, desc or lighting is NULL");
    }
    const hi_lighting *lighting = desc->lighting;
    if ((lighting->point_count > 0 && lighting->points == NULL) ||
        (lighting->light_count > 0 && lighting->lights == NULL)) {
        return error_set(error, HI_ERROR_ARGUMENT, "bounce: lights are counted, but NULL");
    }
    const hi_vec3 sides = hi_vec3_sub(desc->box.max, desc->box.min);
    if (has_box(desc) &&
        !(sides.x > 0 && sides.y > 0 && sides.z > 0 && isfinite(sides.x + sides.y + sides.z))) {
        return error_set(error, HI_ERROR_ARGUMENT, "bounce: the box is empty or not finite");
    }
    if (desc->probes < 0 || desc->probes > HI_MAX_BOUNCE_PROBES) {
        return error_set(error, HI_ERROR_ARGUMENT, "bounce: probes must be from 0 to %d",
                         HI_MAX_BOUNCE_PROBES);
    }
    if (!(desc->strength >= 0 && desc->fill >= 0 && isfinite(desc->strength + desc->fill))) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "bounce: strength and fill must be finite and not negative");
    }
    return check_thread_count(desc->threads, error);
}

static hi_box still_bounds(const hi_scene *scene)
{
    hi_box box = hi_box_empty();
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        if (node_stands_still(node)) {
            box = hi_box_include(box, hi_vec3_sub(node->center, node->radius));
            box = hi_box_include(box, hi_vec3_add(node->center, node->radius));
        }
    }
    return box;
}

static void divide_box(bake *work, const double sides[3], double step)
{
    work->grid.step = step;
    work->count = 1;
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t inner = (int32_t)(sides[axis] / step) + 1;
        work->fade[axis] =
            max32(LEAST_FADE, has_box(&work->desc) ? (int32_t)(inner * FADING_SHARE) : 0);
        work->grid.size[axis] = inner + 2 * (work->fade[axis] + 2);
        work->stride[axis] = (ptrdiff_t)work->count;
        work->count *= (size_t)work->grid.size[axis];
    }
}

/* In cells, from the box's sides to the outermost probes within it. Those must not lie in a side.
 */
static double widest_gap(const double sides[3], double step)
{
    double widest = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double cells = sides[axis] / step, gap = (cells - floor(cells)) / 2;
        widest = fmax(widest, cells < 1 ? 0 : gap < LEAST_GAP ? 1 : gap);
    }
    return widest;
}

/* Where two thin walls meet, the light outside shows within by as much as their gap to the probes.
 * A room's walls are often the sides of its box, so a slightly longer step may close those gaps. */
static double snug_step(const double sides[3], double least)
{
    double best = least;
    for (int32_t i = 1; i <= STEPS_TRIED; i++) {
        const double step = least * (1 + MOST_COARSENING * i / STEPS_TRIED);
        best = widest_gap(sides, step) < widest_gap(sides, best) ? step : best;
    }
    return best;
}

/* False if there is nothing to light. */
static bool lay_out(bake *work)
{
    const hi_box box = has_box(&work->desc) ? work->desc.box : still_bounds(work->scene);
    const hi_vec3 span = hi_vec3_sub(box.max, box.min);
    const double sides[3] = {span.x, span.y, span.z}, longest = fmax(span.x, fmax(span.y, span.z));
    if (!(longest > 0x1p-200 && longest < 0x1p200)) {
        return false;
    }
    const int32_t wanted = work->desc.probes == 0 ? USUAL_PROBES : work->desc.probes;
    divide_box(work, sides, longest / LONGEST_SIDE);
    while (work->count > (size_t)max32(wanted, LEAST_PROBES)) {
        divide_box(work, sides, work->grid.step * 1.01);
    }
    if (!has_box(&work->desc)) {
        divide_box(work, sides, snug_step(sides, work->grid.step));
    }
    /* A little off centre, or a symmetrical scene would have probes right in its faces. */
    const int32_t *size = work->grid.size;
    const hi_vec3 to_center = {size[0] - 1.0137, size[1] - 1.0291, size[2] - 1.0419};
    work->grid.origin = hi_vec3_sub(hi_vec3_add(box.min, hi_vec3_scale(span, 0.5)),
                                    hi_vec3_scale(to_center, work->grid.step / 2));
    return true;
}

/* Returns the level of the surroundings. A frame's integers have a limited range, so they are
 * asked for at an exposure that suits them. */
static double take_surroundings(bake *work)
{
    const double level = surroundings_level(work->desc.lighting);
    if (!(level > 1 / BRIGHTEST_RADIANCE && level < BRIGHTEST_RADIANCE)) {
        return 0;
    }
    const surroundings around = surroundings_of(work->desc.lighting, work->up, 1 / level);
    for (int32_t i = 0; i < HARMONICS; i++) {
        for (int32_t channel = 0; channel < 3; channel++) {
            work->harmonics[i][channel] =
                (float)((int16_t)around.harmonics[i][channel] * level / LIGHT_ONE);
        }
    }
    return level;
}

static void release_links(bake *work)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        memory_release(work->links[axis].numbers);
        free(work->links[axis].crossings.data);
        work->links[axis] = (axis_links){0};
    }
}

static bool run_steps(bake *work, hi_bounce *bounce)
{
    bounce->grid = work->grid;
    bounce->up = work->up;
    bounce->surroundings_level = take_surroundings(work);
    work->threads = thread_pool_create(thread_count_or_cores(work->desc.threads));
    const bool has_walls = work->threads != NULL && trace_links(work) && raise_walls(work);
    release_links(work);
    const bool is_done =
        has_walls && shine_lamps(work) && carry_light(work) && settle_cells(work, bounce);
    thread_pool_destroy(work->threads);
    memory_release(work->sun.heights);
    memory_release(work->walled);
    memory_release(work->first_wall);
    memory_release(work->walls);
    memory_release(work->lamplight);
    memory_release(work->octants[0]);
    return is_done;
}

hi_bounce *hi_bounce_create(const hi_scene *scene, const hi_bounce_desc *desc, hi_error *error)
{
    if (check_desc(scene, desc, error) != HI_OK) {
        return NULL;
    }
    bake work = {.scene = scene,
                 .desc = *desc,
                 .to_sun = sun_direction_or_default(desc->sun_direction),
                 .up = direction_or(desc->up, (hi_vec3){0, 1, 0})};
    hi_bounce *bounce = memory_allocate_zeroed(1, sizeof *bounce);
    if (bounce == NULL || (lay_out(&work) && !run_steps(&work, bounce))) {
        hi_bounce_destroy(bounce);
        error_no_memory(error);
        return NULL;
    }
    return bounce;
}

void hi_bounce_destroy(hi_bounce *bounce)
{
    if (bounce != NULL) {
        memory_release(bounce->cells);
        memory_release(bounce->brick_levels);
        memory_release(bounce);
    }
}

static double brick_level(const hi_bounce *bounce, const int32_t at[3])
{
    for (int32_t axis = 0; axis < 3; axis++) {
        if (at[axis] < 0 || at[axis] >= bounce->bricks[axis]) {
            return 1;
        }
    }
    return bounce->brick_levels[at[0] + bounce->bricks[0] * (at[1] + bounce->bricks[1] * at[2])];
}

/* A quadratic B-spline over the bricks, so that a moving eye meets no kinks. */
double hi_bounce_level(const hi_bounce *bounce, hi_vec3 point)
{
    if (bounce == NULL || bounce->cells == NULL || bounce->surroundings_level == 0) {
        return 1;
    }
    const hi_vec3 from_origin = hi_vec3_sub(point, bounce->grid.origin);
    const double place[3] = {from_origin.x, from_origin.y, from_origin.z};
    double weights[3][3], lack = 0;
    int32_t first[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const double at =
            clamp_real((place[axis] / bounce->grid.step + 0.5) / BRICK_SIDE, -4, LONGEST_SIDE);
        const double t = at - floor(at);
        first[axis] = (int32_t)floor(at) - 1;
        weights[axis][0] = (1 - t) * (1 - t) / 2;
        weights[axis][1] = 0.5 + t * (1 - t);
        weights[axis][2] = t * t / 2;
    }
    for (int32_t i = 0; i < 27; i++) {
        const int32_t x = i % 3, y = i / 3 % 3, z = i / 9;
        lack += weights[0][x] * weights[1][y] * weights[2][z] *
                (1 - brick_level(bounce, (int32_t[3]){first[0] + x, first[1] + y, first[2] + z}));
    }
    const double root = 1 - lack;
    return root * root * root * root;
}
