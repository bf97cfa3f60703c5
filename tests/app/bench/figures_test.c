#include "app/bench/cases.h"
#include "app/bench/judge.h"
#include "world/world.h"

#include <stdlib.h>
#include <string.h>

START_TEST(percentiles_are_by_nearest_rank)
{
    double values[200];
    for (int i = 0; i < 200; i++)
        values[i] = i * 7 % 200 + 1; /* 1 to 200, shuffled. */
    const summary found = summarize(values, 200);
    ck_assert_double_eq(found.mean, 100.5);
    ck_assert_double_eq(found.min, 1);
    ck_assert_double_eq(found.p50, 100);
    ck_assert_double_eq(found.p95, 190);
    ck_assert_double_eq(found.p99, 198);
    ck_assert_double_eq(found.max, 200);
}
END_TEST

START_TEST(one_value_is_every_percentile)
{
    const summary found = summarize((double[]){7}, 1);
    ck_assert(found.p50 == 7 && found.p99 == 7);
}
END_TEST

/* The published FNV-1a value of "foobar", drawn as two pixels. */
START_TEST(digest_is_fnv_over_rgb_whatever_the_layout)
{
    const digest foobar = 0x85944171F73967E8U;
    uint32_t row[] = {0xFF666F6F, 0x00626172}, column[] = {0x12666F6F, 0xDEADBEEF, 0x34626172};
    ck_assert_uint_eq(
        digest_frame(DIGEST_START, &(hi_target){.pixels = row, .width = 2, .height = 1}), foobar);
    const hi_target padded = {.pixels = column, .pitch = 8, .width = 1, .height = 2};
    ck_assert_uint_eq(digest_frame(DIGEST_START, &padded), foobar);

    const hi_target first = {.pixels = row, .width = 1, .height = 1};
    const hi_target second = {.pixels = row + 1, .width = 1, .height = 1};
    ck_assert_uint_eq(digest_frame(digest_frame(DIGEST_START, &first), &second), foobar);
}
END_TEST

START_TEST(score_is_the_geometric_mean_within_a_setup)
{
    bench_result results[] = {{.ms.mean = 1}, {.ms.mean = 5}, {.ms.mean = 100}, {.ms.mean = 5}};
    const bench_report report = {.results = results, .count = 4, .setup_count = 2};
    ck_assert_double_eq_tol(report_score(&report, 0), 100, 1e-9);
    ck_assert_double_eq_tol(report_score(&report, 1), 200, 1e-9);
}
END_TEST

/* The sample's mean is 2.5 ms. */
static const struct {
    double base_ms, tolerance, spread;
    digest recorded;
    exit_status status;
    const char *message;
} judgements[] = {
    {0, 10, 4, 0, STATUS_OK, ""},
    {0, 10, 6, 0, STATUS_OK, "too noisy"},
    {5, 0, 0, 0, STATUS_OK, ""},
    {2, 25, 0, 0, STATUS_OK, ""},
    {2, 24, 0, 0, STATUS_SLOWER, "25.0% slower"},
    {2, 24, 0, 1, STATUS_FAILED, "not the recorded"},
};

START_TEST(judging_gives_status_and_reason)
{
    bench_report report = sample_report("a", 1);
    report.results->base_ms = judgements[_i].base_ms;
    report.results->spread_percent = judgements[_i].spread;
    report_verify(&report, &(bench_suite){.scenes = {{"a", judgements[_i].recorded}}, .count = 1});
    captured messages;
    capture_begin(&messages);
    ck_assert_int_eq(report_judge(&report, judgements[_i].tolerance, messages.stream),
                     judgements[_i].status);
    capture_end(&messages);
    assert_contains(messages.text, judgements[_i].message);
    ck_assert_int_eq(messages.size == 0, judgements[_i].message[0] == '\0');
    free(messages.text);
    report_free(&report);
}
END_TEST

START_TEST(the_suite_names_built_in_scenes)
{
    const bench_suite suite = suite_builtin();
    size_t found = 0;
    for (size_t i = 0; world_builtin(i) != NULL; i++)
        found += suite_find(&suite, world_builtin(i)->name) != NULL;
    ck_assert_uint_gt(found, 0);
    ck_assert_uint_eq(found, suite.count);
}
END_TEST

TCase *figure_cases(void)
{
    TCase *cases = tcase_create("figures");
    tcase_add_test(cases, percentiles_are_by_nearest_rank);
    tcase_add_test(cases, one_value_is_every_percentile);
    tcase_add_test(cases, digest_is_fnv_over_rgb_whatever_the_layout);
    tcase_add_test(cases, score_is_the_geometric_mean_within_a_setup);
    tcase_add_loop_test(cases, judging_gives_status_and_reason, 0,
                        sizeof judgements / sizeof *judgements);
    tcase_add_test(cases, the_suite_names_built_in_scenes);
    return cases;
}
