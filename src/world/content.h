/* What a world holds, for the code that fills one. */
#ifndef HITHER_WORLD_CONTENT_H
#define HITHER_WORLD_CONTENT_H

#include "world/cast.h"
#include "world/motion.h"
#include "world/wave.h"
#include "world/world.h"

/* What carries one of the physical lights: a node, or else an actor. */
typedef struct mounted_light {
    const hi_node *node;
    hi_light light; /* In the node's space. */
    const hi_actor *actor;
    size_t index; /* Among the model's lights. */
} mounted_light;

struct world {
    hi_scene *scene;
    world_info info; /* Points into the fields below. */
    hi_lighting lighting;
    hi_sky sky;
    camera_path tour;
    hi_point_light lights[HI_MAX_POINT_LIGHTS];
    const hi_node *light_nodes[HI_MAX_POINT_LIGHTS];
    hi_point_light linear_lights[HI_MAX_POINT_LIGHTS]; /* The same lights, for HI_SHADE_PBR. */
    hi_light physical_lights[HI_MAX_POINT_LIGHTS];
    mounted_light mounts[HI_MAX_POINT_LIGHTS];
    bool lacks_lights; /* Models have brought more than fit. */
    struct {
        bool ambient, sky, sun_lux, environment;
    } stated;              /* By a scene file. */
    world_choices choices; /* Only while loading. */
    motion *motions;
    size_t motion_count;
    const hi_node *last_carrier; /* Of the latest motion that is not carried. */
    wave *waves;
    size_t wave_count;
    world_cast cast;
    double seconds;
    const struct lesson *lesson; /* May be NULL. */
    void *lesson_state;
};

/* An empty world, in a neutral studio light. */
world *world_create(hi_error *error);
/* Motions come in the order in which a walk down the tree meets their nodes. */
bool world_add_motion(world *target, const motion *moving, hi_error *error);
bool world_add_wave(world *target, const wave *waving, hi_error *error);
/* Of both kinds; at most HI_MAX_POINT_LIGHTS. */
size_t world_light_count(const world *target);
/* `light` is in the node's space. There must be room for it. */
void world_add_light(world *target, const hi_light *light, const hi_node *node);
/* Runs them all on this thread if `threads` is NULL, or there is only one. */
void share_out_jobs(thread_pool *threads, job_function *run, void *context, size_t count);

#endif
