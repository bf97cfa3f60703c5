#ifndef HITHER_TESTS_APP_WALK_CASES_H
#define HITHER_TESTS_APP_WALK_CASES_H

#include "app/window/viewer.h"

#include <check.h>

TCase *walker_cases(void);
TCase *roaming_cases(void);
TCase *keys_cases(void);

/* The window's logic, without a window. */
extern viewer session;

/* `flags` are split at spaces. */
void open_scene(const char *scene, const char *flags);
/* A file under HITHER_MODELS, which must be set. */
void open_model(const char *file, const char *flags);
bool has_models(void);
void close_scene(void);
/* One frame. Returns where the eye then is. */
hi_vec3 advance(const double controls[AXIS_COUNT], double seconds);
hi_vec3 hold(pilot_axis axis, double control, double seconds, int32_t fps);
/* Lets go of all keys until nothing moves, and fails if that takes long. */
hi_vec3 come_to_rest(int32_t fps);

/* house.c. In metres, with y up. Its walls are sheets without thickness:
 *
 *   - a room from -6 to 6 in x and from -4 to 4 in z, and 5 high;
 *   - in it a wall at x = 0, with a door 2 high at z = 0 and one 1.5 high at z = -2.5;
 *   - stairs along z = 3, from x = 1 up to a landing 1.8 high from x = 4 on;
 *   - a crate 0.9 high around x = -3, z = 3;
 *   - two walls that close in on x = -6, z = -3;
 *   - some sheets at random, near x = 4, z = -2. */
typedef struct house_plan {
    double unit; /* Of the file, in a metre. */
    bool z_is_up;
    bool is_bare_floor;
    uint64_t seed;
} house_plan;

void open_house(house_plan plan, const char *flags);

#endif
