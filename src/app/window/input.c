/* Events, and the keyboard's. */
#include "app/window/viewer.h"

#include <SDL.h>
#include <math.h>

#define HASTE 4.0
#define CAUTION 0.2

static bool repeats(int32_t act)
{
    return act == ACTION_STEP || (act >= ACTION_SUN_TURN && act <= ACTION_EXPOSURE);
}

/* False if the key is none of the menu's. The others keep working, so that one can try them. */
static bool press_in_menu(viewer *v, const SDL_KeyboardEvent *key)
{
    static const SDL_Scancode keys[] = {
        SDL_SCANCODE_UP,      SDL_SCANCODE_DOWN,     SDL_SCANCODE_LEFT,   SDL_SCANCODE_RIGHT,
        SDL_SCANCODE_PAGEUP,  SDL_SCANCODE_PAGEDOWN, SDL_SCANCODE_HOME,   SDL_SCANCODE_END,
        SDL_SCANCODE_UNKNOWN, SDL_SCANCODE_TAB,      SDL_SCANCODE_RETURN, SDL_SCANCODE_BACKSPACE};
    const SDL_Scancode code =
        key->keysym.scancode == SDL_SCANCODE_KP_ENTER ? SDL_SCANCODE_RETURN : key->keysym.scancode;
    const SDL_Keycode letter = key->keysym.sym;
    const bool browses = v->menu.page == PAGE_OPEN && v->menu.in_rows;
    if (browses && code == SDL_SCANCODE_BACKSPACE) {
        pages_leave_folder(v);
        return true;
    }
    if (browses && ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9'))) {
        menu_seek(&v->menu, (char)letter);
        return true;
    }
    for (menu_move move = 0; move <= MOVE_BACK; move++) {
        const bool backward = move == MOVE_NEXT_PAGE && (key->keysym.mod & KMOD_SHIFT) != 0;
        if (code == keys[move] && (key->repeat == 0 || move < MOVE_ENTER))
            pages_steer(v, backward ? MOVE_PREVIOUS_PAGE : move);
        if (code == keys[move])
            return true;
    }
    return false;
}

static void press(viewer *v, const SDL_KeyboardEvent *key)
{
    const int32_t code = (int32_t)key->keysym.scancode;
    /* Alt-Tab and the like belong to the desktop. */
    if (code == SDL_SCANCODE_UNKNOWN || (key->keysym.mod & (KMOD_ALT | KMOD_GUI)) != 0)
        return;
    v->stale = true;
    v->pad.was_used_last = false;
    if (v->menu.is_open && viewer_takes_input(v) && press_in_menu(v, key))
        return;
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        const bool backward =
            row->less != 0 ? code == row->less : (key->keysym.mod & KMOD_SHIFT) != 0;
        if ((code == row->less || code == row->more) &&
            (key->repeat == 0 || repeats(row->action)) &&
            (row->action < AXIS_COUNT || (key->keysym.mod & KMOD_CTRL) == 0))
            actions_perform(v, row->action, backward ? -1 : 1);
    }
}

/* Turning keeps closer to its usual pace than travelling does. */
static double pace_of(const viewer *v, int32_t axis)
{
    const SDL_Keymod held = SDL_GetModState();
    if ((held & KMOD_CTRL) != 0 || gamepad_holds_slow(&v->pad))
        return CAUTION;
    if ((held & KMOD_SHIFT) != 0 || gamepad_holds_fast(&v->pad))
        return axis < AXIS_YAW ? HASTE : HASTE / 2;
    return 1;
}

void input_read_axes(viewer *v, double seconds, double controls[AXIS_COUNT])
{
    const uint8_t *held = SDL_GetKeyboardState(NULL);
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        if (row->action >= AXIS_COUNT)
            continue;
        double *tap = &v->taps[row->action];
        const double tapped = copysign(fmin(fabs(*tap), seconds), *tap);
        *tap -= tapped;
        double control = held[row->more] - held[row->less] + gamepad_axis(&v->pad, row->action);
        control = v->menu.is_open ? 0 : fmax(-1, fmin(control, 1));
        if (control == 0 && tapped != 0)
            control = tapped / seconds;
        controls[row->action] = control * pace_of(v, row->action);
    }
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
            if (event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED)
                frame_restart_statistics(v);
            if (event.window.event == SDL_WINDOWEVENT_LEAVE)
                v->pointer = POINTER_AT_CROSSHAIR;
            break;
        case SDL_DROPFILE:
            benchmark_stop(&v->benchmark);
            scenes_open(v, event.drop.file);
            SDL_free(event.drop.file);
            break;
        case SDL_DROPTEXT:
            SDL_free(event.drop.file);
            break;
        default:
            gamepad_handle(v, &event);
            if (viewer_takes_input(v))
                mouse_handle(v, &event);
        }
    }
    gamepad_repeat(v);
}
