/* The models of a world, and the actors that play their animations. */
#ifndef HITHER_WORLD_CAST_H
#define HITHER_WORLD_CAST_H

#include "world/world.h"

#include <hither/io.h>

/* How one actor follows the world's time. */
typedef struct cast_member {
    hi_actor *actor;
    const hi_model *model;
    double speed;
    double phase; /* The share of its animation that has passed at time 0. */
} cast_member;

/* Zero is empty. */
typedef struct world_cast {
    hi_model **models;
    cast_member *members;
    size_t model_count, member_count;
} world_cast;

/* The model is the world's to close. `monitor` may be NULL, and takes the place of the callbacks.
 */
hi_model *cast_open(world *target, hi_model_desc desc, load_monitor *monitor, hi_error *error);
/* Takes the latest model out again. */
void cast_drop_model(world *target);
/* Sets member.actor and adds it. If it `shines`, the world takes over those of its lights that fit.
 */
bool cast_place(world *target, hi_model *opened, const hi_actor_desc *desc, cast_member member,
                bool shines, load_monitor *monitor, hi_error *error);
/* `threads` may be NULL. */
void cast_set_time(const world_cast *cast, double seconds, thread_pool *threads);
void cast_free(world_cast *cast);

#endif
