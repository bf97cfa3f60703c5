/* What a benchmark finds: the one form from which the table, JSON, CSV and plot are written. */
#ifndef HITHER_APP_BENCH_RESULT_H
#define HITHER_APP_BENCH_RESULT_H

#include "app/bench/digest.h"
#include "app/bench/machine.h"
#include "app/bench/statistics.h"
#include "app/cli/options.h"

/* The renderer's stages come first. With these two they sum to the frame's time. */
enum {
    BENCH_STAGE_OTHER = HI_STAGE_SMOOTH + 1, /* Camera, animation and text. */
    BENCH_STAGE_PRESENT,                     /* Only in a window. */
    BENCH_STAGE_COUNT,
};

/* Passes that differ by more than this were disturbed by something else on the machine. */
#define NOISY_SPREAD_PERCENT 5.0

typedef struct frame_sample {
    double scene_time;   /* Seconds along the path. */
    double render_scale; /* The drawn width over the window's. */
    double total_ms, stage_ms[BENCH_STAGE_COUNT];
} frame_sample;

/* One point of a sweep. */
typedef struct bench_setup {
    frame_size size;
    hi_isa isa;
    int32_t threads;
} bench_setup;

typedef enum verdict { VERDICT_UNCHECKED = 0, VERDICT_RIGHT, VERDICT_WRONG } verdict;

/* One scene under one setup. */
typedef struct bench_result {
    char *scene;       /* UTF-8; owned. */
    bench_setup setup; /* What the defaults came to. */
    int32_t frames, passes;
    bool windowed, hashed;
    bool paced; /* --target-fps was given, if only as 0. */
    verdict verified;
    double target_fps;
    uint64_t triangles;
    hi_frame_desc look; /* Of the last frame; its pointers are stale. */
    digest views, pixels;
    frame_sample *samples; /* Pass after pass; owned. */

    /* From result_summarize. */
    summary ms;
    double stage_ms[BENCH_STAGE_COUNT];
    double mean_render_scale;
    double spread_percent; /* Slowest less fastest pass, as a share of the median pass. */

    double base_ms; /* The mean in the file of --compare; 0 if it has none. */
} bench_result;

/* Scene by scene, and within each scene setup by setup. */
typedef struct bench_report {
    machine machine;
    bench_result *results;
    size_t count, setup_count;
    bool standard; /* The whole suite as recorded, so that scores can be held against others'. */
} bench_report;

const char *bench_stage_name(int32_t stage);
int32_t result_stage_count(const bench_result *result);

/* False if memory is short. */
bool result_summarize(bench_result *result);
/* Positive if slower than the base. */
double result_change_percent(const bench_result *result);
/* The geometric mean of all scenes' frames a second under one setup. */
double report_score(const bench_report *report, size_t setup);
void report_free(bench_report *report);

#endif
