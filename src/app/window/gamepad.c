#include "app/window/viewer.h"

#include <SDL.h>
#include <math.h>

#define DEAD_ZONE 0.18
#define FIRST_REPEAT_SECONDS 0.4
#define REPEAT_SECONDS 0.09

typedef struct button_binding {
    SDL_GameControllerButton button;
    int32_t in_menu; /* A menu_move, or -1. */
    int32_t act, direction;
} button_binding;

#define BUTTON(name, ...)                                                                          \
    {                                                                                              \
        SDL_CONTROLLER_BUTTON_##name, __VA_ARGS__                                                  \
    }

/* The rows under "Gamepad" in keys.c describe these. */
static const button_binding bindings[] = {
    BUTTON(A, MOVE_ENTER, AXIS_RISE, 1),
    BUTTON(B, MOVE_BACK, ACTION_NONE, 0),
    BUTTON(X, -1, ACTION_WALK, 1),
    BUTTON(Y, -1, ACTION_INSIDE, 1),
    BUTTON(BACK, -1, ACTION_RESET, 1),
    BUTTON(START, -1, ACTION_MENU, 1),
    BUTTON(LEFTSTICK, -1, ACTION_PROBE, 1),
    BUTTON(RIGHTSTICK, -1, ACTION_PIVOT, 1),
    BUTTON(LEFTSHOULDER, MOVE_PREVIOUS_PAGE, ACTION_NONE, 0),
    BUTTON(RIGHTSHOULDER, MOVE_NEXT_PAGE, ACTION_NONE, 0),
    BUTTON(DPAD_UP, MOVE_UP, ACTION_SPEED, 1),
    BUTTON(DPAD_DOWN, MOVE_DOWN, ACTION_SPEED, -1),
    BUTTON(DPAD_LEFT, MOVE_LEFT, ACTION_SUN_TURN, -1),
    BUTTON(DPAD_RIGHT, MOVE_RIGHT, ACTION_SUN_TURN, 1),
};

void gamepad_start(void)
{
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
}

/* Squared beyond the dead zone, for fine control near the middle. */
static double tilt_of(const gamepads *pad, SDL_GameControllerAxis axis)
{
    double sum = 0;
    for (size_t i = 0; i < MOST_GAMEPADS; i++) {
        const double raw =
            pad->open[i] != NULL ? SDL_GameControllerGetAxis(pad->open[i], axis) / 32767.0 : 0;
        const double live = fmin(1, fmax(0, fabs(raw) - DEAD_ZONE) / (1 - DEAD_ZONE));
        sum += copysign(live * live, raw);
    }
    return sum;
}

static bool holds(const gamepads *pad, SDL_GameControllerButton button)
{
    bool is_held = false;
    for (size_t i = 0; i < MOST_GAMEPADS; i++)
        is_held =
            is_held || (pad->open[i] != NULL && SDL_GameControllerGetButton(pad->open[i], button));
    return is_held;
}

double gamepad_axis(const gamepads *pad, int32_t axis)
{
    switch (axis) {
    case AXIS_FORWARD:
        return -tilt_of(pad, SDL_CONTROLLER_AXIS_LEFTY);
    case AXIS_RIGHT:
        return tilt_of(pad, SDL_CONTROLLER_AXIS_LEFTX);
    case AXIS_RISE:
        return tilt_of(pad, SDL_CONTROLLER_AXIS_TRIGGERRIGHT) -
               tilt_of(pad, SDL_CONTROLLER_AXIS_TRIGGERLEFT);
    case AXIS_YAW:
        return tilt_of(pad, SDL_CONTROLLER_AXIS_RIGHTX);
    case AXIS_PITCH:
        return -tilt_of(pad, SDL_CONTROLLER_AXIS_RIGHTY);
    default:
        return 0;
    }
}

bool gamepad_holds_fast(const gamepads *pad)
{
    return holds(pad, SDL_CONTROLLER_BUTTON_RIGHTSHOULDER);
}

bool gamepad_holds_slow(const gamepads *pad)
{
    return holds(pad, SDL_CONTROLLER_BUTTON_LEFTSHOULDER);
}

bool gamepad_is_tilted(const gamepads *pad)
{
    bool is_tilted = false;
    for (int32_t axis = 0; axis < AXIS_COUNT; axis++)
        is_tilted = is_tilted || gamepad_axis(pad, axis) != 0;
    return is_tilted;
}

static void plug_in(viewer *v, int32_t device)
{
    if (SDL_GameControllerFromInstanceID(SDL_JoystickGetDeviceInstanceID(device)) != NULL)
        return;
    for (size_t i = 0; i < MOST_GAMEPADS; i++) {
        if (v->pad.open[i] == NULL) {
            v->pad.open[i] = SDL_GameControllerOpen(device);
            if (v->pad.open[i] != NULL)
                notify(v, "Gamepad connected; Start opens the menu");
            return;
        }
    }
}

static void unplug(viewer *v, SDL_JoystickID instance)
{
    SDL_GameController *gone = SDL_GameControllerFromInstanceID(instance);
    for (size_t i = 0; gone != NULL && i < MOST_GAMEPADS; i++) {
        if (v->pad.open[i] == gone) {
            SDL_GameControllerClose(gone);
            v->pad.open[i] = NULL;
            v->pad.held_move = 0;
            notify(v, "Gamepad disconnected");
        }
    }
}

static void press(viewer *v, const button_binding *binding)
{
    v->pad.was_used_last = true;
    v->pointer = POINTER_AT_CROSSHAIR;
    if (v->menu.is_open && binding->in_menu >= 0 && viewer_takes_input(v)) {
        v->pad.held_move = binding->in_menu <= MOVE_RIGHT ? binding->in_menu + 1 : 0;
        v->pad.repeats_at = clock_seconds() + FIRST_REPEAT_SECONDS;
        pages_steer(v, (menu_move)binding->in_menu);
    } else if (binding->button == SDL_CONTROLLER_BUTTON_B) {
        actions_back_out(v);
    } else if (binding->act != ACTION_NONE) {
        actions_perform(v, binding->act, binding->direction);
    }
}

void gamepad_handle(viewer *v, const SDL_Event *event)
{
    if (event->type == SDL_CONTROLLERDEVICEADDED)
        plug_in(v, event->cdevice.which);
    else if (event->type == SDL_CONTROLLERDEVICEREMOVED)
        unplug(v, event->cdevice.which);
    else if (event->type == SDL_CONTROLLERBUTTONUP)
        v->pad.held_move = 0;
    for (size_t i = 0; i < sizeof bindings / sizeof *bindings; i++) {
        if (event->type == SDL_CONTROLLERBUTTONDOWN && event->cbutton.button == bindings[i].button)
            press(v, &bindings[i]);
    }
}

void gamepad_repeat(viewer *v)
{
    gamepads *pad = &v->pad;
    pad->held_move = v->menu.is_open && viewer_takes_input(v) ? pad->held_move : 0;
    if (pad->held_move == 0 || clock_seconds() < pad->repeats_at)
        return;
    pad->repeats_at = clock_seconds() + REPEAT_SECONDS;
    pages_steer(v, (menu_move)(pad->held_move - 1));
}
