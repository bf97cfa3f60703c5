/* Every fixed-point format between a vertex and a pixel. "Qn" means that 1.0 is 2^n. */
#ifndef HITHER_MATH_FIXED_H
#define HITHER_MATH_FIXED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A position on its mesh's grid, within +-2^29. */
typedef int32_t grid_coord;
#define GRID_BITS 29

/* A homogeneous coordinate. Its unit cancels in the divide, so each instance picks the one that
 * keeps the whole mesh within +-2^61. The sum or difference of two then still fits. */
typedef int64_t clip_coord;
#define CLIP_BITS 61

/* A screen position, Q8, with pixel centres at whole numbers. The guard band ends at most 2^21
 * from the viewport's centre, so an edge spans at most 2^22. */
typedef int32_t subpixel;
#define SUBPIXEL_BITS 8
#define SUBPIXEL_ONE (1 << SUBPIXEL_BITS)

/* 1 - z/w in Q30, plus DEPTH_FAR: linear on the screen, and greater is nearer. Reversing it puts
 * the far surfaces, which crowd together, where the reciprocal's relative error is smallest. At
 * far/near = 100,000 one step at the far plane is 0.01% of the distance. DEPTH_FAR leaves room for
 * the rasteriser's rounding, so that a covered pixel always beats DEPTH_EMPTY. */
typedef int32_t depth30;
#define DEPTH_BITS 30
#define DEPTH_EMPTY 0
#define DEPTH_FAR 64
#define DEPTH_BLOCKED INT32_MAX

/* 1/w as exponent << 25 | mantissa, with the mantissa in [2^23, 2^24]. Only ratios within one
 * triangle matter, and those may be as extreme as far/near. */
typedef int32_t inverse_w;
#define INVERSE_W_MANTISSA_BITS 25

/* A component of a unit vector, or a light intensity, Q14. Two multiply within 32 bits. */
typedef int32_t unit14;
#define UNIT_BITS 14
#define UNIT_ONE (1 << UNIT_BITS)

/* A factor from 0 to 1 in Q15, where 32767 stands for 1, so that it fits a 16-bit lane. */
typedef int32_t gain15;
#define GAIN_ONE 32767

/* An entry of a rotation, or a weight from 0 to 1, Q30. */
typedef int32_t ratio30;
#define RATIO_BITS 30
#define RATIO_ONE (1 << RATIO_BITS)

/* A texture coordinate within +-2^28, with as many fraction bits as its cluster has room for:
 * never fewer than a float would keep of the cluster's largest. */
typedef int32_t uv_coord;
#define UV_BITS 28

/* 0xAARRGGBB. */
typedef uint32_t argb;
#define ARGB_OPAQUE 0xFF000000U

/* Two 16-bit values in one word. */
typedef int32_t pair16;
#define HIGH_HALF (-65536)

__extension__ typedef __int128 int128;
__extension__ typedef unsigned __int128 uint128;

static inline pair16 pair16_of(int32_t low, int32_t high)
{
    return (pair16)(((uint32_t)low & 0xFFFFU) | ((uint32_t)high << 16));
}

static inline pair16 pair16_twice(int32_t value)
{
    return pair16_of(value, value);
}

static inline int32_t min32(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t max32(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t clamp32(int32_t value, int32_t low, int32_t high)
{
    return min32(max32(value, low), high);
}

static inline int64_t min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t abs64(int64_t value)
{
    return value < 0 ? -value : value;
}

/* How many bits the value takes; 0 for 0. */
static inline int32_t bit_length(uint64_t value)
{
    return value == 0 ? 0 : 64 - __builtin_clzll(value);
}

#endif
