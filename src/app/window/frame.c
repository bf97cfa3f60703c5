#include "app/hud/legend.h"
#include "app/window/viewer.h"

hud_level frame_hud_level(const viewer *v)
{
    const options *parsed = &v->options;
    if (parsed->given[FLAG_HUD] || v->set.world == NULL)
        return parsed->hud;
    /* Panels fill every corner of the frame. */
    return v->starts_bare || v->take.in_panels ? HUD_OFF : HUD_FULL;
}

bool frame_shows_hud(const viewer *v)
{
    return frame_hud_level(v) != HUD_OFF && !v->menu.is_open && !v->probe.is_open;
}

void frame_restart_statistics(viewer *v)
{
    hud_restart(&v->hud);
    v->restarts_statistics = true;
}

/* A camera steered into a view with no volume goes back to where it last stood. */
static bool shoot(viewer *v, hi_target target, hi_error *error)
{
    if (steering_shoot(v, target, error))
        return true;
    notify(v, "%s", error->message);
    v->pilot.camera = v->take.camera;
    v->steered = true;
    return steering_shoot(v, target, error);
}

/* It shows even where the HUD waits for its key, and goes when that is switched off. */
static bool shows_legend(const viewer *v)
{
    const bool is_off = v->options.given[FLAG_HUD] && v->options.hud == HUD_OFF;
    return !is_off && !v->inspecting && !v->menu.is_open && !v->probe.is_open;
}

static bool draw_scene(viewer *v, const hi_target *window, hi_error *error)
{
    const scale_percent scale = resolution_choose(v, clock_seconds());
    light_catch_up(v, v->wants_screenshot);
    if (!director_prepare(&v->set, error) || !shoot(v, *window, error) ||
        !scaler_begin(&v->small, &v->take, scale, error))
        return false;
    const shot *drawn = &v->small.drawn;
    if (!(v->inspecting ? observer_draw_scene(&v->set, v->renderer, drawn, &v->inspector,
                                              &v->observer.camera, v->stage, error)
                        : director_draw(&v->set, v->renderer, drawn, error)))
        return false;
    scaler_finish(&v->small, v->renderer);
    if (v->inspecting)
        inspector_annotate(&v->inspector, window, v->hud.body);
    probing_draw(v, window);
    if (shows_legend(v))
        legend_draw(window, v->hud.body, &v->take, &v->set.stats);
    hud_draw(&v->hud, window,
             &(hud_facts){.level = frame_shows_hud(v) ? frame_hud_level(v) : HUD_OFF,
                          .stats = v->set.stats,
                          .size = scaler_drawn_size(&v->small),
                          .renderer = v->renderer,
                          .shade = v->take.frame.shade,
                          .camera = &v->take.camera,
                          .upright = v->pilot.upright,
                          .mode = steering_mode(v),
                          .inspecting = v->inspecting,
                          .in_panels = v->take.in_panels && !v->inspecting,
                          .animation = world_describe_animation(v->set.world)});
    return true;
}

static void serve_requests(viewer *v, const hi_target *window)
{
    if (v->wants_flags)
        capture_flags(v);
    if (v->wants_screenshot)
        capture_screenshot(v, window);
    v->wants_flags = v->wants_screenshot = false;
    if (v->recording.running)
        capture_path_key(v);
}

bool frame_show(viewer *v, double period_ms, hi_error *error)
{
    const double start = clock_seconds();
    const bool has_scene = viewer_takes_input(v), saves = v->wants_screenshot;
    hi_target window;
    v->stale = false;
    if (!display_acquire(v->screen, &window, error))
        return false;
    v->mouse_density = display_density(v->screen, &window);
    v->hud.density = v->mouse_density * display_zoom(v->screen);
    if (!hud_prepare(&v->hud, &window, error))
        return false;
    if (!has_scene)
        paint_rect(&window, (hi_rect){0, 0, window.width, window.height}, 0xFF1A1F29U);
    else if (draw_scene(v, &window, error))
        serve_requests(v, &window);
    else
        return false;
    overlay_draw(v, &window);
    const double drawn = clock_seconds();
    if (!display_present(v->screen, error))
        return false;
    const double end = clock_seconds(), work_ms = (end - start) * 1000;
    /* The first frame after a change may have built what the new setting needs. */
    if (has_scene && !saves && !v->restarts_statistics)
        meter_add(&v->hud.history, &v->set.stats, work_ms, (end - drawn) * 1000,
                  v->hud.history.count > 0 ? period_ms : work_ms);
    if (has_scene && !saves)
        resolution_record(v, work_ms);
    v->restarts_statistics = false;
    return true;
}
