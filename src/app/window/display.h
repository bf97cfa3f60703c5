/* A window to put frames in. Each frame: read events, acquire, draw, present. */
#ifndef HITHER_APP_WINDOW_DISPLAY_H
#define HITHER_APP_WINDOW_DISPLAY_H

#include "app/cli/options.h"

typedef struct display display;

/* Fails when there is no display. Presenting never waits for the monitor. */
display *display_open(const char *title, frame_size size, hi_error *error);
/* Accepts NULL. */
void display_close(display *screen);

/* These two need no window. The first tells a user who has no console, and waits for an answer. */
void display_alert(const char *message);
/* Shows that work goes on which holds the window up, where the system has a way to. */
void display_show_progress(const char *work, int32_t percent);

void display_set_title(display *screen, const char *title);
bool display_toggle_fullscreen(display *screen, hi_error *error);
bool display_is_fullscreen(const display *screen);
bool display_is_visible(const display *screen);
/* Of the monitor that holds the window; 60 if unknown. */
int32_t display_refresh_rate(const display *screen);
/* In the mouse's units, which on a dense screen are larger than pixels. */
int32_t display_height(const display *screen);
/* Pixels to each of those units, given the frame acquired. */
double display_density(const display *screen, const hi_target *frame);
/* How many of those units the user's text size counts as one. */
double display_zoom(const display *screen);

/* Call it before reading SDL's queue. It waits at most this long for an event to read. */
void display_await_events(display *screen, int32_t milliseconds);
/* For callers that read no events themselves: discards them all, and returns false once the user
 * has closed the window or pressed Escape. */
bool display_poll(display *screen);
/* Readable memory of the window's present size, valid until events are next read. */
bool display_acquire(display *screen, hi_target *target, hi_error *error);
bool display_present(display *screen, hi_error *error);

#endif
