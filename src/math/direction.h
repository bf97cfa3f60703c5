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

#endif
