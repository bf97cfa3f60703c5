#include "app/camera/framing.h"
#include "app/camera/look.h"
#include "app/window/viewer.h"
#include "base/cstring.h"
#include "io/file/file_name.h"

#include <stdlib.h>
#include <string.h>

/* View flags are in the units of the scene that they came with, and choices name its parts. */
static void forget_view_flags(options *parsed)
{
    for (flag id = FLAG_EYE; id <= FLAG_PARALLEL; id++)
        parsed->given[id] = false;
    for (flag id = FLAG_ANIMATION; id <= FLAG_OBSERVER_AT; id++)
        parsed->given[id] = false;
    parsed->choices = (world_choices){0};
    parsed->time = parsed->stage = parsed->oblique_ratio = 0;
}

void scenes_open(viewer *v, const char *scene)
{
    options plain = v->options;
    forget_view_flags(&plain);
    v->has_switched = true;
    hi_error error;
    if (!loader_start(&v->loader, &plain, scene, &error))
        announce(v, error.message);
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
}

static void introduce(viewer *v)
{
    const char *summary =
        v->place < demo_count() ? world_builtin(v->place)->summary : "F1 shows the keys";
    if (frame_hud_level(v) != HUD_OFF || v->has_switched || v->take.in_panels)
        notify(v, "%s: %s", file_name_base(v->scene), summary);
    scenes_name_window(v);
}

exit_status scenes_adopt(viewer *v, hi_error *error)
{
    director loaded;
    char *scene = NULL;
    if (!loader_finish(&v->loader, &loaded, &scene, error))
        return STATUS_FAILED;
    const frame_size size = v->options.sizes[0];
    const hi_target target = {.width = size.width, .height = size.height};
    shot trial;
    if (!director_shoot(&loaded, director_still_time(&loaded), target, &trial, error)) {
        director_close(&loaded);
        free(scene);
        return STATUS_USAGE;
    }
    if (v->recording.running)
        capture_record(v, 1);
    if (v->has_switched)
        forget_view_flags(&v->options);
    director_close(&v->set);
    free(v->scene);
    v->set = loaded;
    v->set.options = &v->options;
    v->scene = scene;
    v->take = trial;
    v->starts_bare = !v->has_switched && look_is_bare(&v->options, world_describe(loaded.world));
    v->hud.history.count = 0;
    v->stale = true;
    steering_start(v);
    resolution_start(v);
    find_place_in_ring(v);
    introduce(v);
    return STATUS_OK;
}

void scenes_step(viewer *v, int32_t direction)
{
    const size_t places = demo_count() + (v->last_file != NULL);
    v->place = (size_t)cycle((int32_t)v->place, direction, (int32_t)places);
    scenes_open(v, v->place < demo_count() ? world_builtin(v->place)->name : v->last_file);
}

/* The ring is each animation, then none, then whatever plays by default. */
static const char *neighbouring_animation(viewer *v, world_animation now, int32_t direction)
{
    const hi_animation_info *playing = &now.playing;
    if (playing->count == 0 && direction > 0)
        return NULL;
    size_t next = playing->count == 0 ? now.choices - 1 : playing->first + (size_t)direction;
    if (playing->count > 1 && direction > 0)
        next = 0;
    (void)snprintf(v->animation, sizeof v->animation, "%zu", next);
    return next < now.choices ? v->animation : "none";
}

void scenes_step_animation(viewer *v, int32_t direction)
{
    const world_animation before = world_describe_animation(v->set.world);
    if (before.choices == 0) {
        notify(v, "No model here has an animation");
        return;
    }
    hi_error error;
    v->options.choices.animation = neighbouring_animation(v, before, direction);
    if (!world_play(v->set.world, v->options.choices.animation, &error)) {
        announce(v, error.message);
        return;
    }
    if (!steering_has_tour(v))
        v->time = 0;
    director_measure(&v->set);
    char text[HUD_ANIMATION_SIZE];
    const world_animation now = world_describe_animation(v->set.world);
    notify(v, "Animation: %s", hud_name_animation(&now.playing, text));
}
