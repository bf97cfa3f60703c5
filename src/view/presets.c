#include "base/error.h"
#include "view/camera.h"
#include "view/validate.h"
#include "view/volume.h"

#include <math.h>

typedef struct preset_recipe {
    const char *name;
    hi_vec3 toward_eye; /* Right, up and front. */
    hi_lens lens;
    double oblique_ratio;
} preset_recipe;

static const preset_recipe recipes[] = {
    [HI_PRESET_PLAN] = {"plan", {0, 1, 0}, HI_LENS_ORTHO, 0},
    [HI_PRESET_FRONT] = {"front", {0, 0, 1}, HI_LENS_ORTHO, 0},
    [HI_PRESET_SIDE] = {"side", {1, 0, 0}, HI_LENS_ORTHO, 0},
    [HI_PRESET_ISOMETRIC] = {"isometric", {1, 1, 1}, HI_LENS_ORTHO, 0},
    /* The root of 7 draws depth at half the scale of width and height. */
    [HI_PRESET_DIMETRIC] = {"dimetric", {1, 1, 2.6457513110645907}, HI_LENS_ORTHO, 0},
    [HI_PRESET_TRIMETRIC] = {"trimetric", {4, 3, 6}, HI_LENS_ORTHO, 0},
    [HI_PRESET_CAVALIER] = {"cavalier", {0, 0, 1}, HI_LENS_ORTHO, 1},
    [HI_PRESET_CABINET] = {"cabinet", {0, 0, 1}, HI_LENS_ORTHO, 0.5},
    [HI_PRESET_ONE_POINT] = {"one-point", {0, 0, 1}, HI_LENS_ANGLE, 0},
    [HI_PRESET_TWO_POINT] = {"two-point", {3, 0, 4}, HI_LENS_ANGLE, 0},
    [HI_PRESET_THREE_POINT] = {"three-point", {3, 3, 4}, HI_LENS_ANGLE, 0},
};

const char *hi_preset_name(hi_preset preset)
{
    return (size_t)preset < sizeof recipes / sizeof *recipes ? recipes[preset].name : NULL;
}

static hi_vec3 direction_in_world(hi_vec3 direction, hi_vec3 upright)
{
    const hi_vec3 front = view_front(upright);
    const hi_vec3 level = hi_vec3_add(hi_vec3_scale(hi_vec3_cross(upright, front), direction.x),
                                      hi_vec3_scale(front, direction.z));
    return hi_vec3_unit(hi_vec3_add(level, hi_vec3_scale(upright, direction.y)));
}

/* Measured on the matrix, so that it holds for every lens. */
static void keep_picture_size(const hi_view *view, double focus, hi_view_desc *desc)
{
    const hi_mat4 projection = view_product(view, HI_FACTOR_CENTER);
    const double w = hi_mat4_apply(projection, (hi_vec4){0, 0, -focus, 1}).w;
    desc->height = fabs(2 * w / projection.m[1][1]);
    desc->aspect = fabs(projection.m[1][1] / projection.m[0][0]);
    desc->fov = 2 * hi_atan2(desc->height / 2, focus);
}

/* Keeps the planes wherever the new lens allows them. */
static void keep_planes(const hi_view_desc *old, double focus, hi_view_desc *desc)
{
    const double sign = old->lens == HI_LENS_SIGNED ? -1 : 1;
    const bool has_planes = old->lens != HI_LENS_MATRIX;
    const bool any_sign = desc->lens == HI_LENS_ORTHO;
    desc->far = has_planes && (any_sign || sign * old->far > 0) ? sign * old->far : 2 * focus;
    desc->near =
        has_planes && (any_sign || sign * old->near > 0) ? sign * old->near : desc->far / 1000;
}

hi_status hi_preset_apply(hi_preset preset, hi_vec3 upright, hi_view_desc *desc, hi_error *error)
{
    if (hi_preset_name(preset) == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "preset is unknown");
    }
    hi_view view;
    if (!view_require_vector("upright", upright, error) ||
        hi_view_build(desc, &view, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    const preset_recipe *recipe = &recipes[preset];
    const double focus = hi_vec3_length(view_look(desc));
    hi_view_desc result = {
        .at = hi_vec3_length(desc->look) == 0 ? desc->at : hi_vec3_add(desc->eye, desc->look),
        .up = view_upright(upright),
        .lens = recipe->lens,
        .oblique_ratio = recipe->oblique_ratio,
        .oblique_degrees = recipe->oblique_ratio == 0 ? 0 : 45,
    };
    const hi_vec3 toward_eye = direction_in_world(recipe->toward_eye, result.up);
    result.eye = hi_vec3_add(result.at, hi_vec3_scale(toward_eye, focus));
    keep_picture_size(&view, focus, &result);
    keep_planes(desc, focus, &result);
    if (preset == HI_PRESET_PLAN) {
        result.up = hi_vec3_scale(view_front(result.up), -1);
    }
    *desc = result;
    return HI_OK;
}
