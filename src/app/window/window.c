#include "app/window/viewer.h"
#include "base/cstring.h"
#include "math/fixed.h"
#include "platform/clock.h"
#include "platform/cores.h"

#include <SDL.h>
#include <math.h>
#include <stdlib.h>

/* A load that fails sooner than this never opens a window. */
#define PATIENCE_SECONDS 0.25
/* After a longer stall the camera does not leap to catch up. */
#define LONGEST_STEP_SECONDS 0.5
/* A signal that another thread takes wakes no one, so no wait is without a limit. */
#define IDLE_SECONDS 0.5

bool viewer_takes_input(const viewer *v)
{
    return v->set.world != NULL && !v->benchmark.is_running;
}

static double frame_interval(const viewer *v)
{
    if (v->benchmark.is_running)
        return 1 / 4.0;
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
    if (v->stale || v->loader.scene != NULL || v->benchmark.is_running || v->notice[0] != '\0' ||
        v->recording.running || v->relight_at > 0 || v->pad.held_move != 0)
        return true;
    if (v->menu_button_until > 0 && clock_seconds() > v->menu_button_until)
        return true;
    return frame_shows_hud(v) || steering_is_moving(v) ||
           (!v->menu.is_open && gamepad_is_tilted(&v->pad));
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

static exit_status draw_frame(viewer *v, viewer_rest *rest, hi_error *error)
{
    const double now = clock_seconds();
    const double period = v->drew_at > 0 ? now - v->drew_at : frame_interval(v);
    const double seconds = fmin(period, LONGEST_STEP_SECONDS);
    double controls[AXIS_COUNT];
    input_read_axes(v, seconds, controls);
    if (viewer_takes_input(v)) {
        probing_steer(v, controls, seconds);
        steering_advance(v, controls, seconds);
    }
    if (!frame_show(v, period * 1000, error))
        return STATUS_FAILED;
    v->drew_at = now;
    /* Counting from the last deadline keeps oversleeping from slowing the rate. */
    const double interval = frame_interval(v);
    v->next_frame_at = (now - v->next_frame_at < interval ? v->next_frame_at : now) + interval;
    *rest = (viewer_rest){fmax(0, v->next_frame_at - clock_seconds()), false};
    return STATUS_OK;
}

exit_status viewer_step(viewer *v, viewer_rest *rest, hi_error *error)
{
    *rest = (viewer_rest){0};
    input_read_events(v);
    const exit_status status = v->quits ? STATUS_OK : check_loader(v, error);
    if (v->quits || status != STATUS_OK)
        return status;
    benchmark_check(v);
    scenes_watch(v, clock_seconds());
    if (needs_frame(v))
        return draw_frame(v, rest, error);
    v->drew_at = 0;
    *rest = (viewer_rest){IDLE_SECONDS, true};
    return STATUS_OK;
}

/* In the user's own folder for this program. NULL if there is none. */
static char *store_of_recent_files(void)
{
    char *folder = SDL_GetPrefPath("", "hither");
    char *store = folder != NULL ? string_format("%srecent.txt", folder) : NULL;
    SDL_free(folder);
    return store;
}

static bool open_window(viewer *v, hi_error *error)
{
    v->screen = display_open("Hither", v->options.sizes[0], error);
    if (v->screen == NULL)
        return false;
    if (v->options.given[FLAG_FULLSCREEN] && !display_toggle_fullscreen(v->screen, error))
        announce(v, error->message);
    gamepad_start();
    recent_load(&v->recent, store_of_recent_files());
    if (v->last_file != NULL)
        recent_note(&v->recent, v->last_file);
    scenes_name_window(v);
    return true;
}

exit_status viewer_open(viewer *v, const options *parsed, hi_error *error)
{
    *v = (viewer){.options = *parsed,
                  .command_line = *parsed,
                  .stale = true,
                  .pointer = POINTER_AT_CROSSHAIR,
                  .unlimited = parsed->given[FLAG_LIMIT] && parsed->limit == 0};
    v->renderer = hi_renderer_create(
        &(hi_renderer_desc){.isa = parsed->isas[0], .threads = parsed->threads[0]}, error);
    const char *scene = parsed->scene_count > 0 ? parsed->scenes[0] : world_builtin(0)->name;
    if (v->renderer == NULL || !loader_start(&v->loader, parsed, scene, error))
        return STATUS_FAILED;
    v->cores = max32(usable_cores(), hi_renderer_threads(v->renderer));
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    while (!loader_is_done(&v->loader) && clock_seconds() < deadline)
        clock_sleep(2000000);
    const exit_status status = check_loader(v, error);
    if (status != STATUS_OK)
        return status;
    return open_window(v, error) ? STATUS_OK : STATUS_FAILED;
}

void viewer_close(viewer *v)
{
    if (v->recording.running)
        capture_record(v, 1);
    benchmark_free(&v->benchmark);
    display_close(v->screen);
    loader_abandon(&v->loader);
    director_close(&v->set);
    hi_renderer_destroy(v->renderer);
    inspector_free(&v->inspector);
    hud_free(&v->hud);
    scaler_free(&v->small);
    free(v->scene);
    free(v->last_file);
    free(v->stepped_to);
    free(v->log.warnings);
    menu_free(&v->menu);
    browser_free(&v->browser);
    recent_free(&v->recent);
}
