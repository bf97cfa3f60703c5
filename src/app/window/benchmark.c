/* The benchmark, from the menu. It runs on a thread of its own if there are any, exactly as `hither
 * bench` does, and the window draws no scene meanwhile. */
#include "app/window/pages.h"
#include "base/cstring.h"
#include "io/file/file_name.h"

static void run(void *context)
{
    benchmark *job = context;
    const bench_suite suite = suite_builtin();
    if (sweep_run(&job->options, &suite, &job->watch, &job->report, &job->error) != STATUS_OK)
        report_free(&job->report);
    atomic_store(&job->done, true);
}

static void show_progress(int32_t percent)
{
    display_show_progress("Timing frames", percent);
}

static void run_in_place(benchmark *job)
{
    job->watch.on_progress = show_progress;
    show_progress(0);
    run(job);
}

/* The window's settings, or the suite's own. Either way, one pass on the window's renderer. */
static options options_for(viewer *v, bool whole_suite)
{
    const hi_target *window = &v->take.frame.target;
    options own = whole_suite ? (options){0} : v->options;
    own.command = COMMAND_BENCH;
    own.scenes = &v->benchmark.scene;
    own.scene_count = !whole_suite;
    own.sizes[0] = whole_suite ? SUITE_SIZE : (frame_size){window->width, window->height};
    own.isas[0] = hi_renderer_isa(v->renderer);
    own.threads[0] = hi_renderer_threads(v->renderer);
    own.size_count = own.isa_count = own.thread_count = 1;
    own.given[FLAG_PASSES] = true;
    own.passes = 1;
    own.given[FLAG_TARGET_FPS] = false;
    own.target_fps = 0;
    own.hud = HUD_OFF;
    return own;
}

void benchmark_start(viewer *v, bool whole_suite)
{
    benchmark *job = &v->benchmark;
    loader_abandon(&v->loader);
    benchmark_free(job);
    job->scene = string_copy(v->scene);
    job->options = options_for(v, whole_suite);
    job->is_running = job->scene != NULL;
    job->has_thread = job->is_running && thread_start(&job->thread, run, job);
    if (!job->is_running)
        announce(v, "the benchmark cannot start: out of memory");
    else if (!job->has_thread)
        run_in_place(job);
}

void benchmark_stop(benchmark *job)
{
    atomic_store(&job->watch.cancel, true);
    if (job->has_thread)
        thread_join(&job->thread);
    job->is_running = job->has_thread = false;
}

void benchmark_check(viewer *v)
{
    benchmark *job = &v->benchmark;
    if (!job->is_running || !atomic_load(&job->done))
        return;
    benchmark_stop(job);
    v->stale = true;
    if (job->report.count == 0) {
        announce(v, job->error.message);
        return;
    }
    write_table(stdout, &job->report);
    fflush(stdout);
}

void benchmark_free(benchmark *job)
{
    benchmark_stop(job);
    report_free(&job->report);
    free(job->scene);
    *job = (benchmark){0};
}

static void add_results(viewer *v, const bench_report *report)
{
    const bench_setup setup = report->results->setup;
    menu_add(&v->menu, ROW_HEADING, "Score %.1f: %s, %dx%d, %s, %d thread%s",
             report_score(report, 0), report->standard ? "standard suite" : "custom run",
             setup.size.width, setup.size.height, hi_isa_name(setup.isa), setup.threads,
             setup.threads == 1 ? "" : "s");
    for (size_t i = 0; i < report->count; i++) {
        const bench_result *result = &report->results[i];
        menu_set_value(menu_add(&v->menu, ROW_TEXT, "%s", file_name_base(result->scene)),
                       "%6.1f fps %7.2f ms   p99 %7.2f ms", 1000 / result->ms.mean, result->ms.mean,
                       result->ms.p99);
    }
}

void fill_benchmark(viewer *v)
{
    menu_row *row = menu_add(&v->menu, ROW_BUTTON, "Time the standard suite");
    menu_set_value(row_does(row, ROW_BENCHMARKS, 1), "five demos in 1080p");
    row = menu_add(&v->menu, ROW_BUTTON, "Time this scene");
    menu_set_value(row_does(row, ROW_BENCHMARKS, 0), "with the window's settings");
    if (!v->benchmark.is_running && v->benchmark.report.count > 0)
        add_results(v, &v->benchmark.report);
    else
        menu_add_paragraph(&v->menu, "The score is the geometric mean of the scenes' frame rates.");
}
