#include "view/cases.h"

#include <math.h>
#include <string.h>

#define POSE .look = {0, 0, -1}
#define PLANES .near = 1, .far = 2
#define FRAME .vpn = {0, 0, 1}, .window = {-1, 1, -1, 1}

static const hi_mat4 flat = {{{1}, {0, 1}, {0}, {0, 0, 0, 1}}};

static const struct {
    const char *culprit;
    hi_view_desc desc;
} bad_cameras[] = {
    {"look", {.eye = {1, 2, 3}, .at = {1, 2, 3}, PLANES}},
    {"look", {.look = {NAN, 0, 0}, PLANES}},
    {"eye", {POSE, PLANES, .eye = {0, INFINITY, 0}}},
    {"at", {PLANES, .at = {0, 0, NAN}}},
    {"up", {POSE, PLANES, .up = {NAN, 0, 0}}},
    {"near", {POSE, .near = 2, .far = 2}},
    {"near", {POSE, .near = 0, .far = 2}},
    {"near", {POSE, .near = NAN, .far = 2}},
    {"far", {POSE, .near = 1, .far = INFINITY}},
    {"fov", {POSE, PLANES, .fov = 180}},
    {"fov", {POSE, PLANES, .fov = NAN}},
    {"aspect", {POSE, PLANES, .aspect = -1}},
    {"height", {POSE, PLANES, .lens = HI_LENS_ORTHO}},
    {"window left", {POSE, PLANES, .lens = HI_LENS_FRUSTUM, .window = {1, 1, 0, 1}}},
    {"window top", {POSE, PLANES, .lens = HI_LENS_BOX, .window = {0, 1, 0, NAN}}},
    {"near", {POSE, PLANES, .lens = HI_LENS_SIGNED, .window = {0, 1, 0, 1}}},
    {"projection", {POSE, .lens = HI_LENS_MATRIX}},
    {"projection", {POSE, .lens = HI_LENS_MATRIX, .projection = &flat}},
    {"lens", {POSE, PLANES, .lens = (hi_lens)99}},
    {"oblique", {POSE, PLANES, .oblique_ratio = 1}},
    {"dolly", {POSE, PLANES, .dolly = 1.5}},
    {"near, far and the window", {POSE, PLANES, .lens = HI_LENS_ORTHO, .height = 1e-320}},
};

static const struct {
    const char *culprit;
    hi_phigs_desc desc;
} bad_phigs[] = {
    {"vpn", {.prp = {0, 0, 1}, .window = {-1, 1, -1, 1}, .back = -1}},
    {"vrp", {FRAME, .vrp = {NAN, 0, 0}, .prp = {0, 0, 1}, .back = -1}},
    {"prp", {FRAME, .prp = {1, 1, 0}, .front = -1, .back = -2}},
    {"prp", {FRAME, .prp = {1, 1, 0}, .back = -1, .parallel = true}},
    {"window", {.vpn = {0, 0, 1}, .prp = {0, 0, 1}, .back = -1}},
    {"back", {FRAME, .prp = {0, 0, 1}}},
    {"front", {FRAME, .prp = {0, 0, 1}, .front = 1}},
};

static void assert_blames(hi_status status, const hi_error *error, const char *culprit)
{
    ck_assert_int_eq(status, HI_ERROR_ARGUMENT);
    ck_assert_msg(strncmp(error->message, culprit, strlen(culprit)) == 0, "%s", error->message);
}

START_TEST(a_camera_without_volume_names_its_parameter)
{
    hi_view view = {0};
    hi_error error;
    assert_blames(hi_view_build(&bad_cameras[_i].desc, &view, &error), &error,
                  bad_cameras[_i].culprit);
    assert_same_matrix(view.matrix, (hi_mat4){0}, 0);
}
END_TEST

START_TEST(a_phigs_view_without_volume_names_its_parameter)
{
    hi_view view;
    hi_error error;
    assert_blames(hi_view_build_phigs(&bad_phigs[_i].desc, &view, &error), &error,
                  bad_phigs[_i].culprit);
}
END_TEST

START_TEST(other_calls_name_their_parameter)
{
    const hi_box cube = {{0, 0, 0}, {1, 1, 1}};
    hi_view_desc desc = {POSE, PLANES};
    hi_mat4 matrix;
    hi_error error;
    assert_blames(hi_plane_projection(0, (hi_vec3){1, 0, 0}, 1, &matrix, &error), &error,
                  "direction");
    assert_blames(hi_plane_projection(0, cube.max, 0, &matrix, &error), &error, "distance");
    assert_blames(hi_windowing((hi_box){cube.min, {1, 0, 1}}, cube, &matrix, &error), &error,
                  "from");
    assert_blames(hi_preset_apply((hi_preset)99, cube.max, &desc, &error), &error, "preset");
    assert_blames(hi_preset_apply(HI_PRESET_PLAN, cube.max, NULL, &error), &error, "desc");
}
END_TEST

TCase *errors_case(void)
{
    TCase *tests = tcase_create("errors");
    tcase_add_loop_test(tests, a_camera_without_volume_names_its_parameter, 0,
                        sizeof bad_cameras / sizeof *bad_cameras);
    tcase_add_loop_test(tests, a_phigs_view_without_volume_names_its_parameter, 0,
                        sizeof bad_phigs / sizeof *bad_phigs);
    tcase_add_test(tests, other_calls_name_their_parameter);
    return tests;
}
