#include "app/camera/framing.h"
#include "app/window/viewer.h"

#include <SDL.h>
#include <math.h>

#define TAP_SECONDS 0.05
#define HASTE 4.0
#define ORBIT_DEGREES_A_HEIGHT 240.0

static void toggle_help(viewer *v, int32_t direction)
{
    (void)direction;
    v->shows_help = !v->shows_help;
    v->notice[0] = '\0'; /* It would cover some of the keys. */
}

static void toggle_capture(viewer *v, int32_t direction)
{
    (void)direction;
    const SDL_bool wanted = SDL_GetRelativeMouseMode() ? SDL_FALSE : SDL_TRUE;
    if (SDL_SetRelativeMouseMode(wanted) != 0)
        notify(v, "The mouse cannot be captured here; drag instead");
    else
        notify(v, wanted ? "Mouse captured; C lets go" : "Mouse released");
}

static void toggle_fullscreen(viewer *v, int32_t direction)
{
    (void)direction;
    hi_error error;
    if (!display_toggle_fullscreen(v->screen, &error))
        notify(v, "%s", error.message);
}

static void ask_screenshot(viewer *v, int32_t direction)
{
    (void)direction;
    v->wants_screenshot = true;
}

static void ask_flags(viewer *v, int32_t direction)
{
    (void)direction;
    v->wants_flags = true;
}

static void quit(viewer *v, int32_t direction)
{
    (void)direction;
    v->quits = true;
}

static viewer_action *const handlers[ACTION_EXTRAS] = {
    [ACTION_WALK] = steer_walk,
    [ACTION_INSIDE] = steer_inside,
    [ACTION_PIVOT] = steer_pivot,
    [ACTION_SPEED] = steer_speed,
    [ACTION_PROBE] = probing_toggle,
    [ACTION_RESET] = steer_reset,
    [ACTION_FRAME_ALL] = steer_frame_all,
    [ACTION_ORBIT] = steer_orbit,
    [ACTION_CAPTURE] = toggle_capture,
    [ACTION_REFIT] = steer_refit,
    [ACTION_PARALLEL] = steer_parallel,
    [ACTION_PRESET] = steer_preset,
    [ACTION_INSPECT] = steer_inspect,
    [ACTION_SWAP_CAMERA] = steer_swap,
    [ACTION_STAGE] = steer_stage,
    [ACTION_TOUR] = steer_tour,
    [ACTION_PAUSE] = steer_pause,
    [ACTION_STEP] = steer_step,
    [ACTION_ANIMATION] = scenes_step_animation,
    [ACTION_SCENE] = scenes_step,
    [ACTION_SHADE] = set_shade,
    [ACTION_FILTER] = set_filter,
    [ACTION_SHADOWS] = set_shadows,
    [ACTION_ANTIALIAS] = set_antialias,
    [ACTION_ISA] = set_isa,
    [ACTION_THREADS] = set_threads,
    [ACTION_SCALE] = set_scale,
    [ACTION_LIMITER] = set_limiter,
    [ACTION_HUD] = set_hud,
    [ACTION_HELP] = toggle_help,
    [ACTION_PRINT_VIEW] = ask_flags,
    [ACTION_RECORD] = capture_record,
    [ACTION_FULLSCREEN] = toggle_fullscreen,
    [ACTION_SCREENSHOT] = ask_screenshot,
    [ACTION_QUIT] = quit,
};

static void press(viewer *v, const SDL_KeyboardEvent *key)
{
    const int32_t code = (int32_t)key->keysym.scancode;
    /* Alt-Tab and the like belong to the desktop. */
    if (code == SDL_SCANCODE_UNKNOWN || (key->keysym.mod & (KMOD_ALT | KMOD_CTRL | KMOD_GUI)) != 0)
        return;
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        if (code != row->less && code != row->more)
            continue;
        const bool backward =
            row->less != 0 ? code == row->less : (key->keysym.mod & KMOD_SHIFT) != 0;
        const bool allowed = (key->repeat == 0 || row->action == ACTION_STEP) &&
                             (v->set.world != NULL || row->action == ACTION_QUIT);
        if (allowed && row->action < AXIS_COUNT)
            v->taps[row->action] = backward ? -TAP_SECONDS : TAP_SECONDS;
        else if (allowed && row->action >= ACTION_EXTRAS)
            set_extra(v, (extra)(row->action - ACTION_EXTRAS));
        else if (allowed)
            handlers[row->action](v, backward ? -1 : 1);
        v->stale = true;
    }
}

void input_read_axes(viewer *v, double seconds, double controls[AXIS_COUNT])
{
    const uint8_t *held = SDL_GetKeyboardState(NULL);
    const bool hasty = (SDL_GetModState() & KMOD_SHIFT) != 0;
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        if (row->action >= AXIS_COUNT)
            continue;
        double *tap = &v->taps[row->action];
        const double tapped = copysign(fmin(fabs(*tap), seconds), *tap);
        *tap -= tapped;
        double control = held[row->more] - held[row->less];
        if (control == 0 && tapped != 0)
            control = tapped / seconds;
        const double haste = row->action < AXIS_YAW ? HASTE : HASTE / 2;
        controls[row->action] = hasty ? control * haste : control;
    }
}

/* From outside a scene, a drag turns it in the hand, as in any model viewer. */
static void begin_drag(viewer *v)
{
    pilot *flyer = v->steers_observer ? &v->observer : &v->pilot;
    v->drag_orbits = flyer->orbits || !box_holds(v->take.bounds, flyer->camera.eye);
    if (v->drag_orbits && !flyer->orbits && v->steered)
        pilot_pivot_near(flyer, box_centre(v->take.bounds));
}

static void move_mouse(viewer *v, const SDL_MouseMotionEvent *motion)
{
    const bool captured = SDL_GetRelativeMouseMode() == SDL_TRUE;
    if ((motion->state == 0 && !captured) || (motion->xrel == 0 && motion->yrel == 0))
        return;
    const double height = display_height(v->screen);
    const double right = motion->xrel / height, up = -motion->yrel / height;
    pilot *flyer = steering_grab(v);
    if ((motion->state & (SDL_BUTTON_RMASK | SDL_BUTTON_MMASK)) != 0) {
        pilot_pan(flyer, -right, -up);
        return;
    }
    const bool orbits = captured ? flyer->orbits : v->drag_orbits;
    const double looking =
        flyer->camera.parallel ? CAMERA_DEFAULT_FOV : camera_opening(&flyer->camera);
    const double degrees = orbits ? ORBIT_DEGREES_A_HEIGHT : 1.5 * looking;
    pilot_turn(flyer, right * degrees, up * degrees, orbits);
}

static void handle_mouse(viewer *v, const SDL_Event *event)
{
    if (event->type == SDL_MOUSEBUTTONDOWN)
        begin_drag(v);
    else if (event->type == SDL_MOUSEMOTION)
        move_mouse(v, &event->motion);
    else if (event->type == SDL_MOUSEWHEEL && event->wheel.preciseY != 0)
        pilot_approach(steering_grab(v), event->wheel.preciseY * 0.12);
}

void input_read_events(viewer *v)
{
    SDL_Event event;
    while (SDL_PollEvent(&event) != 0) {
        switch (event.type) {
        case SDL_QUIT:
            v->quits = true;
            break;
        case SDL_KEYDOWN:
            press(v, &event.key);
            break;
        case SDL_WINDOWEVENT:
            v->stale = true;
            break;
        case SDL_DROPFILE:
            scenes_open(v, event.drop.file);
            SDL_free(event.drop.file);
            break;
        case SDL_DROPTEXT:
            SDL_free(event.drop.file);
            break;
        default:
            if (v->set.world != NULL)
                handle_mouse(v, &event);
        }
    }
}
