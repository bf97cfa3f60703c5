/* Directions that a caller may leave at zero. */
#ifndef HITHER_MATH_DIRECTION_H
#define HITHER_MATH_DIRECTION_H

#include <hither/math.h>
#include <math.h>

static inline hi_vec3 direction_or(hi_vec3 given, hi_vec3 fallback)
{
    const double length = hi_vec3_length(given);
    return hi_vec3_unit(length > 0 && isfinite(length) ? given : fallback);
}

static inline hi_vec3 sun_direction_or_default(hi_vec3 given)
{
    return direction_or(given, (hi_vec3){0.4, 0.8, 0.45});
}

/* Of length 1. Bearings count from x, or from y if x is up, anticlockwise as seen from above. */
static inline hi_vec3 direction_at(hi_vec3 up, double bearing, double elevation)
{
    const hi_vec3 axis = fabs(up.x) < 0.9 ? (hi_vec3){1, 0, 0} : (hi_vec3){0, 1, 0};
    const hi_vec3 north = hi_vec3_unit(hi_vec3_cross(up, axis));
    const hi_vec3 level = hi_vec3_add(hi_vec3_scale(hi_vec3_cross(north, up), hi_cos(bearing)),
                                      hi_vec3_scale(north, hi_sin(bearing)));
    return hi_vec3_add(hi_vec3_scale(level, hi_cos(elevation)),
                       hi_vec3_scale(up, hi_sin(elevation)));
}

#endif
