#include "app/camera/camera.h"

#include <math.h>

camera_axes camera_axes_of(const camera *cam)
{
    /* The library decides what happens when the look is parallel to up. */
    const hi_view_desc probe = {
        .look = hi_vec3_unit(hi_vec3_sub(cam->at, cam->eye)), .up = cam->up, .near = 1, .far = 2};
    hi_view view;
    if (hi_view_build(&probe, &view, NULL) != HI_OK)
        return (camera_axes){{1, 0, 0}, {0, 1, 0}, {0, 0, -1}};
    const hi_mat4 r = view.factors[HI_FACTOR_ROTATE];
    return (camera_axes){{r.m[0][0], r.m[0][1], r.m[0][2]},
                         {r.m[1][0], r.m[1][1], r.m[1][2]},
                         {-r.m[2][0], -r.m[2][1], -r.m[2][2]}};
}

double camera_focus(const camera *cam)
{
    return hi_vec3_length(hi_vec3_sub(cam->at, cam->eye));
}

double camera_focus_height(const camera *cam)
{
    const double focus = cam->parallel ? 1 : camera_focus(cam);
    if (cam->has_window)
        return (cam->window.top - cam->window.bottom) * focus;
    return cam->parallel ? cam->height : 2 * hi_tan(cam->fov / 2) * focus;
}

hi_window window_scaled(hi_window window, double factor)
{
    return (hi_window){window.left * factor, window.right * factor, window.bottom * factor,
                       window.top * factor};
}

hi_view_desc camera_describe(const camera *cam, double aspect)
{
    static const hi_lens lenses[2][2] = {{HI_LENS_ANGLE, HI_LENS_FRUSTUM},
                                         {HI_LENS_ORTHO, HI_LENS_BOX}};
    return (hi_view_desc){
        .eye = cam->eye,
        .at = cam->at,
        .up = cam->up,
        .lens = lenses[cam->parallel][cam->has_window],
        .near = cam->near,
        .far = cam->far,
        .fov = cam->fov,
        .aspect = aspect,
        .height = cam->height,
        .window = window_scaled(cam->window, cam->parallel ? 1 : cam->near),
        .oblique_ratio = cam->parallel ? cam->oblique_ratio : 0,
        .oblique_degrees = cam->parallel ? cam->oblique_degrees : 0,
    };
}

bool camera_build(const camera *cam, double aspect, hi_view *view, hi_error *error)
{
    const hi_view_desc desc = camera_describe(cam, aspect);
    return hi_view_build(&desc, view, error) == HI_OK;
}

double phigs_eye_n(const hi_phigs_desc *desc)
{
    return desc->parallel ? fabs(desc->prp.z) : desc->prp.z;
}

camera camera_from_phigs(const hi_phigs_desc *desc)
{
    const camera_axes axes = camera_axes_of(&(camera){.eye = desc->vpn, .up = desc->vup});
    const hi_window window = desc->window;
    const hi_vec3 prp = desc->prp;
    const double distance = fabs(prp.z), eye_n = phigs_eye_n(desc);
    camera cam = {.at = desc->vrp,
                  .up = axes.up,
                  .parallel = desc->parallel,
                  .fov = CAMERA_DEFAULT_FOV,
                  .has_window = true,
                  .window = window,
                  .near = eye_n - desc->front,
                  .far = eye_n - desc->back};
    if (desc->parallel) {
        const double x = (prp.x - (window.left + window.right) / 2) / prp.z;
        const double y = (prp.y - (window.bottom + window.top) / 2) / prp.z;
        cam.oblique_ratio = sqrt(x * x + y * y);
        cam.oblique_degrees = hi_atan2(y, x);
    } else {
        cam.at = hi_vec3_add(
            cam.at, hi_vec3_add(hi_vec3_scale(axes.right, prp.x), hi_vec3_scale(axes.up, prp.y)));
        cam.window = window_scaled((hi_window){window.left - prp.x, window.right - prp.x,
                                               window.bottom - prp.y, window.top - prp.y},
                                   1 / distance);
    }
    cam.eye = hi_vec3_sub(cam.at, hi_vec3_scale(axes.forward, eye_n));
    if (eye_n < 0) {
        /* The film lies behind the eye, and so takes the picture upside down. */
        cam.at = hi_vec3_add(cam.eye, hi_vec3_scale(axes.forward, distance));
        cam.up = hi_vec3_scale(axes.up, -1);
    }
    return cam;
}

static void set_lens(camera *cam, bool parallel)
{
    cam->height = camera_focus_height(cam);
    cam->fov = fmin(179, 2 * hi_atan2(cam->height / 2, camera_focus(cam)));
    cam->parallel = parallel;
    cam->oblique_ratio = 0;
    /* A parallel view may have planes behind the eye. */
    cam->fit_near = cam->fit_near || (!parallel && cam->near <= 0);
    cam->fit_far = cam->fit_far || (!parallel && cam->far <= 0);
}

void camera_toggle_parallel(camera *cam)
{
    const double focus = camera_focus(cam);
    set_lens(cam, !cam->parallel);
    cam->window = window_scaled(cam->window, cam->parallel ? focus : 1 / focus);
}

void camera_apply_preset(camera *cam, hi_preset preset, hi_vec3 upright)
{
    hi_view_desc desc = {.eye = cam->eye, .at = cam->at, .near = 1, .far = 2};
    if (hi_preset_apply(preset, upright, &desc, NULL) != HI_OK)
        return;
    set_lens(cam, desc.lens == HI_LENS_ORTHO);
    cam->has_window = false;
    cam->eye = desc.eye;
    cam->up = desc.up;
    cam->oblique_ratio = desc.oblique_ratio;
    cam->oblique_degrees = desc.oblique_degrees;
}

double camera_roll(const camera *cam, hi_vec3 upright)
{
    const camera_axes axes = camera_axes_of(cam);
    return hi_atan2(-hi_vec3_dot(axes.right, upright), hi_vec3_dot(axes.up, upright));
}

double camera_corner_distance(const camera *cam, double aspect)
{
    const hi_window *window = &cam->window;
    const double y = cam->has_window ? fmax(-window->bottom, window->top) : hi_tan(cam->fov / 2);
    const double x = cam->has_window ? fmax(-window->left, window->right) : y * aspect;
    return sqrt(1 + x * x + y * y);
}

double camera_opening(const camera *cam)
{
    const double height = camera_focus_height(cam);
    return cam->parallel ? height : 2 * hi_atan2(height / 2, camera_focus(cam));
}
