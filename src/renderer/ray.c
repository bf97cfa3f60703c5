/* Rays and picking. */
#include "base/error.h"
#include "pipeline/geometry/deform.h"
#include "renderer/frame_plan.h"
#include "renderer/mesh_ray.h"

#include <math.h>

static hi_hit first_hit(const hi_scene *scene, ray_span ray, hi_cull cull)
{
    hi_hit best = {0};
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        /* A mesh's vertices are rounded onto its grid, and so may lie just outside its box. */
        const double slack = 1e-8 * (node->radius.x + node->radius.y + node->radius.z);
        const double center[3] = {node->center.x, node->center.y, node->center.z};
        const double radius[3] = {node->radius.x + slack, node->radius.y + slack,
                                  node->radius.z + slack};
        if (!node->drawable || ray_enters(&ray, center, radius) == INFINITY) {
            continue;
        }
        if (node->pose != NULL) {
            deform_node(kernels_for(best_isa()), node);
        }
        cast_at_node(node, cull, &ray, &best);
    }
    return best;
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
    *hit = first_hit(scene,
                     ray_span_of(desc->origin, hi_vec3_unit(desc->direction), 0,
                                 desc->reach > 0 ? desc->reach : INFINITY),
                     desc->cull);
    return HI_OK;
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
    *hit = fabs(across) <= 1 && fabs(up) <= 1
               ? first_hit(scene, ray_through(&space, across, up), frame->cull)
               : (hi_hit){0};
    return HI_OK;
}
