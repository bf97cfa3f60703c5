#include "app/camera/framing.h"
#include "app/camera/look.h"
#include "app/cli/rules.h"
#include "app/window/pages.h"
#include "base/cstring.h"
#include "io/file/file_name.h"

#include <stdlib.h>
#include <string.h>

#define SECONDS_BETWEEN_LOOKS 0.4

/* View flags are in the units of the scene that they came with, and choices name its parts. Light
 * that keys have changed suited that scene too. */
static void forget_scene_flags(const viewer *v, options *parsed)
{
    static const flag of_light[] = {FLAG_LIGHT, FLAG_ENVIRONMENT_TURN, FLAG_EXPOSURE};
    options_forget_view(parsed);
    for (flag id = FLAG_ANIMATION; id <= FLAG_MODEL_CAMERA; id++)
        parsed->given[id] = false;
    parsed->choices = (world_choices){0};
    for (size_t i = 0; i < sizeof of_light / sizeof *of_light; i++)
        parsed->given[of_light[i]] = v->command_line.given[of_light[i]];
    parsed->light = v->command_line.light;
    parsed->environment_turn = v->command_line.environment_turn;
    parsed->exposure_stops = v->command_line.exposure_stops;
}

static void start_load(viewer *v, const options *parsed, const char *scene, bool reloads)
{
    hi_error error;
    v->reloads = reloads;
    if (!loader_start(&v->loader, parsed, scene, &error))
        announce(v, error.message);
}

void scenes_open(viewer *v, const char *scene)
{
    options plain = v->options;
    forget_scene_flags(v, &plain);
    v->has_switched = true;
    free(v->stepped_to);
    v->stepped_to = NULL;
    start_load(v, &plain, scene, false);
}

void scenes_reload(viewer *v)
{
    start_load(v, &v->options, v->scene, true);
}

bool scenes_shows_file(const viewer *v)
{
    return v->scene != NULL && v->last_file != NULL && strcmp(v->scene, v->last_file) == 0;
}

void scenes_watch(viewer *v, double now)
{
    if (!scenes_shows_file(v) || v->loader.scene != NULL || v->benchmark.is_running ||
        now < v->looks_at)
        return;
    v->looks_at = now + SECONDS_BETWEEN_LOOKS;
    if (watch_look(&v->log.watch, v->scene))
        scenes_reload(v);
}

void scenes_name_window(const viewer *v)
{
    if (v->screen == NULL || v->scene == NULL)
        return;
    char title[256];
    (void)snprintf(title, sizeof title, "%.200s - Hither", file_name_base(v->scene));
    display_set_title(v->screen, title);
}

static size_t demo_count(void)
{
    size_t count = 0;
    while (world_builtin(count) != NULL)
        count++;
    return count;
}

/* A file takes the place after the last demo, so that stepping away does not lose it. */
static void find_place_in_ring(viewer *v)
{
    v->place = 0;
    while (v->place < demo_count() && strcmp(world_builtin(v->place)->name, v->scene) != 0)
        v->place++;
    if (v->place < demo_count())
        return;
    free(v->last_file);
    v->last_file = string_copy(v->scene);
    recent_note(&v->recent, v->scene);
    browser_free(&v->browser);
    if (v->menu.is_open)
        browse_afresh(v);
}

static void introduce(viewer *v)
{
    const char *name = file_name_base(v->scene), *hint = steering_hint(v);
    const size_t warnings = v->log.count;
    if (frame_hud_level(v) == HUD_OFF && !v->has_switched && !v->take.in_panels && hint == NULL)
        return;
    if (v->place < demo_count())
        notify(v, "%s: %s. Enter opens the menu", name, world_builtin(v->place)->summary);
    else if (warnings > 0)
        notify(v, "%s: %zu warning%s, under Facts in the menu (Enter). %s", name, warnings,
               warnings == 1 ? "" : "s", hint != NULL ? hint : "");
    else
        notify(v, "%s: %s", name, hint != NULL ? hint : "Enter opens the menu");
}

/* The camera stays, even one that was framing the model, and so does the time. */
static void carry_on(viewer *v)
{
    v->steered = v->steered || !(steering_has_tour(v) || director_has_panels(&v->set));
    probing_close(v);
    if (v->log.count > 0)
        notify(v, "Reloaded; the menu's Facts has its warnings");
    else
        notify(v, "Reloaded %s", file_name_base(v->scene));
}

static void start_out(viewer *v, const shot *first)
{
    if (v->recording.running)
        capture_record(v, 1);
    if (v->has_switched)
        forget_scene_flags(v, &v->options);
    v->take = *first;
    v->starts_bare = !v->has_switched && look_is_bare(&v->options, world_describe(v->set.world));
    probing_close(v);
    steering_start(v);
    find_place_in_ring(v);
    introduce(v);
    scenes_name_window(v);
}

exit_status scenes_adopt(viewer *v, hi_error *error)
{
    director loaded;
    char *scene = NULL;
    load_log log;
    if (!loader_finish(&v->loader, &loaded, &scene, &log, error))
        return STATUS_FAILED;
    const frame_size size = v->options.sizes[0];
    const hi_target target = {.width = size.width, .height = size.height};
    /* The loader's copies of the choices are gone, and only loading reads them. */
    v->loader.options.choices = (world_choices){0};
    shot trial;
    if (!director_shoot(&loaded, director_still_time(&loaded), target, &trial, error)) {
        director_close(&loaded);
        free(scene);
        free(log.warnings);
        return STATUS_USAGE;
    }
    director_close(&v->set);
    free(v->scene);
    free(v->log.warnings);
    v->set = loaded;
    v->set.options = &v->options;
    v->scene = scene;
    v->log = log;
    v->stale = true;
    if (v->reloads)
        carry_on(v);
    else
        start_out(v, &trial);
    frame_restart_statistics(v);
    resolution_start(v);
    return STATUS_OK;
}

void scenes_step(viewer *v, int32_t direction)
{
    const size_t places = demo_count() + (v->last_file != NULL);
    v->place = (size_t)cycle((int32_t)v->place, direction, (int32_t)places);
    scenes_open(v, v->place < demo_count() ? world_builtin(v->place)->name : v->last_file);
}

void scenes_step_file(viewer *v, int32_t direction)
{
    /* From the last one tried, so that a broken file does not bar the way. */
    const char *from = v->stepped_to != NULL ? v->stepped_to : v->last_file;
    browser folder = {0};
    hi_error error;
    if (from == NULL) {
        notify(v, "Open a model first; this steps through its folder");
    } else if (!browser_open_around(&folder, from, &error)) {
        announce(v, error.message);
    } else {
        const size_t next = browser_neighbour(&folder, file_name_base(from), direction);
        char *name = next < folder.count ? browser_full_name(&folder, next) : NULL;
        if (name != NULL)
            scenes_open(v, name);
        else
            notify(v, "There is no other model in this folder");
        free(v->stepped_to);
        v->stepped_to = name;
    }
    browser_free(&folder);
}
