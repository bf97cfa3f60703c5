/* Stands in for hither-decoder, and does what the name of the file says. */
#define _GNU_SOURCE
#include "base/error.h"
#include "io/file/contained.h"
#include "platform/child_server.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static bool is_named(const child_request *request, const char *name)
{
    return strcmp(request->parts[CONTAINED_NAME].bytes, name) == 0;
}

static int count_descriptors(void)
{
    int count = 0;
    for (int descriptor = 0; descriptor < 1024; descriptor++) {
        count += fcntl(descriptor, F_GETFD) >= 0;
    }
    return count;
}

static bool can_map(size_t size)
{
    void *memory = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory != MAP_FAILED && munmap(memory, size) == 0;
}

static int answer_to(const child_request *request)
{
    static int jobs;
    jobs++;
    if (is_named(request, "crash") || (is_named(request, "crash if used") && jobs > 1)) {
        (void)raise(SIGKILL);
    }
    for (volatile bool loops = is_named(request, "loop"); loops;) {
    }
    if (is_named(request, "descriptors")) {
        return count_descriptors();
    }
    return is_named(request, "map a gigabyte") ? can_map((size_t)1 << 30) : jobs;
}

static bool work(const child_request *request, hi_error *error)
{
    const int answer = answer_to(request);
    if (is_named(request, "refuse")) {
        error_set(error, HI_ERROR_ARGUMENT, "not this one");
        return false;
    }
    FILE *reply = child_begin_reply(request);
    if (is_named(request, "break off") && fflush(reply) == 0) {
        (void)raise(SIGKILL);
    }
    return fwrite(&answer, sizeof answer, 1, reply) == 1;
}

int main(void)
{
    return child_serve(work) ? EXIT_SUCCESS : EXIT_FAILURE;
}
