#include "io/world/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

enum { MAX_WORKERS = 15 };

typedef struct batch {
    atomic_size_t next;
    size_t count;
    void (*job)(void *context, size_t index);
    void *context;
} batch;

static void *work(void *shared)
{
    batch *b = shared;
    for (size_t i = atomic_fetch_add(&b->next, 1); i < b->count;
         i = atomic_fetch_add(&b->next, 1)) {
        b->job(b->context, i);
    }
    return NULL;
}

void parallel_for(size_t count, void (*job)(void *context, size_t index), void *context)
{
    batch b = {.count = count, .job = job, .context = context};
    pthread_t workers[MAX_WORKERS];
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    long started = 0;
    while (started < MAX_WORKERS && started + 1 < cores &&
           pthread_create(&workers[started], NULL, work, &b) == 0) {
        started++;
    }
    work(&b);
    while (started > 0) {
        pthread_join(workers[--started], NULL);
    }
}
