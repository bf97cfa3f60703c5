#include "app/camera/view_flags.h"

#include "app/camera/framing.h"

#include <math.h>

camera camera_from_world(const world_camera *scene)
{
    return (camera){
        .eye = scene->eye,
        .at = scene->at,
        .up = scene->up,
        .parallel = scene->ortho_height > 0,
        .fov = scene->fov > 0 ? scene->fov : CAMERA_DEFAULT_FOV,
        .height = scene->ortho_height,
        .near = scene->near,
        .far = scene->far,
        .fit_near = scene->near == 0,
        .fit_far = scene->far == 0,
    };
}

static void take_planes(const options *parsed, camera *cam)
{
    const bool *given = parsed->given;
    if (given[FLAG_NEAR]) {
        cam->near = parsed->near;
        cam->fit_near = false;
        cam->fit_far = cam->fit_far || cam->far <= cam->near;
    }
    if (given[FLAG_FAR]) {
        cam->far = parsed->far;
        cam->fit_far = false;
        cam->fit_near = cam->fit_near || (!given[FLAG_NEAR] && cam->far <= cam->near);
    }
}

static void take_lens(const options *parsed, camera *cam)
{
    const bool *given = parsed->given;
    if (given[FLAG_FOV] || given[FLAG_FRUSTUM] || given[FLAG_ORTHO] || given[FLAG_BOX])
        cam->parallel = given[FLAG_ORTHO] || given[FLAG_BOX];
    if (given[FLAG_FOV])
        cam->fov = parsed->fov;
    if (given[FLAG_ORTHO])
        cam->height = parsed->ortho;
    cam->has_window = given[FLAG_FRUSTUM] || given[FLAG_BOX];
    cam->window = given[FLAG_BOX] ? parsed->box : parsed->frustum;
    cam->oblique_ratio = parsed->oblique_ratio;
    cam->oblique_degrees = parsed->oblique_degrees;
}

static void take_place(const options *parsed, const view_defaults *defaults, camera *cam)
{
    const bool *given = parsed->given;
    const bool placed = defaults->camera.given || given[FLAG_EYE];
    const double radius = box_radius(defaults->bounds);
    if (given[FLAG_UP])
        cam->up = parsed->up;
    if (given[FLAG_EYE])
        cam->eye = parsed->eye;
    if (given[FLAG_AT])
        cam->at = parsed->at;
    else if (!defaults->camera.given)
        cam->at = box_centre(defaults->bounds);

    const hi_vec3 look = given[FLAG_LOOK] ? hi_vec3_unit(parsed->look) : framing_direction(cam->up);
    if (!placed) {
        cam->eye = hi_vec3_sub(cam->at, hi_vec3_scale(look, radius));
        camera_back_off(cam, defaults->bounds, defaults->aspect);
    } else if (given[FLAG_LOOK] && given[FLAG_OBLIQUE]) {
        cam->at = hi_vec3_add(cam->eye, parsed->look);
    } else if (given[FLAG_LOOK] || (!given[FLAG_AT] && camera_focus(cam) == 0)) {
        cam->at = hi_vec3_add(cam->eye, hi_vec3_scale(look, fmax(camera_focus(cam), radius / 4)));
    }
}

static camera preset_camera(const options *parsed, const view_defaults *defaults)
{
    camera cam = {.eye = {0, 0, 1}, .fov = CAMERA_DEFAULT_FOV, .fit_near = true, .fit_far = true};
    camera_apply_preset(&cam, parsed->preset, defaults->camera.up);
    camera_frame(&cam, defaults->bounds, defaults->aspect);
    take_planes(parsed, &cam);
    return cam;
}

camera camera_from_flags(const options *parsed, const view_defaults *defaults)
{
    if (parsed->given[FLAG_PRESET])
        return preset_camera(parsed, defaults);
    camera cam = camera_from_world(&defaults->camera);
    take_lens(parsed, &cam);
    take_planes(parsed, &cam);
    take_place(parsed, defaults, &cam);
    camera_fit_depth(&cam, defaults->bounds);
    if (parsed->given[FLAG_FRUSTUM] && cam.near > 0)
        cam.window = window_scaled(cam.window, 1 / cam.near);
    return cam;
}

hi_phigs_desc phigs_from_flags(const options *parsed, const view_defaults *defaults)
{
    const bool *given = parsed->given;
    const double half = box_radius(defaults->bounds) * 1.2 / fmin(1, defaults->aspect);
    const hi_window whole = {-half * defaults->aspect, half * defaults->aspect, -half, half};
    const hi_window window = given[FLAG_VIEW_WINDOW] ? parsed->view_window : whole;
    const hi_vec3 ahead = {(window.left + window.right) / 2, (window.bottom + window.top) / 2,
                           half / hi_tan(CAMERA_DEFAULT_FOV / 2)};
    hi_phigs_desc desc = {
        .vrp = given[FLAG_VRP] ? parsed->vrp : box_centre(defaults->bounds),
        .vpn = given[FLAG_VPN] ? parsed->vpn : (hi_vec3){0, 0, 1},
        .vup = given[FLAG_VUP] ? parsed->vup : defaults->camera.up,
        .prp = given[FLAG_PRP] ? parsed->prp : ahead,
        .window = window,
        .front = parsed->front,
        .back = parsed->back,
        .parallel = given[FLAG_PARALLEL],
    };
    camera cam = camera_from_phigs(&desc);
    cam.fit_near = !given[FLAG_FRONT];
    cam.fit_far = !given[FLAG_BACK];
    camera_fit_depth(&cam, defaults->bounds);
    if (cam.fit_near)
        desc.front = phigs_eye_n(&desc) - cam.near;
    if (cam.fit_far)
        desc.back = phigs_eye_n(&desc) - cam.far;
    return desc;
}
