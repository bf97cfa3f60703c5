/* Game controllers, which may come and go at any time. Several act as one. */
#ifndef HITHER_APP_WINDOW_GAMEPAD_H
#define HITHER_APP_WINDOW_GAMEPAD_H

#include <SDL_events.h>
#include <stdbool.h>

enum { MOST_GAMEPADS = 8 };

/* Zero is none. */
typedef struct gamepads {
    SDL_GameController *open[MOST_GAMEPADS]; /* Any may be NULL. */
    bool was_used_last;                      /* Rather than the keyboard or the mouse. */
    int32_t held_move;                       /* A menu_move that repeats, plus 1; or 0. */
    double repeats_at;
} gamepads;

/* Without controller support in SDL or the system, there simply are none. */
void gamepad_start(void);
/* From -1 to 1, for a pilot_axis. */
double gamepad_axis(const gamepads *pad, int32_t axis);
bool gamepad_holds_fast(const gamepads *pad);
bool gamepad_holds_slow(const gamepads *pad);
/* Whether a stick or a trigger is off its rest. */
bool gamepad_is_tilted(const gamepads *pad);

#endif
