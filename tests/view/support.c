#include "view/support.h"

#include <math.h>

hi_view built(hi_view_desc desc)
{
    hi_view view;
    hi_error error;
    ck_assert_msg(hi_view_build(&desc, &view, &error) == HI_OK, "%s", error.message);
    return view;
}

hi_view built_phigs(hi_phigs_desc desc)
{
    hi_view view;
    hi_error error;
    ck_assert_msg(hi_view_build_phigs(&desc, &view, &error) == HI_OK, "%s", error.message);
    return view;
}

hi_vec3 through(hi_mat4 matrix, hi_vec3 point)
{
    const hi_vec4 p = hi_mat4_apply(matrix, (hi_vec4){point.x, point.y, point.z, 1});
    return (hi_vec3){p.x / p.w, p.y / p.w, p.z / p.w};
}

hi_projected projected_fixed(hi_mat4 matrix, hi_vec3 point)
{
    hi_projected result;
    ck_assert_int_eq(hi_project_fixed(&matrix, (hi_rect){0, 0, 800, 600}, point, &result, NULL),
                     HI_OK);
    ck_assert(result.in_front);
    return result;
}

hi_vec3 random_vec3(random_state *random, double reach)
{
    const double x = random_real(random, -reach, reach);
    const double y = random_real(random, -reach, reach);
    return (hi_vec3){x, y, random_real(random, -reach, reach)};
}

void assert_close(hi_vec3 actual, hi_vec3 expected, double tolerance)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(actual, expected)) <= tolerance,
                  "got %.12g, %.12g, %.12g; expected %.12g, %.12g, %.12g", actual.x, actual.y,
                  actual.z, expected.x, expected.y, expected.z);
}

void assert_same_matrix(hi_mat4 actual, hi_mat4 expected, double tolerance)
{
    double difference = 0;
    for (size_t i = 0; i < 16; i++) {
        difference += fabs(actual.m[i / 4][i % 4] - expected.m[i / 4][i % 4]);
    }
    ck_assert_double_le(difference, tolerance);
}
