#include "world/cases.h"
#include "world/content.h"

#define FLAG HEADER_2 "shape flag cloth size=1,2 depth=0 wave=0.4 period=2\n"

static hi_box bounds_at(world *flags, double seconds)
{
    world_set_time(flags, seconds);
    return hi_scene_bounds(world_scene(flags));
}

START_TEST(weights_go_round_in_a_period)
{
    double weights[WAVE_TARGETS];
    wave_weights(&(wave){.period = 2, .phase = 0.25}, 1.5, weights);
    assert_near((hi_vec3){weights[0], weights[1], 0}, (hi_vec3){1, 0, 0});
    assert_near((hi_vec3){weights[2], weights[3], 0}, (hi_vec3){0, 1, 0});
}
END_TEST

START_TEST(a_pose_depends_on_the_time_alone)
{
    world *flags = open_scene(FLAG "place flag phase=0");
    ck_assert(world_describe(flags)->animated);
    const hi_box first = bounds_at(flags, 0.3);
    const hi_box later = bounds_at(flags, 1.2);
    ck_assert_double_gt(first.max.z - first.min.z, 0.1);
    ck_assert_double_ne(first.max.z, later.max.z);
    assert_near(bounds_at(flags, 0.3).max, first.max);
    world_destroy(flags);
}
END_TEST

START_TEST(each_copy_has_its_own_phase_unless_given_one)
{
    world *flags = open_scene(FLAG "place flag count=2\nplace flag phase=0.5\n"
                                   "shape still cloth\nplace still");
    ck_assert_uint_eq(flags->wave_count, 3);
    ck_assert_double_ne(flags->waves[0].phase, flags->waves[1].phase);
    ck_assert_double_eq(flags->waves[2].phase, 0.5);
    world_destroy(flags);
}
END_TEST

START_TEST(version_1_has_no_wind)
{
    hi_error error = {0};
    ck_assert_ptr_null(try_scene(HEADER "shape flag cloth wave=1", &error));
}
END_TEST

TCase *wave_case(void)
{
    TCase *tests = tcase_create("wave");
    tcase_add_test(tests, weights_go_round_in_a_period);
    tcase_add_test(tests, a_pose_depends_on_the_time_alone);
    tcase_add_test(tests, each_copy_has_its_own_phase_unless_given_one);
    tcase_add_test(tests, version_1_has_no_wind);
    return tests;
}
