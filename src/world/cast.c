#include "world/cast.h"

#include "base/error.h"
#include "io/model/array.h"
#include "io/model/choice.h"
#include "io/play/opened.h"
#include "world/content.h"

#include <math.h>
#include <stdio.h>

enum { ACTORS_PER_JOB = 4 };
/* Moments at which an animation is looked at to frame it; fewer if there are very many nodes. */
enum { MOST_FRAMING_MOMENTS = 48, FRAMING_NODE_VISITS = 1000000 };

static void pass_on_warning(void *context, const char *message)
{
    const load_monitor *monitor = context;
    if (monitor->warn != NULL) {
        monitor->warn(monitor->context, message);
    }
}

static bool pass_on_progress(void *context, double done)
{
    load_monitor *monitor = context;
    monitor->percent = (int)(100 * done + 0.5);
    return monitor_goes_on(monitor);
}

hi_model *cast_open(world *target, hi_model_desc desc, load_monitor *monitor, hi_error *error)
{
    world_cast *cast = &target->cast;
    if (!array_make_room(&cast->models, cast->model_count, sizeof(hi_model *))) {
        error_no_memory(error);
        return NULL;
    }
    if (monitor != NULL) {
        desc.warn = pass_on_warning;
        desc.progress = pass_on_progress;
        desc.context = monitor;
    }
    hi_model *opened = hi_model_open(target->scene, &desc, error);
    cast->models[cast->model_count] = opened;
    cast->model_count += opened != NULL;
    return opened;
}

void cast_drop_model(world *target)
{
    hi_model_remove(target->cast.models[--target->cast.model_count]);
}

static void take_lights(world *target, const hi_actor *actor, load_monitor *monitor)
{
    hi_light light;
    for (size_t i = 0; !target->lacks_lights && hi_actor_light(actor, i, &light); i++) {
        target->lacks_lights = world_light_count(target) == HI_MAX_POINT_LIGHTS;
        if (!target->lacks_lights) {
            target->mounts[target->info.physical.lighting.light_count++] =
                (mounted_light){.actor = actor, .index = i};
        } else if (monitor != NULL) {
            pass_on_warning(monitor, "only the first 64 lights shine");
        }
    }
}

static bool is_moving(const cast_member *member)
{
    return member->speed != 0 && hi_actor_animation(member->actor).duration > 0;
}

bool cast_place(world *target, hi_model *opened, const hi_actor_desc *desc, cast_member member,
                bool shines, load_monitor *monitor, hi_error *error)
{
    world_cast *cast = &target->cast;
    member.model = opened;
    member.actor = hi_model_place(opened, desc, error);
    if (member.actor == NULL) {
        return false;
    }
    if (hi_model_describe(opened).animation_count > 0 &&
        !ARRAY_APPEND(cast->members, cast->member_count, member)) {
        error_no_memory(error);
        return false;
    }
    target->info.animated |= is_moving(&member);
    if (shines) {
        take_lights(target, member.actor, monitor);
    }
    return true;
}

typedef struct time_jobs {
    const world_cast *cast;
    double seconds;
} time_jobs;

static void set_times(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const time_jobs *jobs = context;
    for (size_t i = job * ACTORS_PER_JOB;
         i < (job + 1) * ACTORS_PER_JOB && i < jobs->cast->member_count; i++) {
        const cast_member *member = &jobs->cast->members[i];
        hi_actor_set_time(member->actor,
                          jobs->seconds * member->speed +
                              member->phase * hi_actor_animation(member->actor).duration);
    }
}

void cast_set_time(const world_cast *cast, double seconds, thread_pool *threads)
{
    time_jobs jobs = {cast, seconds};
    share_out_jobs(threads, set_times, &jobs,
                   (cast->member_count + ACTORS_PER_JOB - 1) / ACTORS_PER_JOB);
}

void cast_free(world_cast *cast)
{
    for (size_t i = 0; i < cast->model_count; i++) {
        hi_model_close(cast->models[i]);
    }
    free(cast->models);
    free(cast->members);
    *cast = (world_cast){0};
}

static size_t framing_moments(const world_cast *cast)
{
    size_t nodes = 0;
    for (size_t i = 0; i < cast->member_count; i++) {
        nodes += is_moving(&cast->members[i]) ? cast->members[i].model->source.node_count : 0;
    }
    const size_t affordable = nodes > 0 ? 1 + FRAMING_NODE_VISITS / nodes : 0;
    return affordable < MOST_FRAMING_MOMENTS ? affordable : MOST_FRAMING_MOMENTS;
}

bool world_visit_poses(world *loaded, size_t count, pose_visitor *visit, void *context)
{
    const world_cast *cast = &loaded->cast;
    const double now = loaded->seconds;
    world_set_time(loaded, 0);
    bool ok = visit(context, loaded->scene);
    const size_t moments =
        loaded->info.frames_plainly || framing_moments(cast) == 0 ? 0 : count - 1;
    for (size_t moment = 1; ok && moment <= moments; moment++) {
        for (size_t i = 0; i < cast->member_count; i++) {
            const cast_member *member = &cast->members[i];
            if (is_moving(member)) {
                hi_actor_set_time(member->actor, hi_actor_animation(member->actor).duration *
                                                     ((double)moment / (double)moments));
            }
        }
        ok = visit(context, loaded->scene);
    }
    world_set_time(loaded, now);
    return ok;
}

static bool include_pose(void *context, const hi_scene *scene)
{
    hi_box *reach = context;
    const hi_box bounds = hi_scene_bounds(scene);
    if (bounds.min.x <= bounds.max.x) {
        *reach = hi_box_include(hi_box_include(*reach, bounds.min), bounds.max);
    }
    return true;
}

hi_box world_reach(world *loaded)
{
    hi_box reach = hi_box_empty();
    world_visit_poses(loaded, 1 + framing_moments(&loaded->cast), include_pose, &reach);
    return reach;
}

/* The member with the most to choose from speaks for the cast. NULL if there is none. */
static const cast_member *lead_of(const world_cast *cast)
{
    const cast_member *lead = cast->members;
    for (size_t i = 0; i < cast->member_count; i++) {
        const cast_member *member = &cast->members[i];
        if (hi_model_describe(member->model).animation_count >
            hi_model_describe(lead->model).animation_count) {
            lead = member;
        }
    }
    return cast->member_count > 0 ? lead : NULL;
}

world_animation world_describe_animation(const world *loaded)
{
    const cast_member *lead = lead_of(&loaded->cast);
    if (lead == NULL) {
        return (world_animation){.playing.name = ""};
    }
    return (world_animation){hi_model_describe(lead->model).animation_count,
                             hi_actor_animation(lead->actor)};
}

bool world_play(world *loaded, const char *animation, hi_error *error)
{
    const world_cast *cast = &loaded->cast;
    bool ok = true;
    loaded->info.animated =
        loaded->motion_count > 0 || loaded->wave_count > 0 || loaded->lesson != NULL;
    for (size_t i = 0; i < cast->member_count; i++) {
        const cast_member *member = &cast->members[i];
        if (ok && model_check_animation(&member->model->source, animation, NULL)) {
            ok = hi_actor_play(member->actor, animation, error) == HI_OK;
        }
        loaded->info.animated |= is_moving(member);
    }
    world_set_time(loaded, loaded->seconds);
    return ok;
}

void world_blame_texture(const world *source, hi_error *error)
{
    texture_bulk largest = {0};
    for (size_t i = 0; i < source->cast.model_count; i++) {
        texture_bulk_include(&largest, &source->cast.models[i]->largest_texture);
    }
    texture_bulk_blame(&largest, error);
}
