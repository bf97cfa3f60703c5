/* The door from doubles into fixed point. Out-of-range values saturate, and NaN gives the least. */
#ifndef HITHER_MATH_QUANTIZE_H
#define HITHER_MATH_QUANTIZE_H

#include "math/fixed.h"

#include <hither/math.h>
#include <math.h>

static inline double clamp_real(double value, double low, double high)
{
    const double raised = value > low ? value : low;
    return raised < high ? raised : high;
}

/* Halves round away from zero. The value must fit. */
static inline int64_t round_to_int64(double value)
{
    return (int64_t)(value + copysign(0.5, value));
}

static inline int32_t quantize(double value, double one, double low, double high)
{
    return (int32_t)round_to_int64(clamp_real(value, low, high) * one);
}

static inline gain15 quantize_gain(double value)
{
    return quantize(value, GAIN_ONE, 0, 1);
}

static inline void quantize_direction(hi_vec3 direction, unit14 result[3])
{
    const hi_vec3 unit = hi_vec3_unit(direction);
    result[0] = quantize(unit.x, UNIT_ONE, -1, 1);
    result[1] = quantize(unit.y, UNIT_ONE, -1, 1);
    result[2] = quantize(unit.z, UNIT_ONE, -1, 1);
}

static inline argb quantize_color(hi_color color)
{
    return (argb)(quantize(color.r, 255, 0, 1) << 16 | quantize(color.g, 255, 0, 1) << 8 |
                  quantize(color.b, 255, 0, 1));
}

/* The least e with |value| < 2^e; 0 for 0. */
static inline int32_t binary_exponent(double value)
{
    int exponent = 0;
    (void)frexp(value, &exponent);
    return exponent;
}

static inline bool matrix_is_finite(const hi_mat4 *matrix)
{
    double poison = 0;
    for (int32_t i = 0; i < 16; i++) {
        poison += matrix->m[i / 4][i % 4] * 0;
    }
    return poison == 0;
}

#endif
