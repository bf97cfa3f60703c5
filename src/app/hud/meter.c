#include "app/hud/meter.h"

#include "app/bench/statistics.h"

#include "platform/clock.h"

#include <math.h>
#include <string.h>

double clock_seconds(void)
{
    return (double)clock_nanoseconds() * 1e-9;
}

void stats_add_times(hi_stats *sum, hi_stats more)
{
    for (size_t i = 0; i < sizeof more.stage_ms / sizeof *more.stage_ms; i++)
        sum->stage_ms[i] += more.stage_ms[i];
    sum->total_ms += more.total_ms;
    sum->serial_ms += more.serial_ms;
}

void stats_add(hi_stats *sum, hi_stats more)
{
    stats_add_times(sum, more);
    sum->scene += more.scene;
    sum->culled += more.culled;
    sum->hidden += more.hidden;
    sum->back_facing += more.back_facing;
    sum->drawn += more.drawn;
    sum->clipped += more.clipped;
    memcpy(sum->depth_marks, more.depth_marks, sizeof sum->depth_marks);
}

void meter_add(meter *history, const hi_stats *stats, double work_ms, double present_ms,
               double period_ms)
{
    meter_sample sample = {.work_ms = work_ms, .period_ms = period_ms};
    double rest = work_ms - present_ms;
    for (size_t stage = 0; stage < PART_PROGRAM; stage++) {
        sample.part_ms[stage] = stats->stage_ms[stage];
        rest -= stats->stage_ms[stage];
    }
    sample.part_ms[PART_PROGRAM] = fmax(0, rest);
    sample.part_ms[PART_PRESENT] = present_ms;
    history->samples[history->next] = sample;
    history->next = (history->next + 1) % METER_FRAMES;
    history->count += history->count < METER_FRAMES;
}

const meter_sample *meter_back(const meter *history, size_t age)
{
    return &history->samples[(history->next + METER_FRAMES - 1 - age) % METER_FRAMES];
}

static meter_sample recent_mean(const meter *history)
{
    size_t count = 0;
    for (double span_ms = 0; count < history->count && span_ms < 500; count++)
        span_ms += meter_back(history, count)->period_ms;
    meter_sample mean = {0};
    for (size_t age = 0; age < count; age++) {
        const meter_sample *sample = meter_back(history, age);
        for (size_t part = 0; part < PART_COUNT; part++)
            mean.part_ms[part] += sample->part_ms[part] / (double)count;
        mean.work_ms += sample->work_ms / (double)count;
        mean.period_ms += sample->period_ms / (double)count;
    }
    return mean;
}

meter_summary meter_summarise(const meter *history)
{
    if (history->count == 0)
        return (meter_summary){0};
    double times[METER_FRAMES];
    for (size_t age = 0; age < history->count; age++)
        times[age] = meter_back(history, age)->work_ms;
    const summary all = summarize(times, history->count);
    return (meter_summary){
        .recent = recent_mean(history), .mean = all.mean, .p50 = all.p50, .p99 = all.p99};
}
