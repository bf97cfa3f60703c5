/* The keys that step inside, pick a centre, and show a building from within. */
#include "app/walk/cases.h"
#include "app/walk/oracle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double apart(hi_vec3 a, hi_vec3 b)
{
    return hi_vec3_length(hi_vec3_sub(a, b));
}

static hi_hit seen_at(double x, double y)
{
    come_to_rest(60);
    hi_hit hit;
    ck_assert_int_eq(hi_scene_pick(world_scene(session.set.world), &session.take.frame, x * 160,
                                   y * 90, &hit, NULL),
                     HI_OK);
    return hit;
}

/* Each press gives a new place between these walls, with some way clear ahead. */
static void visit_places(double half_length, double half_width)
{
    ck_assert_ptr_nonnull(steering_hint(&session));
    const soup all = soup_of(world_scene(session.set.world));
    hi_vec3 before = session.pilot.camera.eye;
    for (int32_t press = 0; press < 5; press++) {
        steer_inside(&session, 1);
        const hi_vec3 eye = come_to_rest(60),
                      forward = camera_axes_of(&session.take.camera).forward;
        ck_assert(fabs(eye.x) < half_length && fabs(eye.z) < half_width);
        ck_assert(press > 0 || fabs(eye.y - 1.7) < 0.05);
        ck_assert_double_gt(apart(eye, before), 1.5);
        ck_assert(!soup_is_crossed(&all, eye, hi_vec3_add(eye, hi_vec3_scale(forward, 3))));
        ck_assert(soup_is_crossed(&all, eye, (hi_vec3){eye.x, eye.y - 2.1, eye.z}));
        before = eye;
    }
    free(all.facets);
    ck_assert_ptr_null(steering_hint(&session));
}

START_TEST(u_steps_into_a_house)
{
    open_house((house_plan){.unit = 1}, "");
    visit_places(6, 4);
}
END_TEST

/* Not into the gap between its inner and outer walls. */
START_TEST(u_steps_into_sponza)
{
    open_model("sponza/Sponza.gltf", "");
    visit_places(11.6, 5.3);
}
END_TEST

static void check_there_is_no_inside(void)
{
    const hi_vec3 eye = session.pilot.camera.eye;
    ck_assert_ptr_null(steering_hint(&session));
    steer_inside(&session, 1);
    ck_assert_ptr_nonnull(strstr(session.notice, "no room"));
    ck_assert_double_eq(apart(session.pilot.camera.eye, eye), 0);
}

START_TEST(a_floor_has_no_inside)
{
    open_house((house_plan){.unit = 1, .is_bare_floor = true}, "");
    check_there_is_no_inside();
}
END_TEST

START_TEST(an_object_has_no_inside)
{
    open_model(_i == 0 ? "bunny/stanford-bunny.obj" : "gltf/DamagedHelmet/DamagedHelmet.glb", "");
    check_there_is_no_inside();
}
END_TEST

START_TEST(k_drops_a_flyer_and_lifts_off_again)
{
    open_house((house_plan){.unit = 1}, "--eye -2,4,0 --look 1,0,0");
    steer_walk(&session, 1);
    ck_assert_double_lt(apart(come_to_rest(60), (hi_vec3){-2, 1.7, 0}), 1e-3);
    steer_walk(&session, 1);
    ck_assert_double_gt(hold(AXIS_RISE, 1, 3, 10).y, 6);
}
END_TEST

START_TEST(y_orbits_what_is_pointed_at)
{
    open_house((house_plan){.unit = 1}, "--camera walk --eye -2,1.7,1 --look 1,0,0 --fov 90");
    come_to_rest(60);
    session.pointer = (pointer_place){0.5, 0.25};
    steer_pivot(&session, 1);
    const hi_vec3 centre = {0, 2.7, 1}, eye = hold(AXIS_YAW, 1, 0.5, 10);
    ck_assert_str_eq(steering_mode(&session), "orbit");
    ck_assert_double_lt(apart(session.take.camera.at, centre), 1e-3);
    ck_assert_double_eq_tol(apart(eye, centre), sqrt(5), 1e-3);
}
END_TEST

START_TEST(the_speed_keys_scale_the_pace)
{
    open_house((house_plan){.unit = 1}, "--camera walk --eye -5,1.7,0 --look 1,0,0");
    steer_speed(&session, -1);
    steer_speed(&session, -1);
    ck_assert_double_eq(pilot_speed_factor(&session.pilot), 0.5);
    hold(AXIS_FORWARD, 1, 1, 60);
    ck_assert_double_eq_tol(come_to_rest(60).x, -5 + 1.25, 0.01);
    for (int32_t i = 0; i < 20; i++)
        steer_speed(&session, 1);
    ck_assert_double_eq(pilot_speed_factor(&session.pilot), 16);
    ck_assert_double_eq_tol(hold(AXIS_FORWARD, 4, 1, 2).x, 5.75, 0.02);
}
END_TEST

START_TEST(p_shows_the_room_and_comes_back)
{
    open_house((house_plan){.unit = 1}, "--camera walk --eye -5,1.7,1.5 --at 30,6,1.5");
    steer_parallel(&session, 1);
    ck_assert_double_eq_tol(seen_at(0.5, 0.5).point.x, 0, 1e-3);
    ck_assert_double_eq_tol(seen_at(0.5, 0.95).point.y, 0, 1e-3);
    ck_assert(session.take.camera.parallel);
    steer_parallel(&session, 1);
    ck_assert_double_lt(apart(come_to_rest(60), (hi_vec3){-5, 1.7, 1.5}), 1e-3);
    ck_assert_str_eq(steering_mode(&session), "walk");
}
END_TEST

START_TEST(presets_cut_the_house_open)
{
    open_house((house_plan){.unit = 1}, "--eye -2,1.7,0 --look 1,0,0");
    steer_preset(&session, 1);
    const hi_hit floor = seen_at(0.4, 0.5);
    ck_assert(floor.node != NULL && fabs(floor.point.y) < 1e-3);
    steer_preset(&session, 1);
    ck_assert_double_eq_tol(seen_at(0.4, 0.3).point.z, -4, 1e-3);
}
END_TEST

/* The basilica is 48 long and 20 wide, and has hills around it. */
START_TEST(f_frames_the_hall_and_not_its_hills)
{
    open_scene("hall", "");
    steer_frame_all(&session, 1);
    come_to_rest(60);
    double widest = 0;
    for (int32_t i = 0; i < 8; i++) {
        const hi_vec4 corner = {i & 1 ? 24 : -24, i & 2 ? 16 : 0, i & 4 ? 10 : -10, 1};
        const hi_vec4 clip = hi_mat4_apply(session.take.view.matrix, corner);
        widest = fmax(widest, fmax(fabs(clip.x), fabs(clip.y)) / clip.w);
    }
    ck_assert(widest > 0.6 && widest < 1);
}
END_TEST

TCase *keys_cases(void)
{
    TCase *cases = tcase_create("keys");
    tcase_add_checked_fixture(cases, NULL, close_scene);
    tcase_add_test(cases, u_steps_into_a_house);
    tcase_add_test(cases, a_floor_has_no_inside);
    tcase_add_test(cases, k_drops_a_flyer_and_lifts_off_again);
    tcase_add_test(cases, y_orbits_what_is_pointed_at);
    tcase_add_test(cases, the_speed_keys_scale_the_pace);
    tcase_add_test(cases, p_shows_the_room_and_comes_back);
    tcase_add_test(cases, presets_cut_the_house_open);
    tcase_add_test(cases, f_frames_the_hall_and_not_its_hills);
    if (has_models()) {
        tcase_add_test(cases, u_steps_into_sponza);
        tcase_add_loop_test(cases, an_object_has_no_inside, 0, 2);
    }
    return cases;
}
