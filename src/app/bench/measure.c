#include "app/bench/measure.h"

#include "app/hud/canvas.h"
#include "app/hud/hud.h"
#include "app/pace/scaler.h"
#include "app/window/display.h"
#include "base/error.h"
#include "platform/aligned.h"
#include "platform/clock.h"
#include "platform/stream.h"
#include "renderer/enlarge.h"

#include <stdlib.h>

/* Spread along the path, to fault the buffers in and let the renderer's storage grow. They end at
 * the last frame, so that the first timed one inherits no shadow map made for it. */
#define WARM_UP_FRAMES 5
/* With a rate to hold, enough for the scale to settle on the heavy parts of the path. */
#define PACED_WARM_UP_FRAMES 30
#define PROGRESS_INTERVAL_NS 100000000
#define PROGRESS_WIDTH 48

typedef struct rig {
    director *set;
    hi_renderer *renderer;
    display *screen;  /* May be NULL. */
    hi_target target; /* Its pixels are the screen's if there is one, and else owned. */
    scaler small;
    pacer pace;
    hud hud;
    shot take; /* The last frame. */
    size_t number, count;
    bench_watch *watch; /* May be NULL. */
    int64_t progress_shown_at;
} rig;

static bool rig_open(rig *bench, bench_result *result, hi_error *error)
{
    bench_setup *setup = &result->setup;
    bench->renderer = hi_renderer_create(
        &(hi_renderer_desc){.isa = setup->isa, .threads = setup->threads}, error);
    if (bench->renderer == NULL)
        return false;
    setup->isa = hi_renderer_isa(bench->renderer);
    setup->threads = hi_renderer_threads(bench->renderer);
    if (result->windowed) {
        bench->screen = display_open("Hither benchmark", setup->size, error);
        return bench->screen != NULL;
    }
    return canvas_resize(&bench->target, setup->size, error);
}

/* With spaces, since not every console knows the escape that clears a line. */
static void write_over_line(const char *text)
{
    fprintf(stderr, "\r%-*s\r", PROGRESS_WIDTH, text);
    fflush(stderr);
}

static void rig_close(rig *bench)
{
    if (bench->progress_shown_at != 0)
        write_over_line("");
    if (bench->screen == NULL)
        memory_release(bench->target.pixels);
    else
        display_close(bench->screen);
    scaler_free(&bench->small);
    hud_free(&bench->hud);
    hi_renderer_destroy(bench->renderer);
}

static void show_progress(rig *bench, size_t done, size_t total)
{
    if (bench->watch != NULL) {
        bench->watch->percent =
            (int)(100 * ((bench->number - 1) * total + done) / (bench->count * total));
        if (bench->watch->on_progress != NULL)
            bench->watch->on_progress(bench->watch->percent);
        return;
    }
    const int64_t now = clock_nanoseconds();
    if (now - bench->progress_shown_at < PROGRESS_INTERVAL_NS || !stream_is_terminal(stderr))
        return;
    bench->progress_shown_at = now;
    char line[128];
    (void)snprintf(line, sizeof line, "run %zu of %zu, frame %zu of %zu", bench->number,
                   bench->count, done, total);
    write_over_line(line);
}

static bool acquire(rig *bench, hi_error *error)
{
    if (bench->watch != NULL && bench->watch->cancel)
        return refuse(error, "the benchmark was called off");
    if (bench->screen == NULL)
        return true;
    if (!display_poll(bench->screen)) {
        error_set(error, HI_ERROR_ARGUMENT, "the window was closed before the benchmark ended");
        return false;
    }
    return display_acquire(bench->screen, &bench->target, error);
}

static bool draw_hud(rig *bench, hi_error *error)
{
    const director *set = bench->set;
    if (set->options->hud == HUD_OFF || bench->hud.history.count == 0)
        return true;
    if (!hud_prepare(&bench->hud, &bench->target, error))
        return false;
    const hud_facts facts = {.level = set->options->hud,
                             .stats = set->stats,
                             .size = scaler_drawn_size(&bench->small),
                             .renderer = bench->renderer,
                             .camera = &bench->take.camera,
                             .upright = director_upright(set),
                             .mode = "bench"};
    hud_draw(&bench->hud, &bench->target, &facts);
    return true;
}

static bool draw(rig *bench, hi_error *error)
{
    if (!scaler_begin(&bench->small, &bench->take, bench->pace.scale, error) ||
        !director_draw(bench->set, bench->renderer, &bench->small.drawn, error))
        return false;
    scaler_finish(&bench->small, bench->renderer);
    return draw_hud(bench, error);
}

static double milliseconds(int64_t nanoseconds)
{
    return (double)nanoseconds * 1e-6;
}

static exit_status time_frame(rig *bench, double scene_time, frame_sample *sample, hi_error *error)
{
    const int64_t start = clock_nanoseconds();
    if (!acquire(bench, error))
        return STATUS_FAILED;
    bench->set->threads = renderer_thread_pool(bench->renderer);
    if (!director_shoot(bench->set, scene_time, bench->target, &bench->take, error))
        return STATUS_USAGE;
    if (!draw(bench, error))
        return STATUS_FAILED;
    const int64_t drawn = clock_nanoseconds();
    if (bench->screen != NULL && !display_present(bench->screen, error))
        return STATUS_FAILED;
    const int64_t end = bench->screen != NULL ? clock_nanoseconds() : drawn;

    const hi_stats stats = bench->set->stats;
    *sample = (frame_sample){.scene_time = scene_time, .total_ms = milliseconds(end - start)};
    sample->render_scale = (double)scaler_drawn_size(&bench->small).width / bench->target.width;
    for (int32_t stage = 0; stage < BENCH_STAGE_OTHER; stage++)
        sample->stage_ms[stage] = stats.stage_ms[stage];
    sample->stage_ms[BENCH_STAGE_OTHER] = milliseconds(drawn - start) - stats.total_ms;
    sample->stage_ms[BENCH_STAGE_PRESENT] = milliseconds(end - drawn);
    meter_add(&bench->hud.history, &stats, sample->total_ms, milliseconds(end - drawn),
              sample->total_ms);
    pacer_record(&bench->pace, sample->total_ms);
    return STATUS_OK;
}

static exit_status warm_up(rig *bench, bench_result *result, hi_error *error)
{
    const int64_t count = result->target_fps > 0 ? PACED_WARM_UP_FRAMES : WARM_UP_FRAMES;
    for (int64_t i = 0; i < count; i++) {
        const int32_t frame = (int32_t)(i * (result->frames - 1) / (count - 1));
        frame_sample unused;
        const exit_status status = time_frame(
            bench, director_frame_time(bench->set, frame, result->frames), &unused, error);
        if (status != STATUS_OK)
            return status;
    }
    /* A window need not get the size it asked for. */
    result->setup.size = (frame_size){bench->target.width, bench->target.height};
    result->look = bench->take.frame;
    result->triangles = hi_scene_triangle_count(world_scene(bench->set->world));
    return STATUS_OK;
}

static exit_status run_passes(rig *bench, bench_result *result, hi_error *error)
{
    const size_t frames = (size_t)result->frames, total = frames * (size_t)result->passes;
    result->views = result->pixels = DIGEST_START;
    for (size_t i = 0; i < total; i++) {
        const double time = director_frame_time(bench->set, (int32_t)(i % frames), result->frames);
        const exit_status status = time_frame(bench, time, &result->samples[i], error);
        if (status != STATUS_OK)
            return status;
        if (bench->target.width != result->setup.size.width ||
            bench->target.height != result->setup.size.height) {
            error_set(error, HI_ERROR_ARGUMENT, "the window was resized during the benchmark");
            return STATUS_FAILED;
        }
        if (i < frames)
            result->views = digest_view(result->views, &bench->take.frame.view);
        if (i < frames && result->hashed)
            result->pixels = digest_frame(result->pixels, &bench->target);
        show_progress(bench, i + 1, total);
    }
    return STATUS_OK;
}

exit_status measure_scene(director *set, bench_result *result, size_t number, size_t count,
                          bench_watch *watch, hi_error *error)
{
    result->samples = calloc((size_t)result->frames * result->passes, sizeof *result->samples);
    if (result->samples == NULL) {
        error_set(error, HI_ERROR_MEMORY, "no memory for the times of %d passes of %d frames",
                  result->passes, result->frames);
        return STATUS_FAILED;
    }
    rig bench = {.set = set,
                 .pace = pacer_start(result->target_fps),
                 .number = number,
                 .count = count,
                 .watch = watch};
    exit_status status =
        rig_open(&bench, result, error) ? warm_up(&bench, result, error) : STATUS_FAILED;
    if (status == STATUS_OK)
        status = run_passes(&bench, result, error);
    rig_close(&bench);
    if (status == STATUS_OK && !result_summarize(result)) {
        error_no_memory(error);
        return STATUS_FAILED;
    }
    return status;
}
