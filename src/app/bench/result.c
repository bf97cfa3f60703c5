#include "app/bench/result.h"

#include <math.h>
#include <stdlib.h>

const char *bench_stage_name(int32_t stage)
{
    if (stage < BENCH_STAGE_OTHER)
        return hi_stage_name((hi_stage)stage);
    return stage == BENCH_STAGE_OTHER ? "other" : "present";
}

int32_t result_stage_count(const bench_result *result)
{
    return result->windowed ? BENCH_STAGE_COUNT : BENCH_STAGE_PRESENT;
}

bool result_summarize(bench_result *result)
{
    const size_t frames = (size_t)result->frames, passes = (size_t)result->passes;
    const size_t count = frames * passes;
    double *totals = calloc(count + passes, sizeof *totals);
    if (totals == NULL)
        return false;
    double *pass_means = totals + count, scale_sum = 0;
    for (size_t i = 0; i < count; i++) {
        const frame_sample *sample = &result->samples[i];
        totals[i] = sample->total_ms;
        scale_sum += sample->render_scale;
        pass_means[i / frames] += sample->total_ms / (double)frames;
        for (int32_t stage = 0; stage < BENCH_STAGE_COUNT; stage++)
            result->stage_ms[stage] += sample->stage_ms[stage] / (double)count;
    }
    result->mean_render_scale = scale_sum / (double)count;
    result->ms = summarize(totals, count);
    const summary across = summarize(pass_means, passes);
    result->spread_percent = 100 * (across.max - across.min) / across.p50;
    free(totals);
    return true;
}

double result_change_percent(const bench_result *result)
{
    return 100 * (result->ms.mean - result->base_ms) / result->base_ms;
}

double report_score(const bench_report *report, size_t setup)
{
    double log_sum = 0, scenes = 0;
    for (size_t i = setup; i < report->count; i += report->setup_count) {
        log_sum += log(1000 / report->results[i].ms.mean);
        scenes++;
    }
    return exp(log_sum / scenes);
}

void report_free(bench_report *report)
{
    for (size_t i = 0; i < report->count; i++) {
        free(report->results[i].scene);
        free(report->results[i].samples);
    }
    free(report->results);
    *report = (bench_report){0};
}
