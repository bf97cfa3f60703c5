#include "view/cases.h"

#include <math.h>

/* Its picture is 2 high at the origin, so one unit there is one unit of NDC. */
static const hi_view_desc start = {.eye = {0, 0.6, 0.8}, .fov = 90, .near = 0.1, .far = 9};

static hi_view preset_view(hi_preset preset, hi_vec3 upright)
{
    hi_view_desc desc = start;
    ck_assert_int_eq(hi_preset_apply(preset, upright, &desc, NULL), HI_OK);
    return built(desc);
}

static hi_vec3 on_film(const hi_view *view, hi_vec3 point)
{
    const hi_vec3 ndc = through(view->matrix, point);
    return (hi_vec3){ndc.x, ndc.y, 0};
}

/* How long the right, up and front axes are drawn. */
static const hi_vec3 foreshortening[] = {
    [HI_PRESET_PLAN] = {1, 0, 1},
    [HI_PRESET_FRONT] = {1, 1, 0},
    [HI_PRESET_SIDE] = {0, 1, 1},
    [HI_PRESET_ISOMETRIC] = {0.816497, 0.816497, 0.816497},
    [HI_PRESET_DIMETRIC] = {0.942809, 0.942809, 0.471405},
    [HI_PRESET_TRIMETRIC] = {0.858898, 0.923287, 0.640184},
    [HI_PRESET_CAVALIER] = {1, 1, 1},
    [HI_PRESET_CABINET] = {1, 1, 0.5},
};

START_TEST(parallel_presets_foreshorten_as_named)
{
    const hi_view view = preset_view((hi_preset)_i, (hi_vec3){0});
    const hi_vec3 lengths = {hi_vec3_length(on_film(&view, (hi_vec3){1, 0, 0})),
                             hi_vec3_length(on_film(&view, (hi_vec3){0, 1, 0})),
                             hi_vec3_length(on_film(&view, (hi_vec3){0, 0, 1}))};
    ck_assert(view.parallel);
    assert_close(lengths, foreshortening[_i], 2e-6);
}
END_TEST

START_TEST(perspective_presets_count_their_vanishing_points)
{
    const hi_view view = preset_view((hi_preset)_i, (hi_vec3){0});
    int32_t converging = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        converging += fabs(view.matrix.m[3][axis]) > 1e-12;
    }
    ck_assert_int_eq(converging, _i - HI_PRESET_ONE_POINT + 1);
}
END_TEST

START_TEST(a_world_with_z_up_gives_the_same_picture)
{
    const hi_view y_up = preset_view((hi_preset)_i, (hi_vec3){0, 1, 0});
    const hi_view z_up = preset_view((hi_preset)_i, (hi_vec3){0, 0, 2});
    assert_close(through(z_up.matrix, (hi_vec3){0.1, -0.3, 0.2}),
                 through(y_up.matrix, (hi_vec3){0.1, 0.2, 0.3}), 1e-12);
}
END_TEST

START_TEST(depth_recedes_up_and_to_the_right)
{
    const hi_view view = preset_view(HI_PRESET_CABINET, (hi_vec3){0});
    assert_close(on_film(&view, (hi_vec3){0, 0, -1}), (hi_vec3){0.353553, 0.353553, 0}, 1e-6);
}
END_TEST

START_TEST(a_parallel_view_turns_into_a_valid_perspective)
{
    hi_view_desc desc = {
        .eye = {0, 0, 2}, .lens = HI_LENS_BOX, .window = {-4, 4, -2, 2}, .near = -5, .far = 5};
    ck_assert_int_eq(hi_preset_apply(HI_PRESET_ONE_POINT, (hi_vec3){0}, &desc, NULL), HI_OK);
    const hi_view view = built(desc);
    assert_close(on_film(&view, (hi_vec3){4, 2, 0}), (hi_vec3){1, 1, 0}, 1e-12);
}
END_TEST

TCase *presets_case(void)
{
    TCase *tests = tcase_create("presets");
    tcase_add_loop_test(tests, parallel_presets_foreshorten_as_named, 0, HI_PRESET_ONE_POINT);
    tcase_add_loop_test(tests, perspective_presets_count_their_vanishing_points,
                        HI_PRESET_ONE_POINT, HI_PRESET_THREE_POINT + 1);
    tcase_add_loop_test(tests, a_world_with_z_up_gives_the_same_picture, 0,
                        HI_PRESET_THREE_POINT + 1);
    tcase_add_test(tests, depth_recedes_up_and_to_the_right);
    tcase_add_test(tests, a_parallel_view_turns_into_a_valid_perspective);
    return tests;
}
