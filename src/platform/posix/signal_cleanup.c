#define _GNU_SOURCE
#include "platform/signal_cleanup.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <unistd.h>

enum { SLOT_COUNT = 64 };

typedef void (*signal_handler)(int);

/* A signal handler can reach only globals. */
static struct {
    _Atomic(const char *) files[SLOT_COUNT];
    int count;
    bool is_allowed;
    pthread_mutex_t lock;
} watched = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void remove_and_die(int number)
{
    for (int i = 0; i < SLOT_COUNT; i++) {
        const char *file = watched.files[i];
        if (file != NULL) {
            unlink(file);
        }
    }
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void let_the_write_fail(int number)
{
    (void)number;
}

/* A handler that the program chose itself is left alone. */
static void swap_handler(int number, signal_handler from, signal_handler to)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == from) {
        action = (struct sigaction){.sa_handler = to};
        sigaction(number, &action, NULL);
    }
}

static void update_handlers(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        const signal_handler ours = numbers[i] == SIGXFSZ ? let_the_write_fail : remove_and_die;
        if (watched.count > 0) {
            swap_handler(numbers[i], SIG_DFL, ours);
        } else {
            swap_handler(numbers[i], ours, SIG_DFL);
        }
    }
}

static void replace_slot(const char *from, const char *to)
{
    pthread_mutex_lock(&watched.lock);
    for (int i = 0; watched.is_allowed && i < SLOT_COUNT; i++) {
        if (watched.files[i] == from) {
            watched.files[i] = to;
            watched.count += to != NULL ? 1 : -1;
            update_handlers();
            break;
        }
    }
    pthread_mutex_unlock(&watched.lock);
}

void signal_cleanup_allow(void)
{
    watched.is_allowed = true;
}

void signal_cleanup_watch(const char *file)
{
    replace_slot(NULL, file);
}

void signal_cleanup_forget(const char *file)
{
    replace_slot(file, NULL);
}
