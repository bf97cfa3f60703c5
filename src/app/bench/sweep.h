/* Running every scene under every combination of --size, --isa and --threads. */
#ifndef HITHER_APP_BENCH_SWEEP_H
#define HITHER_APP_BENCH_SWEEP_H

#include "app/bench/result.h"
#include "app/bench/suite.h"

/* Free the report whatever the outcome. */
exit_status sweep_run(const options *parsed, const bench_suite *suite, bench_report *report,
                      hi_error *error);

#endif
