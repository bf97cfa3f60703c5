/* Threads that stay alive between frames and share out numbered jobs. */
#ifndef HITHER_BASE_THREAD_POOL_H
#define HITHER_BASE_THREAD_POOL_H

#include <hither/base.h>

typedef struct thread_pool thread_pool;

/* `thread` is below the pool's size, and no two jobs that run at once see the same. */
typedef void job_function(void *context, int32_t thread, size_t job);

/* For the `threads` of a public descriptor, where 0 means all cores. */
hi_status check_thread_count(int32_t threads, hi_error *error);
int32_t thread_count_or_cores(int32_t threads);

/* `size` counts the calling thread. NULL on failure. */
thread_pool *thread_pool_create(int32_t size);
void thread_pool_destroy(thread_pool *pool);

/* Runs jobs 0 to count - 1, on the calling thread too, and returns when all are done. The count
 * must fit 32 bits. Neighbouring jobs mostly go to one thread. */
void thread_pool_run(thread_pool *pool, job_function *function, void *context, size_t count);

#endif
