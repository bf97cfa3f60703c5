/* The bench command. All that can be refused is refused before the first frame is drawn. */
#include "app/bench/baseline.h"
#include "app/bench/judge.h"
#include "app/bench/output/output.h"
#include "app/bench/sweep.h"
#include "app/bench/usage.h"
#include "app/commands.h"
#include "base/error.h"
#include "io/file/output_file.h"

#define JSON_STYLE (JSON_INDENT(2) | JSON_REAL_PRECISION(BENCH_JSON_DIGITS))

/* A stream is NULL where nothing was asked for. */
typedef struct bench_files {
    json_t *base;
    output_file summary, csv, plot;
} bench_files;

static bool open_if_named(output_file *output, const char *file, hi_error *error)
{
    return file == NULL || output_file_open(output, file, OUTPUT_REPLACE, error);
}

static bool commit_if_open(output_file *output, hi_error *error)
{
    return output->stream == NULL || output_file_commit(output, error);
}

static bool open_files(const options *parsed, bench_files *files, hi_error *error)
{
    if (parsed->compare != NULL) {
        files->base = baseline_read(parsed->compare, error);
        if (files->base == NULL)
            return false;
    }
    return open_if_named(&files->csv, parsed->csv, error) &&
           open_if_named(&files->plot, parsed->plot, error) &&
           open_if_named(&files->summary, usage_replaces_table(parsed) ? NULL : "-", error);
}

static bool write_json(FILE *stream, const bench_report *report, hi_error *error)
{
    json_t *root = report_to_json(report);
    if (root == NULL) {
        error_no_memory(error);
        return false;
    }
    json_dumpf(root, stream, JSON_STYLE);
    fputc('\n', stream);
    json_decref(root);
    return true;
}

static bool write_files(const options *parsed, const bench_report *report, bench_files *files,
                        hi_error *error)
{
    if (parsed->given[FLAG_JSON]) {
        if (!write_json(files->summary.stream, report, error))
            return false;
    } else if (files->summary.stream != NULL) {
        write_table(files->summary.stream, report);
    }
    if (files->csv.stream != NULL)
        write_csv(files->csv.stream, report);
    if (files->plot.stream != NULL)
        write_plot(files->plot.stream, report);
    return commit_if_open(&files->csv, error) && commit_if_open(&files->plot, error) &&
           commit_if_open(&files->summary, error);
}

static exit_status conclude(const options *parsed, const bench_suite *suite, bench_report *report,
                            bench_files *files)
{
    hi_error error;
    if (parsed->given[FLAG_VERIFY])
        report_verify(report, suite);
    const bool unrelated = files->base != NULL && baseline_apply(files->base, report, stderr) == 0;
    if (!write_files(parsed, report, files, &error))
        return report_failure(STATUS_FAILED, &error);
    const exit_status status = report_judge(report, parsed->tolerance, stderr);
    if (!unrelated)
        return status;
    /* A comparison of nothing must not pass for a good one. */
    error_set(&error, HI_ERROR_ARGUMENT, "%s: has none of these scenes", parsed->compare);
    return report_failure(STATUS_FAILED, &error);
}

int bench_run(const options *parsed)
{
    const bench_suite suite = suite_builtin();
    hi_error error;
    if (!usage_check(parsed, &suite, &error))
        return report_failure(STATUS_USAGE, &error);

    bench_files files = {0};
    bench_report report = {0};
    exit_status status = open_files(parsed, &files, &error)
                             ? sweep_run(parsed, &suite, NULL, &report, &error)
                             : STATUS_FAILED;
    status = status == STATUS_OK ? conclude(parsed, &suite, &report, &files)
                                 : report_failure(status, &error);
    report_free(&report);
    json_decref(files.base);
    output_file_discard(&files.summary);
    output_file_discard(&files.csv);
    output_file_discard(&files.plot);
    return status;
}
