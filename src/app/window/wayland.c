#include "app/window/wayland.h"

#ifdef HITHER_HAVE_WAYLAND

#include <stdlib.h>
#include <string.h>
#include <wayland-client.h>

static void note_global(void *has_seat, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version)
{
    (void)registry;
    (void)name;
    (void)version;
    if (strcmp(interface, "wl_seat") == 0)
        *(bool *)has_seat = true;
}

static void ignore_removal(void *has_seat, struct wl_registry *registry, uint32_t name)
{
    (void)has_seat;
    (void)registry;
    (void)name;
}

bool wayland_lacks_seat(void)
{
    /* An inherited socket can be used only once, and that must be SDL's turn. */
    if (getenv("XDG_RUNTIME_DIR") == NULL || getenv("WAYLAND_SOCKET") != NULL)
        return false;
    struct wl_display *connection = wl_display_connect(NULL);
    if (connection == NULL)
        return false;
    static const struct wl_registry_listener listener = {note_global, ignore_removal};
    bool has_seat = false;
    struct wl_registry *registry = wl_display_get_registry(connection);
    wl_registry_add_listener(registry, &listener, &has_seat);
    wl_display_roundtrip(connection);
    wl_registry_destroy(registry);
    wl_display_disconnect(connection);
    return !has_seat;
}

#else

bool wayland_lacks_seat(void)
{
    return false;
}

#endif
