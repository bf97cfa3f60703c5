/* The rules by which the flags of bench go together. */
#ifndef HITHER_APP_BENCH_USAGE_H
#define HITHER_APP_BENCH_USAGE_H

#include "app/bench/suite.h"

bool usage_check(const options *parsed, const bench_suite *suite, hi_error *error);
/* Whether --csv or --plot takes standard output. */
bool usage_replaces_table(const options *parsed);

#endif
