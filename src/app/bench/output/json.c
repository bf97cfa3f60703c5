#include "app/bench/output/output.h"
#include "app/bench/suite.h"

#include <stdlib.h>

/* Each function returns NULL if memory is short, which fails the json_pack that takes it in. */

static json_t *digest_to_json(digest sum)
{
    return json_sprintf(DIGEST_FORMAT, sum);
}

/* Takes over both references. */
static json_t *merged(json_t *object, json_t *more)
{
    if (json_object_update_new(object, more) == 0)
        return object;
    json_decref(object);
    return NULL;
}

/* Takes over both references. */
static json_t *appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *setup_to_json(bench_setup setup)
{
    return json_pack("{s:[ii] s:s s:i}", "size", setup.size.width, setup.size.height, "isa",
                     hi_isa_name(setup.isa), "threads", setup.threads);
}

/* A setting must equal itself when it is read back from a base. */
static double as_written(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", BENCH_JSON_DIGITS, value);
    return strtod(text, NULL);
}

/* clang-format off */
static json_t *settings_to_json(const bench_result *result)
{
    static const char *const culls[] = {"material", "back", "none"};
    const hi_frame_desc *look = &result->look;
    return json_pack("{s:i s:i s:I s:s s:s s:s s:b s:b s:b s:b s:b s:b s:b s:f s:i s:o}",
        "frames", result->frames,
        "passes", result->passes,
        "triangles", (json_int_t)result->triangles,
        "shade", options_shade_name(look->shade),
        "filter", options_filter_name(look->filter),
        "cull", culls[look->cull],
        "shadows", look->shadows,
        "sharp_shadows", look->shadows && look->sharp_shadows,
        "aa", look->antialias,
        "true_coverage", look->antialias && look->true_coverage,
        "reflections", look->reflections,
        "bloom", look->bloom > 0,
        "window", result->windowed,
        "target_fps", as_written(result->target_fps),
        "disabled_shortcuts", (int)look->disabled_shortcuts,
        "camera", digest_to_json(result->views));
}

static json_t *times_to_json(const bench_result *result)
{
    json_t *stages = json_object();
    for (int32_t stage = 0; stage < result_stage_count(result); stage++)
        stages = merged(stages, json_pack("{s:f}", bench_stage_name(stage), result->stage_ms[stage]));
    const summary *ms = &result->ms;
    const double fps = 1000 / ms->mean;
    return json_pack("{s:{s:f s:f s:f s:f s:f s:f} s:o s:f s:f s:f s:f s:f s:b}",
        "ms", "mean", ms->mean, "min", ms->min, "p50", ms->p50, "p95", ms->p95, "p99", ms->p99,
              "max", ms->max,
        "stages_ms", stages,
        "fps", fps,
        "low_1_percent_fps", 1000 / ms->p99,
        "triangles_per_second", fps * (double)result->triangles,
        "pixels_per_second", fps * result->setup.size.width * result->setup.size.height,
        "spread_percent", result->spread_percent,
        "noisy", result->spread_percent > NOISY_SPREAD_PERCENT);
}

static json_t *machine_to_json(const bench_report *report)
{
    return json_pack("{s:s s:s s:i s:s s:s s:b}",
        "cpu", report->machine.cpu,
        "isa", hi_isa_name(report->results->setup.isa),
        "threads", report->results->setup.threads,
        "system", report->machine.system,
        "compiler", report->machine.compiler,
        "optimized", report->machine.optimized);
}
/* clang-format on */

static json_t *result_to_json(const bench_result *result)
{
    json_t *object =
        merged(json_pack("{s:s}", "scene", result->scene), setup_to_json(result->setup));
    object = merged(object, settings_to_json(result));
    object = merged(object, times_to_json(result));
    if (result->paced)
        object = merged(object,
                        json_pack("{s:{s:f}}", "render_scale", "mean", result->mean_render_scale));
    if (result->hashed)
        object = merged(object, json_pack("{s:o}", "hash", digest_to_json(result->pixels)));
    if (result->verified != VERDICT_UNCHECKED)
        object = merged(object, json_pack("{s:b}", "verified", result->verified == VERDICT_RIGHT));
    if (result->base_ms > 0)
        object = merged(object, json_pack("{s:f s:f}", "base_mean_ms", result->base_ms,
                                          "change_percent", result_change_percent(result)));
    return object;
}

json_t *report_to_json(const bench_report *report)
{
    json_t *results = json_array(), *scores = json_array();
    for (size_t i = 0; i < report->count; i++)
        results = appended(results, result_to_json(&report->results[i]));
    for (size_t i = 0; i < report->setup_count; i++)
        scores = appended(scores, merged(setup_to_json(report->results[i].setup),
                                         json_pack("{s:f}", "score", report_score(report, i))));
    return json_pack("{s:i s:i s:s s:o s:b s:f s:o s:o}", "schema", BENCH_SCHEMA, "suite",
                     SUITE_NUMBER, "version", hi_version(), "machine", machine_to_json(report),
                     "standard", report->standard, "score", report_score(report, 0), "scores",
                     scores, "results", results);
}
