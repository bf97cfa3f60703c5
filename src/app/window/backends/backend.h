/* What display.c needs from each way of getting frames onto a screen. */
#ifndef HITHER_APP_WINDOW_BACKENDS_BACKEND_H
#define HITHER_APP_WINDOW_BACKENDS_BACKEND_H

#include "app/cli/options.h"

typedef struct display display;

typedef struct backend {
    bool (*show)(display *screen, frame_size size, hi_error *error);
    void (*close)(display *screen);
    void (*set_title)(display *screen, const char *title);
    void (*await_events)(display *screen, int32_t milliseconds);
    bool (*acquire)(display *screen, hi_target *target, hi_error *error);
    bool (*present)(display *screen, hi_error *error);
} backend;

/* The first member of each back end's own state. */
struct display {
    const backend *backend;
    struct SDL_Window *window; /* NULL where SDL does not make it. */
};

/* Starts SDL's video, with the first of these drivers that works; "" leaves the choice to SDL. */
display *sdl_connect(const char *drivers, hi_error *error);
/* How many of SDL's units make one of the desktop's. Only on Windows do they differ. */
double sdl_zoom(int32_t monitor);
/* NULL unless a Wayland compositor is there and offers no input seat. */
display *seatless_connect(void);

#endif
