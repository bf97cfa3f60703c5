/* Loads a scene on a thread of its own, so that the window stays alive meanwhile. */
#ifndef HITHER_APP_WINDOW_LOADER_H
#define HITHER_APP_WINDOW_LOADER_H

#include "app/camera/director.h"
#include "platform/thread.h"

/* Zero is an idle loader. It must not move while busy. */
typedef struct loader {
    char *scene; /* NULL while idle. */
    options options;
    load_monitor monitor;
    thread_handle thread;
    atomic_bool done;
    bool succeeded;
    director set;
    hi_error error;
} loader;

/* Abandons any load that is under way. */
bool loader_start(loader *job, const options *parsed, const char *scene, hi_error *error);
bool loader_is_done(const loader *job);
/* Waits for the end and leaves the loader idle. On success the caller owns *set, whose options it
 * must point at its own, and *scene. */
bool loader_finish(loader *job, director *set, char **scene, hi_error *error);
void loader_abandon(loader *job);

#endif
