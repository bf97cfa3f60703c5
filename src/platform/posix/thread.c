#define _GNU_SOURCE
#include "platform/thread.h"

#include <pthread.h>
#include <sched.h>

/* macOS would give a quarter of this. */
enum { LEAST_STACK = 2 << 20 };

#define FITS(type, holder)                                                                         \
    (sizeof(type) <= sizeof((holder *)0)->native && alignof(type) <= alignof(uint64_t))

_Static_assert(FITS(pthread_t, thread_handle), "thread_handle is too small");
_Static_assert(FITS(pthread_mutex_t, mutex), "mutex is too small");
_Static_assert(FITS(pthread_cond_t, condition_variable), "condition_variable is too small");

static void *enter(void *argument)
{
    const thread_handle *thread = argument;
    thread->function(thread->context);
    return NULL;
}

bool thread_start(thread_handle *thread, thread_function *function, void *context)
{
    thread->function = function;
    thread->context = context;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    size_t stack_bytes = 0;
    if (pthread_attr_getstacksize(&attributes, &stack_bytes) != 0 || stack_bytes < LEAST_STACK) {
        pthread_attr_setstacksize(&attributes, LEAST_STACK);
    }
    const int cause = pthread_create((pthread_t *)thread->native, &attributes, enter, thread);
    pthread_attr_destroy(&attributes);
    return cause == 0;
}

void thread_join(thread_handle *thread)
{
    pthread_join(*(pthread_t *)thread->native, NULL);
}

void thread_yield(void)
{
    sched_yield();
}

void mutex_init(mutex *lock)
{
    pthread_mutex_init((pthread_mutex_t *)lock->native, NULL);
}

void mutex_destroy(mutex *lock)
{
    pthread_mutex_destroy((pthread_mutex_t *)lock->native);
}

void mutex_lock(mutex *lock)
{
    pthread_mutex_lock((pthread_mutex_t *)lock->native);
}

void mutex_unlock(mutex *lock)
{
    pthread_mutex_unlock((pthread_mutex_t *)lock->native);
}

void condition_init(condition_variable *condition)
{
    pthread_cond_init((pthread_cond_t *)condition->native, NULL);
}

void condition_destroy(condition_variable *condition)
{
    pthread_cond_destroy((pthread_cond_t *)condition->native);
}

void condition_wait(condition_variable *condition, mutex *held)
{
    pthread_cond_wait((pthread_cond_t *)condition->native, (pthread_mutex_t *)held->native);
}

void condition_broadcast(condition_variable *condition)
{
    pthread_cond_broadcast((pthread_cond_t *)condition->native);
}
