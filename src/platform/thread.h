/* Threads and their locks. Each struct has room for the system's own object, so that none needs an
 * allocation, and must not move while in use. */
#ifndef HITHER_PLATFORM_THREAD_H
#define HITHER_PLATFORM_THREAD_H

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>

typedef void thread_function(void *context);

typedef struct thread_handle {
    thread_function *function;
    void *context;
    alignas(uint64_t) unsigned char native[8];
} thread_handle;

typedef struct mutex {
    alignas(uint64_t) unsigned char native[64];
} mutex;

typedef struct condition_variable {
    alignas(uint64_t) unsigned char native[48];
} condition_variable;

/* A thread that started must be joined. */
bool thread_start(thread_handle *thread, thread_function *function, void *context);
void thread_join(thread_handle *thread);
void thread_yield(void);

void mutex_init(mutex *lock);
void mutex_destroy(mutex *lock);
void mutex_lock(mutex *lock);
void mutex_unlock(mutex *lock);

void condition_init(condition_variable *condition);
void condition_destroy(condition_variable *condition);
/* May return with no broadcast. */
void condition_wait(condition_variable *condition, mutex *held);
void condition_broadcast(condition_variable *condition);

#endif
