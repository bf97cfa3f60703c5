#include "app/window/loader.h"

#include "app/hud/meter.h"
#include "app/window/display.h"
#include "base/cstring.h"
#include "base/error.h"
#include "io/model/array.h"

#include <stdlib.h>

enum { MOST_KEPT_WARNINGS = 200 };

static void note_warning(void *context, const char *message)
{
    load_log *log = context;
    report(message);
    log->count++;
    if (log->kept < MOST_KEPT_WARNINGS &&
        array_make_room(&log->warnings, log->kept, sizeof *log->warnings))
        error_set(&log->warnings[log->kept++], HI_OK, "%s", message);
}

static void load(void *context)
{
    loader *job = context;
    const double start = clock_seconds();
    job->log.watch = watch_begin(job->scene);
    job->succeeded =
        director_open(&job->set, &job->options, job->scene, &job->monitor, &job->error);
    job->log.seconds = clock_seconds() - start;
    atomic_store(&job->done, true);
}

static bool show_progress(void *unused, double done)
{
    (void)unused;
    display_show_progress("Loading", (int32_t)(100 * done));
    return true;
}

static void load_in_place(loader *job)
{
    job->monitor.progress = show_progress;
    show_progress(NULL, 0);
    load(job);
}

static bool copy_choices(loader *job)
{
    world_choices *choices = &job->options.choices;
    const char **names[] = {&choices->animation, &choices->variant, &choices->camera};
    bool has_all = true;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const bool is_chosen = *names[i] != NULL;
        *names[i] = job->choices[i] = is_chosen ? string_copy(*names[i]) : NULL;
        has_all &= !is_chosen || job->choices[i] != NULL;
    }
    return has_all;
}

static void free_choices(loader *job)
{
    for (size_t i = 0; i < sizeof job->choices / sizeof *job->choices; i++) {
        free(job->choices[i]);
        job->choices[i] = NULL;
    }
}

bool loader_start(loader *job, const options *parsed, const char *scene, hi_error *error)
{
    loader_abandon(job);
    *job = (loader){.scene = string_copy(scene),
                    .options = *parsed,
                    .monitor = {.warn = note_warning, .context = &job->log}};
    if (copy_choices(job) && job->scene != NULL) {
        job->has_thread = thread_start(&job->thread, load, job);
        if (!job->has_thread)
            load_in_place(job);
        return true;
    }
    free_choices(job);
    free(job->scene);
    job->scene = NULL;
    error_no_memory(error);
    return false;
}

bool loader_is_done(const loader *job)
{
    return job->scene != NULL && atomic_load(&job->done);
}

bool loader_finish(loader *job, director *set, char **scene, load_log *log, hi_error *error)
{
    if (job->has_thread)
        thread_join(&job->thread);
    free_choices(job);
    if (job->succeeded) {
        *set = job->set;
        *scene = job->scene;
        *log = job->log;
    } else {
        *error = job->error;
        free(job->log.warnings);
        free(job->scene);
    }
    job->scene = NULL;
    return job->succeeded;
}

void loader_abandon(loader *job)
{
    if (job->scene == NULL)
        return;
    atomic_store(&job->monitor.cancel, true);
    director set;
    char *scene = NULL;
    load_log log = {0};
    hi_error ignored;
    if (loader_finish(job, &set, &scene, &log, &ignored)) {
        director_close(&set);
        free(scene);
        free(log.warnings);
    }
}
