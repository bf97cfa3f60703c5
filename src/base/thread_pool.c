#include "base/thread_pool.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/clock.h"
#include "platform/cores.h"
#include "platform/thread.h"

#include <hither/render.h>
#include <stdalign.h>
#include <stdatomic.h>

/* Waking a sleeper takes tens of microseconds, as long as a whole phase of a light frame. So a
 * thread watches for the next round this long before it sleeps. */
#define SPIN_NANOSECONDS 200000

/* The jobs from `front` up to but not including `back`. */
typedef struct job_range {
    alignas(uint64_t) uint32_t front;
    uint32_t back;
} job_range;

/* Member 0 is the caller of thread_pool_run. */
typedef struct member {
    alignas(CACHE_LINE) _Atomic job_range share;
    thread_pool *pool;
    thread_handle thread;
    int32_t index;
} member;

struct thread_pool {
    /* Odd while a round is open. A thread that arrives after it closed is not waited for. */
    alignas(CACHE_LINE) atomic_uint round;
    atomic_int working, sleeping;
    atomic_bool quitting;
    job_function *function;
    void *context;
    mutex lock;
    condition_variable wake;
    int32_t size, started; /* Both count member 0. */
    member members[];
};

/* Yields now and then, in case the thread that is waited for needs this core. */
static void relax(uint32_t spins)
{
    if (spins % 256 == 255) {
        thread_yield();
    }
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

static bool take_job(member *owner, bool from_back, uint32_t *job)
{
    job_range left = atomic_load_explicit(&owner->share, memory_order_relaxed);
    while (left.front < left.back) {
        const job_range rest = {left.front + !from_back, left.back - from_back};
        if (atomic_compare_exchange_weak(&owner->share, &left, rest)) {
            *job = from_back ? rest.back : left.front;
            return true;
        }
    }
    return false;
}

/* A thread gets the same stretch of jobs in every frame, and so finds their pixels, textures and
 * clusters in its own cache. Then it helps the others, from the far end of their stretches. */
static void take_jobs(thread_pool *pool, int32_t thread)
{
    for (int32_t i = 0; i < pool->size; i++) {
        member *owner = &pool->members[(thread + i) % pool->size];
        for (uint32_t job = 0; take_job(owner, i > 0, &job);) {
            pool->function(pool->context, thread, job);
        }
    }
}

static void share_out(thread_pool *pool, size_t count)
{
    const size_t size = (size_t)pool->size;
    for (size_t i = 0; i < size; i++) {
        const job_range share = {(uint32_t)(count * i / size), (uint32_t)(count * (i + 1) / size)};
        atomic_store_explicit(&pool->members[i].share, share, memory_order_relaxed);
    }
}

static void await_change(thread_pool *pool, uint32_t round)
{
    const int64_t deadline = clock_nanoseconds() + SPIN_NANOSECONDS;
    for (uint32_t spins = 0; clock_nanoseconds() < deadline; spins++) {
        if (atomic_load(&pool->round) != round) {
            return;
        }
        relax(spins);
    }
    mutex_lock(&pool->lock);
    atomic_fetch_add(&pool->sleeping, 1);
    while (atomic_load(&pool->round) == round) {
        condition_wait(&pool->wake, &pool->lock);
    }
    atomic_fetch_sub(&pool->sleeping, 1);
    mutex_unlock(&pool->lock);
}

static void serve(void *argument)
{
    const member *self = argument;
    thread_pool *pool = self->pool;
    for (;;) {
        const uint32_t round = atomic_load(&pool->round);
        if (atomic_load(&pool->quitting)) {
            return;
        }
        if (round % 2 == 1) {
            atomic_fetch_add(&pool->working, 1);
            if (atomic_load(&pool->round) == round) {
                take_jobs(pool, self->index);
            }
            atomic_fetch_sub(&pool->working, 1);
        }
        await_change(pool, round);
    }
}

static void wake_all(thread_pool *pool, uint32_t step)
{
    atomic_fetch_add(&pool->round, step);
    if (atomic_load(&pool->sleeping) > 0) {
        mutex_lock(&pool->lock);
        condition_broadcast(&pool->wake);
        mutex_unlock(&pool->lock);
    }
}

hi_status check_thread_count(int32_t threads, hi_error *error)
{
    if (threads < 0 || threads > HI_MAX_THREADS) {
        return error_set(error, HI_ERROR_ARGUMENT, "threads is %d; it must be from 0 to %d",
                         threads, HI_MAX_THREADS);
    }
    return HI_OK;
}

int32_t thread_count_or_cores(int32_t threads)
{
    const int32_t wanted = threads != 0 ? threads : usable_cores();
    return wanted < HI_MAX_THREADS ? wanted : HI_MAX_THREADS;
}

thread_pool *thread_pool_create(int32_t size)
{
    thread_pool *pool = memory_allocate_zeroed(1, sizeof *pool + (size_t)size * sizeof(member));
    if (pool == NULL) {
        return NULL;
    }
    mutex_init(&pool->lock);
    condition_init(&pool->wake);
    pool->size = size;
    for (pool->started = 1; pool->started < size; pool->started++) {
        member *next = &pool->members[pool->started];
        next->pool = pool;
        next->index = pool->started;
        if (!thread_start(&next->thread, serve, next)) {
            thread_pool_destroy(pool);
            return NULL;
        }
    }
    return pool;
}

void thread_pool_destroy(thread_pool *pool)
{
    if (pool == NULL) {
        return;
    }
    atomic_store(&pool->quitting, true);
    wake_all(pool, 2);
    for (int32_t i = 1; i < pool->started; i++) {
        thread_join(&pool->members[i].thread);
    }
    condition_destroy(&pool->wake);
    mutex_destroy(&pool->lock);
    memory_release(pool);
}

void thread_pool_run(thread_pool *pool, job_function *function, void *context, size_t count)
{
    pool->function = function;
    pool->context = context;
    share_out(pool, count);
    wake_all(pool, 1);
    take_jobs(pool, 0);
    atomic_fetch_add(&pool->round, 1);
    for (uint32_t spins = 0; atomic_load(&pool->working) > 0; spins++) {
        relax(spins);
    }
}
