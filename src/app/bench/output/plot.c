/* Frame time along the path as an SVG: one chart for each result, with the stages stacked. */
#include "app/bench/output/output.h"

#include <math.h>

/* In pixels. */
enum {
    PAGE_WIDTH = 900,
    LEGEND_HEIGHT = 64,
    CHART_LEFT = 72,
    CHART_WIDTH = 800,
    CHART_HEIGHT = 170,
    TITLE_HEIGHT = 34,
    PANEL_HEIGHT = 240,
    MAX_COLUMNS = 400,
};

/* Told apart by lightness as well as by hue. */
static const char *const stage_colors[BENCH_STAGE_COUNT] = {
    "#3d3a6b", "#79c2e8", "#1f77b4", "#f2b134", "#d1542b", "#3f9e7c",
    "#b5d96b", "#0f4f5c", "#ffe9a8", "#7d2436", "#b8bcc4", "#a85fa8"};

/* A column is one frame, or on a long path the mean of several; and the mean of all passes. */
typedef struct chart {
    int32_t column_count;
    double stacked_ms[MAX_COLUMNS][BENCH_STAGE_COUNT]; /* A stage and all before it. */
    double grid_ms;
    int32_t grid_lines; /* Above the base line; the last is the chart's top. */
} chart;

static void write_escaped(FILE *stream, const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '<' || *text == '>' || *text == '&')
            fprintf(stream, "&#%d;", *text);
        else
            fputc(printable(*text), stream);
    }
}

/* 1, 2 or 5 times a power of ten, such that five steps reach `top`. */
static double grid_step(double top)
{
    const double decade = pow(10, floor(log10(top / 5)));
    if (top <= 10 * decade)
        return 2 * decade;
    return top <= 25 * decade ? 5 * decade : 10 * decade;
}

static void stack_column(const bench_result *result, int64_t first, int64_t end, double *stacked_ms)
{
    double sum = 0;
    for (int32_t stage = 0; stage < BENCH_STAGE_COUNT; stage++) {
        for (int64_t pass = 0; pass < result->passes; pass++)
            for (int64_t frame = first; frame < end; frame++)
                sum += result->samples[pass * result->frames + frame].stage_ms[stage];
        stacked_ms[stage] = sum / (double)((end - first) * result->passes);
    }
}

static void lay_out(const bench_result *result, chart *plot)
{
    const int32_t count = result->frames < MAX_COLUMNS ? result->frames : MAX_COLUMNS;
    double top = 1e-3;
    for (int64_t i = 0; i < count; i++) {
        stack_column(result, i * result->frames / count, (i + 1) * result->frames / count,
                     plot->stacked_ms[i]);
        top = fmax(top, plot->stacked_ms[i][BENCH_STAGE_COUNT - 1]);
    }
    plot->column_count = count;
    plot->grid_ms = grid_step(top);
    plot->grid_lines = (int32_t)ceil(top / plot->grid_ms);
}

static double height_of(const chart *plot, double ms)
{
    return CHART_HEIGHT * (1 - ms / (plot->grid_ms * plot->grid_lines));
}

static void write_axes(FILE *stream, const chart *plot, int32_t frames)
{
    for (int32_t line = 0; line <= plot->grid_lines; line++) {
        const double ms = line * plot->grid_ms, y = height_of(plot, ms);
        fprintf(stream, "<path d=\"M0 %.1fh%d\" stroke=\"#d8dbe0\"/>", y, CHART_WIDTH);
        fprintf(stream, "<text x=\"-8\" y=\"%.1f\" text-anchor=\"end\">%g ms</text>\n", y + 4, ms);
    }
    fprintf(stream, "<text y=\"%d\">frame 0</text>", CHART_HEIGHT + 18);
    fprintf(stream, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">frame %d</text>\n", CHART_WIDTH,
            CHART_HEIGHT + 18, frames - 1);
}

/* Each area reaches down to the base line, so the earlier stages are drawn last. */
static void write_areas(FILE *stream, const chart *plot, int32_t stage_count)
{
    for (int32_t stage = stage_count - 1; stage >= 0; stage--) {
        fprintf(stream, "<path fill=\"%s\" d=\"M0 %d", stage_colors[stage], CHART_HEIGHT);
        for (int32_t i = 0; i < plot->column_count; i++)
            fprintf(stream, "V%.1fH%.1f", height_of(plot, plot->stacked_ms[i][stage]),
                    (double)CHART_WIDTH * (i + 1) / plot->column_count);
        fprintf(stream, "V%dZ\"><title>%s</title></path>\n", CHART_HEIGHT, bench_stage_name(stage));
    }
}

static void write_panel(FILE *stream, const bench_result *result, size_t top)
{
    chart plot;
    lay_out(result, &plot);
    fprintf(stream, "<g transform=\"translate(%d %zu)\">\n", CHART_LEFT, top + TITLE_HEIGHT);
    fputs("<text y=\"-12\"><tspan font-weight=\"bold\">", stream);
    write_escaped(stream, result->scene);
    fputs("</tspan> (", stream);
    write_setup(stream, result->setup);
    fprintf(stream, "): mean %.2f ms, p99 %.2f ms</text>\n", result->ms.mean, result->ms.p99);
    write_axes(stream, &plot, result->frames);
    write_areas(stream, &plot, result_stage_count(result));
    fputs("</g>\n", stream);
}

static void write_legend(FILE *stream, const bench_report *report)
{
    fprintf(stream, "<text x=\"%d\" y=\"26\" font-size=\"16\">Frame time by stage: Hither %s on ",
            CHART_LEFT, hi_version());
    write_escaped(stream, report->machine.cpu);
    fputs("</text>\n", stream);
    for (int32_t stage = 0; stage < result_stage_count(report->results); stage++) {
        const int32_t x = CHART_LEFT + stage * CHART_WIDTH / BENCH_STAGE_COUNT;
        fprintf(stream, "<rect x=\"%d\" y=\"42\" width=\"12\" height=\"12\" fill=\"%s\"/>", x,
                stage_colors[stage]);
        fprintf(stream, "<text x=\"%d\" y=\"53\">%s</text>\n", x + 17, bench_stage_name(stage));
    }
}

void write_plot(FILE *stream, const bench_report *report)
{
    const size_t height = LEGEND_HEIGHT + report->count * PANEL_HEIGHT;
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" "
            "viewBox=\"0 0 %d %zu\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#23262d\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            PAGE_WIDTH, height, PAGE_WIDTH, height);
    write_legend(stream, report);
    for (size_t i = 0; i < report->count; i++)
        write_panel(stream, &report->results[i], LEGEND_HEIGHT + i * PANEL_HEIGHT);
    fputs("</svg>\n", stream);
}
