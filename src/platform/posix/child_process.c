#define _GNU_SOURCE
#include "platform/child_process.h"

#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { REPLY_DESCRIPTOR = 3, POLL_MS = 50, REPLY_FOLLOWS = 'r', ERROR_FOLLOWS = 'e' };

/* A blocked child uses no processor time, so silence has a limit too. A busy machine needs slack.
 */
enum { SILENCE_PER_CPU_SECOND_MS = 10000 };

typedef enum pipe_state { PIPE_TALKING, PIPE_CLOSED, PIPE_SILENT, PIPE_CANCELLED } pipe_state;

struct child_process {
    const child_job *job;
    int pipe;
    pipe_state state;
};

static void lower_limit(int resource, uint64_t value)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && value < limit.rlim_cur) {
        limit.rlim_cur = value;
        setrlimit(resource, &limit);
    }
}

static void isolate(const child_job *job, int pipe)
{
    dup2(pipe, REPLY_DESCRIPTOR);
    closefrom(REPLY_DESCRIPTOR + 1);
    const int nowhere = open("/dev/null", O_RDWR);
    for (int standard = 0; nowhere >= 0 && standard < REPLY_DESCRIPTOR; standard++) {
        dup2(nowhere, standard);
    }
    for (int number = 1; number < NSIG; number++) {
        (void)signal(number, SIG_DFL);
    }
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, job->cpu_seconds);
    lower_limit(RLIMIT_AS, process_mapped_bytes() + job->memory_bytes);
}

static _Noreturn void be_the_child(const child_job *job, int pipe)
{
    isolate(job, pipe);
    FILE *reply = fdopen(REPLY_DESCRIPTOR, "wb");
    if (reply == NULL) {
        _exit(EXIT_FAILURE);
    }
    /* The mark waits in the stream's buffer, which a failed job never flushes. */
    (void)fputc(REPLY_FOLLOWS, reply);
    hi_error error = {0};
    if (job->work(job->context, reply, &error)) {
        _exit(fflush(reply) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    const char mark = ERROR_FOLLOWS;
    const bool sent = write(REPLY_DESCRIPTOR, &mark, 1) == 1 &&
                      write(REPLY_DESCRIPTOR, &error, sizeof error) == sizeof error;
    _exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

static pipe_state wait_for_data(const child_process *child)
{
    const uint64_t patience = child->job->cpu_seconds * SILENCE_PER_CPU_SECOND_MS;
    for (uint64_t waited = 0; waited < patience; waited += POLL_MS) {
        if (child->job->goes_on != NULL && !child->job->goes_on(child->job->watcher)) {
            return PIPE_CANCELLED;
        }
        struct pollfd request = {.fd = child->pipe, .events = POLLIN};
        if (poll(&request, 1, POLL_MS) > 0) {
            return PIPE_TALKING;
        }
    }
    return PIPE_SILENT;
}

bool child_read(child_process *child, void *buffer, size_t size)
{
    for (size_t done = 0; done < size;) {
        child->state = wait_for_data(child);
        if (child->state != PIPE_TALKING) {
            return false;
        }
        const ssize_t got = read(child->pipe, (char *)buffer + done, size - done);
        if (got > 0) {
            done += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            child->state = PIPE_CLOSED;
            return false;
        }
    }
    return true;
}

static child_outcome failure_of(pipe_state state, int status)
{
    if (state == PIPE_CANCELLED) {
        return CHILD_CANCELLED;
    }
    if (state == PIPE_TALKING) {
        return CHILD_NOT_RECEIVED;
    }
    if (state == PIPE_SILENT || (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)) {
        return CHILD_TOO_SLOW;
    }
    return CHILD_CRASHED;
}

static child_outcome be_the_parent(const child_job *job, pid_t id, int pipe, hi_error *explanation)
{
    child_process child = {.job = job, .pipe = pipe};
    char mark = 0;
    const bool marked = child_read(&child, &mark, 1);
    const bool received = marked && mark == REPLY_FOLLOWS && job->receive(job->result, &child);
    const bool explained =
        mark == ERROR_FOLLOWS && child_read(&child, explanation, sizeof *explanation);
    if (child.state != PIPE_CLOSED) {
        kill(id, SIGKILL);
    }
    int status = 0;
    while (waitpid(id, &status, 0) < 0 && errno == EINTR) {
    }
    if (explained) {
        explanation->message[sizeof explanation->message - 1] = '\0';
        return CHILD_REFUSED;
    }
    return received ? CHILD_DONE : failure_of(child.state, status);
}

child_outcome child_run(const child_job *job, hi_error *explanation)
{
    int ends[2] = {-1, -1};
    const pid_t id = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (id == 0) {
        be_the_child(job, ends[1]);
    }
    const int cause = errno;
    close(ends[1]);
    const child_outcome outcome =
        id > 0 ? be_the_parent(job, id, ends[0], explanation) : CHILD_NOT_STARTED;
    close(ends[0]);
    errno = cause;
    return outcome;
}
