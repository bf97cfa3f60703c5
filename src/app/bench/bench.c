/* The bench command. All that can be refused is refused before the first frame is drawn. */
#include "app/bench/baseline.h"
#include "app/bench/judge.h"
#include "app/bench/output/output.h"
#include "app/bench/sweep.h"
#include "app/commands.h"
#include "base/error.h"
#include "io/file/output_file.h"

#include <string.h>
#include <sys/stat.h>

#define JSON_STYLE (JSON_INDENT(2) | JSON_REAL_PRECISION(7))

/* A stream is NULL where nothing was asked for. */
typedef struct bench_files {
    json_t *base;
    output_file summary, csv, plot;
} bench_files;

/* Either may be NULL. */
static bool same_file(const char *a, const char *b)
{
    struct stat first, second;
    if (a == NULL || b == NULL)
        return false;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool is_stdout(const char *file)
{
    return file != NULL && strcmp(file, "-") == 0;
}

static bool is_input(const options *parsed, const char *file)
{
    for (size_t i = 0; i < parsed->scene_count; i++)
        if (same_file(file, parsed->scenes[i]))
            return true;
    return same_file(file, parsed->compare) || same_file(file, parsed->path);
}

static hi_status check_outputs(const options *parsed, hi_error *error)
{
    if (same_file(parsed->csv, parsed->plot))
        return error_set(error, HI_ERROR_ARGUMENT, "--csv and --plot name the same file");
    if (parsed->given[FLAG_JSON] && (is_stdout(parsed->csv) || is_stdout(parsed->plot)))
        return error_set(error, HI_ERROR_ARGUMENT,
                         "--json takes standard output, so --csv and --plot need files");
    if (is_input(parsed, parsed->csv) || is_input(parsed, parsed->plot))
        return error_set(error, HI_ERROR_ARGUMENT, "--csv or --plot would overwrite an input file");
    return HI_OK;
}

static hi_status check_verifiable(const options *parsed, const bench_suite *suite, hi_error *error)
{
    if (!parsed->given[FLAG_VERIFY])
        return HI_OK;
    const char *departure = suite_departure(parsed);
    if (departure != NULL)
        return error_set(error, HI_ERROR_ARGUMENT,
                         "--verify checks the frames as recorded, which --%s changes", departure);
    for (size_t i = 0; i < parsed->scene_count; i++)
        if (suite_find(suite, parsed->scenes[i]) == NULL)
            return error_set(error, HI_ERROR_ARGUMENT,
                             "--verify has no digest for %s, which is not in the suite",
                             parsed->scenes[i]);
    return HI_OK;
}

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
    const bool stdout_taken = is_stdout(parsed->csv) || is_stdout(parsed->plot);
    return open_if_named(&files->csv, parsed->csv, error) &&
           open_if_named(&files->plot, parsed->plot, error) &&
           open_if_named(&files->summary, stdout_taken ? NULL : "-", error);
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
    if (check_outputs(parsed, &error) != HI_OK || check_verifiable(parsed, &suite, &error) != HI_OK)
        return report_failure(STATUS_USAGE, &error);

    bench_files files = {0};
    bench_report report = {0};
    exit_status status = open_files(parsed, &files, &error)
                             ? sweep_run(parsed, &suite, &report, &error)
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
