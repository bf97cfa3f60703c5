#include "app/commands.h"
#include "app/window/viewer.h"
#include "math/fixed.h"
#include "platform/clock.h"
#include "platform/cores.h"

#include <math.h>
#include <stdlib.h>

/* A load that fails sooner than this never opens a window. */
#define PATIENCE_SECONDS 0.25
/* After a longer stall the camera does not leap to catch up. */
#define LONGEST_STEP_SECONDS 0.5
/* In nanoseconds it must fit 64 bits, however low the frame rate's limit. */
#define LONGEST_SLEEP_SECONDS 1e9

static void sleep_until(double moment)
{
    const double seconds = moment - clock_seconds();
    if (seconds > 0)
        clock_sleep((int64_t)(fmin(seconds, LONGEST_SLEEP_SECONDS) * 1e9));
}

static double frame_interval(const viewer *v)
{
    if (v->set.world == NULL)
        return 1 / 30.0;
    if (v->unlimited)
        return 0;
    if (v->options.limit > 0)
        return 1.0 / v->options.limit;
    return 1.0 / display_refresh_rate(v->screen);
}

static bool needs_frame(const viewer *v)
{
    if (!display_is_visible(v->screen))
        return false;
    return v->stale || v->loader.scene != NULL || v->notice[0] != '\0' || v->recording.running ||
           frame_hud_level(v) != HUD_OFF || steering_is_moving(v);
}

/* Only the first scene's failure ends the program. */
static exit_status check_loader(viewer *v, hi_error *error)
{
    if (!loader_is_done(&v->loader))
        return STATUS_OK;
    const bool first = v->set.world == NULL;
    const exit_status status = scenes_adopt(v, error);
    if (status == STATUS_OK || first)
        return status;
    announce(v, error->message);
    return STATUS_OK;
}

static exit_status run_loop(viewer *v, hi_error *error)
{
    double previous = clock_seconds() - frame_interval(v), due = 0;
    for (input_read_events(v); !v->quits; input_read_events(v)) {
        const exit_status status = check_loader(v, error);
        if (status != STATUS_OK)
            return status;
        if (!needs_frame(v)) {
            /* With a time limit, since a signal that another thread takes wakes no one. */
            display_await_events(v->screen, 500);
            previous = clock_seconds() - frame_interval(v);
            continue;
        }
        const double now = clock_seconds(), seconds = fmin(now - previous, LONGEST_STEP_SECONDS);
        double controls[AXIS_COUNT];
        input_read_axes(v, seconds, controls);
        probing_steer(v, controls, seconds);
        if (v->set.world != NULL)
            steering_advance(v, controls, seconds);
        if (!frame_show(v, (now - previous) * 1000, error))
            return STATUS_FAILED;
        previous = now;
        /* Counting from the last deadline keeps oversleeping from slowing the rate. */
        const double interval = frame_interval(v);
        due = (now - due < interval ? due : now) + interval;
        sleep_until(due);
        display_await_events(v->screen, 0);
    }
    return STATUS_OK;
}

static exit_status run(viewer *v, hi_error *error)
{
    const options *parsed = &v->options;
    v->renderer = hi_renderer_create(
        &(hi_renderer_desc){.isa = parsed->isas[0], .threads = parsed->threads[0]}, error);
    const char *scene = parsed->scene_count > 0 ? parsed->scenes[0] : world_builtin(0)->name;
    if (v->renderer == NULL || !loader_start(&v->loader, parsed, scene, error))
        return STATUS_FAILED;
    v->cores = max32(usable_cores(), hi_renderer_threads(v->renderer));
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    while (!loader_is_done(&v->loader) && clock_seconds() < deadline)
        sleep_until(clock_seconds() + 0.002);
    const exit_status status = check_loader(v, error);
    if (status != STATUS_OK)
        return status;
    v->screen = display_open("Hither", parsed->sizes[0], error);
    if (v->screen == NULL)
        return STATUS_FAILED;
    scenes_name_window(v);
    return run_loop(v, error);
}

void viewer_close(viewer *v)
{
    if (v->recording.running)
        capture_record(v, 1);
    display_close(v->screen);
    loader_abandon(&v->loader);
    director_close(&v->set);
    hi_renderer_destroy(v->renderer);
    inspector_free(&v->inspector);
    hud_free(&v->hud);
    scaler_free(&v->small);
    free(v->scene);
    free(v->last_file);
}

int window_run(const options *parsed)
{
    viewer v = {.options = *parsed,
                .stale = true,
                .pointer = {0.5, 0.5},
                .unlimited = parsed->given[FLAG_LIMIT] && parsed->limit == 0};
    hi_error error;
    const exit_status status = run(&v, &error);
    viewer_close(&v);
    if (status != STATUS_OK)
        report(error.message);
    return (int)status;
}
