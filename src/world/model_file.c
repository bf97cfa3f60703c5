#include "world/model_file.h"

#include "io/model/choice.h"
#include "io/play/opened.h"
#include "world/exposure.h"
#include "world/interior.h"
#include "world/offers.h"

#include <math.h>

/* A model says nothing of its light, and a room of it may have no window. The fill is for its
 * whole diagonal. */
static const double ROOM_STRENGTH = 1.5, BOUNCE_FILL = 1;
/* In the open, that much would wash out the very hollows that should darken. */
static const double OBJECT_STRENGTH = 0.5;
/* Rooms that show from outside are seen by an eye that has not adapted to them. */
static const double CUTAWAY_FILL = 4;
/* A simple model has little detail to shade, and should open at once. */
static const double PROBES_PER_TRIANGLE = 4, LEAST_PROBES = 50000, LEAST_ROOM_PROBES = 150000,
                    MOST_PROBES = 400000;

static bool choose_camera(world *target, const model *source, hi_error *error)
{
    size_t index = 0;
    const char *wanted = target->choices.camera;
    if (wanted != NULL && !model_choose_camera(source, wanted, &index, error)) {
        return false;
    }
    world_use_camera(target, index);
    return true;
}

static void choose_light(world *target, const hi_model *opened)
{
    world_info *info = &target->info;
    info->look.shade = HI_SHADE_PBR;
    info->up = info->look.up = hi_model_describe(opened).up;
    if (info->up.z > info->up.y) {
        info->look.sun_direction = (hi_vec3){0.4, -0.45, 0.8};
    }
    expose_model(&opened->survey, &target->lighting, &info->physical);
}

static bool choose_bounce(world *target, hi_error *error)
{
    world_info *info = &target->info;
    interior kind;
    if (!interior_find(target->scene, &kind, error)) {
        return false;
    }
    const bool has_rooms = kind != INTERIOR_NONE;
    const hi_box bounds = hi_scene_bounds(target->scene);
    const double fill = (kind == INTERIOR_CUTAWAY ? CUTAWAY_FILL : BOUNCE_FILL) /
                        hi_vec3_length(hi_vec3_sub(bounds.max, bounds.min));
    const double triangles = (double)hi_scene_triangle_count(target->scene);
    const double probes =
        (has_rooms ? LEAST_ROOM_PROBES : LEAST_PROBES) + PROBES_PER_TRIANGLE * triangles;
    /* On an object it costs time, and shows its cells more than it shades. */
    info->extras[EXTRA_BOUNCE] = has_rooms;
    info->physical.bounce =
        (hi_bounce_desc){.strength = has_rooms ? ROOM_STRENGTH : OBJECT_STRENGTH,
                         .fill = isfinite(fill) ? fill : 0,
                         .probes = (int32_t)fmin(probes, MOST_PROBES)};
    return true;
}

bool model_file_load(world *target, const char *file, load_monitor *monitor, hi_error *error)
{
    const world_choices *choices = &target->choices;
    const hi_model_desc desc = {
        .path = file, .variant = choices->variant, .smooths_facets = choices->smooth_facets};
    hi_model *opened = cast_open(target, desc, monitor, error);
    if (opened == NULL) {
        return false;
    }
    target->info.is_model_file = true;
    target->info.extras[EXTRA_GROUND] = true;
    choose_light(target, opened);
    if (!cast_place(target, opened, &(hi_actor_desc){.animation = choices->animation},
                    (cast_member){.speed = 1}, true, monitor, error)) {
        return false;
    }
    return choose_bounce(target, error) && choose_camera(target, &opened->source, error);
}
