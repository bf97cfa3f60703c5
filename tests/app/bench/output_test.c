#include "app/bench/cases.h"

#include <stdlib.h>
#include <string.h>

typedef void report_writer(FILE *stream, const bench_report *report);

static const struct {
    report_writer *write;
    const char *scene, *expected;
} writings[] = {
    {write_table, "a",
     "\na        2.50    2.00    4.00    4.00    4.00    400.0    250.0   50.0%\n"},
    {write_table, "a", "\na           1000       0.4      92.2\n"},
    {write_table, "a", "Score 400.0 (640x360, scalar, 2 threads; custom run)"},
    {write_table, "a\033[2J\nb", "\na?[2J?b "},
    {write_csv, "a",
     "scene,width,height,isa,threads,pass,frame,time,ms,shadow_ms,cull_ms,"
     "transform_ms,raster_ms,shade_ms,output_ms,other_ms,present_ms,"
     "bounce_ms,mirror_ms,bloom_ms,smooth_ms\n\"a\","},
    {write_csv, "a",
     "\n\"a\",640,360,scalar,2,1,1,0.5,4.000000,0.000000,0.000000,0.000000,"
     "1.000000,3.000000,0.000000,0.000000,0.000000,0.000000,0.000000,0.000000,0.000000\n"},
    {write_csv, "a,\"b\"", "\n\"a,\"\"b\"\"\",640"},
    {write_csv, "=1+1", "\n\"'=1+1\",640"},
    {write_csv, "\t@a", "\n\"'\t@a\",640"},
    {write_plot, "<a&b>\001", ">&#60;a&#38;b&#62;?<"},
    /* Over both passes the frames take 1.5 and 3.5 ms, on a chart 4 ms and 170 pixels high. */
    {write_plot, "a", "M0 170V106.2H400.0V21.2H800.0V170Z\"><title>shade<"},
    {write_plot, "a", "M0 170V154.1H400.0V132.8H800.0V170Z\"><title>raster<"},
};

START_TEST(each_form_holds_the_worked_values)
{
    bench_report report = sample_report(writings[_i].scene, 1);
    captured output;
    capture_begin(&output);
    writings[_i].write(output.stream, &report);
    capture_end(&output);
    assert_contains(output.text, writings[_i].expected);
    free(output.text);
    report_free(&report);
}
END_TEST

/* Every key of `stored` is in `written`, with a value of the same kind. */
static void assert_has_keys(json_t *written, json_t *stored)
{
    ck_assert(written != NULL && (json_typeof(written) == json_typeof(stored) ||
                                  (json_is_number(written) && json_is_number(stored))));
    if (json_is_array(stored))
        assert_has_keys(json_array_get(written, 0), json_array_get(stored, 0));
    for (void *at = json_object_iter(stored); at != NULL; at = json_object_iter_next(stored, at))
        assert_has_keys(json_object_get(written, json_object_iter_key(at)),
                        json_object_iter_value(at));
}

START_TEST(json_keeps_every_key_of_schema_1)
{
    bench_report report = sample_report("a \"b\"", 1);
    json_t *written = report_to_json(&report), *stored = json_load_file(SCHEMA_1_FILE, 0, NULL);
    ck_assert_ptr_nonnull(stored);
    assert_has_keys(written, stored);

    const char *scene = NULL;
    double mean = 0, shade = 0, pixel_rate = 0;
    ck_assert_int_eq(json_unpack(written, "{s:[{s:s s:{s:F} s:{s:F} s:F}]}", "results", "scene",
                                 &scene, "ms", "mean", &mean, "stages_ms", "shade", &shade,
                                 "pixels_per_second", &pixel_rate),
                     0);
    ck_assert_str_eq(scene, "a \"b\"");
    ck_assert_double_eq(mean, 2.5);
    ck_assert_double_eq(shade, 1.875);
    ck_assert_double_eq(pixel_rate, 400 * 640 * 360);
    json_decref(written);
    json_decref(stored);
    report_free(&report);
}
END_TEST

START_TEST(json_has_the_mean_scale_only_with_a_target)
{
    bench_report report = sample_report("a", 1);
    report.results->paced = _i == 1;
    for (int32_t i = 0; i < 4; i++)
        report.results->samples[i].render_scale = i == 0 ? 1 : 0.5;
    ck_assert(result_summarize(report.results));
    json_t *written = report_to_json(&report);
    double mean = -1;
    ck_assert_int_eq(
        json_unpack(written, "{s:[{s?{s:F}}]}", "results", "render_scale", "mean", &mean), 0);
    ck_assert_double_eq(mean, _i == 1 ? 0.625 : -1);
    json_decref(written);
    report_free(&report);
}
END_TEST

TCase *output_cases(void)
{
    TCase *cases = tcase_create("output");
    tcase_add_loop_test(cases, each_form_holds_the_worked_values, 0,
                        sizeof writings / sizeof *writings);
    tcase_add_test(cases, json_keeps_every_key_of_schema_1);
    tcase_add_loop_test(cases, json_has_the_mean_scale_only_with_a_target, 0, 2);
    return cases;
}
