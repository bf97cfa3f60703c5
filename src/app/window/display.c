#include "app/window/display.h"

#include "app/window/backends/backend.h"
#include "base/cstring.h"

#include <SDL.h>
#include <stdlib.h>
#include <string.h>

static const char *setting(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL ? value : "";
}

/* With nowhere to look for a socket, libwayland would print a complaint of its own. */
static bool wayland_has_address(void)
{
    return *setting("XDG_RUNTIME_DIR") != '\0' || *setting("WAYLAND_DISPLAY") == '/' ||
           *setting("WAYLAND_SOCKET") != '\0';
}

/* SDL before 2.30 crashes on meeting a compositor that has no seat. */
static display *connect_in_place_of_sdl(void)
{
#if defined(HITHER_HAVE_WAYLAND) && !SDL_VERSION_ATLEAST(2, 30, 0)
    /* An inherited socket can be used only once, and that must be SDL's turn. */
    if (wayland_has_address() && *setting("WAYLAND_SOCKET") == '\0')
        return seatless_connect();
#endif
    return NULL;
}

static const char *usual_drivers(void)
{
    const bool is_linux = strcmp(SDL_GetPlatform(), "Linux") == 0;
    return is_linux && !wayland_has_address() ? "x11,KMSDRM" : "";
}

static display *connect_to_screen(hi_error *error)
{
    const char *chosen = setting("SDL_VIDEODRIVER");
    const bool may_be_wayland = *chosen == '\0' || string_contains_caseless(chosen, "wayland");
    display *seatless = may_be_wayland ? connect_in_place_of_sdl() : NULL;
    if (seatless == NULL)
        return sdl_connect(*chosen != '\0' ? chosen : usual_drivers(), error);
    /* An X server beside it has a keyboard, and is the better place. */
    display *x11 = *chosen == '\0' ? sdl_connect("x11", NULL) : NULL;
    if (x11 == NULL)
        return seatless;
    seatless->backend->close(seatless);
    return x11;
}

display *display_open(const char *title, frame_size size, hi_error *error)
{
    display *screen = connect_to_screen(error);
    if (screen == NULL || !screen->backend->show(screen, size, error)) {
        display_close(screen);
        return NULL;
    }
    display_set_title(screen, title);
    return screen;
}

void display_close(display *screen)
{
    if (screen != NULL)
        screen->backend->close(screen);
    SDL_Quit();
}

void display_alert(const char *message)
{
    SDL_ShowSimpleMessageBox(SDL_MESSAGEBOX_ERROR, "Hither", message, NULL);
}

/* On a desktop, long work has a thread, and the window draws its progress. */
void display_show_progress(const char *work, int32_t percent)
{
    (void)work;
    (void)percent;
}

void display_set_title(display *screen, const char *title)
{
    screen->backend->set_title(screen, title);
}

static bool has_state(const display *screen, uint32_t states)
{
    return screen->window != NULL && (SDL_GetWindowFlags(screen->window) & states) != 0;
}

bool display_is_fullscreen(const display *screen)
{
    return has_state(screen, SDL_WINDOW_FULLSCREEN);
}

bool display_toggle_fullscreen(display *screen, hi_error *error)
{
    const uint32_t wanted = display_is_fullscreen(screen) ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP;
    return SDL_SetWindowFullscreen(screen->window, wanted) == 0 ||
           refuse(error, "No full screen: %s", SDL_GetError());
}

bool display_is_visible(const display *screen)
{
    return !has_state(screen, SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN);
}

int32_t display_refresh_rate(const display *screen)
{
    SDL_DisplayMode mode = {0};
    if (screen->window != NULL)
        SDL_GetDesktopDisplayMode(SDL_GetWindowDisplayIndex(screen->window), &mode);
    return mode.refresh_rate > 0 ? mode.refresh_rate : 60;
}

int32_t display_height(const display *screen)
{
    int height = 1;
    SDL_GetWindowSize(screen->window, NULL, &height);
    return height;
}

double display_density(const display *screen, const hi_target *frame)
{
    return screen->window != NULL ? (double)frame->height / display_height(screen) : 1;
}

double display_zoom(const display *screen)
{
    return screen->window != NULL ? sdl_zoom(SDL_GetWindowDisplayIndex(screen->window)) : 1;
}

void display_await_events(display *screen, int32_t milliseconds)
{
    screen->backend->await_events(screen, milliseconds);
}

bool display_poll(display *screen)
{
    display_await_events(screen, 0);
    bool open = true;
    SDL_Event event;
    while (SDL_PollEvent(&event) != 0) {
        if (event.type == SDL_QUIT ||
            (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
            open = false;
    }
    return open;
}

bool display_acquire(display *screen, hi_target *target, hi_error *error)
{
    return screen->backend->acquire(screen, target, error);
}

bool display_present(display *screen, hi_error *error)
{
    return screen->backend->present(screen, error);
}
