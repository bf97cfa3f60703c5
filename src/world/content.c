#include "world/content.h"

#include "base/error.h"
#include "io/model/array.h"
#include "scene/node.h"
#include "world/lessons/lesson.h"

#include <stdlib.h>

/* A warm key light over a cool fill. The headlight keeps the shaded side readable, and the sum on
 * a white surface stays close to 1. */
static const hi_lighting STUDIO_LIGHT = {.sun = {0.66, 0.62, 0.55},
                                         .sky_ambient = {0.33, 0.36, 0.42},
                                         .ground_ambient = {0.22, 0.2, 0.19},
                                         .headlight = {0.3, 0.3, 0.3}};
static const hi_sky STUDIO_BACKDROP = {
    .zenith = {0.3, 0.34, 0.41}, .horizon = {0.25, 0.28, 0.33}, .ground = {0.16, 0.175, 0.21}};

static const double USUAL_BLOOM = 0.25;

world *world_create(hi_error *error)
{
    world *made = calloc(1, sizeof *made);
    if (made == NULL) {
        error_no_memory(error);
        return NULL;
    }
    made->scene = hi_scene_create(error);
    if (made->scene == NULL) {
        free(made);
        return NULL;
    }
    made->lighting = STUDIO_LIGHT;
    made->lighting.points = made->lights;
    made->sky = STUDIO_BACKDROP;
    made->info.up = (hi_vec3){0, 1, 0};
    made->info.physical = physical_studio();
    made->info.physical.lighting.lights = made->physical_lights;
    made->info.look = (hi_frame_desc){.shade = HI_SHADE_PHONG,
                                      .shadows = true,
                                      .antialias = true,
                                      .bloom = USUAL_BLOOM,
                                      .up = made->info.up,
                                      .background = STUDIO_BACKDROP.ground,
                                      .lighting = &made->lighting,
                                      .sky = &made->sky};
    made->info.extras[EXTRA_DITHER] = true;
    return made;
}

void world_destroy(world *loaded)
{
    if (loaded == NULL) {
        return;
    }
    if (loaded->lesson_state != NULL) {
        loaded->lesson->release(loaded->lesson_state);
    }
    cast_free(&loaded->cast);
    free(loaded->motions);
    free(loaded->waves);
    radiance_image_free(&loaded->info.physical.picture);
    camera_path_free(&loaded->tour);
    hi_scene_destroy(loaded->scene);
    free(loaded);
}

bool world_add_motion(world *target, const motion *moving, hi_error *error)
{
    if (!ARRAY_APPEND(target->motions, target->motion_count, *moving)) {
        error_no_memory(error);
        return false;
    }
    const bool is_carried = node_lies_below(moving->node, target->last_carrier);
    target->motions[target->motion_count - 1].is_carried = is_carried;
    target->last_carrier = is_carried ? target->last_carrier : moving->node;
    target->info.animated = true;
    return true;
}

bool world_add_wave(world *target, const wave *waving, hi_error *error)
{
    if (!ARRAY_APPEND(target->waves, target->wave_count, *waving)) {
        error_no_memory(error);
        return false;
    }
    target->info.animated = true;
    return true;
}

size_t world_light_count(const world *target)
{
    return target->lighting.point_count + target->info.physical.lighting.light_count;
}

void world_add_light(world *target, const hi_light *light, const hi_node *node)
{
    target->mounts[target->info.physical.lighting.light_count++] =
        (mounted_light){.node = node, .light = *light};
}

void share_out_jobs(thread_pool *threads, job_function *run, void *context, size_t count)
{
    if (threads != NULL && count > 1) {
        thread_pool_run(threads, run, context, count);
        return;
    }
    for (size_t job = 0; job < count; job++) {
        run(context, 0, job);
    }
}

const hi_scene *world_scene(const world *loaded)
{
    return loaded->scene;
}

hi_scene *world_edit_scene(world *loaded)
{
    return loaded->scene;
}

const world_info *world_describe(const world *loaded)
{
    return &loaded->info;
}

size_t world_panel_count(const world *loaded)
{
    return loaded->lesson != NULL ? loaded->lesson->panel_count : 0;
}

bool world_panel_at(const world *loaded, size_t index, int32_t width, int32_t height,
                    world_panel *panel)
{
    if (index >= world_panel_count(loaded)) {
        return false;
    }
    const lesson *taught = loaded->lesson;
    const hi_rect cells = taught->cells(index);
    const int32_t left = width * cells.x / taught->columns;
    const int32_t top = height * cells.y / taught->rows;
    const hi_rect viewport = {left, top, width * (cells.x + cells.width) / taught->columns - left,
                              height * (cells.y + cells.height) / taught->rows - top};
    *panel = (world_panel){.viewport = viewport, .scene = loaded->scene};
    return viewport.width > 0 && viewport.height > 0 &&
           taught->describe(loaded, index, (double)viewport.width / viewport.height, panel);
}
