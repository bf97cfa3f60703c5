#include "app/bench/cases.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char scratch_folder[32];

bench_report sample_report(const char *scene, double scale)
{
    static const double times[4] = {1, 3, 2, 4};
    bench_result *result = malloc(sizeof *result);
    ck_assert_ptr_nonnull(result);
    *result = (bench_result){.scene = strdup(scene),
                             .setup = {{640, 360}, HI_ISA_SCALAR, 2},
                             .frames = 2,
                             .passes = 2,
                             .triangles = 1000,
                             .samples = calloc(4, sizeof(frame_sample))};
    ck_assert_ptr_nonnull(result->samples);
    for (int i = 0; i < 4; i++) {
        const double ms = scale * times[i];
        result->samples[i] =
            (frame_sample){.scene_time = 0.5 * (i % 2),
                           .total_ms = ms,
                           .stage_ms = {[HI_STAGE_RASTER] = ms / 4, [HI_STAGE_SHADE] = 3 * ms / 4}};
    }
    ck_assert(result_summarize(result));
    return (bench_report){.machine = {.cpu = "Test CPU", .compiler = "cc", .optimized = true},
                          .results = result,
                          .count = 1,
                          .setup_count = 1};
}

void capture_begin(captured *output)
{
    output->stream = open_memstream(&output->text, &output->size);
    ck_assert_ptr_nonnull(output->stream);
}

void capture_end(captured *output)
{
    ck_assert_int_eq(fclose(output->stream), 0);
}

void enter_scratch_folder(void)
{
    snprintf(scratch_folder, sizeof scratch_folder, "/tmp/hither-bench-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(scratch_folder));
    ck_assert_int_eq(chdir(scratch_folder), 0);
}

/* Also fails if a hidden temporary file was left behind. */
void leave_scratch_folder(void)
{
    char pattern[sizeof scratch_folder + 2];
    snprintf(pattern, sizeof pattern, "%s/*", scratch_folder);
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        unlink(found.gl_pathv[i]);
    globfree(&found);
    ck_assert_int_eq(rmdir(scratch_folder), 0);
}

void write_file(const char *name, const char *content)
{
    FILE *stream = fopen(name, "w");
    ck_assert_ptr_nonnull(stream);
    fputs(content, stream);
    ck_assert_int_eq(fclose(stream), 0);
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "no '%s' in '%.1500s'", part, text);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("bench");
    suite_add_tcase(suite, figure_cases());
    suite_add_tcase(suite, output_cases());
    suite_add_tcase(suite, baseline_cases());
    suite_add_tcase(suite, command_cases());
    return suite;
}
