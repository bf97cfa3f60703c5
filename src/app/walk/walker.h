/* Carries an eye over a scene's floors: gravity, steps and jumps. */
#ifndef HITHER_APP_WALK_WALKER_H
#define HITHER_APP_WALK_WALKER_H

#include "app/walk/site.h"

/* In heights of the eye a second. */
#define WALKER_SPEED 1.5
#define WALKER_LONGEST_STEP_SECONDS (1.0 / 50)

typedef struct walker {
    walk_site site;
    double height;     /* Of the eye over the floor. */
    double rise_speed; /* World units a second. */
    hi_vec3 owed;      /* A level move that is to be made over the next moments. */
    /* Two places where it stood, the first well back from any edge that it has just left. */
    hi_vec3 refuge, next_refuge;
    int32_t falls, falls_in_a_row; /* Off the world: in all, and since it last stood. */
    bool stands, is_settled;
    bool wants_jump; /* Until the next step. */
} walker;

/* The body must fit at `eye`. */
walker walker_at(const walk_site *site, double height, hi_vec3 eye);
/* Tries a level move, lets the time pass, and returns where the eye then is. */
hi_vec3 walker_step(walker *self, hi_vec3 eye, hi_vec3 move, double seconds);
bool walker_is_moving(const walker *self);
/* The farthest near plane that no wall can reach, for a picture whose corners lie this many times
 * as far from the eye as its plane does. */
double walker_near_plane(const walker *self, double corner_distance);

#endif
