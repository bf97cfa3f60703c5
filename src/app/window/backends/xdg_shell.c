#include "app/window/backends/xdg_shell.h"

#include <string.h>
#include <xdg-shell-client.h>

static void answer_ping(void *unused, struct xdg_wm_base *shell, uint32_t serial)
{
    (void)unused;
    xdg_wm_base_pong(shell, serial);
}

static void accept_configuration(void *window, struct xdg_surface *surface, uint32_t serial)
{
    xdg_surface_ack_configure(surface, serial);
    ((xdg_window *)window)->configured = true;
}

static void note_size(void *window, struct xdg_toplevel *toplevel, int32_t width, int32_t height,
                      struct wl_array *states)
{
    (void)toplevel;
    (void)states;
    ((xdg_window *)window)->width = width;
    ((xdg_window *)window)->height = height;
}

static void note_closing(void *window, struct xdg_toplevel *toplevel)
{
    (void)toplevel;
    ((xdg_window *)window)->closed = true;
}

void xdg_window_offer(xdg_window *window, struct wl_registry *registry, uint32_t name,
                      const char *interface)
{
    static const struct xdg_wm_base_listener listener = {.ping = answer_ping};
    if (strcmp(interface, xdg_wm_base_interface.name) != 0)
        return;
    window->shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
    xdg_wm_base_add_listener(window->shell, &listener, NULL);
}

void xdg_window_create(xdg_window *window, struct wl_surface *surface)
{
    static const struct xdg_surface_listener of_surface = {.configure = accept_configuration};
    static const struct xdg_toplevel_listener of_toplevel = {.configure = note_size,
                                                             .close = note_closing};
    window->surface = xdg_wm_base_get_xdg_surface(window->shell, surface);
    xdg_surface_add_listener(window->surface, &of_surface, window);
    window->toplevel = xdg_surface_get_toplevel(window->surface);
    xdg_toplevel_add_listener(window->toplevel, &of_toplevel, window);
    xdg_toplevel_set_app_id(window->toplevel, "hither");
}

void xdg_window_set_title(const xdg_window *window, const char *title)
{
    xdg_toplevel_set_title(window->toplevel, title);
}

void xdg_window_free(xdg_window *window)
{
    if (window->toplevel != NULL)
        xdg_toplevel_destroy(window->toplevel);
    if (window->surface != NULL)
        xdg_surface_destroy(window->surface);
    if (window->shell != NULL)
        xdg_wm_base_destroy(window->shell);
}
