#include "app/camera/framing.h"
#include "app/walk/places.h"
#include "app/walk/section.h"
#include "app/window/steering_walk.h"

#include <math.h>
#include <string.h>

#define TIME_STEP_SECONDS 0.1
#define OVERVIEW_ELEVATION (-40.0)
/* What lies at the middle of an overview is at most this far into the fog. */
#define THICKEST_FOG 0.3

static camera *studied_camera(viewer *v)
{
    v->steered = true;
    return &v->pilot.camera;
}

static double aspect_of(const viewer *v)
{
    return (double)v->take.frame.target.width / v->take.frame.target.height;
}

void steer_reset(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->steers_observer) {
        steering_place_observer(v);
    } else {
        const bool walked = v->pilot.walks;
        v->steered = false;
        v->time = director_still_time(&v->set);
        memset(v->pilot.rates, 0, sizeof v->pilot.rates);
        /* At once, since the next key may start from the camera before a frame is drawn. */
        steering_shoot(v, v->take.frame.target, NULL);
        if (walked)
            steering_start_walking(v);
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

/* It is better to see most of a scene than all of its fog. */
static void stay_clear_of_fog(const hi_fog *fog, camera *cam)
{
    const double farthest = fog->start + THICKEST_FOG * (fog->end - fog->start);
    if (fog->end > fog->start && farthest > 0 && camera_focus(cam) > farthest)
        cam->eye = hi_vec3_lerp(cam->at, cam->eye, farthest / camera_focus(cam));
}

void steer_frame_all(viewer *v, int32_t direction)
{
    if (v->steers_observer) {
        steer_reset(v, direction);
        return;
    }
    camera *cam = studied_camera(v);
    pilot_leave_section(&v->pilot);
    v->pilot.walks = false;
    const walk_site site = steering_site(v);
    /* The way that one faced in a room would show only one of the building's walls. */
    if (site_encloses(&site, cam->eye)) {
        cam->at = hi_vec3_add(cam->eye, portrait_direction(site.up));
        cam->up = site.up;
    } else {
        look_down_on_a_set(v);
    }
    director_frame_all(&v->set, v->take.bounds, aspect_of(v), cam);
    if (box_radius(site.subject) < box_radius(site.bounds))
        camera_frame(cam, site.subject, aspect_of(v));
    stay_clear_of_fog(&world_describe(v->set.world)->look.fog, cam);
    cam->fit_near = cam->fit_far = true;
    notify(v, "Whole scene");
}

void steer_orbit(viewer *v, int32_t direction)
{
    (void)direction;
    const bool flown = v->steered && !v->steers_observer;
    pilot *flyer = steering_grab(v);
    flyer->orbits = !flyer->orbits;
    flyer->walks = false;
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

/* Notes where a camera stands that is amid the scene and over a floor. Returns whether it is, or
 * was when the present section began. */
static bool enter_section(viewer *v, const walk_site *site)
{
    pilot *flyer = &v->pilot;
    const camera *cam = &flyer->camera;
    if (cam->parallel)
        return flyer->in_section;
    flyer->before_section = *cam;
    flyer->walked_before_section = flyer->walks;
    flyer->in_section = flyer->walks || (box_holds(site->bounds, cam->eye) && !flyer->orbits &&
                                         !isinf(site_drop(site, cam->eye)));
    flyer->walks = false;
    return flyer->in_section;
}

void steer_parallel(viewer *v, int32_t direction)
{
    (void)direction;
    camera *cam = studied_camera(v);
    const walk_site site = steering_site(v);
    if (!enter_section(v, &site))
        camera_toggle_parallel(cam);
    else if (cam->parallel)
        pilot_leave_section(&v->pilot);
    else
        section_ahead(&site, cam);
    notify(v, v->pilot.camera.parallel ? "Parallel" : "Perspective");
}

void steer_preset(viewer *v, int32_t direction)
{
    int32_t count = 0;
    while (hi_preset_name((hi_preset)count) != NULL)
        count++;
    v->preset = cycle(v->preset < 0 && direction < 0 ? 0 : v->preset, direction, count);
    const hi_preset preset = (hi_preset)v->preset;
    camera *cam = studied_camera(v);
    const walk_site site = steering_site(v);
    bool indoors = false;
    if (enter_section(v, &site)) {
        *cam = v->pilot.before_section;
        indoors = site_encloses(&site, cam->eye) && places_room_height(&site) > 0;
        section_preset(&site, preset, indoors, aspect_of(v), cam);
        v->pilot.walks = !cam->parallel && v->pilot.walked_before_section;
        v->pilot.orbits = v->pilot.orbits && !v->pilot.walks;
    } else {
        camera_apply_preset(cam, preset, v->pilot.upright);
    }
    notify(v, "Preset: %s%s", hi_preset_name(preset),
           indoors && cam->parallel ? ", cut open; P goes back in" : "");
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
    v->steered = v->paused = v->pilot.walks = false;
    notify(v, "Tour");
}

void steer_pause(viewer *v, int32_t direction)
{
    (void)direction;
    /* The menu means the pause itself. */
    if (v->pilot.walks && !v->steers_observer && !v->paused && !v->menu.is_open) {
        v->pilot.walker.wants_jump = true;
        return;
    }
    v->paused = !v->paused;
    notify(v, v->paused ? "Paused at %.2f s" : "Running from %.2f s", v->time);
}

void steer_step(viewer *v, int32_t direction)
{
    v->paused = true;
    v->time += direction * TIME_STEP_SECONDS;
    notify(v, "Paused at %.2f s", v->time);
}
