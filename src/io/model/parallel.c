#include "io/model/parallel.h"

#include "base/error.h"
#include "platform/cores.h"
#include "platform/thread.h"

/* Each thread may hold a decoded texture, so more of them would cost more memory than they save
 * time. */
enum { MAX_THREADS = 8 };

typedef struct job_queue {
    const parallel_jobs *jobs;
    int first_percent;
    atomic_size_t next;
    atomic_bool failed;
    hi_error *error;
} job_queue;

/* Only the thread that began the load may ask its watcher. */
static bool run_one(job_queue *queue, size_t index, bool began_load, hi_error *error)
{
    const parallel_jobs *jobs = queue->jobs;
    if (jobs->monitor != NULL) {
        const double share = (double)(index + 1) / (double)jobs->count;
        monitor_reach(jobs->monitor, queue->first_percent + (int)(share * (jobs->final_percent -
                                                                           queue->first_percent)));
        if (began_load ? !monitor_goes_on(jobs->monitor) : jobs->monitor->cancel) {
            error_set(error, HI_ERROR_ARGUMENT, "loading was cancelled");
            return false;
        }
    }
    return jobs->run(jobs->context, index, error);
}

static void work(job_queue *queue, bool began_load)
{
    for (size_t i = queue->next++; i < queue->jobs->count && !queue->failed; i = queue->next++) {
        hi_error error = {0};
        if (!run_one(queue, i, began_load, &error) && !atomic_exchange(&queue->failed, true)) {
            error_set(queue->error, error.status, "%s", error.message);
        }
    }
}

static void help(void *queue)
{
    work(queue, false);
}

bool parallel_run(const parallel_jobs *jobs, hi_error *error)
{
    job_queue queue = {.jobs = jobs, .error = error};
    queue.first_percent = jobs->monitor != NULL ? jobs->monitor->percent : 0;
    const size_t cores = (size_t)usable_cores();
    const size_t wanted = cores < jobs->count ? cores : jobs->count;
    thread_handle threads[MAX_THREADS - 1];
    size_t started = 0;
    /* If no thread can be started, this one does it all. */
    while (started + 1 < wanted && started + 1 < MAX_THREADS &&
           thread_start(&threads[started], help, &queue)) {
        started++;
    }
    work(&queue, true);
    for (size_t i = 0; i < started; i++) {
        thread_join(&threads[i]);
    }
    return !queue.failed;
}
