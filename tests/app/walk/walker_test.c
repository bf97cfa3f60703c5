#include "app/walk/cases.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const int32_t rates[] = {10, 60, 1000};

static void start_at(double x, double z, const char *look)
{
    char flags[128];
    (void)snprintf(flags, sizeof flags, "--camera walk --eye %g,1.7,%g --look %s", x, z, look);
    open_house((house_plan){.unit = 1}, flags);
}

static hi_vec3 walk_for(double seconds, int32_t fps)
{
    hold(AXIS_FORWARD, 1, seconds, fps);
    return come_to_rest(fps);
}

START_TEST(a_walker_at_rest_lets_the_window_sleep)
{
    start_at(-2, 0, "1,0,0");
    const hi_vec3 eye = come_to_rest(60);
    ck_assert_double_lt(hi_vec3_length(hi_vec3_sub(eye, (hi_vec3){-2, 1.7, 0})), 1e-6);
    ck_assert(!steering_is_moving(&session));
    ck_assert_str_eq(steering_mode(&session), "walk");
}
END_TEST

START_TEST(the_pace_is_the_same_at_any_frame_rate_and_tilt)
{
    start_at(-5, 0, "1,3,0");
    ck_assert_double_eq_tol(walk_for(1, rates[_i]).x, -5 + 2.5, 0.01);
}
END_TEST

START_TEST(a_wall_is_slid_along)
{
    start_at(-1, 1, "1,0,0.5");
    const hi_vec3 eye = walk_for(2, rates[_i]);
    ck_assert_double_eq_tol(eye.x, -0.25, 0.02);
    ck_assert_double_eq_tol(eye.z, 1 + 5.05 / sqrt(5), 0.02);
}
END_TEST

START_TEST(a_door_lets_through_and_a_low_lintel_does_not)
{
    start_at(-1, _i == 0 ? 0 : -2.5, "1,0,0");
    const hi_vec3 eye = walk_for(1, 30);
    ck_assert(_i == 0 ? eye.x > 1 : eye.x < -0.2);
    ck_assert_double_eq_tol(eye.y, 1.7, 1e-3);
}
END_TEST

START_TEST(a_sharp_corner_lets_go_again)
{
    start_at(-2, -3.1, "-1,0,0");
    const hi_vec3 wedged = walk_for(2, rates[_i]);
    ck_assert(wedged.x < -4.5 && wedged.x > -4.9);
    ck_assert_double_gt(hold(AXIS_FORWARD, -1, 1, rates[_i]).x, wedged.x + 2);
}
END_TEST

START_TEST(stairs_lead_up_and_down)
{
    start_at(0.4, 3, "1,0,0");
    const hi_vec3 top = walk_for(2.5, rates[_i]);
    ck_assert_double_gt(top.x, 5.5);
    ck_assert_double_eq_tol(top.y, 1.8 + 1.7, 1e-3);
    hold(AXIS_FORWARD, -1, 2.5, rates[_i]);
    ck_assert_double_eq_tol(come_to_rest(rates[_i]).y, 1.7, 1e-3);
}
END_TEST

START_TEST(a_crate_takes_a_jump)
{
    start_at(-3, 1, "0,0,1");
    const hi_vec3 stopped = walk_for(1, rates[_i]);
    ck_assert(stopped.z < 2.4 && fabs(stopped.y - 1.7) < 1e-3);
    steer_pause(&session, 1);
    ck_assert(!session.paused && steering_is_moving(&session));
    ck_assert_double_eq_tol(walk_for(1, rates[_i]).y, 0.9 + 1.7, 1e-3);
}
END_TEST

START_TEST(a_jump_rises_half_a_height_and_comes_down)
{
    start_at(-2, 0, "1,0,0");
    come_to_rest(60);
    ck_assert_double_eq_tol(hold(AXIS_RISE, 0.25, 0.3, rates[_i]).y, 1.7 + 0.84, 0.01);
    ck_assert_double_eq_tol(come_to_rest(rates[_i]).y, 1.7, 1e-3);
}
END_TEST

START_TEST(the_wheel_walks_and_stops_at_a_wall)
{
    start_at(-2, 1.5, "1,0,0");
    for (int32_t i = 0; i < 50; i++)
        pilot_approach(&session.pilot, 0.12);
    ck_assert_double_eq_tol(come_to_rest(60).x, -0.25, 0.02);
}
END_TEST

START_TEST(one_who_falls_off_is_put_back)
{
    open_house((house_plan){.unit = 1, .is_bare_floor = true},
               "--camera walk --eye 5,1.7,0 --look 1,0,0");
    ck_assert_double_lt(hold(AXIS_FORWARD, 1, 3.3, rates[_i]).y, 1);
    const hi_vec3 eye = come_to_rest(rates[_i]);
    ck_assert(eye.x > 4.9 && eye.x < 10);
    ck_assert_double_eq_tol(eye.y, 1.7, 1e-3);
    ck_assert_ptr_nonnull(strstr(session.notice, "put back"));
}
END_TEST

START_TEST(the_size_suits_the_unit_and_the_vertical)
{
    static const double units[] = {1, 100, 1000};
    const house_plan plan = {.unit = units[_i % 3], .z_is_up = _i >= 3};
    open_house(plan, plan.z_is_up ? "--camera walk --up 0,0,1" : "--camera walk");
    const hi_vec3 eye = hi_vec3_scale(come_to_rest(60), 1 / plan.unit);
    ck_assert_double_eq_tol(plan.z_is_up ? eye.z : eye.y, 1.7, 1e-3);
    ck_assert(fabs(eye.x) < 6 && fabs(plan.z_is_up ? eye.y : eye.z) < 4);
    const hi_vec3 after = hi_vec3_scale(walk_for(0.5, 60), 1 / plan.unit);
    ck_assert_double_eq_tol(hi_vec3_length(hi_vec3_sub(after, eye)), 1.25, 0.1);
}
END_TEST

START_TEST(a_given_eye_sets_the_size_unless_it_hangs_in_the_air)
{
    open_house((house_plan){.unit = 1},
               _i == 0 ? "--camera walk --eye -2,1.1,0" : "--camera walk --eye -2,4,0");
    ck_assert_double_eq_tol(come_to_rest(60).y, _i == 0 ? 1.1 : 1.7, 1e-3);
}
END_TEST

START_TEST(an_eye_against_a_wall_stays_on_its_side)
{
    start_at(-0.01, 1.5, "1,0,0");
    const hi_vec3 eye = walk_for(0.5, 60);
    ck_assert(eye.x < -0.2 && fabs(eye.z - 1.5) < 0.5);
}
END_TEST

TCase *walker_cases(void)
{
    TCase *cases = tcase_create("walker");
    tcase_add_checked_fixture(cases, NULL, close_scene);
    tcase_add_test(cases, a_walker_at_rest_lets_the_window_sleep);
    tcase_add_loop_test(cases, the_pace_is_the_same_at_any_frame_rate_and_tilt, 0, 3);
    tcase_add_loop_test(cases, a_wall_is_slid_along, 0, 3);
    tcase_add_loop_test(cases, a_door_lets_through_and_a_low_lintel_does_not, 0, 2);
    tcase_add_loop_test(cases, a_sharp_corner_lets_go_again, 0, 3);
    tcase_add_loop_test(cases, stairs_lead_up_and_down, 0, 3);
    tcase_add_loop_test(cases, a_crate_takes_a_jump, 0, 3);
    tcase_add_loop_test(cases, a_jump_rises_half_a_height_and_comes_down, 0, 3);
    tcase_add_test(cases, the_wheel_walks_and_stops_at_a_wall);
    tcase_add_loop_test(cases, one_who_falls_off_is_put_back, 0, 3);
    tcase_add_loop_test(cases, the_size_suits_the_unit_and_the_vertical, 0, 6);
    tcase_add_loop_test(cases, a_given_eye_sets_the_size_unless_it_hangs_in_the_air, 0, 2);
    tcase_add_test(cases, an_eye_against_a_wall_stays_on_its_side);
    return cases;
}
