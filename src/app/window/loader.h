/* Loads a scene on a thread of its own, so that the window stays alive meanwhile. Where there are
 * no threads, loader_start does the whole load. */
#ifndef HITHER_APP_WINDOW_LOADER_H
#define HITHER_APP_WINDOW_LOADER_H

#include "app/camera/director.h"
#include "app/files/watch.h"
#include "platform/thread.h"

/* What there is to say about a load. */
typedef struct load_log {
    hi_error *warnings; /* The first ones; to be freed. */
    size_t kept, count;
    double seconds;
    file_watch watch;
} load_log;

/* Zero is an idle loader. It must not move while busy. */
typedef struct loader {
    char *scene; /* NULL while idle. */
    options options;
    char *choices[3]; /* Copies of the options' own, which may change meanwhile. */
    load_monitor monitor;
    load_log log;
    thread_handle thread;
    atomic_bool done;
    bool has_thread, succeeded;
    director set;
    hi_error error;
} loader;

/* Abandons any load that is under way. */
bool loader_start(loader *job, const options *parsed, const char *scene, hi_error *error);
bool loader_is_done(const loader *job);
/* Waits for the end and leaves the loader idle. On success the caller owns *set, whose options it
 * must point at its own, *scene and *log. */
bool loader_finish(loader *job, director *set, char **scene, load_log *log, hi_error *error);
void loader_abandon(loader *job);

#endif
