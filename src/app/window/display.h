/* A window to put frames in. Each frame: poll, acquire, draw, present. */
#ifndef HITHER_APP_WINDOW_DISPLAY_H
#define HITHER_APP_WINDOW_DISPLAY_H

#include "app/cli/options.h"

typedef struct display display;

/* Fails when there is no display. Presenting never waits for the monitor. */
display *display_open(const char *title, frame_size size, hi_error *error);
/* Accepts NULL. */
void display_close(display *screen);
struct SDL_Window *display_window(const display *screen);

/* For callers that read no events themselves: discards them all, and returns false once the user
 * has closed the window or pressed Escape. */
bool display_poll(display *screen);
/* Readable memory of the window's present size, valid until the next poll. */
bool display_acquire(display *screen, hi_target *target, hi_error *error);
bool display_present(display *screen, hi_error *error);

#endif
