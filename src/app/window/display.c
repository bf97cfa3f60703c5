#include "app/window/display.h"

#include "app/cli/rules.h"
#include "app/hud/canvas.h"
#include "app/window/wayland.h"

#include <SDL.h>
#include <stdlib.h>
#include <string.h>

/* Under X11 frames go straight into the window's shared-memory surface, because without a GPU an
 * SDL_Renderer would draw them again through software OpenGL. Other systems have no such surface,
 * and take a streaming texture. */
struct display {
    SDL_Window *window;
    SDL_Surface *surface;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    hi_target staging; /* For a texture, which is write-only, or a surface of another format. */
    bool staged;
};

static bool sdl_failed(hi_error *error, const char *action)
{
    return refuse(error, "cannot %s: %s", action, SDL_GetError());
}

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && *value != '\0';
}

/* An ordinary hint would yield to an SDL_VIDEODRIVER that is set but empty. */
static void choose_drivers(const char *names)
{
    SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, names, SDL_HINT_OVERRIDE);
}

static bool start_video(hi_error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    const bool chosen = is_set("SDL_VIDEODRIVER");
    const bool may_be_wayland =
        !chosen || strcasestr(SDL_GetHint("SDL_VIDEODRIVER"), "wayland") != NULL;
    if (may_be_wayland && !SDL_VERSION_ATLEAST(2, 30, 0) && wayland_lacks_seat()) {
        if (chosen || !is_set("DISPLAY"))
            return refuse(error, "no usable display: the Wayland compositor has no keyboard or "
                                 "pointer seat, which SDL needs before version 2.30");
        choose_drivers("x11");
    }
#ifdef __linux__
    /* With nowhere to look for a socket, libwayland would print a complaint of its own. */
    if (!chosen && !is_set("XDG_RUNTIME_DIR") && !is_set("WAYLAND_DISPLAY"))
        choose_drivers("x11,KMSDRM");
#endif
    /* With no display SDL settles for a driver that shows nothing, and calls that success. */
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0 ||
        (!chosen && (driver_is("offscreen") || driver_is("dummy") || driver_is("evdev"))))
        return refuse(error, "no display to open a window on; hither render and bench need none");
    return true;
}

static bool create_window(display *screen, const char *title, frame_size size, hi_error *error)
{
    const bool direct = driver_is("x11") || driver_is("dummy") || driver_is("offscreen");
    if (direct)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    const uint32_t style = SDL_WINDOW_RESIZABLE | (direct ? 0 : SDL_WINDOW_ALLOW_HIGHDPI);
    screen->window = SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                      size.width, size.height, style);
    if (screen->window == NULL)
        return sdl_failed(error, "open a window");
    /* Otherwise a held key may bring up an input method. */
    SDL_StopTextInput();
    if (!direct)
        screen->renderer = SDL_CreateRenderer(screen->window, -1, 0);
    return direct || screen->renderer != NULL || sdl_failed(error, "draw into the window");
}

display *display_open(const char *title, frame_size size, hi_error *error)
{
    display *screen = calloc(1, sizeof *screen);
    if (screen == NULL) {
        error_no_memory(error);
        return NULL;
    }
    if (start_video(error) && create_window(screen, title, size, error))
        return screen;
    display_close(screen);
    return NULL;
}

void display_close(display *screen)
{
    if (screen == NULL)
        return;
    if (screen->renderer != NULL)
        SDL_DestroyRenderer(screen->renderer);
    if (screen->window != NULL)
        SDL_DestroyWindow(screen->window);
    SDL_Quit();
    free(screen->staging.pixels);
    free(screen);
}

struct SDL_Window *display_window(const display *screen)
{
    return screen->window;
}

bool display_poll(display *screen)
{
    (void)screen;
    bool open = true;
    SDL_Event event;
    while (SDL_PollEvent(&event) != 0) {
        if (event.type == SDL_QUIT ||
            (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
            open = false;
    }
    return open;
}

static int32_t drawable(int length)
{
    return SDL_clamp(length, 1, HI_MAX_FRAME_SIZE);
}

static bool acquire_surface(display *screen, hi_target *target, hi_error *error)
{
    SDL_Surface *surface = screen->surface = SDL_GetWindowSurface(screen->window);
    if (surface == NULL)
        return sdl_failed(error, "draw into the window");
    const frame_size size = {drawable(surface->w), drawable(surface->h)};
    const uint32_t format = surface->format->format;
    screen->staged = format != SDL_PIXELFORMAT_RGB888 && format != SDL_PIXELFORMAT_ARGB8888;
    *target = (hi_target){.pixels = surface->pixels,
                          .pitch = (size_t)surface->pitch,
                          .width = size.width,
                          .height = size.height};
    return !screen->staged || canvas_resize(&screen->staging, size, error);
}

static bool acquire_texture(display *screen, hi_error *error)
{
    int width = 0, height = 0;
    SDL_GetRendererOutputSize(screen->renderer, &width, &height);
    const frame_size size = {drawable(width), drawable(height)};
    screen->staged = true;
    if (screen->texture != NULL && size.width == screen->staging.width &&
        size.height == screen->staging.height)
        return true;
    if (screen->texture != NULL)
        SDL_DestroyTexture(screen->texture);
    screen->texture = SDL_CreateTexture(screen->renderer, SDL_PIXELFORMAT_RGB888,
                                        SDL_TEXTUREACCESS_STREAMING, size.width, size.height);
    if (screen->texture == NULL)
        return sdl_failed(error, "draw into the window");
    return canvas_resize(&screen->staging, size, error);
}

bool display_acquire(display *screen, hi_target *target, hi_error *error)
{
    if (!(screen->renderer != NULL ? acquire_texture(screen, error)
                                   : acquire_surface(screen, target, error)))
        return false;
    if (screen->staged)
        *target = screen->staging;
    return true;
}

bool display_present(display *screen, hi_error *error)
{
    const hi_target *frame = &screen->staging;
    if (screen->renderer != NULL) {
        if (SDL_UpdateTexture(screen->texture, NULL, frame->pixels, (int)frame->pitch) != 0 ||
            SDL_RenderCopy(screen->renderer, screen->texture, NULL, NULL) != 0)
            return sdl_failed(error, "show the frame");
        SDL_RenderPresent(screen->renderer);
        return true;
    }
    const SDL_Surface *surface = screen->surface;
    if (screen->staged &&
        SDL_ConvertPixels(frame->width, frame->height, SDL_PIXELFORMAT_RGB888, frame->pixels,
                          (int)frame->pitch, surface->format->format, surface->pixels,
                          surface->pitch) != 0)
        return sdl_failed(error, "show the frame");
    return SDL_UpdateWindowSurface(screen->window) == 0 || sdl_failed(error, "show the frame");
}
