/* What keys, buttons and the menu's rows all come down to. */
#include "app/window/viewer.h"

/* A press too short to be seen held counts as this long. */
#define TAP_SECONDS 0.05

static void toggle_help(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->menu.is_open && v->menu.page == PAGE_KEYS)
        v->menu.is_open = false;
    else
        pages_open(v, PAGE_KEYS);
}

static void toggle_menu(viewer *v, int32_t direction)
{
    (void)direction;
    if (v->menu.is_open)
        v->menu.is_open = false;
    else
        pages_open(v, (menu_page)v->menu.page);
}

static void toggle_fullscreen(viewer *v, int32_t direction)
{
    (void)direction;
    hi_error error;
    if (!display_toggle_fullscreen(v->screen, &error))
        announce(v, error.message);
}

static void ask_screenshot(viewer *v, int32_t direction)
{
    (void)direction;
    v->wants_screenshot = true;
}

static void ask_flags(viewer *v, int32_t direction)
{
    (void)direction;
    v->wants_flags = true;
}

static void quit(viewer *v, int32_t direction)
{
    (void)direction;
    v->quits = true;
}

bool actions_back_out(viewer *v)
{
    v->stale = true;
    if (v->benchmark.is_running)
        benchmark_stop(&v->benchmark);
    else if (v->menu.is_open)
        v->menu.is_open = false;
    else if (mouse_let_go())
        notify(v, "Mouse released");
    else
        return probing_close(v);
    return true;
}

static void escape(viewer *v, int32_t direction)
{
    if (!actions_back_out(v))
        quit(v, direction);
}

static const struct {
    viewer_action *run;
    bool changes_cost; /* The HUD's statistics then start afresh, as for every extra. */
} handlers[ACTION_EXTRAS] = {
    [ACTION_RESET] = {steer_reset, false},
    [ACTION_FRAME_ALL] = {steer_frame_all, false},
    [ACTION_ORBIT] = {steer_orbit, false},
    [ACTION_WALK] = {steer_walk, false},
    [ACTION_INSIDE] = {steer_inside, false},
    [ACTION_PIVOT] = {steer_pivot, false},
    [ACTION_SPEED] = {steer_speed, false},
    [ACTION_CAPTURE] = {mouse_toggle_capture, false},
    [ACTION_REFIT] = {steer_refit, false},
    [ACTION_PARALLEL] = {steer_parallel, true},
    [ACTION_PRESET] = {steer_preset, true},
    [ACTION_INSPECT] = {steer_inspect, true},
    [ACTION_SWAP_CAMERA] = {steer_swap, false},
    [ACTION_STAGE] = {steer_stage, false},
    [ACTION_PROBE] = {probing_toggle, true},
    [ACTION_TOUR] = {steer_tour, false},
    [ACTION_PAUSE] = {steer_pause, false},
    [ACTION_STEP] = {steer_step, false},
    [ACTION_ANIMATION] = {offers_step_animation, true},
    [ACTION_SCENE] = {scenes_step, false},
    [ACTION_FILE] = {scenes_step_file, false},
    [ACTION_SUN_TURN] = {light_turn_sun, true},
    [ACTION_SUN_RISE] = {light_raise_sun, true},
    [ACTION_ENVIRONMENT] = {light_turn_environment, true},
    [ACTION_EXPOSURE] = {light_expose, true},
    [ACTION_LINES] = {set_lines, true},
    [ACTION_SHADE] = {set_shade, true},
    [ACTION_FILTER] = {set_filter, true},
    [ACTION_SHADOWS] = {set_shadows, true},
    [ACTION_ANTIALIAS] = {set_antialias, true},
    [ACTION_ISA] = {set_isa, true},
    [ACTION_THREADS] = {set_threads, true},
    [ACTION_SCALE] = {set_scale, true},
    [ACTION_LIMITER] = {set_limiter, true},
    [ACTION_HUD] = {set_hud, false},
    [ACTION_HELP] = {toggle_help, false},
    [ACTION_MENU] = {toggle_menu, false},
    [ACTION_PRINT_VIEW] = {ask_flags, false},
    [ACTION_RECORD] = {capture_record, false},
    [ACTION_FULLSCREEN] = {toggle_fullscreen, true},
    [ACTION_SCREENSHOT] = {ask_screenshot, false},
    [ACTION_ESCAPE] = {escape, false},
    [ACTION_QUIT] = {quit, false},
};

void actions_perform(viewer *v, int32_t act, int32_t direction)
{
    v->stale = true;
    if (!viewer_takes_input(v) && act != ACTION_ESCAPE)
        return;
    if (act < AXIS_COUNT) {
        v->taps[act] = direction * TAP_SECONDS;
        /* A fresh press is a step of the probe, even in the frame after the last one. */
        v->probe.across = v->probe.down = v->probe.paging = (probe_glide){0};
        return;
    }
    if (act >= ACTION_EXTRAS)
        set_extra(v, (extra)(act - ACTION_EXTRAS));
    else
        handlers[act].run(v, direction);
    if (act >= ACTION_EXTRAS || handlers[act].changes_cost)
        frame_restart_statistics(v);
}
