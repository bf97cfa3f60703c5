#include "view/cases.h"

#include <math.h>

START_TEST(trigonometry_agrees_with_the_c_library)
{
    random_state random = {1};
    for (int32_t i = 0; i < 1000; i++) {
        const double degrees = random_real(&random, -720, 720);
        const double radians = degrees * M_PI / 180;
        assert_close((hi_vec3){hi_cos(degrees), hi_sin(degrees), 0},
                     (hi_vec3){cos(radians), sin(radians), 0}, 4e-15);
        const hi_vec3 v = random_vec3(&random, 5);
        ck_assert_double_eq_tol(hi_atan2(v.y, v.x), atan2(v.y, v.x) * 180 / M_PI, 1e-13);
    }
}
END_TEST

START_TEST(right_angles_are_exact)
{
    static const double sines[] = {0, 1, 0, -1};
    for (int32_t quarter = -8; quarter <= 8; quarter++) {
        ck_assert_double_eq(hi_sin(90 * quarter), sines[(quarter + 8) % 4]);
        ck_assert_double_eq(hi_cos(90 * quarter), sines[(quarter + 9) % 4]);
    }
    ck_assert_double_eq(hi_tan(45), 1);
    ck_assert_double_eq(hi_atan2(-2, 0), -90);
    ck_assert_double_eq(hi_atan2(0, -2), 180);
    assert_close(hi_mat4_point(hi_mat4_rotation((hi_vec3){0, 0, 5}, 90), (hi_vec3){1, 0, 2}),
                 (hi_vec3){0, 1, 2}, 0);
}
END_TEST

START_TEST(lengths_survive_extreme_scales)
{
    assert_close(hi_vec3_unit((hi_vec3){3e-200, 0, 4e-200}), (hi_vec3){0.6, 0, 0.8}, 1e-15);
    assert_close(hi_vec3_unit((hi_vec3){3e200, 0, 4e200}), (hi_vec3){0.6, 0, 0.8}, 1e-15);
    assert_close(hi_vec3_unit((hi_vec3){0}), (hi_vec3){0}, 0);
}
END_TEST

START_TEST(inversion_does_not_depend_on_scale)
{
    const double scale = _i == 0 ? 1e-12 : 1e12;
    const hi_mat4 matrix = hi_mat4_mul(hi_mat4_mul(hi_mat4_scaling((hi_vec3){scale, 1, scale}),
                                                   hi_mat4_rotation((hi_vec3){1, 2, 3}, 70)),
                                       hi_mat4_translation((hi_vec3){4, 5, 6}));
    hi_mat4 inverse;
    ck_assert(hi_mat4_invert(matrix, &inverse));
    assert_same_matrix(hi_mat4_mul(inverse, matrix), hi_mat4_identity(), 1e-13);
}
END_TEST

START_TEST(singular_matrices_are_refused)
{
    const hi_mat4 singular[] = {
        hi_mat4_scaling((hi_vec3){1, 0, 1}),
        hi_mat4_translation((hi_vec3){NAN, 0, 0}),
        hi_mat4_scaling((hi_vec3){INFINITY, 1, 1}),
        {{{0.1, 0.2, 0.3, 0}, {0.4, 0.5, 0.6, 0}, {0.7, 0.8, 0.9, 0}, {0, 0, 0, 1}}},
    };
    for (size_t i = 0; i < sizeof singular / sizeof *singular; i++) {
        hi_mat4 inverse = hi_mat4_identity();
        ck_assert(!hi_mat4_invert(singular[i], &inverse));
        assert_same_matrix(inverse, hi_mat4_identity(), 0);
    }
}
END_TEST

START_TEST(a_box_grows_from_empty)
{
    const hi_box box =
        hi_box_include(hi_box_include(hi_box_empty(), (hi_vec3){1, 5, 3}), (hi_vec3){2, 4, 6});
    assert_close(box.min, (hi_vec3){1, 4, 3}, 0);
    assert_close(box.max, (hi_vec3){2, 5, 6}, 0);
}
END_TEST

TCase *math_case(void)
{
    TCase *tests = tcase_create("math");
    tcase_add_test(tests, trigonometry_agrees_with_the_c_library);
    tcase_add_test(tests, right_angles_are_exact);
    tcase_add_test(tests, lengths_survive_extreme_scales);
    tcase_add_loop_test(tests, inversion_does_not_depend_on_scale, 0, 2);
    tcase_add_test(tests, singular_matrices_are_refused);
    tcase_add_test(tests, a_box_grows_from_empty);
    return tests;
}
