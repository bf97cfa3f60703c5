#include "io/file/contained.h"

#include "base/error.h"

#include <errno.h>
#include <string.h>

static const char *const failures[] = {
    [CHILD_NOT_RECEIVED] = "out of memory",
    [CHILD_CANCELLED] = "loading was cancelled",
    [CHILD_TOO_SLOW] = "the file seems damaged: its decoder took too long and was stopped",
    [CHILD_CRASHED] = "the file seems damaged: its decoder crashed or ran out of memory",
};

bool decode_contained(const char *file, const child_job *job, hi_error *error)
{
    hi_error explanation;
    const child_outcome outcome = child_run(job, &explanation);
    if (outcome == CHILD_NOT_STARTED) {
        error_set(error, HI_ERROR_MEMORY, "%s: cannot start its decoder: %s", file,
                  strerror(errno));
    } else if (outcome == CHILD_REFUSED) {
        error_set(error, explanation.status, "%s", explanation.message);
    } else if (outcome != CHILD_DONE) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: %s", file, failures[outcome]);
    }
    return outcome == CHILD_DONE;
}
