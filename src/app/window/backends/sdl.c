/* Under X11 and Windows frames go straight into the window's surface, because without a GPU an
 * SDL_Renderer would draw them again through software OpenGL. Other systems have no such surface,
 * and take a streaming texture. */
#include "app/hud/canvas.h"
#include "app/window/backends/backend.h"
#include "platform/aligned.h"

#include <SDL.h>
#include <stdlib.h>
#include <string.h>

typedef struct sdl_display {
    display base;
    SDL_Surface *surface;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    hi_target staging; /* For a texture, which is write-only, or a surface of another format. */
    bool staged;
} sdl_display;

static bool sdl_failed(hi_error *error, const char *action)
{
    return refuse(error, "cannot %s: %s", action, SDL_GetError());
}

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool shows_nothing(void)
{
    return driver_is("offscreen") || driver_is("dummy") || driver_is("evdev");
}

double sdl_zoom(int32_t monitor)
{
    float dots_an_inch = 0;
    const bool is_known =
        driver_is("windows") && SDL_GetDisplayDPI(monitor, NULL, &dots_an_inch, NULL) == 0;
    return is_known ? dots_an_inch / 96.0 : 1;
}

static bool show(display *base, frame_size size, hi_error *error)
{
    sdl_display *screen = (sdl_display *)base;
    const bool direct = driver_is("x11") || driver_is("windows") || shows_nothing();
    if (direct)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    const uint32_t style = SDL_WINDOW_RESIZABLE | (direct ? 0 : SDL_WINDOW_ALLOW_HIGHDPI);
    base->window =
        SDL_CreateWindow("Hither", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                         (int)(size.width * sdl_zoom(0)), (int)(size.height * sdl_zoom(0)), style);
    if (base->window == NULL)
        return sdl_failed(error, "open a window");
    /* Otherwise a held key may bring up an input method. */
    SDL_StopTextInput();
    if (!direct)
        screen->renderer = SDL_CreateRenderer(base->window, -1, 0);
    return direct || screen->renderer != NULL || sdl_failed(error, "draw into the window");
}

static void close_window(display *base)
{
    sdl_display *screen = (sdl_display *)base;
    if (screen->renderer != NULL)
        SDL_DestroyRenderer(screen->renderer);
    if (base->window != NULL)
        SDL_DestroyWindow(base->window);
    memory_release(screen->staging.pixels);
    free(screen);
}

static void set_title(display *base, const char *title)
{
    SDL_SetWindowTitle(base->window, title);
}

static void await_events(display *base, int32_t milliseconds)
{
    (void)base;
    if (milliseconds > 0)
        SDL_WaitEventTimeout(NULL, milliseconds);
}

static int32_t drawable(int length)
{
    return SDL_clamp(length, 1, HI_MAX_FRAME_SIZE);
}

static bool acquire_surface(sdl_display *screen, hi_target *target, hi_error *error)
{
    SDL_Surface *surface = screen->surface = SDL_GetWindowSurface(screen->base.window);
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

static bool acquire_texture(sdl_display *screen, hi_error *error)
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

static bool acquire(display *base, hi_target *target, hi_error *error)
{
    sdl_display *screen = (sdl_display *)base;
    if (!(screen->renderer != NULL ? acquire_texture(screen, error)
                                   : acquire_surface(screen, target, error)))
        return false;
    if (screen->staged)
        *target = screen->staging;
    return true;
}

static bool present(display *base, hi_error *error)
{
    const sdl_display *screen = (sdl_display *)base;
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
    return SDL_UpdateWindowSurface(screen->base.window) == 0 || sdl_failed(error, "show the frame");
}

static void choose_drivers(const char *drivers)
{
#ifdef SDL_HINT_VIDEODRIVER
    /* An ordinary hint would yield to an SDL_VIDEODRIVER that is set but empty. */
    SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, drivers, SDL_HINT_OVERRIDE);
#else
    /* Before SDL 2.0.22 there is only the variable. */
    char *copy = SDL_strdup(drivers);
    if (copy != NULL && *copy != '\0')
        SDL_setenv("SDL_VIDEODRIVER", copy, 1);
    SDL_free(copy);
#endif
}

display *sdl_connect(const char *drivers, hi_error *error)
{
    static const backend sdl = {show, close_window, set_title, await_events, acquire, present};
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    /* Windows then counts in pixels. With SDL's own scaling, the surface would be stretched. */
    SDL_SetHint("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2");
    choose_drivers(drivers);
    /* With no display SDL settles for a driver that shows nothing, and calls that success. */
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0 || (*drivers == '\0' && shows_nothing())) {
        error_set(error, HI_ERROR_ARGUMENT,
                  "no display to open a window on; hither render and bench need none");
        return NULL;
    }
    sdl_display *screen = calloc(1, sizeof *screen);
    if (screen == NULL) {
        error_no_memory(error);
        return NULL;
    }
    screen->base.backend = &sdl;
    return &screen->base;
}
