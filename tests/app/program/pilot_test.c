#include "app/program/cases.h"
#include "app/window/keys.h"
#include "base/random.h"

static pilot fresh_pilot(void)
{
    return (pilot){.camera = {.eye = {0, 0, 5}, .up = {0, 1, 0}, .fov = 60, .near = 1, .far = 20},
                   .upright = {0, 1, 0},
                   .speed = 2};
}

/* Holds a key, lets go, and waits a second. */
static void hold(pilot *flyer, pilot_axis axis, double seconds, int32_t fps)
{
    double controls[AXIS_COUNT] = {0};
    for (int32_t frame = 0; frame < (seconds + 1) * fps; frame++) {
        controls[axis] = frame < seconds * fps;
        pilot_advance(flyer, controls, 1.0 / fps);
    }
}

START_TEST(flight_does_not_depend_on_the_frame_rate)
{
    pilot slow = fresh_pilot(), fast = fresh_pilot();
    hold(&slow, AXIS_FORWARD, 1, 7);
    hold(&fast, AXIS_FORWARD, 1, 500);
    assert_vec3_near(slow.camera.eye, fast.camera.eye, 1e-9);
    assert_vec3_near(slow.camera.eye, (hi_vec3){0, 0, 3}, 0.1);
    ck_assert(!pilot_is_moving(&slow) && !pilot_is_moving(&fast));
}
END_TEST

START_TEST(turns_go_right_and_stop_short_of_the_pole)
{
    pilot flyer = fresh_pilot();
    pilot_turn(&flyer, 90, 0, false);
    assert_vec3_near(flyer.camera.at, (hi_vec3){5, 0, 5}, 1e-9);
    hold(&flyer, AXIS_PITCH, 5, 30);
    const camera_axes axes = camera_axes_of(&flyer.camera);
    ck_assert(axes.forward.y > 0.99 && axes.forward.x > 0);
    assert_vec3_near(axes.right, (hi_vec3){0, 0, 1}, 1e-9);
}
END_TEST

START_TEST(orbit_keeps_its_centre_and_distance)
{
    pilot flyer = fresh_pilot();
    flyer.orbits = true;
    hold(&flyer, AXIS_YAW, 1, 30);
    hold(&flyer, AXIS_PITCH, 0.5, 30);
    assert_vec3_near(flyer.camera.at, (hi_vec3){0, 0, 0}, 0);
    ck_assert_double_eq_tol(camera_focus(&flyer.camera), 5, 1e-9);
    ck_assert(flyer.camera.eye.x > 1 && flyer.camera.eye.y > 1);
    ck_assert_double_eq_tol(camera_roll(&flyer.camera, flyer.upright), 0, 1e-9);
}
END_TEST

START_TEST(no_mashing_of_keys_loses_the_volume)
{
    random_state random = {(uint64_t)_i};
    pilot flyer = fresh_pilot();
    flyer.orbits = _i % 2 == 0;
    if (_i >= 2)
        camera_toggle_parallel(&flyer.camera);
    for (int32_t round = 0; round < 100; round++) {
        double controls[AXIS_COUNT];
        for (size_t axis = 0; axis < AXIS_COUNT; axis++)
            controls[axis] = 4 * random_int(&random, -1, 1);
        for (int32_t frame = random_int(&random, 1, 60); frame > 0; frame--)
            pilot_advance(&flyer, controls, 0.25);
        hi_view view;
        hi_error error = {0};
        ck_assert_msg(camera_build(&flyer.camera, 1.5, &view, &error), "%s", error.message);
    }
}
END_TEST

START_TEST(each_action_has_one_row_and_each_key_one_meaning)
{
    int32_t rows[ACTION_EXTRAS + EXTRA_COUNT] = {0}, meanings[512] = {0};
    for (size_t i = 0; i < key_binding_count; i++) {
        rows[key_bindings[i].action]++;
        meanings[key_bindings[i].less]++;
        meanings[key_bindings[i].more]++;
    }
    /* Quitting is what Esc comes to, and a row of the menu. */
    for (int32_t id = 0; id < ACTION_EXTRAS + EXTRA_COUNT; id++)
        ck_assert(id == ACTION_NONE || id == ACTION_QUIT || rows[id] == 1);
    for (size_t code = 1; code < sizeof meanings / sizeof *meanings; code++)
        ck_assert_int_le(meanings[code], 1);
}
END_TEST

START_TEST(keys_change_the_picture_of_a_plan)
{
    pilot flyer = fresh_pilot();
    camera_apply_preset(&flyer.camera, HI_PRESET_PLAN, flyer.upright);
    const camera before = flyer.camera;
    hold(&flyer, AXIS_FORWARD, 1, 30);
    ck_assert_double_lt(flyer.camera.height, before.height / 2);
    hold(&flyer, AXIS_RISE, 1, 30);
    ck_assert_double_gt(hi_vec3_dot(hi_vec3_sub(flyer.camera.at, before.at), before.up), 0.1);
}
END_TEST

TCase *pilot_cases(void)
{
    TCase *cases = tcase_create("pilot");
    tcase_add_test(cases, flight_does_not_depend_on_the_frame_rate);
    tcase_add_test(cases, turns_go_right_and_stop_short_of_the_pole);
    tcase_add_test(cases, orbit_keeps_its_centre_and_distance);
    tcase_add_loop_test(cases, no_mashing_of_keys_loses_the_volume, 0, 4);
    tcase_add_test(cases, each_action_has_one_row_and_each_key_one_meaning);
    tcase_add_test(cases, keys_change_the_picture_of_a_plan);
    return cases;
}
