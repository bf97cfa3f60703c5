#include "app/bench/baseline.h"

#include "app/bench/output/output.h"
#include "app/bench/suite.h"
#include "base/error.h"
#include "io/file/file_name.h"
#include "io/text/text.h"

#include <string.h>

/* Anything shorter is no measurement, and would make a change in percent overflow. */
#define LEAST_MEAN_MS 1e-12

/* What makes two times incomparable. The earlier one counts for more in finding a match. */
static const char *const setting_keys[] = {
    "size",          "isa",           "threads",     "window", "target_fps", "shade",
    "filter",        "cull",          "shadows",     "aa",     "frames",     "disabled_shortcuts",
    "true_coverage", "sharp_shadows", "reflections", "bloom",  "triangles",  "camera",
    "cpu",
};
#define SETTING_COUNT (sizeof setting_keys / sizeof *setting_keys)

static const char *scene_of(const json_t *result)
{
    return json_string_value(json_object_get(result, "scene"));
}

static double mean_of(const json_t *result)
{
    return json_number_value(json_object_get(json_object_get(result, "ms"), "mean"));
}

static hi_status check_shape(const json_t *base, const char *file, hi_error *error)
{
    const json_t *schema = json_object_get(base, "schema");
    const json_t *results = json_object_get(base, "results");
    if (!json_is_number(schema))
        return error_set(error, HI_ERROR_ARGUMENT,
                         "%s: no \"schema\" number; write the file with hither bench --json", file);
    if (json_number_value(schema) != BENCH_SCHEMA)
        return error_set(error, HI_ERROR_ARGUMENT, "%s: schema %g, but this release reads only %d",
                         file, json_number_value(schema), BENCH_SCHEMA);
    if (json_array_size(results) == 0)
        return error_set(error, HI_ERROR_ARGUMENT, "%s: no list of \"results\"", file);
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        if (scene_of(result) == NULL || mean_of(result) < LEAST_MEAN_MS)
            return error_set(error, HI_ERROR_ARGUMENT,
                             "%s: results[%zu] needs a \"scene\" and a positive \"ms\".\"mean\"",
                             file, i);
    }
    return HI_OK;
}

json_t *baseline_read(const char *file, hi_error *error)
{
    text_document document;
    if (!text_read(file, &document, error))
        return NULL;
    const size_t length = text_length(document.content);
    json_error_t fault;
    json_t *base = json_loadb(length > 0 ? document.content.begin : "", length, 0, &fault);
    text_free(&document);
    if (base == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s:%d: not JSON: %s", file, fault.line, fault.text);
    } else if (check_shape(base, file, error) != HI_OK) {
        json_decref(base);
        base = NULL;
    }
    return base;
}

/* A result that does not state a setting has its machine's. NULL if neither does. */
static const json_t *setting(const json_t *report, const json_t *result, size_t key)
{
    const json_t *own = json_object_get(result, setting_keys[key]);
    return own != NULL ? own
                       : json_object_get(json_object_get(report, "machine"), setting_keys[key]);
}

static uint32_t key_bit(size_t key)
{
    return 1U << (SETTING_COUNT - 1 - key);
}

typedef struct match {
    const json_t *result; /* NULL if the base lacks the scene. */
    uint32_t differences; /* Of key_bit; above those, a scene file in another folder. */
} match;

static match closest(const json_t *base, const json_t *now, const json_t *wanted)
{
    const json_t *results = json_object_get(base, "results");
    match best = {0};
    for (size_t i = 0; i < json_array_size(results); i++) {
        match each = {.result = json_array_get(results, i)};
        if (strcmp(file_name_base(scene_of(each.result)), file_name_base(scene_of(wanted))) != 0)
            continue;
        if (strcmp(scene_of(each.result), scene_of(wanted)) != 0)
            each.differences = 1U << SETTING_COUNT;
        for (size_t key = 0; key < SETTING_COUNT; key++) {
            const json_t *old = setting(base, each.result, key);
            if (old != NULL && !json_equal(old, setting(now, wanted, key)))
                each.differences |= key_bit(key);
        }
        if (best.result == NULL || each.differences < best.differences)
            best = each;
    }
    return best;
}

static void warn_of(match found, const json_t *base, const char *scene, FILE *warnings)
{
    if (found.result != NULL && found.differences == 0)
        return;
    fputs("hither: warning: ", warnings);
    write_printable(warnings, scene);
    fputs(found.result == NULL ? " is not in the base" : ": settings differ; the base has",
          warnings);
    const char *separator = " ";
    if (found.differences >> SETTING_COUNT != 0) {
        fputs(" it in another folder", warnings);
        separator = ", ";
    }
    for (size_t key = 0; key < SETTING_COUNT; key++) {
        if ((found.differences & key_bit(key)) == 0)
            continue;
        fprintf(warnings, "%s%s ", separator, setting_keys[key]);
        json_dumpf(setting(base, found.result, key), warnings, JSON_ENCODE_ANY | JSON_COMPACT);
        separator = ", ";
    }
    fputc('\n', warnings);
}

static void warn_of_suite(const json_t *base, FILE *warnings)
{
    const json_t *stated = json_object_get(base, "suite");
    const double number = json_is_number(stated) ? json_number_value(stated) : 1;
    if (number != SUITE_NUMBER)
        fprintf(warnings,
                "hither: warning: the base is of suite %g and this run of suite %d; the built-in "
                "scenes differ\n",
                number, SUITE_NUMBER);
}

size_t baseline_apply(const json_t *base, bench_report *report, FILE *warnings)
{
    warn_of_suite(base, warnings);
    json_t *now = report_to_json(report);
    const json_t *results = json_object_get(now, "results");
    size_t matched = 0;
    for (size_t i = 0; i < json_array_size(results); i++) {
        const match found = closest(base, now, json_array_get(results, i));
        report->results[i].base_ms = mean_of(found.result);
        warn_of(found, base, report->results[i].scene, warnings);
        matched += found.result != NULL;
    }
    json_decref(now);
    return matched;
}
