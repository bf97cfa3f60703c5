#include "renderer/unproject.h"

#include "math/quantize.h"

/* The divisor's value on the near plane, where it is greatest. */
#define NEAR_DIVISOR 0x1p29
/* Up to this angle, in radians, stepping a direction across a block errs by under 0.001. */
#define WIDEST_LINEAR_PIXEL (1.0 / 300)
/* As a multiple of the middle one. The steps have room for no more. */
#define LONGEST_LINEAR_RAY 8

static double depth_range_of(const screen *where)
{
    return fmax(where->depth_far - where->depth_near, 0x1p-30);
}

static int32_t depth_up_of(const screen *where)
{
    return 1 - binary_exponent(depth_range_of(where));
}

/* From a pixel's column, row, depth as an unprojection takes it, and 1, to x, y and z after the
 * divide, and 1. */
static hi_mat4 ndc_from_pixels(const screen *where)
{
    const hi_rect viewport = where->viewport;
    const double first_x = where->visible.x - viewport.x + 0.5;
    const double first_y = where->visible.y - viewport.y + 0.5;
    return (hi_mat4){{
        {2.0 / viewport.width, 0, 0, 2 * first_x / viewport.width - 1},
        {0, -2.0 / viewport.height, 0, 1 - 2 * first_y / viewport.height},
        {0, 0, -ldexp(1, -DEPTH_BITS - depth_up_of(where)) / depth_range_of(where), 1},
        {0, 0, 0, 1},
    }};
}

static int64_t form_entry(double value)
{
    return round_to_int64(clamp_real(value, -0x1p32, 0x1p32) * (1 << FORM_BITS));
}

/* The form that gives weights . (from_ndc * ndc). */
static pixel_form form_of(hi_vec4 weights, const hi_mat4 *from_ndc, const screen *where)
{
    const hi_mat4 from_pixels = hi_mat4_mul(*from_ndc, ndc_from_pixels(where));
    double row[4];
    for (int32_t i = 0; i < 4; i++) {
        row[i] = weights.x * from_pixels.m[0][i] + weights.y * from_pixels.m[1][i] +
                 weights.z * from_pixels.m[2][i] + weights.w * from_pixels.m[3][i];
    }
    return (pixel_form){form_entry(row[3]), form_entry(row[0]), form_entry(row[1]),
                        quantize(row[2] * (1 << FORM_DEPTH_BITS), 1, -INT32_MAX, INT32_MAX)};
}

static double divisor_scale(const eye_space *space)
{
    return NEAR_DIVISOR / space->from_clip.m[3][3];
}

/* The power of two that, over the least divisor, is from 2^29 to 2^30. */
static int32_t remoteness_bits(const eye_space *space)
{
    return 29 + binary_exponent(space->least_w * divisor_scale(space));
}

pixel_form numerator_along(hi_vec3 axis, const screen *where, const eye_space *space)
{
    const hi_vec3 scaled =
        hi_vec3_scale(axis, ldexp(divisor_scale(space), 32 - remoteness_bits(space)));
    return form_of((hi_vec4){scaled.x, scaled.y, scaled.z, 0}, &space->from_clip, where);
}

unprojection unprojection_of(const screen *where, const eye_space *space)
{
    return (unprojection){
        .depth_base = farthest_depth(where),
        .depth_up = depth_up_of(where),
        .divisor = form_of((hi_vec4){0, 0, 0, divisor_scale(space)}, &space->from_clip, where),
        .remoteness_down = 60 - remoteness_bits(space),
        .numerator = {numerator_along((hi_vec3){space->units, 0, 0}, where, space),
                      numerator_along((hi_vec3){0, space->units, 0}, where, space),
                      numerator_along((hi_vec3){0, 0, space->units}, where, space)}};
}

static double column_length(const hi_mat4 *matrix, int32_t column)
{
    return hi_vec3_length(
        (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]});
}

/* Columns 0, 1 and 3 give the direction of the ray through x and y. A parallel view is given a
 * perspective in which the frame's half height is `spread` times its distance. */
static hi_mat4 rays_from_ndc(const eye_space *space, double spread)
{
    hi_mat4 rays = space->from_clip;
    const double shrink = spread / column_length(&rays, 1);
    const double forward[3] = {space->forward.x, space->forward.y, space->forward.z};
    for (int32_t axis = 0; axis < 3; axis++) {
        rays.m[axis][2] = 0;
        if (space->parallel) {
            rays.m[axis][0] *= shrink;
            rays.m[axis][1] *= shrink;
            rays.m[axis][3] = forward[axis];
        }
    }
    return rays;
}

/* The angle between two pixels, in the middle of the frame, where it is widest. */
static double pixel_angle(const hi_mat4 *rays, const screen *where)
{
    return 2 *
           fmax(column_length(rays, 0) / where->viewport.width,
                column_length(rays, 1) / where->viewport.height) /
           column_length(rays, 3);
}

static ray_fan fan_of(const hi_mat4 *rays, double sign, const screen *where)
{
    const double longest = column_length(rays, 0) + column_length(rays, 1) + column_length(rays, 3);
    const double scale = sign * 0.99 * RATIO_ONE / longest;
    return (ray_fan){{form_of((hi_vec4){scale, 0, 0, 0}, rays, where),
                      form_of((hi_vec4){0, scale, 0, 0}, rays, where),
                      form_of((hi_vec4){0, 0, scale, 0}, rays, where)},
                     !(pixel_angle(rays, where) <= WIDEST_LINEAR_PIXEL &&
                       longest <= LONGEST_LINEAR_RAY * column_length(rays, 3))};
}

ray_fan viewer_fan(const screen *where, const eye_space *space)
{
    const hi_mat4 rays = rays_from_ndc(space, 0);
    return fan_of(&rays, -1, where);
}

/* In a parallel view all rays are the same, and would show a sky of one colour. */
double sky_fan(const screen *where, const eye_space *space, ray_fan *fan)
{
    const hi_mat4 rays = rays_from_ndc(space, 0.5);
    *fan = fan_of(&rays, 1, where);
    return 2 * column_length(&rays, 1) / column_length(&rays, 3) / where->viewport.height;
}
