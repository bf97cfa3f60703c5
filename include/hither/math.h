/* Vectors and matrices in doubles, for placing nodes and cameras.
 *
 * Vectors are columns, so a product applies right to left. Everything here uses only + - * / and
 * the square root, and so gives the same bits on every CPU, which a C library's sin() does not.
 */
#ifndef HITHER_MATH_H
#define HITHER_MATH_H

#include <hither/base.h>

typedef struct hi_vec3 {
    double x, y, z;
} hi_vec3;

typedef struct hi_vec4 {
    double x, y, z, w;
} hi_vec4;

/* m[row][column]; the translation stands in the last column. */
typedef struct hi_mat4 {
    double m[4][4];
} hi_mat4;

/* An axis-aligned box. It is empty when min.x > max.x. */
typedef struct hi_box {
    hi_vec3 min, max;
} hi_box;

/* Angles are in degrees throughout the library. Multiples of 90 give exact results. */
HI_API double hi_sin(double degrees);
HI_API double hi_cos(double degrees);
HI_API double hi_tan(double degrees);
HI_API double hi_atan2(double y, double x);

HI_API hi_vec3 hi_vec3_add(hi_vec3 a, hi_vec3 b);
HI_API hi_vec3 hi_vec3_sub(hi_vec3 a, hi_vec3 b);
HI_API hi_vec3 hi_vec3_scale(hi_vec3 v, double factor);
HI_API hi_vec3 hi_vec3_lerp(hi_vec3 from, hi_vec3 to, double t);
HI_API hi_vec3 hi_vec3_cross(hi_vec3 a, hi_vec3 b);
HI_API double hi_vec3_dot(hi_vec3 a, hi_vec3 b);
HI_API double hi_vec3_length(hi_vec3 v);
/* The zero vector stays zero. */
HI_API hi_vec3 hi_vec3_unit(hi_vec3 v);

HI_API hi_mat4 hi_mat4_identity(void);
HI_API hi_mat4 hi_mat4_translation(hi_vec3 offset);
HI_API hi_mat4 hi_mat4_scaling(hi_vec3 factors);
/* Counter-clockwise, seen from the tip of the axis. */
HI_API hi_mat4 hi_mat4_rotation(hi_vec3 axis, double degrees);
/* Applies b, then a. */
HI_API hi_mat4 hi_mat4_mul(hi_mat4 a, hi_mat4 b);
/* Returns false, and leaves *inverse alone, if the matrix is singular. */
HI_API bool hi_mat4_invert(hi_mat4 matrix, hi_mat4 *inverse);
HI_API hi_vec4 hi_mat4_apply(hi_mat4 matrix, hi_vec4 v);
/* Applies an affine matrix to (point, 1). */
HI_API hi_vec3 hi_mat4_point(hi_mat4 matrix, hi_vec3 point);

HI_API hi_box hi_box_empty(void);
/* The smallest box that holds both. */
HI_API hi_box hi_box_include(hi_box box, hi_vec3 point);

#endif
