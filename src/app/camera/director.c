#include "app/camera/director.h"

#include "app/camera/framing.h"
#include "app/camera/look.h"
#include "app/camera/view_flags.h"
#include "app/cli/rules.h"

/* Narrower than the usual angle, which bloats a model that fills the picture. */
#define PORTRAIT_FOV 40.0
/* Where a tour spans less of a world than this, the rest is distant scenery. */
#define SHARE_AMID_SCENERY 0.125

static const world_info *info_of(const director *set)
{
    static const world_info no_world = {.up = {0, 1, 0}};
    return set->world != NULL ? world_describe(set->world) : &no_world;
}

void director_warn(void *context, const char *message)
{
    (void)context;
    report(message);
}

bool director_open(director *set, const options *parsed, const char *scene, load_monitor *monitor,
                   hi_error *error)
{
    *set = (director){.options = parsed, .bounds = box_or_default(hi_box_empty())};
    if (parsed->given[FLAG_PATH] && !camera_path_read(parsed->path, &set->flag_path, error))
        return false;
    if (scene == NULL)
        return true;
    load_monitor printing = {.warn = director_warn};
    world_choices choices = parsed->choices;
    choices.smooth_facets = parsed->given[FLAG_SHADE] && parsed->shade != HI_SHADE_PBR;
    set->gaffer = gaffer_create(parsed, error);
    if (set->gaffer != NULL)
        set->stagehand = stagehand_create(error);
    if (set->stagehand != NULL)
        set->world = world_load_with(scene, choices, monitor != NULL ? monitor : &printing, error);
    if (set->world != NULL)
        director_measure(set);
    if (set->world == NULL || !director_prepare(set, error)) {
        if (set->world != NULL)
            world_blame_texture(set->world, error);
        director_close(set);
        return false;
    }
    return true;
}

void director_measure(director *set)
{
    set->bounds = box_or_default(world_reach(set->world));
    stagehand_measure(set->stagehand, set->world, set->bounds);
}

bool director_prepare(director *set, hi_error *error)
{
    return set->options->command == COMMAND_EXPLAIN ||
           (gaffer_prepare(set->gaffer, set->options, info_of(set), error) &&
            gaffer_prepare_bounce(set->gaffer, set->options, set->world, error) &&
            gaffer_capture(set->gaffer, set->options, set->world, error) &&
            stagehand_prepare(set->stagehand, set->options, director_upright(set), error));
}

void director_close(director *set)
{
    gaffer_destroy(set->gaffer);
    stagehand_destroy(set->stagehand);
    if (set->world != NULL)
        world_destroy(set->world);
    camera_path_free(&set->flag_path);
    font_destroy(set->label_font);
    *set = (director){0};
}

const camera_path *director_path(const director *set)
{
    const options *parsed = set->options;
    if (set->flag_path.count > 0)
        return &set->flag_path;
    const bool placed = parsed->given[FLAG_EYE] || parsed->given[FLAG_PRESET] || uses_phigs(parsed);
    return placed ? NULL : info_of(set)->tour;
}

hi_vec3 director_upright(const director *set)
{
    const hi_vec3 up = set->options->up;
    const bool is_axis = (up.x != 0) + (up.y != 0) + (up.z != 0) == 1;
    return hi_vec3_unit(set->options->given[FLAG_UP] && is_axis ? up : info_of(set)->up);
}

hi_box director_subject(const director *set, hi_box bounds)
{
    const world_info *info = info_of(set);
    const bool is_foggy = info->look.fog.end > info->look.fog.start;
    if (info->tour == NULL || (!is_foggy && info->frames_plainly))
        return bounds;
    hi_box toured = hi_box_empty();
    for (size_t i = 0; i < info->tour->count; i++)
        toured =
            hi_box_include(hi_box_include(toured, info->tour->keys[i].eye), info->tour->keys[i].at);
    const double share = is_foggy ? 1 : SHARE_AMID_SCENERY;
    return box_radius(toured) < share * box_radius(bounds) ? box_or_default(toured) : bounds;
}

double director_frame_time(const director *set, int32_t index, int32_t count)
{
    const camera_path *path = director_path(set);
    if (path != NULL && (path == &set->flag_path || !set->options->given[FLAG_TIME]))
        return camera_path_frame_time(path, index, count);
    return set->options->time + index / 60.0;
}

double director_still_time(const director *set)
{
    const camera_path *path = director_path(set);
    return path != NULL && !set->options->given[FLAG_TIME] ? path->keys[0].time
                                                           : set->options->time;
}

/* A scene that has both a camera and a tour poses for a still, and tours once time is involved. */
static bool poses_for_still(const director *set)
{
    const options *parsed = set->options;
    return info_of(set)->camera.given && set->flag_path.count == 0 && !parsed->given[FLAG_TIME] &&
           !parsed->given[FLAG_FRAMES] &&
           (parsed->command == COMMAND_RENDER || parsed->command == COMMAND_EXPLAIN);
}

void director_frame_all(const director *set, hi_box bounds, double aspect, camera *cam)
{
    const outline *shape = stagehand_outline(set->stagehand);
    camera_frame(cam, director_subject(set, bounds), aspect);
    if (shape != NULL && !cam->parallel)
        camera_frame_points(cam, shape->points, shape->count, shape->box, aspect);
}

static bool leaves_camera_free(const options *parsed)
{
    static const flag placing[] = {FLAG_EYE,   FLAG_AT,  FLAG_LOOK,    FLAG_FRUSTUM,
                                   FLAG_ORTHO, FLAG_BOX, FLAG_OBLIQUE, FLAG_PRESET};
    bool is_free = !uses_phigs(parsed);
    for (size_t i = 0; i < sizeof placing / sizeof *placing; i++)
        is_free = is_free && !parsed->given[placing[i]];
    return is_free;
}

/* For a model file that nothing gives a camera. */
static void take_portrait(const director *set, double aspect, world_camera *scene)
{
    const options *parsed = set->options;
    const outline *shape = stagehand_outline(set->stagehand);
    if (shape == NULL || scene->given || !leaves_camera_free(parsed))
        return;
    camera cam = {.up = parsed->given[FLAG_UP] ? parsed->up : scene->up,
                  .fov = parsed->given[FLAG_FOV] ? parsed->fov : PORTRAIT_FOV};
    cam.at = portrait_direction(cam.up);
    camera_frame_points(&cam, shape->points, shape->count, shape->box, aspect);
    *scene =
        (world_camera){.given = true, .eye = cam.eye, .at = cam.at, .up = cam.up, .fov = cam.fov};
}

static view_defaults defaults_at(const director *set, double time, double aspect)
{
    const world_info *info = info_of(set);
    view_defaults defaults = {.camera = info->camera, .bounds = set->bounds, .aspect = aspect};
    if (set->options->given[FLAG_PRESET])
        defaults.bounds = director_subject(set, set->bounds);
    world_camera *scene = &defaults.camera;
    const camera_path *path = set->flag_path.count > 0 ? &set->flag_path : info->tour;
    if (path != NULL && !poses_for_still(set) && (director_path(set) != NULL || !scene->given)) {
        const camera_key key = camera_path_at(path, time);
        scene->given = true;
        scene->eye = key.eye;
        scene->at = key.at;
        scene->up = hi_vec3_length(key.up) > 0 ? key.up : scene->up;
        scene->fov = key.fov > 0 ? key.fov : scene->fov;
        defaults.lens = key.lens;
    }
    if (hi_vec3_length(scene->up) == 0 || set->options->given[FLAG_PRESET])
        scene->up = info->up;
    take_portrait(set, aspect, scene);
    return defaults;
}

/* `view` is as the flags factor it, which for the PHIGS form differs from the camera's own. */
static bool resolve(const director *set, double time, double aspect, camera *cam, hi_view *view,
                    hi_error *error)
{
    const options *parsed = set->options;
    const view_defaults defaults = defaults_at(set, time, aspect);
    if (uses_phigs(parsed)) {
        const hi_phigs_desc desc = phigs_from_flags(parsed, &defaults);
        *cam = camera_from_phigs(&desc);
        cam->fit_near = !parsed->given[FLAG_FRONT];
        cam->fit_far = !parsed->given[FLAG_BACK];
        return hi_view_build_phigs(&desc, view, error) == HI_OK;
    }
    *cam = camera_from_flags(parsed, &defaults);
    camera_fit_depth(cam, set->bounds);
    if (!cam->parallel && !cam->fit_far && cam->far <= 0)
        return refuse(error, "far must be positive in a perspective view");
    return camera_build(cam, aspect, view, error);
}

bool director_camera(const director *set, double time, double aspect, camera *cam, hi_error *error)
{
    hi_view view;
    return resolve(set, time, aspect, cam, &view, error);
}

static double aspect_of(hi_target target)
{
    return (double)target.width / target.height;
}

bool director_shoot_with(director *set, const camera *cam, double time, hi_target target,
                         shot *take, hi_error *error)
{
    take->camera = *cam;
    take->bounds = set->bounds;
    take->aspect = aspect_of(target);
    take->in_panels = false;
    if (set->world != NULL) {
        world_set_time_on(set->world, time, set->threads);
        set->threads = NULL;
        if (info_of(set)->animated && (cam->fit_near || cam->fit_far))
            take->bounds = box_or_default(hi_scene_bounds(world_scene(set->world)));
    }
    camera_fit_depth(&take->camera, take->bounds);
    if (set->world != NULL)
        camera_clear_near(&take->camera, world_scene(set->world), take->aspect);
    if (!camera_build(&take->camera, aspect_of(target), &take->view, error))
        return false;
    take->frame = look_from_flags(set->options, info_of(set));
    if (set->gaffer != NULL) {
        gaffer_light(set->gaffer, set->options, info_of(set), &take->frame);
        /* A section's eye lies inside the building that it cuts. */
        if (!cam->parallel || box_holds(take->bounds, cam->eye))
            gaffer_adapt(set->gaffer, set->options, info_of(set), cam->eye, &take->frame);
    }
    look_push_back_fog(&take->camera, info_of(set), director_subject(set, set->bounds),
                       &take->frame.fog);
    take->frame.target = target;
    take->frame.view = take->view.matrix;
    return true;
}

bool director_dress(director *set, const shot *take, hi_frame_desc *frame, hi_error *error)
{
    const camera cam = stagehand_widen(set->stagehand, set->options, &take->camera);
    *frame = take->frame;
    if (!stagehand_set(set->stagehand, set->options, &cam, error))
        return false;
    hi_view view;
    const bool planes_moved = cam.near != take->camera.near || cam.far != take->camera.far;
    if (!planes_moved || !camera_build(&cam, take->aspect, &view, NULL))
        return true;
    frame->view = view.matrix;
    if (cam.parallel) {
        frame->fog.start += take->camera.near - cam.near;
        frame->fog.end += take->camera.near - cam.near;
    }
    return true;
}

bool director_has_panels(const director *set)
{
    return set->world != NULL && world_panel_count(set->world) > 0 &&
           !uses_view_flags(set->options);
}

/* A lesson that moves its own camera hands it over as it stands. */
static bool follow_panel(director *set, double time, hi_target target, shot *take, hi_error *error)
{
    world_panel panel;
    if (!world_panel_at(set->world, 0, target.width, target.height, &panel) || !panel.camera.given)
        return true;
    camera cam = camera_from_world(&panel.camera);
    cam.up = take->camera.up;
    if (!director_shoot_with(set, &cam, time, target, take, error))
        return false;
    /* Its planes suit only its own path, so for whoever takes over they follow the scene. */
    take->camera.fit_near = take->camera.fit_far = true;
    return true;
}

bool director_shoot(director *set, double time, hi_target target, shot *take, hi_error *error)
{
    camera cam;
    hi_view view;
    if (!resolve(set, time, aspect_of(target), &cam, &view, error) ||
        !director_shoot_with(set, &cam, time, target, take, error))
        return false;
    const bool planes_moved = take->camera.near != cam.near || take->camera.far != cam.far;
    if (!planes_moved) {
        take->view = view;
        take->frame.view = view.matrix;
    }
    if (director_has_panels(set) && !follow_panel(set, time, target, take, error))
        return false;
    take->in_panels = director_has_panels(set);
    return true;
}
