#include <hither/math.h>

hi_mat4 hi_mat4_identity(void)
{
    return hi_mat4_scaling((hi_vec3){1, 1, 1});
}

hi_mat4 hi_mat4_translation(hi_vec3 offset)
{
    return (hi_mat4){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

hi_mat4 hi_mat4_scaling(hi_vec3 factors)
{
    return (hi_mat4){
        {{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

hi_mat4 hi_mat4_rotation(hi_vec3 axis, double degrees)
{
    if (hi_vec3_length(axis) == 0) {
        return hi_mat4_identity();
    }
    const hi_vec3 a = hi_vec3_unit(axis);
    const double c = hi_cos(degrees);
    const hi_vec3 s = hi_vec3_scale(a, hi_sin(degrees));
    const hi_vec3 t = hi_vec3_scale(a, 1 - c);
    return (hi_mat4){{
        {t.x * a.x + c, t.x * a.y - s.z, t.x * a.z + s.y, 0},
        {t.y * a.x + s.z, t.y * a.y + c, t.y * a.z - s.x, 0},
        {t.z * a.x - s.y, t.z * a.y + s.x, t.z * a.z + c, 0},
        {0, 0, 0, 1},
    }};
}

static double row_times(const double row[4], hi_vec4 v)
{
    return row[0] * v.x + row[1] * v.y + row[2] * v.z + row[3] * v.w;
}

hi_mat4 hi_mat4_mul(hi_mat4 a, hi_mat4 b)
{
    hi_mat4 product;
    for (size_t column = 0; column < 4; column++) {
        const hi_vec4 v = {b.m[0][column], b.m[1][column], b.m[2][column], b.m[3][column]};
        for (size_t row = 0; row < 4; row++) {
            product.m[row][column] = row_times(a.m[row], v);
        }
    }
    return product;
}

hi_vec4 hi_mat4_apply(hi_mat4 matrix, hi_vec4 v)
{
    return (hi_vec4){row_times(matrix.m[0], v), row_times(matrix.m[1], v),
                     row_times(matrix.m[2], v), row_times(matrix.m[3], v)};
}

hi_vec3 hi_mat4_point(hi_mat4 matrix, hi_vec3 point)
{
    const hi_vec4 v = hi_mat4_apply(matrix, (hi_vec4){point.x, point.y, point.z, 1});
    return (hi_vec3){v.x, v.y, v.z};
}
