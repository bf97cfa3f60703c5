/* Posing a world for a moment in time. */
#include "io/model/animation.h"
#include "scene/scene.h"
#include "world/content.h"
#include "world/lessons/lesson.h"

#include <stdatomic.h>

/* Fewer would take less time than handing them out. */
#define MOTIONS_PER_JOB 128

typedef struct motion_jobs {
    const world *posed;
    atomic_uint change;
} motion_jobs;

/* A motion goes with the one above it in the tree, since both move its node. */
static size_t job_start(const world *posed, size_t job)
{
    size_t first = job * MOTIONS_PER_JOB;
    while (first < posed->motion_count && posed->motions[first].is_carried) {
        first++;
    }
    return first < posed->motion_count ? first : posed->motion_count;
}

static void move_nodes(void *context, int32_t thread, size_t job)
{
    (void)thread;
    motion_jobs *jobs = context;
    const world *posed = jobs->posed;
    uint32_t change = 0;
    for (size_t i = job_start(posed, job), end = job_start(posed, job + 1); i < end; i++) {
        const hi_mat4 transform = motion_at(&posed->motions[i], posed->seconds);
        change |= node_move(posed->motions[i].node, &transform);
    }
    atomic_fetch_or(&jobs->change, change);
}

static void play_motions(world *loaded, thread_pool *threads)
{
    motion_jobs jobs = {.posed = loaded};
    const size_t count = (loaded->motion_count + MOTIONS_PER_JOB - 1) / MOTIONS_PER_JOB;
    share_out_jobs(threads, move_nodes, &jobs, count);
    scene_note_change(loaded->scene, atomic_load(&jobs.change));
}

static void carry_lights(world *loaded)
{
    for (size_t i = 0; i < loaded->lighting.point_count; i++) {
        loaded->lights[i].position = loaded->linear_lights[i].position =
            hi_mat4_point(hi_node_world_transform(loaded->light_nodes[i]), (hi_vec3){0});
    }
    for (size_t i = 0; i < loaded->info.physical.lighting.light_count; i++) {
        const mounted_light *mount = &loaded->mounts[i];
        if (mount->node != NULL) {
            const hi_mat4 transform = hi_node_world_transform(mount->node);
            loaded->physical_lights[i] = light_moved(mount->light, &transform);
        } else {
            hi_actor_light(mount->actor, mount->index, &loaded->physical_lights[i]);
        }
    }
}

void world_set_time_on(world *loaded, double seconds, thread_pool *threads)
{
    loaded->seconds = seconds;
    play_motions(loaded, threads);
    for (size_t i = 0; i < loaded->wave_count; i++) {
        wave_pose(&loaded->waves[i], seconds);
    }
    cast_set_time(&loaded->cast, seconds, threads);
    carry_lights(loaded);
    if (loaded->lesson != NULL && loaded->lesson->advance != NULL) {
        loaded->lesson->advance(loaded);
    }
}

void world_set_time(world *loaded, double seconds)
{
    world_set_time_on(loaded, seconds, NULL);
}

double world_stir(world *loaded)
{
    /* No round period divides these. */
    static const double moments[] = {0.137, 0.731, 1.913, 4.379, 11.03};
    const double now = loaded->seconds;
    for (size_t i = 0; loaded->info.animated && i < sizeof moments / sizeof *moments; i++) {
        world_set_time(loaded, moments[i]);
    }
    /* This goes through the whole of each model's animation. */
    world_reach(loaded);
    world_set_time(loaded, 0);
    return now;
}
