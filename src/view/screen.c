/* Between the world and pixels: windowing, projecting, unprojecting and picking. */
#include "base/error.h"
#include "view/validate.h"
#include "view/volume.h"

static const hi_box clip_cuboid = {{-1, -1, 0}, {1, 1, 1}};

static hi_mat4 box_onto_box(hi_box from, hi_box to)
{
    const hi_vec3 source = hi_vec3_sub(from.max, from.min);
    const hi_vec3 target = hi_vec3_sub(to.max, to.min);
    const hi_mat4 scaling =
        hi_mat4_scaling((hi_vec3){target.x / source.x, target.y / source.y, target.z / source.z});
    return hi_mat4_mul(hi_mat4_translation(to.min),
                       hi_mat4_mul(scaling, hi_mat4_translation(hi_vec3_scale(from.min, -1))));
}

hi_status hi_windowing(hi_box from, hi_box to, hi_mat4 *matrix, hi_error *error)
{
    if (matrix == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "matrix must not be NULL");
    }
    const hi_vec3 size = hi_vec3_sub(from.max, from.min);
    if (!view_require_vector("from", size, error) ||
        !view_require(size.x != 0 && size.y != 0 && size.z != 0, "from must not be flat", error) ||
        !view_require_vector("to", hi_vec3_sub(to.max, to.min), error)) {
        return HI_ERROR_ARGUMENT;
    }
    *matrix = box_onto_box(from, to);
    return HI_OK;
}

/* Rows are counted downward, so the box stands on its head. */
static hi_box viewport_box(hi_rect viewport, double depth_near, double depth_far)
{
    return (hi_box){{viewport.x, (double)viewport.y + viewport.height, depth_near},
                    {(double)viewport.x + viewport.width, viewport.y, depth_far}};
}

hi_mat4 hi_viewport_matrix(hi_rect viewport, double depth_near, double depth_far)
{
    return box_onto_box(clip_cuboid, viewport_box(viewport, depth_near, depth_far));
}

static bool is_empty(hi_rect viewport)
{
    return viewport.width <= 0 || viewport.height <= 0;
}

static bool divide(hi_vec4 point, hi_vec3 *result)
{
    if (point.w > 0) {
        *result = (hi_vec3){point.x / point.w, point.y / point.w, point.z / point.w};
        return true;
    }
    return false;
}

/* The translation is kept apart from the other factors, here and on the way back, so that no
 * digits are lost far from the origin. */
bool hi_view_project(const hi_view *view, hi_rect viewport, hi_vec3 world, hi_vec3 *screen)
{
    const hi_vec3 offset = hi_mat4_point(view->factors[HI_FACTOR_TRANSLATE], world);
    const hi_vec4 clip = hi_mat4_apply(view_product(view, HI_FACTOR_ROTATE),
                                       (hi_vec4){offset.x, offset.y, offset.z, 1});
    hi_vec3 ndc;
    if (is_empty(viewport) || !divide(clip, &ndc)) {
        return false;
    }
    *screen = hi_mat4_point(hi_viewport_matrix(viewport, 0, 1), ndc);
    return true;
}

static bool unproject_to_offset(const hi_view *view, hi_rect viewport, hi_vec3 screen,
                                hi_vec3 *offset)
{
    if (is_empty(viewport)) {
        return false;
    }
    const hi_vec3 ndc =
        hi_mat4_point(box_onto_box(viewport_box(viewport, 0, 1), clip_cuboid), screen);
    hi_vec4 point = {ndc.x, ndc.y, ndc.z, 1};
    for (size_t i = HI_FACTOR_UNHINGE; i > HI_FACTOR_TRANSLATE; i--) {
        hi_mat4 inverse;
        if (!hi_mat4_invert(view->factors[i], &inverse)) {
            return false;
        }
        point = hi_mat4_apply(inverse, point);
    }
    return divide(point, offset);
}

static hi_vec3 offset_to_world(const hi_view *view, hi_vec3 offset)
{
    return hi_vec3_sub(offset, hi_mat4_point(view->factors[HI_FACTOR_TRANSLATE], (hi_vec3){0}));
}

bool hi_view_unproject(const hi_view *view, hi_rect viewport, hi_vec3 screen, hi_vec3 *world)
{
    hi_vec3 offset;
    if (!unproject_to_offset(view, viewport, screen, &offset)) {
        return false;
    }
    *world = offset_to_world(view, offset);
    return true;
}

bool hi_view_ray(const hi_view *view, hi_rect viewport, double x, double y, hi_ray *ray)
{
    /* Not the far plane: a caller's projection may put that at infinity. */
    hi_vec3 near;
    hi_vec3 middle;
    if (!unproject_to_offset(view, viewport, (hi_vec3){x, y, 0}, &near) ||
        !unproject_to_offset(view, viewport, (hi_vec3){x, y, 0.5}, &middle)) {
        return false;
    }
    *ray = (hi_ray){offset_to_world(view, near), hi_vec3_unit(hi_vec3_sub(middle, near))};
    return true;
}
