#include "io/file/output_file.h"

#include "base/error.h"
#include "io/file/file_name.h"
#include "platform/signal_cleanup.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

static bool names_a_descriptor(const char *file)
{
    return strcmp(file, "/dev/stdout") == 0 || strcmp(file, "/dev/stderr") == 0 ||
           strstr(file, "/dev/fd/") == file || strstr(file, "/proc/self/fd/") == file;
}

/* Unlike realpath(), this also follows a link whose target does not exist yet. */
static char *follow_links(const char *file)
{
    char *current = strdup(file);
    for (int i = 0; current != NULL && i < MAX_LINKS; i++) {
        char link[PATH_MAX] = {0};
        if (readlink(current, link, sizeof link - 1) < 0) {
            return current;
        }
        char *next = file_name_beside(current, link);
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
        (void)snprintf(name, sizeof name, ".hither-%ld-%u.tmp", (long)getpid(), serial++);
        output->temporary = file_name_beside(output->target, name);
        if (output->temporary == NULL) {
            return false;
        }
        signal_cleanup_watch(output->temporary);
        output->stream = fopen(output->temporary, "wbxe");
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
    struct stat earlier;
    const bool is_stdout = strcmp(file, "-") == 0;
    const bool exists = !is_stdout && stat(file, &earlier) == 0;
    if (exists && output->mode == OUTPUT_NEVER_REPLACE) {
        errno = EEXIST;
        return false;
    }
    if (is_stdout || (exists && (!S_ISREG(earlier.st_mode) || names_a_descriptor(file)))) {
        output->target = strdup(file);
        if (output->target != NULL) {
            output->stream = is_stdout ? stdout : fopen(file, "wbe");
        }
        return output->stream != NULL;
    }
    /* A rename would replace even a file that its owner has write-protected. */
    if (exists && access(file, W_OK) != 0) {
        return false;
    }
    output->target = follow_links(file);
    if (output->target == NULL || !open_temporary(output)) {
        return false;
    }
    if (exists) {
        (void)fchmod(fileno(output->stream), earlier.st_mode & 0777);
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
    if (ok && output->temporary != NULL && access(output->target, F_OK) == 0) {
        ok = fsync(fileno(stream)) == 0 || errno == EINVAL;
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
    if (output->mode == OUTPUT_NEVER_REPLACE) {
        if (link(output->temporary, output->target) == 0) {
            return unlink(output->temporary) == 0;
        }
        /* Some file systems, such as FAT, have no links. */
        if (errno == EEXIST || access(output->target, F_OK) == 0) {
            errno = EEXIST;
            return false;
        }
    }
    return rename(output->temporary, output->target) == 0;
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
        unlink(output->temporary);
    }
    forget_temporary(output);
    free(output->target);
    *output = (output_file){0};
}
