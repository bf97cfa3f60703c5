#include "app/bench/output/output.h"

#include "app/bench/suite.h"

#include <string.h>

typedef void write_cells(FILE *stream, const bench_result *result);

/* Counts UTF-8 characters. */
static int width_of(const char *text)
{
    int width = 0;
    for (; *text != '\0'; text++)
        width += ((unsigned char)*text & 0xC0) != 0x80;
    return width;
}

/* Each row starts with its scene, and in a sweep also with its setup. */
static void write_block(FILE *stream, const bench_report *report, const char *title,
                        const char *heading, write_cells *cells)
{
    const bool sweep = report->setup_count > 1;
    int width = width_of("scene");
    for (size_t i = 0; i < report->count; i++)
        if (width < width_of(report->results[i].scene))
            width = width_of(report->results[i].scene);

    fprintf(stream, "\n%s\n%-*s%s%s\n", title, width, "scene",
            sweep ? "       size isa    threads" : "", heading);
    for (size_t i = 0; i < report->count; i++) {
        const bench_result *result = &report->results[i];
        write_printable(stream, result->scene);
        fprintf(stream, "%*s", width - width_of(result->scene), "");
        if (sweep) {
            char size[32];
            snprintf(size, sizeof size, "%dx%d", result->setup.size.width,
                     result->setup.size.height);
            fprintf(stream, " %10s %-6s %7d", size, hi_isa_name(result->setup.isa),
                    result->setup.threads);
        }
        cells(stream, result);
        fputc('\n', stream);
    }
}

static void write_times(FILE *stream, const bench_result *result)
{
    const summary *ms = &result->ms;
    fprintf(stream, " %7.2f %7.2f %7.2f %7.2f %7.2f %8.1f %8.1f", ms->mean, ms->p50, ms->p95,
            ms->p99, ms->max, 1000 / ms->mean, 1000 / ms->p99);
    if (result->passes > 1)
        fprintf(stream, " %6.1f%%", result->spread_percent);
    else
        fprintf(stream, " %7s", "-");
}

static void write_stages(FILE *stream, const bench_result *result)
{
    for (int32_t stage = 0; stage < result_stage_count(result); stage++)
        fprintf(stream, " %9.2f", result->stage_ms[stage]);
}

static void write_work(FILE *stream, const bench_result *result)
{
    const double millions_of_frames = 1e-3 / result->ms.mean;
    fprintf(stream, " %10" PRIu64 " %9.1f %9.1f", result->triangles,
            millions_of_frames * (double)result->triangles,
            millions_of_frames * result->setup.size.width * result->setup.size.height);
    if (result->hashed)
        fprintf(stream, "  " DIGEST_FORMAT, result->pixels);
    if (result->verified != VERDICT_UNCHECKED)
        fputs(result->verified == VERDICT_RIGHT ? " verified" : " WRONG", stream);
}

static void write_pace(FILE *stream, const bench_result *result)
{
    fprintf(stream, " %11.6g %11.2f", result->target_fps, result->mean_render_scale);
}

static void write_change(FILE *stream, const bench_result *result)
{
    if (result->base_ms > 0)
        fprintf(stream, " %9.2f %9.2f %+8.1f%%", result->base_ms, result->ms.mean,
                result_change_percent(result));
    else
        fprintf(stream, " %9s %9.2f %9s", "-", result->ms.mean, "-");
}

static void write_introduction(FILE *stream, const bench_report *report)
{
    const bench_result *first = report->results;
    fprintf(stream, "Hither %s, %s, %s, %s\n", hi_version(), report->machine.cpu,
            report->machine.system, report->machine.compiler);
    if (report->setup_count == 1) {
        write_setup(stream, first->setup);
        fputs(", ", stream);
    }
    fprintf(stream, "%d pass%s of %d frame%s%s\n", first->passes, first->passes == 1 ? "" : "es",
            first->frames, first->frames == 1 ? "" : "s", first->windowed ? ", in a window" : "");
}

static void write_scores(FILE *stream, const bench_report *report)
{
    fputc('\n', stream);
    for (size_t i = 0; i < report->setup_count; i++) {
        fprintf(stream, "Score %.1f (", report_score(report, i));
        write_setup(stream, report->results[i].setup);
        if (report->standard)
            fprintf(stream, "; standard suite %d)\n", SUITE_NUMBER);
        else
            fputs("; custom run)\n", stream);
    }
}

void write_table(FILE *stream, const bench_report *report)
{
    char stages[10 * BENCH_STAGE_COUNT + 1] = "";
    for (int32_t stage = 0; stage < result_stage_count(report->results); stage++)
        snprintf(stages + strlen(stages), sizeof stages - strlen(stages), " %9s",
                 bench_stage_name(stage));
    bool compared = false;
    for (size_t i = 0; i < report->count; i++)
        compared |= report->results[i].base_ms > 0;

    write_introduction(stream, report);
    write_block(stream, report, "Frame time, ms",
                "    mean     p50     p95     p99     max      fps   1% low  spread", write_times);
    write_block(stream, report, "Stages, mean ms", stages, write_stages);
    write_block(stream, report, "Work",
                report->results->hashed ? "  triangles    Mtri/s  Mpixel/s  hash"
                                        : "  triangles    Mtri/s  Mpixel/s",
                write_work);
    if (report->results->paced)
        write_block(stream, report, "Render scale, drawn width over the window's",
                    "  target fps        mean", write_pace);
    if (compared)
        write_block(stream, report, "Against the base, mean ms", "      base       now    change",
                    write_change);
    write_scores(stream, report);
}
