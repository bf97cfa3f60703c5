#include "app/bench/sweep.h"

#include "app/bench/measure.h"
#include "base/error.h"
#include "io/text/text.h"

#include <stdlib.h>
#include <string.h>

/* Every output needs UTF-8, which a file's name need not be. NULL if memory is short. */
static char *copy_as_utf8(const char *name, hi_error *error)
{
    text_document decoded;
    if (!text_decode(name, (const uint8_t *)name, strlen(name), &decoded, error))
        return NULL;
    char *copy = text_copy(decoded.content);
    text_free(&decoded);
    if (copy == NULL)
        error_no_memory(error);
    return copy;
}

static size_t setup_count_of(const options *parsed)
{
    return parsed->size_count * parsed->isa_count * parsed->thread_count;
}

static bench_result plan(const options *parsed, size_t setup)
{
    const int32_t default_passes = parsed->scene_count == 0 ? SUITE_PASSES : 1;
    return (bench_result){
        .setup = {.size = parsed->sizes[setup / parsed->thread_count / parsed->isa_count],
                  .isa = parsed->isas[setup / parsed->thread_count % parsed->isa_count],
                  .threads = parsed->threads[setup % parsed->thread_count]},
        .frames = parsed->given[FLAG_FRAMES] ? parsed->frames : SUITE_FRAMES,
        .passes = parsed->given[FLAG_PASSES] ? parsed->passes : default_passes,
        .windowed = parsed->given[FLAG_BENCH_WINDOW],
        .paced = parsed->given[FLAG_TARGET_FPS],
        .target_fps = parsed->target_fps,
        .hashed = parsed->given[FLAG_HASH] || parsed->given[FLAG_VERIFY],
    };
}

static exit_status sweep_scene(const options *parsed, const char *scene, size_t run_count,
                               bench_watch *watch, bench_report *report, hi_error *error)
{
    const size_t setup_count = setup_count_of(parsed);
    director set;
    if (!director_open(&set, parsed, scene, NULL, error))
        return STATUS_FAILED;
    exit_status status = STATUS_OK;
    for (size_t setup = 0; setup < setup_count && status == STATUS_OK; setup++) {
        bench_result *result = &report->results[report->count++];
        *result = plan(parsed, setup);
        result->scene = copy_as_utf8(scene, error);
        status = result->scene == NULL
                     ? STATUS_FAILED
                     : measure_scene(&set, result, report->count, run_count, watch, error);
    }
    director_close(&set);
    return status;
}

/* Better to hear this now than at the end of a long sweep. */
static bool can_finish(const options *parsed, hi_error *error)
{
    for (size_t i = 0; i < parsed->isa_count; i++) {
        if (!hi_isa_available(parsed->isas[i])) {
            error_set(error, HI_ERROR_UNSUPPORTED, "this CPU lacks the %s instruction set",
                      hi_isa_name(parsed->isas[i]));
            return false;
        }
    }
    for (size_t i = 0; i < parsed->scene_count; i++)
        if (!world_exists(parsed->scenes[i], error))
            return false;
    return true;
}

exit_status sweep_run(const options *parsed, const bench_suite *suite, bench_watch *watch,
                      bench_report *report, hi_error *error)
{
    const bool whole_suite = parsed->scene_count == 0;
    const size_t scene_count = whole_suite ? suite->count : parsed->scene_count;
    *report = (bench_report){
        .machine = machine_describe(),
        .setup_count = setup_count_of(parsed),
        .standard = whole_suite && suite_departure(parsed) == NULL,
    };
    if (!can_finish(parsed, error))
        return STATUS_FAILED;
    const size_t run_count = scene_count * report->setup_count;
    report->results = calloc(run_count, sizeof *report->results);
    if (report->results == NULL) {
        error_no_memory(error);
        return STATUS_FAILED;
    }
    exit_status status = STATUS_OK;
    for (size_t i = 0; i < scene_count && status == STATUS_OK; i++)
        status = sweep_scene(parsed, whole_suite ? suite->scenes[i].name : parsed->scenes[i],
                             run_count, watch, report, error);
    return status;
}
