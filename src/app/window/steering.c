#include "app/camera/framing.h"
#include "app/cli/rules.h"
#include "app/window/steering_walk.h"
#include "renderer/enlarge.h"

#include <math.h>

#define STAGE_SECONDS 0.9

static double duration_of(const camera_path *path)
{
    return path != NULL ? path->keys[path->count - 1].time - path->keys[0].time : 0;
}

/* A scene is crossed in five seconds, unless its tour or camera shows that most is backdrop. */
static double cruising_speed(const director *set)
{
    const double crossing = box_radius(set->bounds) * 0.4;
    const world_info *info = world_describe(set->world);
    const camera_path *tour = info->tour;
    if (duration_of(tour) == 0) {
        const double focus = hi_vec3_length(hi_vec3_sub(info->camera.at, info->camera.eye));
        const bool aimed = info->camera.given && !info->is_model_file;
        return aimed ? fmin(crossing, fmax(focus, crossing / 10)) : crossing;
    }
    double length = 0;
    for (size_t i = 1; i < tour->count; i++)
        length += hi_vec3_length(hi_vec3_sub(tour->keys[i].eye, tour->keys[i - 1].eye));
    return length > 0 ? fmin(crossing, 2.5 * length / duration_of(tour)) : crossing;
}

void steering_place_observer(viewer *v)
{
    const camera placed = observer_place(&v->set, &v->take);
    v->observer = (pilot){.camera = placed,
                          .upright = world_describe(v->set.world)->up,
                          .speed = camera_focus(&placed) * 0.4,
                          .gear = v->pilot.gear,
                          .orbits = true};
}

void steering_enter_inspector(viewer *v)
{
    v->steered = v->inspecting = v->steers_observer = true;
    v->before_inspection = v->take.camera = v->pilot.camera;
    if (observer_close_in(&v->set, v->time, &v->take, NULL))
        v->pilot.camera = v->take.camera;
    steering_place_observer(v);
}

void steering_start(viewer *v)
{
    v->pilot = (pilot){.camera = v->take.camera,
                       .gear = v->pilot.gear,
                       .upright = director_upright(&v->set),
                       .speed = cruising_speed(&v->set)};
    v->time = director_still_time(&v->set);
    v->steered = v->inspecting = v->steers_observer = v->paused = false;
    v->preset = v->options.given[FLAG_PRESET] ? (int32_t)v->options.preset : -1;
    v->stage = v->options.stage;
    steering_take_mode(v);
    if (uses_inspector(&v->options))
        steering_enter_inspector(v);
}

static bool time_matters(const viewer *v)
{
    return world_describe(v->set.world)->animated || (!v->steered && steering_has_tour(v));
}

pilot *steering_grab(viewer *v)
{
    v->stale = v->stirred = true;
    if (v->steers_observer)
        return &v->observer;
    v->steered = true;
    return &v->pilot;
}

void steering_advance(viewer *v, const double controls[AXIS_COUNT], double seconds)
{
    /* Roll and the lens always belong to the camera under study. */
    double own[AXIS_COUNT] = {0}, outside[AXIS_COUNT] = {0};
    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        (v->steers_observer && axis < AXIS_ROLL ? outside : own)[axis] = controls[axis];
        v->steered = v->steered || own[axis] != 0;
    }
    steering_advance_pilot(v, own, seconds);
    if (v->inspecting)
        pilot_advance(&v->observer, outside, seconds);
    if (own[AXIS_ZOOM] != 0 || own[AXIS_NEAR] != 0 || own[AXIS_FAR] != 0) {
        const camera *cam = &v->pilot.camera;
        notify(v, "%s %.3g   near %.4g   far %.4g", cam->parallel ? "Height" : "Field of view",
               camera_opening(cam), cam->near, cam->far);
    }
    if (!v->paused && time_matters(v))
        v->time += seconds;
    const double left = v->options.stage - v->stage;
    const double step = seconds / STAGE_SECONDS * fmax(1, fabs(left));
    v->stage = fabs(left) <= step ? v->options.stage : v->stage + copysign(step, left);
}

/* The inspector has a look of its own, whether a flag opened it or a key. */
static bool take_shot(viewer *v, bool by_pilot, hi_target target, shot *take, hi_error *error)
{
    bool *flag_is_given = &v->options.given[FLAG_INSPECT];
    const bool was_given = *flag_is_given;
    *flag_is_given = was_given || v->inspecting;
    const bool ok =
        by_pilot ? director_shoot_with(&v->set, &v->pilot.camera, v->time, target, take, error)
                 : director_shoot(&v->set, v->time, target, take, error);
    *flag_is_given = was_given;
    return ok;
}

bool steering_shoot(viewer *v, hi_target target, hi_error *error)
{
    const camera_path *path = director_path(&v->set);
    const bool tours = !v->steered && duration_of(path) > 0 && !director_has_panels(&v->set);
    if (tours) {
        /* The tour goes round and round, while the scene's own time runs on. */
        const double laps = floor((v->time - path->keys[0].time) / duration_of(path));
        if (!director_camera(&v->set, v->time - laps * duration_of(path),
                             (double)target.width / target.height, &v->pilot.camera, error))
            return false;
    }
    pilot *flyer = &v->pilot;
    if (!v->steered)
        flyer->walks = flyer->in_section = false;
    const double corner =
        camera_corner_distance(&flyer->camera, (double)target.width / target.height);
    flyer->camera.most_near = flyer->walks ? walker_near_plane(&flyer->walker, corner) : 0;
    shot take;
    v->set.threads = v->renderer != NULL ? renderer_thread_pool(v->renderer) : NULL;
    if (!take_shot(v, v->steered || tours, target, &take, error))
        return false;
    v->take = take;
    v->pilot.camera = take.camera;
    return true;
}

bool steering_is_moving(const viewer *v)
{
    return (!v->paused && time_matters(v)) || pilot_is_moving(&v->pilot) ||
           (v->inspecting && (pilot_is_moving(&v->observer) || v->stage != v->options.stage));
}

const char *steering_mode(const viewer *v)
{
    if (v->steers_observer)
        return "observe";
    if (!v->steered && steering_has_tour(v))
        return "tour";
    if (v->pilot.walks)
        return "walk";
    return v->pilot.orbits ? "orbit" : "fly";
}

bool steering_has_tour(const viewer *v)
{
    return duration_of(director_path(&v->set)) > 0;
}
