/* The page's input, behind the calls to SDL that the window makes. SDL's own driver for browsers
 * needs the document, which a worker cannot reach, so only its headers are used. */
#include "app/page/page.h"
#include "base/cstring.h"

#include <SDL.h>

enum { QUEUE_LENGTH = 256 };

/* The page merges all gamepads into one. */
struct _SDL_GameController { /* NOLINT(bugprone-reserved-identifier): SDL's name. */
    bool is_open;
    int16_t axes[SDL_CONTROLLER_AXIS_MAX];
    uint8_t buttons[SDL_CONTROLLER_BUTTON_MAX];
};

static struct {
    SDL_Event queue[QUEUE_LENGTH];
    uint32_t written, read;
    uint8_t keys[SDL_NUM_SCANCODES];
    SDL_Keymod modifiers;
    double notches; /* Less than one, of a wheel that turns smoothly. */
    bool is_locked;
    SDL_GameController pad;
} input;

static bool push(SDL_Event event)
{
    const bool has_room = input.written - input.read < QUEUE_LENGTH;
    if (has_room)
        input.queue[input.written++ % QUEUE_LENGTH] = event;
    return has_room;
}

static void push_window_event(SDL_WindowEventID kind)
{
    push((SDL_Event){.window = {.type = SDL_WINDOWEVENT, .event = (uint8_t)kind}});
}

void events_note_resize(void)
{
    push_window_event(SDL_WINDOWEVENT_SIZE_CHANGED);
}

void page_key(int32_t code, int32_t letter, int32_t modifiers, bool is_down)
{
    uint8_t *held = &input.keys[(uint32_t)code % SDL_NUM_SCANCODES];
    const SDL_Keysym key = {(SDL_Scancode)code, letter, (uint16_t)modifiers, 0};
    if (is_down)
        push((SDL_Event){.key = {.type = SDL_KEYDOWN, .repeat = *held, .keysym = key}});
    *held = is_down;
    input.modifiers = (SDL_Keymod)modifiers;
}

void page_button(int32_t x, int32_t y, int32_t button, int32_t clicks)
{
    push((SDL_Event){.button = {.type = SDL_MOUSEBUTTONDOWN,
                                .button = (uint8_t)button,
                                .clicks = (uint8_t)clicks,
                                .x = x,
                                .y = y}});
}

/* Moves in a row are merged, so that they cannot crowd out a key during a slow frame. */
void page_move(int32_t x, int32_t y, int32_t right, int32_t down, int32_t buttons)
{
    const SDL_MouseMotionEvent *last = &input.queue[(input.written - 1) % QUEUE_LENGTH].motion;
    const bool merges = input.written != input.read && last->type == SDL_MOUSEMOTION &&
                        last->state == (uint32_t)buttons;
    input.written -= merges;
    push((SDL_Event){.motion = {.type = SDL_MOUSEMOTION,
                                .state = (uint32_t)buttons,
                                .x = x,
                                .y = y,
                                .xrel = right + (merges ? last->xrel : 0),
                                .yrel = down + (merges ? last->yrel : 0)}});
}

void page_wheel(double notches)
{
    input.notches += notches;
    const int32_t whole = (int32_t)input.notches;
    input.notches -= whole;
    push((SDL_Event){.wheel = {.type = SDL_MOUSEWHEEL, .y = whole, .preciseY = (float)notches}});
}

void page_leave(void)
{
    push_window_event(SDL_WINDOWEVENT_LEAVE);
}

void page_blur(void)
{
    memset(input.keys, 0, sizeof input.keys);
    input.modifiers = KMOD_NONE;
}

void page_pointer_locked(bool is_locked)
{
    input.is_locked = is_locked;
}

void page_drop(const char *file)
{
    char *copy = string_copy(file);
    if (copy != NULL && !push((SDL_Event){.drop = {.type = SDL_DROPFILE, .file = copy}}))
        free(copy);
}

void page_gamepad_present(bool is_present)
{
    push((SDL_Event){.type = is_present ? SDL_CONTROLLERDEVICEADDED : SDL_CONTROLLERDEVICEREMOVED});
}

void page_gamepad_axis(int32_t axis, int32_t value)
{
    input.pad.axes[(uint32_t)axis % SDL_CONTROLLER_AXIS_MAX] = (int16_t)value;
}

void page_gamepad_button(int32_t button, bool is_down)
{
    input.pad.buttons[(uint32_t)button % SDL_CONTROLLER_BUTTON_MAX] = is_down;
    push(
        (SDL_Event){.cbutton = {.type = is_down ? SDL_CONTROLLERBUTTONDOWN : SDL_CONTROLLERBUTTONUP,
                                .button = (uint8_t)button}});
}

int SDL_PollEvent(SDL_Event *event)
{
    if (input.read == input.written)
        return 0;
    *event = input.queue[input.read++ % QUEUE_LENGTH];
    return 1;
}

void SDL_free(void *mem)
{
    free(mem);
}

const Uint8 *SDL_GetKeyboardState(int *numkeys)
{
    if (numkeys != NULL)
        *numkeys = SDL_NUM_SCANCODES;
    return input.keys;
}

SDL_Keymod SDL_GetModState(void)
{
    return input.modifiers;
}

SDL_bool SDL_GetRelativeMouseMode(void)
{
    return input.is_locked ? SDL_TRUE : SDL_FALSE;
}

int SDL_SetRelativeMouseMode(SDL_bool enabled)
{
    bridge_lock_pointer(enabled == SDL_TRUE);
    return 0;
}

/* Dropped files last only as long as the page, so no list of them is stored. */
char *SDL_GetPrefPath(const char *org, const char *app)
{
    (void)org;
    (void)app;
    return NULL;
}

int SDL_InitSubSystem(Uint32 flags)
{
    (void)flags;
    return 0;
}

SDL_JoystickID SDL_JoystickGetDeviceInstanceID(int device_index)
{
    return device_index;
}

SDL_GameController *SDL_GameControllerFromInstanceID(SDL_JoystickID joyid)
{
    (void)joyid;
    return input.pad.is_open ? &input.pad : NULL;
}

SDL_GameController *SDL_GameControllerOpen(int joystick_index)
{
    (void)joystick_index;
    input.pad.is_open = true;
    return &input.pad;
}

void SDL_GameControllerClose(SDL_GameController *gamecontroller)
{
    *gamecontroller = (SDL_GameController){0};
}

Sint16 SDL_GameControllerGetAxis(SDL_GameController *gamecontroller, SDL_GameControllerAxis axis)
{
    return gamecontroller->axes[axis];
}

Uint8 SDL_GameControllerGetButton(SDL_GameController *gamecontroller,
                                  SDL_GameControllerButton button)
{
    return gamecontroller->buttons[button];
}
