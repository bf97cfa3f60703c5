#define _GNU_SOURCE
#include "platform/confinement.h"

#include "platform/posix/channel.h"
#include "platform/posix/self.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

static struct rlimit inherited_memory;
static volatile sig_atomic_t word_at_timeout;

/* A parent that ignores SIGCHLD never learns an exit status, so it is told through the channel. */
static void run_out_of_time(int number)
{
    (void)number;
    const char word = (char)word_at_timeout;
    _exit(word != 0 && write(CHANNEL_DESCRIPTOR, &word, 1) == 1 ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool confinement_enter(FILE **from_parent, FILE **to_parent)
{
    struct stat channel;
    if (fstat(CHANNEL_DESCRIPTOR, &channel) != 0 || !S_ISSOCK(channel.st_mode) ||
        getrlimit(RLIMIT_AS, &inherited_memory) != 0) {
        return false;
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = run_out_of_time}, NULL);
    *from_parent = fdopen(dup(CHANNEL_DESCRIPTOR), "rb");
    *to_parent = fdopen(CHANNEL_DESCRIPTOR, "wb");
    return *from_parent != NULL && *to_parent != NULL;
}

static void set_timer(uint64_t cpu_seconds)
{
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = (time_t)cpu_seconds}, NULL);
}

void confinement_limit(uint64_t memory_bytes, uint64_t cpu_seconds, char last_word)
{
    const uint64_t most = self_mapped_bytes() + memory_bytes;
    if (most < inherited_memory.rlim_cur) {
        setrlimit(RLIMIT_AS, &(struct rlimit){most, inherited_memory.rlim_max});
    }
    word_at_timeout = (unsigned char)last_word;
    set_timer(cpu_seconds);
}

void confinement_hush(void)
{
    word_at_timeout = 0;
}

void confinement_lift(void)
{
    set_timer(0);
    setrlimit(RLIMIT_AS, &inherited_memory);
}
