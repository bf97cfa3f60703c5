/* A window on a Wayland compositor that offers no input seat, such as a headless one. With no input
 * to read, a window is little more than shared memory, and needs nothing of SDL but its queue. */
#define _GNU_SOURCE
#include "app/window/backends/backend.h"
#include "app/window/backends/xdg_shell.h"

#include <SDL.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct shared_frame {
    struct wl_buffer *buffer;
    hi_target target;
    bool lent; /* The compositor may still read it. */
} shared_frame;

typedef struct seatless {
    display base;
    struct wl_display *connection;
    struct wl_registry *registry;
    struct wl_compositor *compositor;
    struct wl_shm *memory;
    struct wl_surface *surface;
    xdg_window role;
    bool has_seat;
    frame_size preferred;
    shared_frame frames[2];
    size_t current;
} seatless;

static void note_global(void *context, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version)
{
    (void)version;
    seatless *window = context;
    if (strcmp(interface, wl_seat_interface.name) == 0)
        window->has_seat = true;
    else if (strcmp(interface, wl_compositor_interface.name) == 0)
        window->compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
    else if (strcmp(interface, wl_shm_interface.name) == 0)
        window->memory = wl_registry_bind(registry, name, &wl_shm_interface, 1);
    else
        xdg_window_offer(&window->role, registry, name, interface);
}

static void ignore_removal(void *context, struct wl_registry *registry, uint32_t name)
{
    (void)context;
    (void)registry;
    (void)name;
}

static bool is_connected(const seatless *window, hi_error *error)
{
    const int code = wl_display_get_error(window->connection);
    return code == 0 || refuse(error, "lost the Wayland compositor: %s", strerror(code));
}

static bool show(display *base, frame_size size, hi_error *error)
{
    seatless *window = (seatless *)base;
    /* This turns an interrupt into a request to quit. */
    if (SDL_InitSubSystem(SDL_INIT_EVENTS) != 0)
        return refuse(error, "cannot open a window: %s", SDL_GetError());
    if (window->compositor == NULL || window->memory == NULL || window->role.shell == NULL)
        return refuse(error, "cannot open a window: the Wayland compositor lacks xdg-shell");
    window->preferred = size;
    window->surface = wl_compositor_create_surface(window->compositor);
    xdg_window_create(&window->role, window->surface);
    wl_surface_commit(window->surface);
    while (!window->role.configured && is_connected(window, NULL))
        wl_display_dispatch(window->connection);
    return is_connected(window, error);
}

static size_t byte_count(const hi_target *target)
{
    return target->pitch * (size_t)target->height;
}

static void free_frame(shared_frame *frame)
{
    if (frame->buffer == NULL)
        return;
    wl_buffer_destroy(frame->buffer);
    munmap(frame->target.pixels, byte_count(&frame->target));
    *frame = (shared_frame){0};
}

static void forget(void *proxy)
{
    if (proxy != NULL)
        wl_proxy_destroy(proxy);
}

static void close_window(display *base)
{
    seatless *window = (seatless *)base;
    free_frame(&window->frames[0]);
    free_frame(&window->frames[1]);
    xdg_window_free(&window->role);
    forget(window->surface);
    forget(window->memory);
    forget(window->compositor);
    forget(window->registry);
    if (window->connection != NULL)
        wl_display_disconnect(window->connection);
    free(window);
}

static void set_title(display *base, const char *title)
{
    xdg_window_set_title(&((seatless *)base)->role, title);
}

static void await_events(display *base, int32_t milliseconds)
{
    seatless *window = (seatless *)base;
    struct pollfd socket = {.fd = wl_display_get_fd(window->connection), .events = POLLIN};
    wl_display_flush(window->connection);
    if (poll(&socket, 1, window->role.configured ? 0 : milliseconds) > 0)
        wl_display_dispatch(window->connection);
    /* A lost connection asks for a frame too, whose failure then says so. */
    if (window->role.configured || !is_connected(window, NULL))
        SDL_PushEvent(&(SDL_Event){.type = SDL_WINDOWEVENT});
    if (window->role.closed)
        SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
    window->role.configured = false;
}

static void take_back(void *frame, struct wl_buffer *buffer)
{
    (void)buffer;
    ((shared_frame *)frame)->lent = false;
}

static void share_frame(const seatless *window, shared_frame *frame, int file)
{
    static const struct wl_buffer_listener listener = {take_back};
    const hi_target *target = &frame->target;
    struct wl_shm_pool *pool =
        wl_shm_create_pool(window->memory, file, (int32_t)byte_count(target));
    frame->buffer = wl_shm_pool_create_buffer(pool, 0, target->width, target->height,
                                              (int32_t)target->pitch, WL_SHM_FORMAT_XRGB8888);
    wl_buffer_add_listener(frame->buffer, &listener, frame);
    wl_shm_pool_destroy(pool);
}

static bool make_frame(const seatless *window, shared_frame *frame, frame_size size,
                       hi_error *error)
{
    hi_target target = {.pixels = MAP_FAILED,
                        .pitch = 4 * (size_t)size.width,
                        .width = size.width,
                        .height = size.height};
    const int file = memfd_create("hither", MFD_CLOEXEC);
    if (file >= 0 && ftruncate(file, (off_t)byte_count(&target)) == 0)
        target.pixels =
            mmap(NULL, byte_count(&target), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    const bool mapped = target.pixels != MAP_FAILED ||
                        refuse(error, "cannot draw into the window: %s", strerror(errno));
    if (mapped) {
        frame->target = target;
        share_frame(window, frame, file);
    }
    if (file >= 0)
        close(file);
    return mapped;
}

static int32_t agreed_length(int32_t demanded, int32_t preferred)
{
    return demanded > 0 ? SDL_min(demanded, HI_MAX_FRAME_SIZE) : preferred;
}

static bool acquire(display *base, hi_target *target, hi_error *error)
{
    seatless *window = (seatless *)base;
    shared_frame *frame = &window->frames[window->current];
    while (frame->lent && is_connected(window, NULL))
        wl_display_dispatch(window->connection);
    if (!is_connected(window, error))
        return false;
    const frame_size size = {agreed_length(window->role.width, window->preferred.width),
                             agreed_length(window->role.height, window->preferred.height)};
    if (size.width != frame->target.width || size.height != frame->target.height) {
        free_frame(frame);
        if (!make_frame(window, frame, size, error))
            return false;
    }
    *target = frame->target;
    return true;
}

static bool present(display *base, hi_error *error)
{
    seatless *window = (seatless *)base;
    shared_frame *frame = &window->frames[window->current];
    wl_surface_attach(window->surface, frame->buffer, 0, 0);
    wl_surface_damage(window->surface, 0, 0, frame->target.width, frame->target.height);
    wl_surface_commit(window->surface);
    wl_display_flush(window->connection);
    frame->lent = true;
    window->current = 1 - window->current;
    return is_connected(window, error);
}

display *seatless_connect(void)
{
    static const backend own = {show, close_window, set_title, await_events, acquire, present};
    static const struct wl_registry_listener listener = {note_global, ignore_removal};
    seatless *window = calloc(1, sizeof *window);
    if (window == NULL)
        return NULL;
    window->base.backend = &own;
    window->connection = wl_display_connect(NULL);
    if (window->connection != NULL) {
        window->registry = wl_display_get_registry(window->connection);
        wl_registry_add_listener(window->registry, &listener, window);
        if (wl_display_roundtrip(window->connection) >= 0 && !window->has_seat)
            return &window->base;
    }
    close_window(&window->base);
    return NULL;
}
