#include "app/window/keys.h"

#include <SDL_scancode.h>

#define HEADING(title)                                                                             \
    {                                                                                              \
        NULL, title, ACTION_NONE, 0, 0                                                             \
    }
#define NOTE(keys, help)                                                                           \
    {                                                                                              \
        keys, help, ACTION_NONE, 0, 0                                                              \
    }
#define KEY(keys, help, action, key)                                                               \
    {                                                                                              \
        keys, help, action, 0, SDL_SCANCODE_##key                                                  \
    }
#define PAIR(keys, help, action, less, more)                                                       \
    {                                                                                              \
        keys, help, action, SDL_SCANCODE_##less, SDL_SCANCODE_##more                               \
    }

const key_binding key_bindings[] = {
    HEADING("Menu"),
    KEY("Enter", "Open the menu", ACTION_MENU, RETURN),
    KEY("F1", "Show the keys", ACTION_HELP, F1),
    KEY("Esc", "Close what is open; then quit", ACTION_ESCAPE, ESCAPE),

    HEADING("Moving"),
    PAIR("W S", "Forward, back", AXIS_FORWARD, S, W),
    PAIR("A D", "Left, right", AXIS_RIGHT, A, D),
    PAIR("Q E", "Down, up; a walker jumps", AXIS_RISE, Q, E),
    PAIR("Left Right", "Turn, or circle in orbit mode", AXIS_YAW, LEFT, RIGHT),
    PAIR("Up Down", "Tilt, or climb in orbit mode", AXIS_PITCH, DOWN, UP),
    PAIR("Z X", "Roll left, right", AXIS_ROLL, Z, X),
    NOTE("Shift", "Faster; steps lists backward"),
    NOTE("Ctrl", "Slower"),
    KEY("O", "Fly or orbit", ACTION_ORBIT, O),
    KEY("K", "Walk or fly", ACTION_WALK, K),
    KEY("U", "Step inside a building", ACTION_INSIDE, U),
    KEY("Y", "Orbit what is pointed at", ACTION_PIVOT, Y),
    PAIR("F5 F6", "Lower, higher speed", ACTION_SPEED, F5, F6),
    KEY("F", "Frame the whole scene", ACTION_FRAME_ALL, F),
    KEY("Home", "Back to the first view", ACTION_RESET, HOME),
    NOTE("Left drag", "Orbit; look around from inside"),
    NOTE("Right drag", "Pan"),
    NOTE("Two clicks", "Orbit that point"),
    NOTE("Wheel", "Closer, farther"),
    KEY("C", "Capture the mouse to look", ACTION_CAPTURE, C),

    HEADING("Lens"),
    PAIR("- =", "Wider, narrower view", AXIS_ZOOM, MINUS, EQUALS),
    PAIR("[ ]", "Near plane in, out", AXIS_NEAR, LEFTBRACKET, RIGHTBRACKET),
    PAIR("; '", "Far plane in, out", AXIS_FAR, SEMICOLON, APOSTROPHE),
    KEY("Backspace", "Fit near and far; undo roll", ACTION_REFIT, BACKSPACE),
    KEY("P", "Perspective or parallel", ACTION_PARALLEL, P),
    KEY("V", "Next preset view", ACTION_PRESET, V),

    HEADING("Inspector"),
    KEY("I", "Step outside the camera", ACTION_INSPECT, I),
    KEY("Tab", "Steer the other camera", ACTION_SWAP_CAMERA, TAB),
    PAIR("B N", "Previous, next stage", ACTION_STAGE, B, N),
    KEY("/", "Probe a pixel", ACTION_PROBE, SLASH),

    HEADING("Scene"),
    PAIR("PgUp PgDn", "Previous, next demo", ACTION_SCENE, PAGEUP, PAGEDOWN),
    KEY("End", "Next model in the folder", ACTION_FILE, END),
    KEY("T", "Resume the tour", ACTION_TOUR, T),
    KEY("Space", "Pause; a walker jumps", ACTION_PAUSE, SPACE),
    PAIR(", .", "Step time back, forward", ACTION_STEP, COMMA, PERIOD),
    KEY("M", "Next animation of a model", ACTION_ANIMATION, M),

    HEADING("Light"),
    KEY("J", "Turn the sun", ACTION_SUN_TURN, J),
    KEY("F7", "Raise the sun", ACTION_SUN_RISE, F7),
    KEY("F8", "Turn the environment", ACTION_ENVIRONMENT, F8),
    PAIR("F9 F10", "Less, more exposure", ACTION_EXPOSURE, F9, F10),

    HEADING("Picture"),
    KEY("1", "Next shading", ACTION_SHADE, 1),
    KEY("2", "Next texture filter", ACTION_FILTER, 2),
    KEY("3", "Shadows: off, on, sharp", ACTION_SHADOWS, 3),
    KEY("4", "Anti-aliasing: off, fast, on", ACTION_ANTIALIAS, 4),
    KEY("5", "Next instruction set", ACTION_ISA, 5),
    KEY("6", "Next number of threads", ACTION_THREADS, 6),
    KEY("7", "Next render scale", ACTION_SCALE, 7),
    KEY("8", "Bounced light", ACTION_EXTRAS + EXTRA_BOUNCE, 8),
    KEY("9", "Reflections", ACTION_EXTRAS + EXTRA_REFLECTIONS, 9),
    KEY("0", "Bloom", ACTION_EXTRAS + EXTRA_BLOOM, 0),
    KEY("F2", "Dither", ACTION_EXTRAS + EXTRA_DITHER, F2),
    KEY("F3", "Ground", ACTION_EXTRAS + EXTRA_GROUND, F3),
    KEY("F4", "Grid and axes", ACTION_EXTRAS + EXTRA_GRID, F4),
    KEY("\\", "A model's lines and points", ACTION_LINES, BACKSLASH),
    KEY("L", "Frame limiter", ACTION_LIMITER, L),

    HEADING("Window"),
    KEY("H", "HUD: off, compact, full", ACTION_HUD, H),
    KEY("G", "Print the view as flags", ACTION_PRINT_VIEW, G),
    KEY("R", "Start or save a path recording", ACTION_RECORD, R),
    KEY("F11", "Full screen", ACTION_FULLSCREEN, F11),
    KEY("F12", "Save a screenshot", ACTION_SCREENSHOT, F12),

    HEADING("Gamepad"),
    NOTE("Sticks", "Move; look"),
    NOTE("Triggers", "Down, up"),
    NOTE("Shoulders", "Slower, faster"),
    NOTE("A", "Jump; in the menu, choose"),
    NOTE("B", "Close what is open"),
    NOTE("X Y", "Walk or fly; step inside"),
    NOTE("D-pad", "Change speed; turn the sun"),
    NOTE("Press stick", "Probe a pixel; orbit it"),
    NOTE("Back Start", "First view; menu"),
};

const size_t key_binding_count = sizeof key_bindings / sizeof *key_bindings;

const char *keys_for(int32_t act)
{
    for (size_t i = 0; i < key_binding_count; i++) {
        if (key_bindings[i].action == act)
            return key_bindings[i].keys;
    }
    return NULL;
}
