#include "app/bench/baseline.h"
#include "app/bench/cases.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *scene;
    int32_t threads;
    double base_ms;
    const char *warning;
} matches[] = {
    {"models/a.obj", 2, 2.5, ""},
    {"b", 2, 4, ""}, /* The second of the two, whose size agrees. */
    {"b", 8, 4, "hither: warning: b: settings differ; the base has threads 2\n"},
    {"a.obj", 2, 2.5,
     "hither: warning: a.obj: settings differ; the base has it in another folder\n"},
    {"c", 2, 0, "hither: warning: c is not in the base\n"},
};

/* schema-1.json stands for the files that people have kept. It is never edited. */
START_TEST(a_schema_1_file_opens_and_matches)
{
    hi_error error = {0};
    json_t *base = baseline_read(SCHEMA_1_FILE, &error);
    ck_assert_msg(base != NULL, "%s", error.message);
    bench_report report = sample_report(matches[_i].scene, 2);
    report.results->setup.threads = matches[_i].threads;
    captured warnings;
    capture_begin(&warnings);
    ck_assert_uint_eq(baseline_apply(base, &report, warnings.stream), matches[_i].base_ms > 0);
    capture_end(&warnings);
    ck_assert_double_eq(report.results->base_ms, matches[_i].base_ms);
    static const char first[] = "hither: warning: the base is of suite 1 and this run of suite 2; "
                                "the built-in scenes differ\n";
    ck_assert_int_eq(strncmp(warnings.text, first, strlen(first)), 0);
    ck_assert_str_eq(warnings.text + strlen(first), matches[_i].warning);
    free(warnings.text);
    report_free(&report);
    json_decref(base);
}
END_TEST

static const struct {
    const char *content, *message;
} bad_files[] = {
    {"", "base.json:1: not JSON"},
    {"{\"schema\": 1,\n\"results\": [", "base.json:2: not JSON"},
    {"[]", "base.json: no \"schema\""},
    {"{\"schema\": 2, \"results\": []}", "base.json: schema 2"},
    {"\xEF\xBB\xBF{\"schema\": 1, \"results\": {}}", "base.json: no list"},
    {"{\"schema\": 1, \"results\": [7]}", "results[0]"},
    {"{\"schema\": 1, \"results\": [{\"scene\": \"a\", \"ms\": {\"mean\": 0}}]}", "results[0]"},
    {"{\"schema\": 1, \"results\": [{\"scene\": \"a\", \"ms\": {\"mean\": \"1\"}}]}", "results[0]"},
};

START_TEST(a_bad_file_is_refused_with_its_fault)
{
    write_file("base.json", bad_files[_i].content);
    hi_error error;
    ck_assert_ptr_null(baseline_read("base.json", &error));
    assert_contains(error.message, bad_files[_i].message);
}
END_TEST

TCase *baseline_cases(void)
{
    TCase *cases = tcase_create("baseline");
    tcase_add_checked_fixture(cases, enter_scratch_folder, leave_scratch_folder);
    tcase_add_loop_test(cases, a_schema_1_file_opens_and_matches, 0,
                        sizeof matches / sizeof *matches);
    tcase_add_loop_test(cases, a_bad_file_is_refused_with_its_fault, 0,
                        sizeof bad_files / sizeof *bad_files);
    return cases;
}
