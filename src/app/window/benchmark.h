/* A benchmark that runs beside the window. */
#ifndef HITHER_APP_WINDOW_BENCHMARK_H
#define HITHER_APP_WINDOW_BENCHMARK_H

#include "app/bench/output/output.h"
#include "app/bench/sweep.h"
#include "platform/thread.h"

/* Zero is an idle one. While it runs, it must not move, and only `watch` and `done` may be read. */
typedef struct benchmark {
    bool is_running, has_thread;
    thread_handle thread;
    options options;
    char *scene;
    bench_watch watch;
    atomic_bool done;
    bench_report report; /* Empty after a failure. */
    hi_error error;
} benchmark;

void benchmark_stop(benchmark *job);
void benchmark_free(benchmark *job);

#endif
