/* What a finished report means for the exit status. */
#ifndef HITHER_APP_BENCH_JUDGE_H
#define HITHER_APP_BENCH_JUDGE_H

#include "app/bench/result.h"
#include "app/bench/suite.h"

#include <stdio.h>

/* Gives a verdict to each result whose scene the suite has. */
void report_verify(bench_report *report, const bench_suite *suite);

/* Writes a line to `messages` for each result that is wrong, slower than its base by more than
 * `tolerance` percent, or noisy. Wrong pixels outrank a slower time. */
exit_status report_judge(const bench_report *report, double tolerance, FILE *messages);

#endif
