#include "app/window/backends/xdg_shell.h"

#include <string.h>

/* A message's number is its place in the protocol. Those never sent are left blank. */
enum { SHELL_GET_SURFACE = 2, SHELL_PONG, SHELL_REQUESTS };
enum { SURFACE_GET_TOPLEVEL = 1, SURFACE_ACK_CONFIGURE = 4, SURFACE_REQUESTS };
enum { TOPLEVEL_SET_TITLE = 2, TOPLEVEL_SET_APP_ID, TOPLEVEL_REQUESTS };

/* libwayland wants a type for each argument, and NULL will do. */
static const struct wl_interface *untyped[3];

static const struct wl_message shell_requests[SHELL_REQUESTS] = {
    [SHELL_GET_SURFACE] = {"get_xdg_surface", "no", untyped},
    [SHELL_PONG] = {"pong", "u", untyped},
};
static const struct wl_message shell_events[] = {{"ping", "u", untyped}};
static const struct wl_interface shell_interface = {"xdg_wm_base",  1, SHELL_REQUESTS,
                                                    shell_requests, 1, shell_events};

static const struct wl_message surface_requests[SURFACE_REQUESTS] = {
    [SURFACE_GET_TOPLEVEL] = {"get_toplevel", "n", untyped},
    [SURFACE_ACK_CONFIGURE] = {"ack_configure", "u", untyped},
};
static const struct wl_message surface_events[] = {{"configure", "u", untyped}};
static const struct wl_interface surface_interface = {"xdg_surface",    1, SURFACE_REQUESTS,
                                                      surface_requests, 1, surface_events};

static const struct wl_message toplevel_requests[TOPLEVEL_REQUESTS] = {
    [TOPLEVEL_SET_TITLE] = {"set_title", "s", untyped},
    [TOPLEVEL_SET_APP_ID] = {"set_app_id", "s", untyped},
};
static const struct wl_message toplevel_events[] = {{"configure", "iia", untyped},
                                                    {"close", "", untyped}};
static const struct wl_interface toplevel_interface = {"xdg_toplevel",    1, TOPLEVEL_REQUESTS,
                                                       toplevel_requests, 2, toplevel_events};

static int receive(const void *unused, void *proxy, uint32_t number, const struct wl_message *event,
                   union wl_argument *arguments)
{
    (void)unused;
    (void)number;
    xdg_window *window = wl_proxy_get_user_data(proxy);
    if (event == &shell_events[0]) {
        wl_proxy_marshal(proxy, SHELL_PONG, arguments[0].u);
    } else if (event == &surface_events[0]) {
        wl_proxy_marshal(proxy, SURFACE_ACK_CONFIGURE, arguments[0].u);
        window->configured = true;
    } else if (event == &toplevel_events[0]) {
        window->width = arguments[0].i;
        window->height = arguments[1].i;
    } else {
        window->closed = true;
    }
    return 0;
}

static struct wl_proxy *listen_to(struct wl_proxy *proxy, xdg_window *window)
{
    wl_proxy_add_dispatcher(proxy, receive, NULL, window);
    return proxy;
}

void xdg_window_offer(xdg_window *window, struct wl_registry *registry, uint32_t name,
                      const char *interface)
{
    if (strcmp(interface, shell_interface.name) == 0)
        window->shell = listen_to(wl_registry_bind(registry, name, &shell_interface, 1), window);
}

void xdg_window_create(xdg_window *window, struct wl_surface *surface)
{
    window->surface = listen_to(wl_proxy_marshal_constructor(window->shell, SHELL_GET_SURFACE,
                                                             &surface_interface, NULL, surface),
                                window);
    window->toplevel = listen_to(wl_proxy_marshal_constructor(window->surface, SURFACE_GET_TOPLEVEL,
                                                              &toplevel_interface, NULL),
                                 window);
    wl_proxy_marshal(window->toplevel, TOPLEVEL_SET_APP_ID, "hither");
}

void xdg_window_set_title(const xdg_window *window, const char *title)
{
    wl_proxy_marshal(window->toplevel, TOPLEVEL_SET_TITLE, title);
}

void xdg_window_free(xdg_window *window)
{
    struct wl_proxy *const proxies[] = {window->toplevel, window->surface, window->shell};
    for (size_t i = 0; i < 3; i++) {
        if (proxies[i] != NULL)
            wl_proxy_destroy(proxies[i]);
    }
}
