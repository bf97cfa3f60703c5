#include "app/bench/judge.h"

#include "app/bench/output/output.h"

void report_verify(bench_report *report, const bench_suite *suite)
{
    for (size_t i = 0; i < report->count; i++) {
        bench_result *result = &report->results[i];
        const suite_scene *recorded = suite_find(suite, result->scene);
        if (recorded != NULL)
            result->verified = recorded->pixels == result->pixels ? VERDICT_RIGHT : VERDICT_WRONG;
    }
}

static void begin_message(FILE *messages, const char *kind, const bench_result *result)
{
    fprintf(messages, "hither: %s", kind);
    write_printable(messages, result->scene);
    fputs(" (", messages);
    write_setup(messages, result->setup);
    fputs("): ", messages);
}

exit_status report_judge(const bench_report *report, double tolerance, FILE *messages)
{
    if (!report->machine.optimized)
        fputs("hither: warning: this is a debug build, so its times say little\n", messages);
    bool wrong = false, slower = false;
    for (size_t i = 0; i < report->count; i++) {
        const bench_result *result = &report->results[i];
        if (result->spread_percent > NOISY_SPREAD_PERCENT) {
            begin_message(messages, "warning: ", result);
            fprintf(messages, "passes differ by %.1f%%; the machine is too noisy\n",
                    result->spread_percent);
        }
        if (result->verified == VERDICT_WRONG) {
            begin_message(messages, "", result);
            fputs("the frames are not the recorded ones\n", messages);
            wrong = true;
        }
        if (result->base_ms > 0 && result_change_percent(result) > tolerance) {
            begin_message(messages, "", result);
            fprintf(messages, "%.1f%% slower than the base; the tolerance is %g%%\n",
                    result_change_percent(result), tolerance);
            slower = true;
        }
    }
    if (wrong)
        return STATUS_FAILED;
    return slower ? STATUS_SLOWER : STATUS_OK;
}
