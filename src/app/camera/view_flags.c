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

static lens_setting setting_if(bool is_set, lens_setting setting)
{
    setting.state = LENS_SET;
    return is_set ? setting : (lens_setting){.state = LENS_OFF};
}

static camera_lens lens_of(const camera *cam)
{
    const hi_window window = cam->window;
    return (camera_lens){{
        [LENS_NEAR] = setting_if(!cam->fit_near, (lens_setting){.numbers = {cam->near}}),
        [LENS_FAR] = setting_if(!cam->fit_far, (lens_setting){.numbers = {cam->far}}),
        [LENS_ORTHO] = setting_if(cam->parallel, (lens_setting){.numbers = {camera_opening(cam)}}),
        [LENS_WINDOW] = setting_if(
            cam->has_window,
            (lens_setting){.numbers = {window.left, window.right, window.bottom, window.top}}),
        [LENS_OBLIQUE] =
            setting_if(cam->parallel && cam->oblique_ratio != 0,
                       (lens_setting){.numbers = {cam->oblique_ratio, cam->oblique_degrees}}),
    }};
}

camera_key key_from_camera(const camera *cam, const world_camera *scene, const camera_path *path)
{
    const camera own = camera_from_world(scene);
    const camera_lens usual = lens_of(&own);
    camera_key key = {.eye = cam->eye,
                      .at = cam->at,
                      .up = cam->up,
                      .fov = cam->parallel ? cam->fov : camera_opening(cam),
                      .lens = lens_of(cam)};
    /* Planes may lie behind the eye only on a key that says that it is parallel. */
    const bool looks_behind = !(cam->fit_near || cam->near > 0) || !(cam->fit_far || cam->far > 0);
    for (lens_part part = 0; part < LENS_PART_COUNT; part++) {
        const bool is_stated =
            path->count > 0 && path->keys[path->count - 1].lens.parts[part].state != LENS_UNSTATED;
        if (!is_stated && !(part == LENS_ORTHO && looks_behind) &&
            lens_settings_agree(&key.lens.parts[part], &usual.parts[part]))
            key.lens.parts[part] = (lens_setting){0};
    }
    return key;
}

static void take_path_planes(const camera_lens *lens, camera *cam)
{
    const lens_setting *near = &lens->parts[LENS_NEAR], *far = &lens->parts[LENS_FAR];
    if (near->state != LENS_UNSTATED) {
        cam->near = near->numbers[0];
        cam->fit_near = near->state == LENS_OFF;
    }
    if (far->state != LENS_UNSTATED) {
        cam->far = far->numbers[0];
        cam->fit_far = far->state == LENS_OFF;
    }
    /* The scene's plane gives way to the path's. */
    if (cam->far <= cam->near && near->state == LENS_SET && far->state == LENS_UNSTATED)
        cam->fit_far = true;
    if (cam->far <= cam->near && far->state == LENS_SET && near->state == LENS_UNSTATED)
        cam->fit_near = true;
}

static void take_path_lens(const camera_lens *lens, camera *cam)
{
    const lens_setting *parts = lens->parts;
    if (parts[LENS_ORTHO].state != LENS_UNSTATED) {
        cam->parallel = parts[LENS_ORTHO].state == LENS_SET;
        cam->height = parts[LENS_ORTHO].numbers[0];
    }
    const double *window = parts[LENS_WINDOW].numbers;
    cam->has_window = parts[LENS_WINDOW].state == LENS_SET;
    cam->window = (hi_window){window[0], window[1], window[2], window[3]};
    cam->oblique_ratio = parts[LENS_OBLIQUE].numbers[0];
    cam->oblique_degrees = parts[LENS_OBLIQUE].numbers[1];
    take_path_planes(lens, cam);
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
    const bool gives_lens =
        given[FLAG_FOV] || given[FLAG_FRUSTUM] || given[FLAG_ORTHO] || given[FLAG_BOX];
    if (gives_lens || given[FLAG_OBLIQUE]) {
        cam->oblique_ratio = parsed->oblique_ratio;
        cam->oblique_degrees = parsed->oblique_degrees;
    }
    if (!gives_lens)
        return;
    cam->parallel = given[FLAG_ORTHO] || given[FLAG_BOX];
    if (given[FLAG_FOV])
        cam->fov = parsed->fov;
    if (given[FLAG_ORTHO])
        cam->height = parsed->ortho;
    cam->has_window = given[FLAG_FRUSTUM] || given[FLAG_BOX];
    cam->window = given[FLAG_BOX] ? parsed->box : parsed->frustum;
    /* A path's parallel view may have had its planes behind the eye. */
    cam->fit_near = cam->fit_near || (!cam->parallel && cam->near <= 0);
    cam->fit_far = cam->fit_far || (!cam->parallel && cam->far <= 0);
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
    take_path_lens(&defaults->lens, &cam);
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
