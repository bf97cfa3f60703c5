/* The pixel probe in the window: what opens, moves and closes it. */
#include "app/window/viewer.h"

static pixel_place pixel_under_pointer(const viewer *v)
{
    const hi_target *window = &v->take.frame.target;
    return (pixel_place){(int32_t)(v->pointer.x * window->width),
                         (int32_t)(v->pointer.y * window->height)};
}

static void choose(viewer *v, pixel_place pixel)
{
    v->probe.pixel = pixel;
    v->probe.wants_report = v->stale = true;
}

static void open_at(viewer *v, pixel_place pixel)
{
    v->probe = (probe){.is_open = true, .has_read_flag = true, .was_paused = v->paused};
    v->paused = true;
    /* Or the camera would glide on from under the pixel. */
    for (size_t axis = 0; axis < AXIS_COUNT; axis++)
        v->pilot.rates[axis] = v->observer.rates[axis] = 0;
    choose(v, pixel);
}

void probing_toggle(viewer *v, int32_t direction)
{
    (void)direction;
    if (!probing_close(v))
        open_at(v, pixel_under_pointer(v));
}

/* The lens keeps its keys, so that a plane can be pushed through the triangle. */
bool probing_steer(viewer *v, double controls[AXIS_COUNT], double seconds)
{
    probe *own = &v->probe;
    if (v->options.given[FLAG_PROBE] && !own->has_read_flag && v->set.world != NULL)
        open_at(v, v->options.probe);
    if (!own->is_open)
        return false;
    v->paused = true;
    own->pixel.x += probe_glide_steps(&own->across, controls[AXIS_YAW], seconds);
    own->pixel.y += probe_glide_steps(&own->down, -controls[AXIS_PITCH], seconds);
    own->page += probe_glide_steps(&own->paging, -controls[AXIS_FORWARD], 0);
    for (size_t axis = 0; axis < AXIS_ZOOM; axis++)
        controls[axis] = v->taps[axis] = 0;
    return true;
}

bool probing_click(viewer *v)
{
    if (v->probe.is_open)
        choose(v, pixel_under_pointer(v));
    return v->probe.is_open;
}

bool probing_close(viewer *v)
{
    if (!v->probe.is_open)
        return false;
    v->probe.is_open = false;
    v->paused = v->probe.was_paused;
    frame_restart_statistics(v); /* Probing made its frames slow. */
    v->stale = true;
    return true;
}

/* The pixels of an enlarged frame belong to no one triangle. */
static bool draw_at_full_scale(viewer *v, const hi_target *window, hi_error *error)
{
    const frame_size drawn = scaler_drawn_size(&v->small);
    return v->inspecting || (drawn.width == window->width && drawn.height == window->height) ||
           director_draw(&v->set, v->renderer, &v->take, error);
}

void probing_draw(viewer *v, const hi_target *window)
{
    probe *own = &v->probe;
    if (!own->is_open)
        return;
    const probe_scene scene = {.set = &v->set,
                               .renderer = v->renderer,
                               .take = &v->take,
                               .inspecting = v->inspecting,
                               .has_keys = true,
                               .face = v->hud.body};
    hi_error error;
    if (!draw_at_full_scale(v, window, &error) ||
        !probe_show(own, &scene, own->wants_report ? stdout : NULL, &error)) {
        announce(v, error.message);
        probing_close(v);
    }
    own->wants_report = false;
    /* Frames go on while a key is down, since only they look at the keys. */
    v->stale = v->stale || own->across.direction != 0 || own->down.direction != 0 ||
               own->paging.direction != 0;
}
