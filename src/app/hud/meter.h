/* The times of recent frames. */
#ifndef HITHER_APP_HUD_METER_H
#define HITHER_APP_HUD_METER_H

#include <hither/render.h>

/* A frame's time divides into the renderer's stages and these. */
enum { PART_PROGRAM = HI_STAGE_SMOOTH + 1, PART_PRESENT, PART_COUNT };
enum { METER_FRAMES = 240 };

typedef struct meter_sample {
    double part_ms[PART_COUNT];
    double work_ms;   /* Their sum. */
    double period_ms; /* Also counts the wait for the frame limiter. */
} meter_sample;

/* Zero is an empty meter. */
typedef struct meter {
    meter_sample samples[METER_FRAMES];
    size_t count, next;
} meter;

typedef struct meter_summary {
    meter_sample recent;   /* The mean over the last half second. */
    double mean, p50, p99; /* Of work_ms over all frames kept. */
} meter_summary;

/* Seconds since some fixed moment. */
double clock_seconds(void);
/* The depth marks are those of `more`. */
void stats_add(hi_stats *sum, hi_stats more);
void stats_add_times(hi_stats *sum, hi_stats more);

/* What `work_ms` has beyond the stages and `present_ms` counts as the program's. */
void meter_add(meter *history, const hi_stats *stats, double work_ms, double present_ms,
               double period_ms);
/* Age 0 is the latest; it must be less than the count. */
const meter_sample *meter_back(const meter *history, size_t age);
meter_summary meter_summarise(const meter *history);

#endif
