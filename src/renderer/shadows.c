#include "renderer/shadows.h"

#include "math/quantize.h"
#include "renderer/frame_plan.h"
#include "renderer/shadow_bounds.h"
#include "renderer/unproject.h"

#include <stdlib.h>
#include <string.h>

/* The lookup leaves the surface by this many texels along the normal, which covers the slope of
 * the surface under the filter, and by a few depth steps toward the sun, which covers rounding. */
#define NORMAL_OFFSET_TEXELS 2.0
#define DEPTH_BIAS_STEPS 3.0
/* Less than this behind a caster, a point may be on a ridge whose other side is in the sun. */
#define DEEP_TEXELS 8.0
#define ROUNDING_SLACK 16
/* How many texels of the map around the eye lie along one of the whole map. */
#define FINER 4

typedef struct interval {
    double low, high;
} interval;

static hi_vec3 axis_of(const double row[4])
{
    return (hi_vec3){row[0], row[1], row[2]};
}

/* A node with a mesh casts if any of its materials does. */
static bool bound_casters(const hi_scene *scene, const hi_vec3 axes[3], interval bounds[3])
{
    for (int32_t i = 0; i < 3; i++) {
        bounds[i] = (interval){INFINITY, -INFINITY};
    }
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        for (int32_t i = 0; node->casts_shadow && node->drawable && i < 3; i++) {
            const hi_vec3 axis = axes[i];
            const double center =
                axis.x * node->center.x + axis.y * node->center.y + axis.z * node->center.z;
            const double reach = fabs(axis.x) * node->radius.x + fabs(axis.y) * node->radius.y +
                                 fabs(axis.z) * node->radius.z;
            bounds[i].low = center - reach < bounds[i].low ? center - reach : bounds[i].low;
            bounds[i].high = center + reach > bounds[i].high ? center + reach : bounds[i].high;
        }
    }
    return bounds[0].high + bounds[1].high > bounds[0].low + bounds[1].low;
}

/* The size moves in coarse steps and the place in whole texels, so that the edges of shadows stay
 * still while the casters' bounds change. The place moves in as many texels at a time as there is
 * room for, so that the map of the still casters lasts. */
static interval steady(interval bounds, double least_size)
{
    const double usable = SHADOW_SIZE - 2 * SHADOW_MARGIN - 2;
    const double needed = fmax(bounds.high - bounds.low, least_size) * SHADOW_SIZE / usable;
    const double step = ldexp(1, binary_exponent(needed) - 4);
    const double texel = ceil(needed / step) * step / SHADOW_SIZE;
    const double spare = usable - (bounds.high - bounds.low) / texel;
    const double stride = ldexp(texel, binary_exponent(fmax(spare, 1)) - 1);
    const double middle = floor((bounds.low + bounds.high) / 2 / stride + 0.5) * stride;
    return (interval){middle - texel * SHADOW_SIZE / 2, middle + texel * SHADOW_SIZE / 2};
}

/* Makes the row that takes `from` along the axis to `at_from`, and `to` to 1. */
static void set_row(double row[4], hi_vec3 axis, double from, double to, double at_from)
{
    const double scale = (1 - at_from) / (to - from);
    row[0] = axis.x * scale;
    row[1] = axis.y * scale;
    row[2] = axis.z * scale;
    row[3] = at_from - from * scale;
}

static void fit(shadow_map *map, const hi_scene *scene, hi_vec3 sun)
{
    const hi_vec3 across = hi_vec3_unit(
        hi_vec3_cross(fabs(sun.y) < 0.99 ? (hi_vec3){0, 1, 0} : (hi_vec3){0, 0, 1}, sun));
    const hi_vec3 axes[3] = {across, hi_vec3_cross(sun, across), sun};
    interval bounds[3];
    map->has_casters = bound_casters(scene, axes, bounds);
    if (!map->has_casters) {
        return;
    }
    const double widest = fmax(bounds[0].high - bounds[0].low, bounds[1].high - bounds[1].low);
    const interval x = steady(bounds[0], widest / 2);
    const interval y = steady(bounds[1], widest / 2);
    const interval z = steady(bounds[2], widest / 2);
    map->view = hi_mat4_identity();
    set_row(map->view.m[0], axes[0], x.low, x.high, -1);
    set_row(map->view.m[1], axes[1], y.low, y.high, -1);
    set_row(map->view.m[2], axes[2], z.high, z.low, 0);
    map->texel = fmax(x.high - x.low, y.high - y.low) / SHADOW_SIZE;
    map->has_casters = matrix_is_finite(&map->view);
}

static bool has_same_light(const shadow_map *map, const hi_scene *scene, hi_vec3 sun)
{
    return map->scene == scene && map->scene_created_at == scene->created_at &&
           map->sun.x == sun.x && map->sun.y == sun.y && map->sun.z == sun.z;
}

static bool same_view(const hi_mat4 *a, const hi_mat4 *b)
{
    bool same = true;
    for (int32_t i = 0; i < 16; i++) {
        same &= a->m[i / 4][i % 4] == b->m[i / 4][i % 4];
    }
    return same;
}

/* What the passes of one update share. */
typedef struct shadow_passes {
    pipeline *stages;
    const pass_plan *frame;
    pass_report *report;
} shadow_passes;

static bool draw_casters(shadow_map *map, const shadow_passes *passes, caster_choice casters)
{
    shadow_depth **depths = casters == STILL_CASTERS ? &map->still.depths : &map->depths;
    if (*depths == NULL) {
        *depths = memory_allocate((size_t)SHADOW_SIZE * SHADOW_STRIDE, sizeof **depths);
    }
    const hi_rect all = {0, 0, SHADOW_SIZE, SHADOW_SIZE};
    pass_plan plan = {.kernels = passes->frame->kernels,
                      .scene = passes->frame->scene,
                      .shortcuts = passes->frame->shortcuts,
                      .shadow_map = *depths,
                      .casters = casters,
                      .still = &map->still,
                      .cull = HI_CULL_NONE};
    plan_view(&plan, &map->view, &(screen){all, all, 0, 1});
    pass_report report = {0};
    const bool done = *depths != NULL && pipeline_run(passes->stages, &plan, &report);
    passes->report->parallel_nanoseconds += report.parallel_nanoseconds;
    return done;
}

/* The still casters get a map of their own only once they have stood in one view for two frames. */
static bool draw_map(shadow_map *map, const shadow_passes *passes, bool still_ones_stood)
{
    if (!still_ones_stood) {
        return draw_casters(map, passes, ALL_CASTERS);
    }
    if (!map->has_still) {
        map->has_still = draw_casters(map, passes, STILL_CASTERS);
        memset(map->still.differs, true, sizeof map->still.differs);
    }
    return map->has_still && draw_casters(map, passes, MOVING_CASTERS);
}

static bool add_bounds(shadow_map *map)
{
    if (map->bounds == NULL) {
        map->bounds = memory_allocate(BOUNDS_ENTRIES, sizeof *map->bounds);
    }
    map->has_bounds = map->bounds != NULL;
    if (map->has_bounds) {
        find_shadow_bounds(map->depths, map->bounds);
    }
    return map->has_bounds;
}

static bool may_reuse(const shadow_map *map, const pass_plan *frame, hi_vec3 sun)
{
    return (frame->shortcuts & HI_SHORTCUT_SHADOW_CACHE) != 0 &&
           has_same_light(map, frame->scene, sun);
}

static bool keep(shadow_map *map)
{
    return map->has_bounds || !map->has_casters || add_bounds(map);
}

/* The map has its new view. */
static bool redraw(shadow_map *map, const hi_mat4 *earlier_view, const shadow_passes *passes,
                   hi_vec3 sun)
{
    const hi_scene *scene = passes->frame->scene;
    const bool still_ones_stood = may_reuse(map, passes->frame, sun) &&
                                  map->still_caster_revision == scene->still_caster_revision &&
                                  same_view(earlier_view, &map->view);
    map->scene = NULL;
    map->has_bounds = false;
    map->has_still &= still_ones_stood;
    if (map->has_casters && !draw_map(map, passes, still_ones_stood)) {
        return false;
    }
    map->scene = scene;
    map->scene_created_at = scene->created_at;
    map->caster_revision = scene->caster_revision;
    map->still_caster_revision = scene->still_caster_revision;
    map->sun = sun;
    return true;
}

bool shadow_map_update(shadow_map *map, pipeline *stages, const pass_plan *frame, hi_vec3 sun,
                       pass_report *report)
{
    if (may_reuse(map, frame, sun) && map->caster_revision == frame->scene->caster_revision) {
        return keep(map);
    }
    const hi_mat4 earlier_view = map->view;
    fit(map, frame->scene, sun);
    return redraw(map, &earlier_view, &(shadow_passes){stages, frame, report}, sun);
}

/* It is a part of the whole map, magnified, so that its texels too keep their places in the world.
 * No caster may be near it, or the eye may lie far out toward the sun. */
static void fit_around(shadow_map *fine, const shadow_map *whole, hi_vec3 eye)
{
    const int32_t texels = FINE_SHADOW_STRIDE;
    const double stride = 2.0 * texels / SHADOW_SIZE, half_side = 1.0 / FINER;
    const hi_vec3 at = hi_mat4_point(whole->view, eye);
    const double above = -at.z / hi_vec3_length(axis_of(whole->view.m[2]));
    fine->texel = whole->texel / FINER;
    fine->has_casters = whole->has_casters && fmax(fabs(at.x), fabs(at.y)) < 1 + half_side &&
                        above < fine->texel * SHADOW_SIZE;
    hi_mat4 magnify = hi_mat4_scaling((hi_vec3){FINER, FINER, 1});
    magnify.m[0][3] = -floor(at.x * FINER / stride + 0.5) * stride;
    magnify.m[1][3] = -floor(at.y * FINER / stride + 0.5) * stride;
    fine->view = fine->has_casters ? hi_mat4_mul(magnify, whole->view) : (hi_mat4){0};
}

bool fine_shadow_map_update(shadow_map *fine, const shadow_map *whole, hi_vec3 eye,
                            pipeline *stages, const pass_plan *frame, pass_report *report)
{
    const hi_mat4 earlier_view = fine->view;
    fit_around(fine, whole, eye);
    if (may_reuse(fine, frame, whole->sun) &&
        fine->caster_revision == frame->scene->caster_revision &&
        same_view(&earlier_view, &fine->view)) {
        return keep(fine);
    }
    return redraw(fine, &earlier_view, &(shadow_passes){stages, frame, report}, whole->sun);
}

/* From an offset from the eye to the map's column, row and depth, Q8. */
static hi_mat4 map_from_eye(const shadow_map *map, const eye_space *space)
{
    /* The filter's first texel has its centre one and a half texels before the point. */
    const double half = SHADOW_SIZE / 2.0;
    const double deepest = 1 << (DEPTH_BITS - SHADOW_DEPTH_SHIFT);
    const double one = 1 << SHADOW_TEXEL_BITS;
    const hi_mat4 to_texels = {{{half * one, 0, 0, (half - 1.5) * one},
                                {0, -half * one, 0, (half - 1.5) * one},
                                {0, 0, -deepest * one, (deepest + DEPTH_BIAS_STEPS) * one},
                                {0, 0, 0, 1}}};
    return hi_mat4_mul(to_texels, hi_mat4_mul(map->view, hi_mat4_translation(space->origin)));
}

/* Where the view reaches very far beyond the casters, the coordinates give up fraction bits. */
static int32_t coarseness_for(const hi_mat4 *to_map, const eye_space *space)
{
    double largest = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double reach = hi_vec3_length(axis_of(to_map->m[axis])) * (1 << EYE_BITS);
        largest = fmax(largest, reach / space->units + fabs(to_map->m[axis][3]));
    }
    return clamp32(binary_exponent(largest) - EYE_BITS, 0, 16);
}

static void pair_as_normal(hi_vec3 weights, pair16 result[2])
{
    result[0] = pair16_of(quantize(weights.x, 1, -INT16_MAX, INT16_MAX),
                          quantize(weights.y, 1, -INT16_MAX, INT16_MAX));
    result[1] = pair16_of(quantize(weights.z, 1, -INT16_MAX, INT16_MAX), 0);
}

shadow_lookup shadow_lookup_of(const shadow_map *map, const screen *where, const eye_space *space)
{
    if (!map->has_casters) {
        return (shadow_lookup){.map = NULL};
    }
    const hi_mat4 to_map = map_from_eye(map, space);
    shadow_lookup lookup = {.map = map->depths,
                            .bounds = map->has_bounds ? map->bounds : NULL,
                            .coarseness = coarseness_for(&to_map, space)};
    const double coarse = ldexp(1, -lookup.coarseness);
    for (int32_t i = 0; i < 3; i++) {
        const hi_vec3 axis = axis_of(to_map.m[i]);
        lookup.to_map[i] = numerator_along(hi_vec3_scale(axis, coarse), where, space);
        lookup.at_eye[i] = quantize(to_map.m[i][3] * coarse, 1, -0x1p30, 0x1p30);
        pair_as_normal(hi_vec3_scale(axis, map->texel * NORMAL_OFFSET_TEXELS),
                       lookup.along_normal[i]);
        lookup.slack[i] = quantize(hi_vec3_length(axis) * map->texel * NORMAL_OFFSET_TEXELS * 1.01,
                                   1, 0, 0x1p20) +
                          (ROUNDING_SLACK << lookup.coarseness);
    }
    lookup.deep = (shadow_depth)quantize(hi_vec3_length(axis_of(to_map.m[2])) * map->texel *
                                             DEEP_TEXELS / (1 << SHADOW_TEXEL_BITS),
                                         1, 0, INT16_MAX);
    return lookup;
}

void shadow_map_free(shadow_map *map)
{
    memory_release(map->bounds);
    memory_release(map->still.depths);
    memory_release(map->depths);
}
