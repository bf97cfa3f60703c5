/* Running every scene under every combination of --size, --isa and --threads. */
#ifndef HITHER_APP_BENCH_SWEEP_H
#define HITHER_APP_BENCH_SWEEP_H

#include "app/bench/measure.h"
#include "app/bench/suite.h"

/* Free the report whatever the outcome. `watch` may be NULL. */
exit_status sweep_run(const options *parsed, const bench_suite *suite, bench_watch *watch,
                      bench_report *report, hi_error *error);

#endif
