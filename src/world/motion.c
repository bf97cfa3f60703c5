#include "world/motion.h"

#include <math.h>

bool motion_is_still(const motion *m)
{
    return m->orbit == 0 && m->spin == 0 && m->sway == 0 && hi_vec3_length(m->travel) == 0 &&
           hi_vec3_length(m->bob) == 0;
}

/* Most nodes turn about one axis at most, and a city moves thousands of them in each frame. */
static hi_mat4 turned(hi_mat4 matrix, hi_vec3 axis, double degrees)
{
    return degrees == 0 ? matrix : hi_mat4_mul(hi_mat4_rotation(axis, degrees), matrix);
}

hi_mat4 motion_at(const motion *m, double seconds)
{
    const double cycles = seconds / m->period + m->phase;
    const double share = cycles - floor(cycles);
    const bool waves = m->sway != 0 || hi_vec3_dot(m->bob, m->bob) != 0;
    const double wave = waves ? hi_sin(360 * share) : 0;
    const hi_vec3 at = hi_vec3_add(
        m->at, hi_vec3_add(hi_vec3_scale(m->travel, share), hi_vec3_scale(m->bob, wave)));
    hi_mat4 matrix = turned(hi_mat4_scaling(m->scale), m->axis, m->spin * seconds + m->sway * wave);
    matrix = turned(matrix, (hi_vec3){0, 0, 1}, m->turn.z);
    matrix = turned(matrix, (hi_vec3){1, 0, 0}, m->turn.x);
    matrix = turned(matrix, (hi_vec3){0, 1, 0}, m->turn.y);
    matrix.m[0][3] = at.x;
    matrix.m[1][3] = at.y;
    matrix.m[2][3] = at.z;
    return turned(matrix, (hi_vec3){0, 1, 0}, m->bearing + m->orbit * seconds);
}
