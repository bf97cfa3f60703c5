#include "app/window/steering_walk.h"

#include "app/camera/framing.h"
#include "app/walk/body.h"
#include "app/walk/places.h"
#include "app/walk/section.h"
#include "app/walk/stature.h"
#include "world/interior.h"

#include <math.h>

/* The narrow lens that flatters a model from outside shows too little of a room. */
#define LEAST_WALKING_FOV 55.0
/* A look that is steeper than this, as from above a scene, would show a walker only the floor. */
#define STEEPEST_FIRST_LOOK 25.0

walk_site steering_site(const viewer *v)
{
    walk_site site = {world_scene(v->set.world), v->pilot.upright, v->set.bounds,
                      director_subject(&v->set, v->set.bounds)};
    if (box_radius(site.subject) < box_radius(site.bounds))
        site.subject = section_building(&site, world_describe(v->set.world)->tour);
    return site;
}

/* A walker keeps the size that it was first given in a scene. */
static double height_for(const viewer *v, const walk_site *site, double room_height)
{
    if (v->pilot.walker.height > 0)
        return v->pilot.walker.height;
    const double usual = stature_for_scene(site, room_height, world_describe(v->set.world)->tour);
    return v->options.given[FLAG_EYE] ? stature_for_eye(site, v->options.eye, usual) : usual;
}

static void begin_walking(viewer *v, const walk_site *site, double height, place start)
{
    camera *cam = &v->pilot.camera;
    const bool *given = v->options.given;
    if (cam->parallel) {
        camera_toggle_parallel(cam);
        cam->has_window = false;
        cam->fov = CAMERA_DEFAULT_FOV;
    }
    if (!given[FLAG_FOV])
        cam->fov = fmax(cam->fov, LEAST_WALKING_FOV);
    cam->fit_near = cam->fit_near || !given[FLAG_NEAR];
    cam->fit_far = cam->fit_far || !given[FLAG_FAR];
    cam->eye = start.eye;
    cam->at = start.at;
    cam->up = site->up;
    pilot_walk(&v->pilot, walker_at(site, height, start.eye));
    v->steered = v->stale = v->stirred = true;
    v->steers_observer = false;
}

static bool walk_from_camera(viewer *v, const walk_site *site, double height, bool keeps_look)
{
    const camera *cam = &v->pilot.camera;
    hi_vec3 eye = cam->eye;
    if (!body_place(site, height, &eye))
        return false;
    begin_walking(v, site, height, (place){eye, hi_vec3_add(eye, hi_vec3_sub(cam->at, cam->eye))});
    const double elevation = pilot_elevation(&v->pilot);
    if (!keeps_look && fabs(elevation) > STEEPEST_FIRST_LOOK)
        pilot_turn(&v->pilot, 0, -elevation, false);
    return true;
}

static bool walk_from_best_place(viewer *v, const walk_site *site, double height, bool indoors)
{
    place places[MOST_PLACES];
    if (places_find(site, height, indoors, places) == 0)
        return false;
    begin_walking(v, site, height, places[0]);
    v->pilot.visits += indoors;
    return true;
}

/* From where the camera is, if a floor lies under it. The view that frames a building from outside
 * is nobody's choice, though, and may hang over its roof. */
bool steering_start_walking(viewer *v)
{
    const walk_site site = steering_site(v);
    const double room_height = places_room_height(&site);
    const double height = height_for(v, &site, room_height);
    const bool is_given = !v->steered && v->options.given[FLAG_EYE];
    pilot_leave_section(&v->pilot);
    const bool is_chosen =
        is_given || room_height == 0 || box_holds(site.bounds, v->pilot.camera.eye) || v->steered;
    if ((is_chosen && walk_from_camera(v, &site, height, is_given)) ||
        (room_height > 0 && walk_from_best_place(v, &site, height, true)) ||
        walk_from_best_place(v, &site, height, false))
        return true;
    notify(v, "There is no floor to walk on here");
    return false;
}

void steering_take_mode(viewer *v)
{
    if (v->options.camera == CAMERA_ORBIT)
        v->pilot.orbits = true;
    if (v->options.camera == CAMERA_WALK && !director_has_panels(&v->set))
        steering_start_walking(v);
}

void steering_advance_pilot(viewer *v, const double controls[AXIS_COUNT], double seconds)
{
    walker *legs = &v->pilot.walker;
    const int32_t falls = legs->falls;
    /* A pilot may outlive the scene in which it began to walk. */
    legs->site.scene = world_scene(v->set.world);
    legs->site.bounds = v->set.bounds;
    pilot_advance(&v->pilot, controls, seconds);
    if (legs->falls == falls)
        return;
    /* To fall again at once, the floor must have gone from where it was. */
    v->pilot.walks = legs->falls_in_a_row < 3;
    notify(v, v->pilot.walks ? "Fell off the world, and put back" : "The floor has gone; flying");
}

void steer_walk(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->pilot.walks) {
        v->pilot.walks = false;
        notify(v, "Fly");
    } else if (steering_start_walking(v)) {
        notify(v, "Walk: Space jumps, K flies");
    }
}

void steer_inside(viewer *v, int32_t direction)
{
    const walk_site site = steering_site(v);
    const double room_height = places_room_height(&site);
    const double height = height_for(v, &site, room_height);
    place places[MOST_PLACES];
    const int32_t count = room_height > 0 ? (int32_t)places_find(&site, height, true, places) : 0;
    if (count == 0) {
        notify(v, "There is no room to step into here%s",
               v->pilot.walks ? "" : "; K walks outside");
        return;
    }
    const int32_t next = v->pilot.visits > 0 ? cycle(v->pilot.visits - 1, direction, count) : 0;
    v->pilot.visits = next + 1;
    pilot_leave_section(&v->pilot);
    begin_walking(v, &site, height, places[next]);
    notify(v, "Walking inside, place %d of %d: U goes to the next, K flies", next + 1, count);
}

/* As through a missing wall. */
static bool sees_into_a_room(const walk_site *site, hi_vec3 eye)
{
    const hi_vec3 way = hi_vec3_sub(box_centre(site->subject), eye);
    const hi_hit hit = site_look(site, eye, way, hi_vec3_length(way));
    return hit.node == NULL ||
           site_encloses(site,
                         hi_vec3_add(hit.point, hi_vec3_scale(hit.normal, site_span(site) / 100)));
}

const char *steering_hint(viewer *v)
{
    if (v->set.world == NULL || v->pilot.walks || box_holds(v->set.bounds, v->pilot.camera.eye))
        return NULL;
    const walk_site site = steering_site(v);
    interior kind;
    if (!interior_find(site.scene, &kind, NULL) || kind != INTERIOR_CLOSED ||
        sees_into_a_room(&site, v->pilot.camera.eye) || places_room_height(&site) == 0)
        return NULL;
    return "This is the outside of a closed shell: U steps inside";
}

void steer_pivot(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->inspecting) {
        notify(v, "Nothing can be pointed at in the inspector; I leaves it");
        return;
    }
    const hi_frame_desc *frame = &v->take.frame;
    hi_hit hit;
    if (hi_scene_pick(world_scene(v->set.world), frame, v->pointer.x * frame->target.width,
                      v->pointer.y * frame->target.height, &hit, NULL) != HI_OK ||
        hit.node == NULL) {
        notify(v, "Nothing to orbit there; point at a surface");
        return;
    }
    pilot_orbit(steering_grab(v), hit.point);
    notify(v, "Orbit, around a point %.3g away", camera_focus(&v->pilot.camera));
}

void steer_speed(viewer *v, int32_t direction)
{
    pilot_change_gear(&v->pilot, direction);
    v->observer.gear = v->pilot.gear;
    notify(v, "Speed x%g", pilot_speed_factor(&v->pilot));
}
