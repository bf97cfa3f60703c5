/* Rays and picking. */
#include "base/error.h"
#include "renderer/frame_plan.h"
#include "renderer/mesh_ray.h"
#include "renderer/ray_trees.h"

#include <math.h>

/* False if memory ran out. */
static bool search_nodes(const hi_scene *scene, ray_search *search)
{
    const box_tree *tree = tree_of_nodes(scene);
    if (tree == NULL) {
        return false;
    }
    const hi_node *const *leaves = scene->leaf_nodes.data;
    bool done = true;
    ray_walk walk;
    walk_begin(&walk, tree, &search->span);
    for (int32_t leaf = walk_next(&walk); leaf >= 0; leaf = walk_next(&walk)) {
        done &= cast_at_node(search, leaves[leaf]);
    }
    for (const hi_node *node = scene->nodes; node != NULL && !node->is_in_tree; node = node->next) {
        done &= !ray_meets_box(&search->span, box_for_rays(node)) || cast_at_node(search, node);
    }
    return done;
}

static hi_status find_hit(const hi_scene *scene, ray_search *search, hi_hit *hit, hi_error *error)
{
    search->kernels = kernels_for(best_isa());
    if (!search_nodes(scene, search)) {
        return error_no_memory(error);
    }
    *hit = search->best;
    return HI_OK;
}

static hi_status validate(const hi_scene *scene, const void *desc, const hi_hit *hit,
                          hi_error *error)
{
    return scene == NULL || desc == NULL || hit == NULL
               ? error_set(error, HI_ERROR_ARGUMENT, "scene, the descriptor or hit is NULL")
               : HI_OK;
}

hi_status hi_scene_cast_ray(const hi_scene *scene, const hi_ray_desc *desc, hi_hit *hit,
                            hi_error *error)
{
    if (validate(scene, desc, hit, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    const double length = hi_vec3_length(desc->direction);
    if (!(length > 0) || !isfinite(length + hi_vec3_length(desc->origin))) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "ray: origin and direction must be finite, and the direction not zero");
    }
    if (!(desc->reach >= 0) || (uint32_t)desc->cull > HI_CULL_NONE) {
        return error_set(error, HI_ERROR_ARGUMENT, "ray: reach is negative, or cull is no hi_cull");
    }
    const hi_vec3 way = desc->direction;
    const ray_span span =
        ray_span_of(desc->origin, (hi_vec3){way.x / length, way.y / length, way.z / length}, 0,
                    desc->reach > 0 ? desc->reach : INFINITY);
    return find_hit(scene, &(ray_search){.span = span, desc->cull}, hit, error);
}

/* The far plane may lie at infinity. */
static ray_span ray_through(const eye_space *space, double x, double y)
{
    hi_vec3 points[3];
    bool ends = true;
    for (int32_t i = 0; i < 3; i++) {
        const hi_vec4 point = hi_mat4_apply(space->from_clip, (hi_vec4){x, y, i / 2.0, 1});
        points[i] = hi_vec3_scale((hi_vec3){point.x, point.y, point.z}, 1 / point.w);
        ends = point.w > 0;
    }
    const hi_vec3 start = space->parallel ? points[0] : (hi_vec3){0, 0, 0};
    return ray_span_of(hi_vec3_add(space->origin, start),
                       hi_vec3_unit(hi_vec3_sub(points[1], start)),
                       hi_vec3_length(hi_vec3_sub(points[0], start)),
                       ends ? hi_vec3_length(hi_vec3_sub(points[2], start)) : INFINITY);
}

/* A frame takes for the front what runs counter-clockwise on the screen, even in a mirror. */
static bool is_mirrored(const eye_space *space)
{
    const double(*m)[4] = space->from_clip.m;
    const hi_vec3 right = {m[0][0], m[1][0], m[2][0]}, up = {m[0][1], m[1][1], m[2][1]};
    return hi_vec3_dot(hi_vec3_cross(right, up), space->forward) > 0;
}

hi_status hi_scene_pick(const hi_scene *scene, const hi_frame_desc *frame, double x, double y,
                        hi_hit *hit, hi_error *error)
{
    if (validate(scene, frame, hit, error) != HI_OK ||
        validate_view(&frame->view, frame->viewport, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    const eye_space space = eye_space_of(&frame->view);
    if (!space.valid || (uint32_t)frame->cull > HI_CULL_NONE) {
        return error_set(error, HI_ERROR_ARGUMENT, "view has no inverse, or cull is no hi_cull");
    }
    const hi_rect viewport = screen_of(frame).viewport;
    const double across = 2 * (x - viewport.x) / viewport.width - 1;
    const double up = 1 - 2 * (y - viewport.y) / viewport.height;
    if (!(fabs(across) <= 1 && fabs(up) <= 1)) {
        *hit = (hi_hit){0};
        return HI_OK;
    }
    return find_hit(
        scene,
        &(ray_search){.span = ray_through(&space, across, up), frame->cull, is_mirrored(&space)},
        hit, error);
}
