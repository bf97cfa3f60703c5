#ifndef HITHER_APP_WINDOW_WAYLAND_H
#define HITHER_APP_WINDOW_WAYLAND_H

#include <stdbool.h>

/* True if a Wayland compositor is there but offers no seat, as a headless one does. SDL before
 * 2.30 crashes on meeting it. */
bool wayland_lacks_seat(void);

#endif
