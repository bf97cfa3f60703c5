#define _GNU_SOURCE
#include "platform/spawned.h"

#include "platform/clock.h"
#include "platform/posix/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* macOS has the attribute; glibc has an action instead. */
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#define CLOSE_THE_REST POSIX_SPAWN_CLOEXEC_DEFAULT
#else
#define CLOSE_THE_REST 0
#endif

/* Each function here that returns an int gives 0 or an errno value. */

/* If the caller has closed a standard stream, what it prints must not land in the channel. */
static int move_past_standard_streams(int *descriptor)
{
    if (*descriptor > CHANNEL_DESCRIPTOR) {
        return 0;
    }
    const int moved = fcntl(*descriptor, F_DUPFD_CLOEXEC, CHANNEL_DESCRIPTOR + 1);
    if (moved < 0) {
        return errno;
    }
    close(*descriptor);
    *descriptor = moved;
    return 0;
}

static int plan_descriptors(posix_spawn_file_actions_t *actions, int channel)
{
    int cause = posix_spawn_file_actions_adddup2(actions, channel, CHANNEL_DESCRIPTOR);
    for (int standard = 0; cause == 0 && standard < CHANNEL_DESCRIPTOR; standard++) {
        cause = posix_spawn_file_actions_addopen(actions, standard, "/dev/null", O_RDWR, 0);
    }
#ifndef __APPLE__
    if (cause == 0) {
        cause = posix_spawn_file_actions_addclosefrom_np(actions, CHANNEL_DESCRIPTOR + 1);
    }
#endif
    return cause;
}

/* A new program would inherit which signals are blocked or ignored. */
static int launch_with_default_signals(const char *program,
                                       const posix_spawn_file_actions_t *actions, pid_t *id)
{
    posix_spawnattr_t attributes;
    int cause = posix_spawnattr_init(&attributes);
    if (cause != 0) {
        return cause;
    }
    sigset_t all, none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | CLOSE_THE_REST);
    char *const arguments[] = {(char *)program, NULL};
    cause = posix_spawn(id, program, actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return cause;
}

static int launch(const char *program, int channel, pid_t *id)
{
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause != 0) {
        return cause;
    }
    cause = plan_descriptors(&actions, channel);
    cause = cause != 0 ? cause : launch_with_default_signals(program, &actions, id);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

/* Sockets, since a pipe cannot be written without the risk of SIGPIPE. */
static bool open_ends(int ends[2])
{
#ifdef SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#else
    /* On macOS a send that is too long for the buffer waits, whatever its flags say. */
    return socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 &&
           fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0;
#endif
}

bool spawn_start(const char *program, spawned *child)
{
    int ends[2];
    if (!open_ends(ends)) {
        return false;
    }
    pid_t id = 0;
    int cause = move_past_standard_streams(&ends[0]);
    cause = cause != 0 ? cause : move_past_standard_streams(&ends[1]);
    cause = cause != 0 ? cause : launch(program, ends[1], &id);
    close(ends[1]);
    if (cause != 0) {
        close(ends[0]);
        errno = cause;
        return false;
    }
    *child = (spawned){.process = id, .channel = ends[0]};
    return true;
}

/* The caller may reap children itself, or ignore SIGCHLD; their numbers may then go to others. */
static bool is_running(spawned *child)
{
    if (child->process != 0 && waitpid((pid_t)child->process, NULL, WNOHANG) != 0) {
        child->process = 0;
    }
    return child->process != 0;
}

void spawn_stop(spawned *child)
{
    if (is_running(child)) {
        kill((pid_t)child->process, SIGKILL);
        while (waitpid((pid_t)child->process, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    close((int)child->channel);
}

/* Signals must not cut the wait short, as the caller counts on its length. */
static bool becomes_ready(const spawned *child, short event)
{
    const int64_t end = clock_nanoseconds() / 1000000 + SPAWN_WAIT_MS;
    struct pollfd request = {.fd = (int)child->channel, .events = event};
    for (int64_t left = SPAWN_WAIT_MS; left > 0; left = end - clock_nanoseconds() / 1000000) {
        if (poll(&request, 1, (int)left) > 0) {
            return true;
        }
    }
    return false;
}

/* A fork by another thread may hold the child's end open, so its exit is watched for too. */
static bool has_ended(spawned *child, short event)
{
    return !becomes_ready(child, event) && !is_running(child);
}

static ptrdiff_t outcome_of(ssize_t moved, bool ended)
{
    if (moved > 0) {
        return moved;
    }
    return moved < 0 && !ended && (errno == EAGAIN || errno == EINTR) ? 0 : SPAWN_CLOSED;
}

ptrdiff_t spawn_send(spawned *child, const void *bytes, size_t size)
{
    const bool ended = has_ended(child, POLLOUT);
    return outcome_of(send((int)child->channel, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL), ended);
}

ptrdiff_t spawn_receive(spawned *child, void *bytes, size_t size)
{
    const bool ended = has_ended(child, POLLIN);
    return outcome_of(recv((int)child->channel, bytes, size, MSG_DONTWAIT), ended);
}
