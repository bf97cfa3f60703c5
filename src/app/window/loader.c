#include "app/window/loader.h"

#include "base/cstring.h"
#include "base/error.h"

#include <stdlib.h>

static void load(void *context)
{
    loader *job = context;
    job->succeeded =
        director_open(&job->set, &job->options, job->scene, &job->monitor, &job->error);
    atomic_store(&job->done, true);
}

bool loader_start(loader *job, const options *parsed, const char *scene, hi_error *error)
{
    loader_abandon(job);
    *job = (loader){
        .scene = string_copy(scene), .options = *parsed, .monitor = {.warn = director_warn}};
    if (job->scene != NULL && thread_start(&job->thread, load, job))
        return true;
    free(job->scene);
    job->scene = NULL;
    error_no_memory(error);
    return false;
}

bool loader_is_done(const loader *job)
{
    return job->scene != NULL && atomic_load(&job->done);
}

bool loader_finish(loader *job, director *set, char **scene, hi_error *error)
{
    thread_join(&job->thread);
    if (job->succeeded) {
        *set = job->set;
        *scene = job->scene;
    } else {
        *error = job->error;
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
    hi_error ignored;
    if (loader_finish(job, &set, &scene, &ignored)) {
        director_close(&set);
        free(scene);
    }
}
