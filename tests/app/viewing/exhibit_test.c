#include "app/inspector/exhibit.h"
#include "app/inspector/stages.h"
#include "app/inspector/vantage.h"
#include "app/viewing/cases.h"
#include "view/support.h"

static const hi_vec3 upright = {0, 1, 0};

static const hi_view_desc cameras[] = {
    {.eye = {3, 2, 5}, .aspect = 1.5, .near = 1, .far = 20},
    {.look = {0, 0, 1}, .up = {0, -1, 0}, .fov = 130, .near = 0.001, .far = 50},
    {.eye = {0, 900, 0}, .fov = 0.25, .near = 899, .far = 901},
    {.eye = {5e5, 30, 6e6}, .look = {1, -1, 0}, .near = 1, .far = 100},
    {.eye = {3e-7, 0, 0}, .near = 1e-7, .far = 9e-7},
    {.eye = {0, 1e9, 2e9}, .near = 1e8, .far = 4e9},
    {.at = {-1, 0, 0}, .lens = HI_LENS_FRUSTUM, .window = {1, 2, -3, -1}, .near = 1, .far = 5},
    {.eye = {0, 0, 4},
     .lens = HI_LENS_ORTHO,
     .height = 3,
     .near = -1,
     .far = 9,
     .oblique_ratio = 1},
};
enum { VIEW_COUNT = sizeof cameras / sizeof *cameras + 1, STEPS = 8 * INSPECTOR_LAST_STAGE };

/* The last has its eye behind the view plane. */
static hi_view studied(int32_t index)
{
    const hi_phigs_desc pinhole = {
        .vpn = {1, 1, 0}, .prp = {1, 0, -1}, .window = {-1, 1, 0, 1}, .front = -2, .back = -7};
    return index < VIEW_COUNT - 1 ? built(cameras[index]) : built_phigs(pinhole);
}

static hi_vec3 world_corner(const hi_view *view, uint32_t corner)
{
    return through(view->inverse,
                   (hi_vec3){2.0 * (corner & 1) - 1, (corner & 2) - 1.0, corner >> 2});
}

static double handedness(const exhibit *shown)
{
    const hi_vec3 *c = shown->corners;
    return hi_vec3_dot(
        hi_vec3_cross(hi_vec3_sub(c[CORNER_RIGHT], c[0]), hi_vec3_sub(c[CORNER_TOP], c[0])),
        hi_vec3_sub(c[0], c[CORNER_FAR]));
}

START_TEST(scene_and_volume_deform_together_and_never_mirror)
{
    const hi_view view = studied(_i);
    const gallery room = gallery_for(&view, upright);
    for (int32_t step = 0; step <= STEPS; step++) {
        const exhibit shown = exhibit_at(&room, step / 8.0);
        ck_assert_double_gt(handedness(&shown), 0);
        for (uint32_t i = 0; i < CORNER_COUNT; i++) {
            const hi_vec3 corner = world_corner(&view, i);
            assert_close(step == 0 ? corner : through(shown.deform, corner), shown.corners[i],
                         1e-3 * shown.radius);
        }
    }
}
END_TEST

START_TEST(the_default_observer_keeps_eye_and_volume_large_and_in_view)
{
    const hi_view view = studied(_i);
    const gallery room = gallery_for(&view, upright);
    hi_view_desc pose = vantage_for(&view, upright, 1920, 1080);
    pose.aspect = 16.0 / 9;
    pose.far = 2 * hi_vec3_length(hi_vec3_sub(pose.at, pose.eye));
    pose.near = pose.far / 10;
    const hi_view observer = built(pose);
    for (int32_t step = 0; step <= STEPS; step++) {
        const exhibit shown = exhibit_at(&room, step / 8.0);
        hi_box picture = hi_box_include(hi_box_empty(), through(observer.matrix, shown.apex));
        for (size_t i = 0; i < CORNER_COUNT; i++) {
            const hi_vec3 p = through(observer.matrix, shown.corners[i]);
            ck_assert_msg(hi_clip_outcode(&(hi_clip_desc){0}, (hi_vec4){p.x, p.y, p.z, 1}) == 0,
                          "step %d: %g, %g", step, p.x, p.y);
            picture = hi_box_include(picture, p);
        }
        ck_assert_double_gt(hi_vec3_length(hi_vec3_sub(picture.max, picture.min)), 0.3);
    }
}
END_TEST

START_TEST(the_axes_stand_still_and_measure_the_volume)
{
    const hi_view view = studied(_i);
    const gallery room = gallery_for(&view, upright);
    const tripod axes = exhibit_at(&room, INSPECTOR_WORLD).space;
    hi_mat4 product = hi_mat4_identity();
    static const hi_factor last_factors[] = {HI_FACTOR_TRANSLATE, HI_FACTOR_ROTATE, HI_FACTOR_SHEAR,
                                             HI_FACTOR_SCALE_FAR};
    size_t factor = 0;
    for (int32_t stage = INSPECTOR_TRANSLATE; stage <= INSPECTOR_SCALE; stage++) {
        for (; factor <= last_factors[stage - 1]; factor++) {
            product = hi_mat4_mul(view.factors[factor], product);
        }
        const exhibit shown = exhibit_at(&room, stage);
        for (uint32_t i = 0; i < CORNER_COUNT; i++) {
            const hi_vec3 expected = through(product, world_corner(&view, i));
            assert_close(shown.corners[i], tripod_point(&axes, hi_vec3_scale(expected, shown.zoom)),
                         1e-3 * shown.radius);
        }
    }
}
END_TEST

START_TEST(nothing_jumps_at_a_stage)
{
    const hi_view view = studied(_i);
    const gallery room = gallery_for(&view, upright);
    for (int32_t stage = 1; stage < INSPECTOR_LAST_STAGE; stage++) {
        const exhibit before = exhibit_at(&room, stage - 1e-3);
        const exhibit after = exhibit_at(&room, stage + 1e-3);
        for (size_t i = 0; i < CORNER_COUNT; i++) {
            assert_close(before.corners[i], after.corners[i], 1e-2 * before.radius);
        }
    }
}
END_TEST

START_TEST(the_stages_multiply_to_the_view)
{
    const hi_view view = studied(_i);
    const hi_mat4 product = hi_mat4_mul(stage_mapping(&view, INSPECTOR_UNHINGE),
                                        stage_orientation(&view, INSPECTOR_UNHINGE));
    hi_mat4 steps = hi_mat4_identity();
    for (int32_t stage = INSPECTOR_WORLD; stage <= INSPECTOR_UNHINGE; stage++) {
        steps = hi_mat4_mul(stage_step(&view, stage), steps);
    }
    const hi_vec3 ndc = {0.5, -0.25, 0.75};
    assert_close(through(steps, through(view.inverse, ndc)), ndc, 1e-6);
    assert_close(through(product, through(view.inverse, ndc)), ndc, 1e-6);
}
END_TEST

START_TEST(a_partial_rotation_keeps_the_axis)
{
    const hi_vec3 axis = {-1, 3, 2};
    static const double angles[] = {0, 1e-3, 40, -100, 179.9};
    for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
        assert_same_matrix(stage_partial_rotation(hi_mat4_rotation(axis, angles[i]), 0.25),
                           hi_mat4_rotation(axis, angles[i] / 4), 1e-9);
    }
}
END_TEST

START_TEST(a_stage_is_a_name_or_a_number)
{
    double position = -1;
    ck_assert(inspector_stage_parse("unhinge", &position) && position == 5);
    ck_assert(inspector_stage_parse("2.5", &position) && position == 2.5);
    static const char *const bad[] = {"", "7", "-1", "nan", "2x", "worlds"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        ck_assert(!inspector_stage_parse(bad[i], &position));
    }
}
END_TEST

TCase *exhibit_case(void)
{
    TCase *tests = tcase_create("exhibit");
    tcase_add_loop_test(tests, scene_and_volume_deform_together_and_never_mirror, 0, VIEW_COUNT);
    tcase_add_loop_test(tests, the_default_observer_keeps_eye_and_volume_large_and_in_view, 0,
                        VIEW_COUNT);
    tcase_add_loop_test(tests, the_axes_stand_still_and_measure_the_volume, 0, VIEW_COUNT);
    tcase_add_loop_test(tests, nothing_jumps_at_a_stage, 0, VIEW_COUNT);
    tcase_add_loop_test(tests, the_stages_multiply_to_the_view, 0, VIEW_COUNT);
    tcase_add_test(tests, a_partial_rotation_keeps_the_axis);
    tcase_add_test(tests, a_stage_is_a_name_or_a_number);
    return tests;
}
