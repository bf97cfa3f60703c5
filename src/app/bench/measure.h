/* Drawing and timing the frames of one scene under one setup. */
#ifndef HITHER_APP_BENCH_MEASURE_H
#define HITHER_APP_BENCH_MEASURE_H

#include "app/bench/result.h"
#include "app/camera/director.h"

/* Lets another thread follow a benchmark and call it off. Zero is a valid one. */
typedef struct bench_watch {
    atomic_int percent;
    void (*on_progress)(int32_t percent); /* For a watcher with no thread of its own, or NULL. */
    atomic_bool cancel;
} bench_watch;

/* `result` comes with scene, setup, frames, passes, windowed, hashed and the target rate, and gets
 * the rest. `number` of `count` is for the progress, which goes to `watch`, or if that is NULL
 * to a terminal. */
exit_status measure_scene(director *set, bench_result *result, size_t number, size_t count,
                          bench_watch *watch, hi_error *error);

#endif
