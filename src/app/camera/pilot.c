#include "app/camera/pilot.h"

#include "app/walk/body.h"

#include <math.h>

#define EASE_SECONDS 0.12
#define TURN_DEGREES_A_SECOND 75.0
#define STEEPEST 89.0
/* How far a walker goes for a pan or an approach of 1, in heights of the eye. */
#define WALKED_PER_SHARE 3.0

static const double speed_factors[] = {0.0625, 0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8, 16};
enum { TOP_GEAR = sizeof speed_factors / sizeof *speed_factors / 2 };

static double clamp(double value, double low, double high)
{
    return fmin(high, fmax(low, value));
}

/* Close to e^x for small x, and growth(-x) undoes growth(x). */
static double growth(double x)
{
    const double half = clamp(x, -1, 1) / 2;
    return (1 + half) / (1 - half);
}

/* Ramps *rate toward the goal, and returns its integral. The steepness depends on the goal alone.
 */
static double ease(double *rate, double goal, double seconds)
{
    const double steepness = (goal == 0 ? 1.5 : fabs(goal)) / EASE_SECONDS;
    const double start = *rate, needed = fabs(goal - start) / steepness;
    if (needed <= seconds) {
        *rate = goal;
        return (start + goal) / 2 * needed + goal * (seconds - needed);
    }
    *rate = start + copysign(steepness * seconds, goal - start);
    return (start + *rate) / 2 * seconds;
}

static void shift(camera *cam, hi_vec3 direction, double distance)
{
    cam->eye = hi_vec3_add(cam->eye, hi_vec3_scale(direction, distance));
    cam->at = hi_vec3_add(cam->at, hi_vec3_scale(direction, distance));
}

double pilot_speed_factor(const pilot *flyer)
{
    return speed_factors[flyer->gear + TOP_GEAR];
}

void pilot_change_gear(pilot *flyer, int32_t direction)
{
    flyer->gear = (int32_t)clamp(flyer->gear + direction, -TOP_GEAR, TOP_GEAR);
}

void pilot_walk(pilot *flyer, walker legs)
{
    flyer->walker = legs;
    flyer->walks = true;
    flyer->orbits = false;
}

void pilot_orbit(pilot *flyer, hi_vec3 point)
{
    camera *cam = &flyer->camera;
    flyer->walks = false;
    flyer->orbits = true;
    if (cam->parallel) {
        pilot_pivot_near(flyer, point);
        cam->eye = hi_vec3_add(cam->eye, hi_vec3_sub(point, cam->at));
    } else if (fabs(camera_roll(cam, flyer->upright)) < 1e-6) {
        cam->up = flyer->upright;
    }
    cam->at = point;
}

void pilot_leave_section(pilot *flyer)
{
    if (flyer->in_section && flyer->camera.parallel) {
        flyer->camera = flyer->before_section;
        flyer->walks = flyer->walked_before_section;
        flyer->orbits = flyer->orbits && !flyer->walks;
    }
    flyer->in_section = false;
}

/* A level move, by the way that the camera faces. */
static hi_vec3 on_foot(const pilot *flyer, double forward, double right)
{
    const hi_vec3 side =
        hi_vec3_unit(site_flatten(&flyer->walker.site, camera_axes_of(&flyer->camera).right));
    return hi_vec3_scale(hi_vec3_add(hi_vec3_scale(hi_vec3_cross(flyer->upright, side), forward),
                                     hi_vec3_scale(side, right)),
                         flyer->walker.height);
}

static void walk_later(pilot *flyer, double forward, double right)
{
    const hi_vec3 move = on_foot(flyer, clamp(forward, -1, 1), clamp(right, -1, 1));
    flyer->walker.owed = hi_vec3_add(flyer->walker.owed, hi_vec3_scale(move, WALKED_PER_SHARE));
}

double pilot_elevation(const pilot *flyer)
{
    const hi_vec3 forward = camera_axes_of(&flyer->camera).forward;
    return hi_atan2(hi_vec3_dot(forward, flyer->upright),
                    hi_vec3_length(hi_vec3_cross(forward, flyer->upright)));
}

void pilot_turn(pilot *flyer, double yaw, double pitch, bool around_target)
{
    camera *cam = &flyer->camera;
    const camera_axes axes = camera_axes_of(cam);
    const hi_vec3 level = hi_vec3_cross(axes.forward, flyer->upright);
    const double elevation = pilot_elevation(flyer);
    const double allowed =
        clamp(pitch, fmin(0, -STEEPEST - elevation), fmax(0, STEEPEST - elevation));
    const hi_mat4 turn =
        hi_mat4_mul(hi_mat4_rotation(flyer->upright, -yaw),
                    hi_mat4_rotation(hi_vec3_length(level) > 1e-6 ? level : axes.right, allowed));
    const hi_vec3 look = hi_mat4_point(turn, hi_vec3_sub(cam->at, cam->eye));
    cam->up = hi_mat4_point(turn, axes.up);
    if (around_target && !flyer->walks)
        cam->eye = hi_vec3_sub(cam->at, look);
    else
        cam->at = hi_vec3_add(cam->eye, look);
}

void pilot_pan(pilot *flyer, double right, double up)
{
    if (flyer->walks) {
        walk_later(flyer, up, right);
        return;
    }
    camera *cam = &flyer->camera;
    const camera_axes axes = camera_axes_of(cam);
    const double height = camera_focus_height(cam);
    shift(cam, axes.right, right * height);
    shift(cam, axes.up, up * height);
}

static void widen(pilot *flyer, double factor)
{
    camera *cam = &flyer->camera;
    const double unit = cam->parallel ? flyer->speed : camera_focus(cam);
    const double height = camera_focus_height(cam) / unit;
    const double widest = cam->parallel ? 1000 : 20;
    factor = clamp(factor, fmin(1, 0.001 / height), fmax(1, widest / height));
    cam->window = window_scaled(cam->window, factor);
    if (cam->parallel)
        cam->height *= factor;
    else
        cam->fov = 2 * hi_atan2(hi_tan(cam->fov / 2) * factor, 1);
}

void pilot_approach(pilot *flyer, double share)
{
    camera *cam = &flyer->camera;
    if (flyer->walks) {
        walk_later(flyer, share, 0);
        return;
    }
    if (cam->parallel) {
        widen(flyer, growth(-share));
        return;
    }
    const hi_vec3 forward = camera_axes_of(cam).forward;
    const double focus = camera_focus(cam), closest = flyer->speed / 20;
    const double wanted = fmin(focus * growth(-share), fmax(focus, flyer->speed * 1000));
    cam->eye = hi_vec3_add(cam->eye, hi_vec3_scale(forward, focus - wanted));
    if (wanted < closest)
        cam->at = hi_vec3_add(cam->eye, hi_vec3_scale(forward, closest));
}

void pilot_pivot_near(pilot *flyer, hi_vec3 point)
{
    camera *cam = &flyer->camera;
    const hi_vec3 forward = camera_axes_of(cam).forward;
    const double depth = hi_vec3_dot(hi_vec3_sub(point, cam->eye), forward);
    /* In an oblique view the plane through `at` shapes the picture. */
    if (depth > flyer->speed / 20 && cam->oblique_ratio == 0)
        cam->at = hi_vec3_add(cam->eye, hi_vec3_scale(forward, depth));
}

static void travel(pilot *flyer, const double *moved)
{
    camera *cam = &flyer->camera;
    const camera_axes axes = camera_axes_of(cam);
    /* Flying along a parallel view, or rising in a plan, would change nothing in the picture. */
    if (flyer->orbits || cam->parallel) {
        pilot_approach(flyer, moved[AXIS_FORWARD] * 1.2);
        pilot_pan(flyer, moved[AXIS_RIGHT] / 2, moved[AXIS_RISE] / 2);
        return;
    }
    shift(cam, axes.forward, moved[AXIS_FORWARD] * flyer->speed);
    shift(cam, axes.right, moved[AXIS_RIGHT] * flyer->speed);
    shift(cam, flyer->upright, moved[AXIS_RISE] * flyer->speed);
}

static void walk(pilot *flyer, const double *moved, double seconds)
{
    camera *cam = &flyer->camera;
    const double forward = moved[AXIS_FORWARD], right = moved[AXIS_RIGHT];
    /* Two keys together are no faster than one. */
    const double length = sqrt(forward * forward + right * right);
    const double pace = length > 0 ? WALKER_SPEED * fmax(fabs(forward), fabs(right)) / length : 0;
    const hi_vec3 move = on_foot(flyer, forward * pace, right * pace);
    const hi_vec3 eye = walker_step(&flyer->walker, cam->eye, move, seconds);
    cam->at = hi_vec3_add(cam->at, hi_vec3_sub(eye, cam->eye));
    cam->eye = eye;
}

/* A plane that is moved stops following the scene. The two never meet. */
static void move_planes(pilot *flyer, double near_by, double far_by)
{
    camera *cam = &flyer->camera;
    const double depth = cam->far - cam->near, gap = fmin(depth, flyer->speed / 100);
    const double reach = flyer->speed * 1e4;
    if (near_by != 0) {
        const double pace = cam->parallel ? depth / 4 : fmin(cam->near + depth / 50, depth / 2);
        const double least = fmin(cam->near, cam->parallel ? -reach : cam->far * 1e-5);
        cam->near = clamp(cam->near + near_by * pace, least, cam->far - gap);
        cam->fit_near = false;
    }
    if (far_by != 0) {
        const double most = fmax(cam->far, reach);
        cam->far =
            clamp(cam->far + far_by * fmax(depth / 2, flyer->speed / 10), cam->near + gap, most);
        cam->fit_far = false;
    }
}

static void advance(pilot *flyer, const double controls[AXIS_COUNT], double seconds)
{
    double moved[AXIS_COUNT];
    for (size_t axis = 0; axis < AXIS_COUNT; axis++)
        moved[axis] = ease(&flyer->rates[axis], controls[axis], seconds);
    for (size_t axis = 0; axis < AXIS_YAW; axis++)
        moved[axis] *= pilot_speed_factor(flyer);
    camera *cam = &flyer->camera;
    if (flyer->walks)
        walk(flyer, moved, seconds);
    else if (moved[AXIS_FORWARD] != 0 || moved[AXIS_RIGHT] != 0 || moved[AXIS_RISE] != 0)
        travel(flyer, moved);
    /* In orbit an arrow says where the eye goes, so the look turns the other way. A narrow lens
     * turns slowly, to cross the picture at the same pace. */
    const double turn =
        TURN_DEGREES_A_SECOND *
        (flyer->orbits ? -1 : fmin(1, camera_focus_height(cam) / camera_focus(cam)));
    if (moved[AXIS_YAW] != 0 || moved[AXIS_PITCH] != 0)
        pilot_turn(flyer, moved[AXIS_YAW] * turn, moved[AXIS_PITCH] * turn, flyer->orbits);
    if (moved[AXIS_ROLL] != 0 && !flyer->walks) {
        const camera_axes axes = camera_axes_of(cam);
        cam->up = hi_mat4_point(hi_mat4_rotation(axes.forward, moved[AXIS_ROLL] * 45), axes.up);
    }
    if (moved[AXIS_ZOOM] != 0)
        widen(flyer, growth(-moved[AXIS_ZOOM] * 0.8));
    move_planes(flyer, moved[AXIS_NEAR], moved[AXIS_FAR]);
}

void pilot_advance(pilot *flyer, const double controls[AXIS_COUNT], double seconds)
{
    if (!flyer->walks) {
        advance(flyer, controls, seconds);
        return;
    }
    const int32_t steps = (int32_t)ceil(seconds / WALKER_LONGEST_STEP_SECONDS);
    const hi_vec3 start = flyer->camera.eye;
    const int32_t falls = flyer->walker.falls;
    walker *legs = &flyer->walker;
    for (int32_t step = 0; step < steps; step++) {
        const pilot before = *flyer;
        legs->wants_jump = legs->wants_jump || controls[AXIS_RISE] > 0;
        advance(flyer, controls, seconds / steps);
        /* A long frame ends before it rounds a corner: to the eye, and in a recording, the way
         * from one frame to the next is straight. */
        if (step > 0 && legs->falls == falls &&
            !body_sees(&legs->site, legs->height, start, flyer->camera.eye)) {
            *flyer = before;
            return;
        }
    }
}

bool pilot_is_moving(const pilot *flyer)
{
    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        if (flyer->rates[axis] != 0)
            return true;
    }
    return flyer->walks && walker_is_moving(&flyer->walker);
}
