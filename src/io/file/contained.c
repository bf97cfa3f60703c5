#include "io/file/contained.h"

#include "base/error.h"
#include "platform/companion.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define OVERRIDE "HITHER_DECODER"
#define CRASHED "the file seems damaged: its decoder crashed or ran out of memory"

enum { MAX_IDLE = 32 };

static _Atomic(child_process *) idle[MAX_IDLE];
static atomic_int open_batches;

/* The build defines each HAS_ as 0 or 1. */
static const char *const lacking[] = {
    [CONTAINED_ASSIMP] = HAS_ASSIMP ? NULL
                                    : "assimp, and so reads only glTF 2, OBJ, PLY, STL, 3MF, DXF "
                                      "and OFF; export the model as one of those",
    [CONTAINED_IMAGE] = HAS_IMAGES ? NULL
                                   : "SDL_image and libtiff, which read BMP, GIF, WebP and TIFF; "
                                     "save the picture as PNG or JPEG",
    [CONTAINED_DRACO] = HAS_DRACO ? NULL : "its decoder; export the model without compression",
};

static const char *const failures[] = {
    [CHILD_NOT_RECEIVED] = "out of memory",
    [CHILD_CANCELLED] = "loading was cancelled",
    [CHILD_TOO_SLOW] = "the file seems damaged: its decoder took too long and was stopped",
    [CHILD_CRASHED] = CRASHED,
    [CHILD_BROKE_OFF] = CRASHED,
};

static child_process *take_idle(void)
{
    child_process *child = NULL;
    for (size_t i = 0; child == NULL && i < MAX_IDLE; i++) {
        child = atomic_exchange(&idle[i], NULL);
    }
    return child;
}

static bool keep_idle(child_process *child)
{
    for (size_t i = 0; i < MAX_IDLE; i++) {
        child_process *none = NULL;
        if (atomic_compare_exchange_strong(&idle[i], &none, child)) {
            return true;
        }
    }
    return false;
}

void contained_begin_batch(void)
{
    open_batches++;
}

void contained_end_batch(void)
{
    if (--open_batches == 0) {
        for (size_t i = 0; i < MAX_IDLE; i++) {
            child_stop(atomic_exchange(&idle[i], NULL));
        }
    }
}

/* assimp keeps state, and opens files from the working folder that its process began with. */
static bool shares_process(const child_job *job)
{
    return job->task != CONTAINED_ASSIMP;
}

/* Takes the child over. */
static child_outcome run(child_process *child, const child_job *job, hi_error *error)
{
    const char *file = job->parts[CONTAINED_NAME].bytes;
    hi_error explanation;
    const child_outcome outcome = child_run(child, job, &explanation);
    if (outcome > CHILD_REFUSED || !shares_process(job) || !keep_idle(child)) {
        child_stop(child);
    }
    if (outcome == CHILD_REFUSED) {
        error_set(error, explanation.status, "%s", explanation.message);
    } else if (failures[outcome] != NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: %s", file, failures[outcome]);
    }
    return outcome;
}

static bool report_absence(const char *file, const char *program, const char *cause,
                           hi_error *error)
{
    error_set(error, HI_ERROR_UNSUPPORTED,
              "%s: needs the program hither-decoder (%s: %s); install it, or set " OVERRIDE, file,
              program, cause);
    return false;
}

static bool run_program(const char *program, const child_job *job, hi_error *error)
{
    const char *file = job->parts[CONTAINED_NAME].bytes;
    child_process *child = child_start(program);
    if (child == NULL && (errno == ENOMEM || errno == EAGAIN || errno == EMFILE)) {
        error_set(error, HI_ERROR_MEMORY, "%s: cannot start its decoder: %s", file,
                  strerror(errno));
        return false;
    }
    if (child == NULL) {
        return report_absence(file, program, strerror(errno), error);
    }
    const child_outcome outcome = run(child, job, error);
    if (outcome == CHILD_NOT_GREETED) {
        return report_absence(file, program, "it does not run, or is of another version", error);
    }
    return outcome == CHILD_DONE;
}

static bool run_afresh(const child_job *job, hi_error *error)
{
    static const char *const places[] = {DECODER_IN_PREFIX, DECODER_IN_BUILD, NULL};
    char *found = companion_override(OVERRIDE);
    found = found != NULL ? found : companion_find(places);
    const bool ok = run_program(found != NULL ? found : DECODER_INSTALLED, job, error);
    free(found);
    return ok;
}

/* A crash in a process that has done other jobs may be their fault, so it earns a second try. */
static bool run_anywhere(const child_job *job, hi_error *error)
{
    child_process *used = shares_process(job) ? take_idle() : NULL;
    const child_outcome outcome = used != NULL ? run(used, job, error) : CHILD_CRASHED;
    return outcome == CHILD_CRASHED ? run_afresh(job, error) : outcome == CHILD_DONE;
}

bool decode_contained(const char *file, child_job job, hi_error *error)
{
    if (lacking[job.task] != NULL) {
        error_set(error, HI_ERROR_UNSUPPORTED, "%s: this build of Hither lacks %s", file,
                  lacking[job.task]);
        return false;
    }
    job.parts[CONTAINED_NAME] = (child_part){file, strlen(file)};
    hi_error cause = {0};
    contained_begin_batch();
    const bool ok = run_anywhere(&job, &cause);
    contained_end_batch();
    if (!ok) {
        error_set(error, cause.status, "%s", cause.message);
    }
    return ok;
}
