/* Works out what a name stands for, and loads it. */
#include "base/error.h"
#include "io/file/contained.h"
#include "io/file/file_name.h"
#include "platform/file.h"
#include "world/lessons/lesson.h"
#include "world/model_file.h"
#include "world/script/script.h"

#include <errno.h>
#include <string.h>

extern const char embedded_hall_scene[], embedded_orrery_scene[], embedded_city_scene[],
    embedded_canyon_scene[], embedded_knot_scene[], embedded_projections_scene[],
    embedded_clipping_scene[], embedded_vertigo_scene[];

static const struct demo {
    builtin_scene listing;
    const char *text;
    const lesson *lesson;
} demos[] = {
    {{"hall", "A colonnaded hall with sunlight, banners and swinging lamps"},
     embedded_hall_scene,
     NULL},
    {{"orrery", "Planets, moons and rings on brass arms under the stars"},
     embedded_orrery_scene,
     NULL},
    {{"city", "Thousands of buildings at sunset, with traffic"}, embedded_city_scene, NULL},
    {{"canyon", "A low flight along a river between sandstone cliffs"},
     embedded_canyon_scene,
     NULL},
    {{"knot", "A polished sculpture of a million triangles"}, embedded_knot_scene, NULL},
    {{"projections", "One house in every classical projection"},
     embedded_projections_scene,
     &lesson_projections},
    {{"clipping", "Lines and polygons cut by a window and a frustum"},
     embedded_clipping_scene,
     &lesson_clipping},
    {{"vertigo", "A dolly zoom from a wide angle to a parallel view"},
     embedded_vertigo_scene,
     &lesson_vertigo},
};

enum { DEMO_COUNT = sizeof demos / sizeof *demos };

const builtin_scene *world_builtin(size_t index)
{
    return index < DEMO_COUNT ? &demos[index].listing : NULL;
}

static bool load_demo(world *target, const struct demo *demo, load_monitor *monitor,
                      hi_error *error)
{
    const script_source source = {demo->listing.name, text_of(demo->text), SCRIPT_LIMITS, monitor};
    if (!script_run(target, &source, error)) {
        return false;
    }
    target->lesson = demo->lesson;
    if (demo->lesson == NULL) {
        return true;
    }
    target->info.animated = true;
    return demo->lesson->begin == NULL || demo->lesson->begin(target, error);
}

static void warn_if_empty(const world *loaded, const char *file, const load_monitor *monitor)
{
    const hi_box bounds = hi_scene_bounds(loaded->scene);
    if (bounds.min.x > bounds.max.x && monitor != NULL && monitor->warn != NULL) {
        hi_error line;
        error_set(&line, HI_ERROR_ARGUMENT,
                  "%s: the scene is empty; a shape or model shows only after 'place NAME'", file);
        monitor->warn(monitor->context, line.message);
    }
}

static bool load_scene_file(world *target, const char *file, load_monitor *monitor, hi_error *error)
{
    text_document document;
    if (!text_read(file, &document, error)) {
        return false;
    }
    const script_source source = {file, document.content, SCRIPT_LIMITS, monitor};
    contained_begin_batch();
    const bool loaded = script_run(target, &source, error);
    contained_end_batch();
    text_free(&document);
    if (loaded) {
        warn_if_empty(target, file, monitor);
    }
    return loaded;
}

static const struct demo *find_demo(const char *name)
{
    for (size_t i = 0; i < DEMO_COUNT; i++) {
        if (strcmp(demos[i].listing.name, name) == 0) {
            return &demos[i];
        }
    }
    return NULL;
}

bool world_exists(const char *name, hi_error *error)
{
    if (find_demo(name) != NULL || file_is_readable(name)) {
        return true;
    }
    if (errno == ENOENT && strpbrk(name, "./") == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: no such file or built-in scene", name);
    } else {
        error_set(error, HI_ERROR_ARGUMENT, "%s: cannot read: %s", name, strerror(errno));
    }
    return false;
}

static bool load_named(world *target, const char *name, load_monitor *monitor, hi_error *error)
{
    const struct demo *demo = find_demo(name);
    if (demo != NULL) {
        return load_demo(target, demo, monitor, error);
    }
    if (!world_exists(name, error)) {
        return false;
    }
    return file_name_has_extension(name, "scene") ? load_scene_file(target, name, monitor, error)
                                                  : model_file_load(target, name, monitor, error);
}

world *world_load_with(const char *name, world_choices choices, load_monitor *monitor,
                       hi_error *error)
{
    world *loaded = world_create(error);
    if (loaded == NULL) {
        return NULL;
    }
    loaded->choices = choices;
    if (!load_named(loaded, name, monitor, error)) {
        world_destroy(loaded);
        return NULL;
    }
    world_set_time(loaded, 0);
    return loaded;
}

world *world_load(const char *name, load_monitor *monitor, hi_error *error)
{
    return world_load_with(name, (world_choices){0}, monitor, error);
}
