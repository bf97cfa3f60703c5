/* Drawing and timing the frames of one scene under one setup. */
#ifndef HITHER_APP_BENCH_MEASURE_H
#define HITHER_APP_BENCH_MEASURE_H

#include "app/bench/result.h"
#include "app/camera/director.h"

/* `result` comes with scene, setup, frames, passes, windowed, hashed and the target rate, and gets
 * the rest. `number` of `count` is for the progress line, which appears only on a terminal. */
exit_status measure_scene(director *set, bench_result *result, size_t number, size_t count,
                          hi_error *error);

#endif
