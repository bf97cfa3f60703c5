#include "app/camera/framing.h"
#include "app/window/viewer.h"

#include <math.h>
#include <string.h>

#define TIME_STEP_SECONDS 0.1
#define OVERVIEW_ELEVATION (-40.0)

static camera *studied_camera(viewer *v)
{
    v->steered = true;
    return &v->pilot.camera;
}

void steer_reset(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->steers_observer) {
        steering_place_observer(v);
    } else {
        v->steered = false;
        v->time = director_still_time(&v->set);
        memset(v->pilot.rates, 0, sizeof v->pilot.rates);
        /* At once, since the next key may start from the camera before a frame is drawn. */
        steering_shoot(v, v->take.frame.target, NULL);
    }
    notify(v, "First view");
}

/* A composed scene has a ground, and backing away along a level look would end in or under it. */
static void look_down_on_a_set(viewer *v)
{
    const camera *cam = &v->pilot.camera;
    if (world_describe(v->set.world)->is_model_file || cam->parallel)
        return;
    const double elevation = pilot_elevation(&v->pilot);
    pilot_turn(&v->pilot, 0, fmin(0, OVERVIEW_ELEVATION - elevation), false);
}

void steer_frame_all(viewer *v, int32_t direction)
{
    if (v->steers_observer) {
        steer_reset(v, direction);
        return;
    }
    camera *cam = studied_camera(v);
    const hi_target *target = &v->take.frame.target;
    look_down_on_a_set(v);
    director_frame_all(&v->set, v->take.bounds, (double)target->width / target->height, cam);
    cam->fit_near = cam->fit_far = true;
    notify(v, "Whole scene");
}

void steer_orbit(viewer *v, int32_t direction)
{
    (void)direction;
    const bool flown = v->steered && !v->steers_observer;
    pilot *flyer = steering_grab(v);
    flyer->orbits = !flyer->orbits;
    if (flyer->orbits && flown)
        pilot_pivot_near(flyer, box_centre(v->take.bounds));
    notify(v, flyer->orbits ? "Orbit" : "Fly");
}

void steer_refit(viewer *v, int32_t direction)
{
    (void)direction;
    camera *cam = studied_camera(v);
    cam->fit_near = cam->fit_far = true;
    cam->up = v->pilot.upright;
    notify(v, "Level; near and far follow the scene");
}

void steer_parallel(viewer *v, int32_t direction)
{
    (void)direction;
    camera_toggle_parallel(studied_camera(v));
    notify(v, v->pilot.camera.parallel ? "Parallel" : "Perspective");
}

void steer_preset(viewer *v, int32_t direction)
{
    int32_t count = 0;
    while (hi_preset_name((hi_preset)count) != NULL)
        count++;
    v->preset = cycle(v->preset < 0 && direction < 0 ? 0 : v->preset, direction, count);
    camera_apply_preset(studied_camera(v), (hi_preset)v->preset, v->pilot.upright);
    notify(v, "Preset: %s", hi_preset_name((hi_preset)v->preset));
}

void steer_inspect(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->inspecting) {
        v->inspecting = v->steers_observer = false;
        v->pilot.camera.fit_near = v->pilot.camera.fit_near || v->before_inspection.fit_near;
        v->pilot.camera.fit_far = v->pilot.camera.fit_far || v->before_inspection.fit_far;
        notify(v, "Back inside the camera");
    } else {
        steering_enter_inspector(v);
        notify(v, "Inspector: B and N step through the stages, Tab steers the other camera");
    }
}

void steer_swap(viewer *v, int32_t direction)
{
    (void)direction;
    v->steers_observer = v->inspecting && !v->steers_observer;
    if (v->inspecting)
        notify(v, "Steering the %s", v->steers_observer ? "observer" : "camera under study");
    else
        notify(v, "There is one camera; I opens the inspector");
}

void steer_stage(viewer *v, int32_t direction)
{
    if (!v->inspecting)
        steering_enter_inspector(v);
    const double next = direction > 0 ? floor(v->options.stage) + 1 : ceil(v->options.stage) - 1;
    v->options.stage = fmin(INSPECTOR_LAST_STAGE, fmax(0, next));
    notify(v, "Stage: %s", inspector_stage_name((inspector_stage)v->options.stage));
}

void steer_tour(viewer *v, int32_t direction)
{
    (void)direction;
    if (!steering_has_tour(v) && !director_has_panels(&v->set)) {
        notify(v, "This view has no tour");
        return;
    }
    v->steered = v->paused = false;
    notify(v, "Tour");
}

void steer_pause(viewer *v, int32_t direction)
{
    (void)direction;
    v->paused = !v->paused;
    notify(v, v->paused ? "Paused at %.2f s" : "Running from %.2f s", v->time);
}

void steer_step(viewer *v, int32_t direction)
{
    v->paused = true;
    v->time += direction * TIME_STEP_SECONDS;
    notify(v, "Paused at %.2f s", v->time);
}
