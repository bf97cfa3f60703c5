/* The few messages of the xdg-shell protocol that a plain window needs. */
#ifndef HITHER_APP_WINDOW_BACKENDS_XDG_SHELL_H
#define HITHER_APP_WINDOW_BACKENDS_XDG_SHELL_H

#include <stdbool.h>
#include <wayland-client.h>

/* A surface's role as a window. Start from all zeros, and do not move it. */
typedef struct xdg_window {
    struct xdg_wm_base *shell;
    struct xdg_surface *surface;
    struct xdg_toplevel *toplevel;
    int32_t width, height; /* As the compositor wants them; 0 leaves the choice to us. */
    bool configured;       /* Set by each configuration. No frame may precede the first. */
    bool closed;
} xdg_window;

/* Takes the global if it is the shell. */
void xdg_window_offer(xdg_window *window, struct wl_registry *registry, uint32_t name,
                      const char *interface);
/* Needs the shell. */
void xdg_window_create(xdg_window *window, struct wl_surface *surface);
void xdg_window_set_title(const xdg_window *window, const char *title);
void xdg_window_free(xdg_window *window);

#endif
