#include "io/file/output_file.h"

#include "base/cstring.h"
#include "base/error.h"
#include "io/file/file_name.h"
#include "platform/file.h"
#include "platform/process.h"
#include "platform/signal_cleanup.h"
#include "platform/stream.h"

#include <errno.h>
#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 100 };

/* Reports errno, and keeps it for the caller. */
static bool fail(output_file *output, const char *file, hi_error *error)
{
    const int cause = errno != 0 ? errno : EIO;
    error_set(error, HI_ERROR_ARGUMENT, "%s: cannot write: %s",
              strcmp(file, "-") == 0 ? "standard output" : file, strerror(cause));
    output_file_discard(output);
    errno = cause;
    return false;
}

/* Unlike file_absolute_name, this also follows a link whose target does not exist yet. */
static char *follow_links(const char *file)
{
    char *current = string_copy(file);
    for (int i = 0; current != NULL && i < MAX_LINKS; i++) {
        char *link = file_link_target(current);
        if (link == NULL && errno != ENOMEM) {
            return current;
        }
        char *next = link != NULL ? file_name_beside(current, link) : NULL;
        free(link);
        free(current);
        current = next;
    }
    free(current);
    errno = ELOOP;
    return NULL;
}

static void forget_temporary(output_file *output)
{
    if (output->temporary != NULL) {
        signal_cleanup_forget(output->temporary);
        free(output->temporary);
        output->temporary = NULL;
    }
}

static bool open_temporary(output_file *output)
{
    static atomic_uint serial;
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64];
        (void)snprintf(name, sizeof name, ".hither-%" PRId64 "-%u.tmp", process_number(), serial++);
        output->temporary = file_name_beside(output->target, name);
        if (output->temporary == NULL) {
            return false;
        }
        signal_cleanup_watch(output->temporary);
        output->stream = file_create_new(output->temporary);
        if (output->stream != NULL) {
            return true;
        }
        const int cause = errno;
        forget_temporary(output);
        errno = cause;
        if (cause != EEXIST) {
            break;
        }
    }
    return false;
}

static bool open_stream(output_file *output, const char *file)
{
    file_facts earlier;
    const bool is_stdout = strcmp(file, "-") == 0;
    const bool exists = !is_stdout && file_examine(file, &earlier);
    if (exists && output->mode == OUTPUT_NEVER_REPLACE) {
        errno = EEXIST;
        return false;
    }
    if (is_stdout || (exists && (!earlier.regular || file_is_stream_alias(file)))) {
        output->target = string_copy(file);
        if (output->target != NULL) {
            output->stream = is_stdout ? stdout : file_create(file);
        }
        return output->stream != NULL;
    }
    /* A rename would replace even a file that its owner has write-protected. */
    if (exists && !file_is_writable(file)) {
        return false;
    }
    output->target = follow_links(file);
    if (output->target == NULL || !open_temporary(output)) {
        return false;
    }
    if (exists) {
        stream_set_permissions(output->stream, earlier.permissions);
    }
    return true;
}

bool output_file_open(output_file *output, const char *file, output_mode mode, hi_error *error)
{
    *output = (output_file){.mode = mode};
    return open_stream(output, file) || fail(output, file, error);
}

static bool close_stream(output_file *output)
{
    FILE *stream = output->stream;
    output->stream = NULL;
    bool ok = fflush(stream) == 0 && ferror(stream) == 0;
    /* The wait for the disk is worth it only where a power cut could cost an earlier file. */
    if (ok && output->temporary != NULL && file_exists(output->target)) {
        ok = stream_sync(stream);
    }
    const int cause = errno;
    if (stream != stdout && fclose(stream) != 0) {
        return false;
    }
    errno = cause;
    return ok;
}

static bool put_in_place(const output_file *output)
{
    return output->mode == OUTPUT_NEVER_REPLACE ? file_rename_new(output->temporary, output->target)
                                                : file_rename(output->temporary, output->target);
}

bool output_file_commit(output_file *output, hi_error *error)
{
    if (!close_stream(output) || (output->temporary != NULL && !put_in_place(output))) {
        return fail(output, output->target, error);
    }
    forget_temporary(output);
    output_file_discard(output);
    return true;
}

void output_file_discard(output_file *output)
{
    if (output->stream != NULL && output->stream != stdout) {
        (void)fclose(output->stream);
    }
    if (output->temporary != NULL) {
        file_remove(output->temporary);
    }
    forget_temporary(output);
    free(output->target);
    *output = (output_file){0};
}
