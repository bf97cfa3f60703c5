/* Views from an eye, a direction and a lens. */
#include "view/camera.h"

#include "base/error.h"
#include "view/validate.h"
#include "view/volume.h"

/* Past this a dolly zoom is nearer to parallel than doubles could place its receding apex. */
static const double parallel_dolly = 1 - 1e-8;

hi_vec3 view_look(const hi_view_desc *desc)
{
    return hi_vec3_length(desc->look) == 0 ? hi_vec3_sub(desc->at, desc->eye) : desc->look;
}

static bool is_parallel(hi_lens lens)
{
    return lens == HI_LENS_ORTHO || lens == HI_LENS_BOX;
}

static bool check_pose(const hi_view_desc *desc, hi_error *error)
{
    return view_require_vector("eye", desc->eye, error) &&
           view_require_vector("look", desc->look, error) &&
           view_require_vector("at", view_look(desc), error) &&
           view_require(hi_vec3_length(view_look(desc)) > 0,
                        "look must not be zero, nor at the same point as eye", error) &&
           view_require_vector("up", desc->up, error);
}

static bool check_aspect(double aspect, hi_error *error)
{
    return aspect == 0 || view_require_positive("aspect", aspect, error);
}

static bool check_lens(const hi_view_desc *desc, hi_error *error)
{
    hi_mat4 inverse;
    switch (desc->lens) {
    case HI_LENS_ANGLE:
        return view_require(desc->fov >= 0 && desc->fov < 180,
                            "fov must lie between 0 and 180 degrees", error) &&
               check_aspect(desc->aspect, error);
    case HI_LENS_ORTHO:
        return view_require_positive("height", desc->height, error) &&
               check_aspect(desc->aspect, error);
    case HI_LENS_FRUSTUM:
    case HI_LENS_BOX:
    case HI_LENS_SIGNED:
        return view_require_window(desc->window, error);
    case HI_LENS_MATRIX:
        return view_require(desc->projection != NULL && hi_mat4_invert(*desc->projection, &inverse),
                            "projection must be a finite matrix that has an inverse", error) &&
               view_require((uint32_t)desc->depth <= HI_DEPTH_SIGNED, "depth is unknown", error);
    }
    return view_require(false, "lens is unknown", error);
}

static bool check_planes(const hi_view_desc *desc, hi_error *error)
{
    if (desc->lens == HI_LENS_MATRIX) {
        return true;
    }
    if (desc->lens == HI_LENS_SIGNED) {
        return view_require(desc->near < 0, "near must be negative in the signed form", error) &&
               view_require_order("far", desc->far, "near", desc->near, error);
    }
    return (is_parallel(desc->lens) || view_require_positive("near", desc->near, error)) &&
           view_require_order("near", desc->near, "far", desc->far, error);
}

static bool check_effects(const hi_view_desc *desc, hi_error *error)
{
    const bool perspective = !is_parallel(desc->lens) && desc->lens != HI_LENS_MATRIX;
    return view_require_finite("oblique ratio", desc->oblique_ratio, error) &&
           view_require_finite("oblique degrees", desc->oblique_degrees, error) &&
           view_require(desc->oblique_ratio == 0 || is_parallel(desc->lens),
                        "oblique needs a parallel lens", error) &&
           view_require(desc->dolly >= 0 && desc->dolly <= 1, "dolly must lie from 0 to 1",
                        error) &&
           view_require(desc->dolly == 0 || perspective, "dolly needs a perspective lens", error);
}

/* In perspective, the window one unit in front of the eye. */
static hi_window lens_window(const hi_view_desc *desc, double near)
{
    if (desc->lens == HI_LENS_ANGLE || desc->lens == HI_LENS_ORTHO) {
        const double fov = desc->fov == 0 ? 60 : desc->fov;
        const double top = desc->lens == HI_LENS_ANGLE ? hi_tan(fov / 2) : desc->height / 2;
        const double right = desc->aspect == 0 ? top : top * desc->aspect;
        return (hi_window){-right, right, -top, top};
    }
    const hi_window given = desc->window;
    const double unit = desc->lens == HI_LENS_BOX ? 1 : near;
    return (hi_window){given.left / unit, given.right / unit, given.bottom / unit,
                       given.top / unit};
}

/* Slides the apex back along the centre line, and narrows the angle to match. */
static view_volume dolly_out(view_volume volume, double focus, double dolly)
{
    volume.parallel = dolly > parallel_dolly;
    const double narrowing = volume.parallel ? focus : 1 - dolly;
    volume.half_width *= narrowing;
    volume.half_height *= narrowing;
    if (!volume.parallel) {
        volume.anchor = hi_vec3_scale(volume.axis, -focus * dolly / (1 - dolly));
    }
    return volume;
}

static view_volume lens_volume(const hi_view_desc *desc)
{
    const double sign = desc->lens == HI_LENS_SIGNED ? 1 : -1;
    const double focus = hi_vec3_length(view_look(desc));
    const hi_window window = lens_window(desc, -sign * desc->near);
    const double x = (window.left + window.right) / 2;
    const double y = (window.bottom + window.top) / 2;
    view_volume volume = {
        .parallel = is_parallel(desc->lens),
        .axis = {x, y, -1},
        .half_width = (window.right - window.left) / 2,
        .half_height = (window.top - window.bottom) / 2,
        .front = sign * desc->near,
        .back = sign * desc->far,
    };
    if (!volume.parallel) {
        return dolly_out(volume, focus, desc->dolly);
    }
    volume.anchor = (hi_vec3){x, y, -focus};
    volume.axis = (hi_vec3){desc->oblique_ratio * hi_cos(desc->oblique_degrees),
                            desc->oblique_ratio * hi_sin(desc->oblique_degrees), 1};
    return volume;
}

hi_status hi_view_build(const hi_view_desc *desc, hi_view *view, hi_error *error)
{
    if (desc == NULL || view == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "desc and view must not be NULL");
    }
    if (!check_pose(desc, error) || !check_lens(desc, error) || !check_planes(desc, error) ||
        !check_effects(desc, error)) {
        return HI_ERROR_ARGUMENT;
    }
    hi_view draft = view_oriented(desc->eye, hi_vec3_scale(view_look(desc), -1), desc->up);
    if (desc->lens == HI_LENS_MATRIX) {
        draft.parallel = view_w_slope(desc->projection) == 0;
        draft.factors[HI_FACTOR_UNHINGE] =
            hi_depth_convert(*desc->projection, desc->depth, HI_DEPTH_ZERO_TO_ONE);
    } else {
        view_set_volume(&draft, lens_volume(desc));
    }
    return view_finish(&draft, view, error);
}
