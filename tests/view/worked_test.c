/* Values that were worked out apart from this code, to six decimals. */
#include "view/cases.h"

#include <math.h>

static const hi_rect screen = {0, 0, 800, 600};
static const hi_view_desc first_view = {
    .eye = {3, 2, 5}, .fov = 60, .aspect = 800.0 / 600, .near = 1, .far = 20};

static void assert_lands(const hi_view *view, hi_vec3 point, hi_vec3 ndc)
{
    assert_close(through(view->matrix, point), ndc, 2e-6);
    const hi_projected fixed = projected_fixed(view->matrix, point);
    assert_close(fixed.ndc, ndc, 1e-4);
    ck_assert_uint_eq(fixed.outcode, ndc.x > 1 ? HI_OUTSIDE_RIGHT : 0);
}

static void assert_clip_point(hi_mat4 matrix, hi_vec3 point, hi_vec4 expected)
{
    const hi_vec4 clip = hi_mat4_apply(matrix, (hi_vec4){point.x, point.y, point.z, 1});
    assert_close((hi_vec3){clip.x, clip.y, clip.z}, (hi_vec3){expected.x, expected.y, expected.z},
                 1e-12);
    ck_assert_double_eq_tol(clip.w, expected.w, 1e-12);
}

START_TEST(eye_and_angle)
{
    const hi_view view = built(first_view);
    assert_lands(&view, (hi_vec3){0, 0, 0}, (hi_vec3){0, 0, 0.881872});
    assert_lands(&view, (hi_vec3){1, 1, 1}, (hi_vec3){0.098095, 0.190957, 0.820887});
    assert_lands(&view, (hi_vec3){-2, 0.5, 1}, (hi_vec3){-0.469823, 0.148522, 0.881872});
    const hi_mat4 axes = {{{0.857493, 0, -0.514496, 0},
                           {-0.166924, 0.945905, -0.278207, 0},
                           {0.486664, 0.324443, 0.811107, 0},
                           {0, 0, 0, 1}}};
    assert_same_matrix(view.factors[HI_FACTOR_ROTATE], axes, 5e-6);
}
END_TEST

START_TEST(pixel_position)
{
    const hi_view view = built(first_view);
    hi_vec3 pixel;
    ck_assert(hi_view_project(&view, screen, (hi_vec3){1, 1, 1}, &pixel));
    assert_close(pixel, (hi_vec3){439.238, 242.713, 0.820887}, 1e-3);
    ck_assert(!hi_view_project(&view, screen, first_view.eye, &pixel));
    ck_assert(!hi_view_project(&view, screen, (hi_vec3){6, 4, 10}, &pixel));
    const hi_projected fixed = projected_fixed(view.matrix, (hi_vec3){1, 1, 1});
    assert_close((hi_vec3){fixed.pixel_x, fixed.pixel_y, 0}, (hi_vec3){439.238, 242.713, 0}, 0.01);
}
END_TEST

START_TEST(opengl_frustum)
{
    const hi_view centered = built((hi_view_desc){.look = {0, 0, -1},
                                                  .lens = HI_LENS_FRUSTUM,
                                                  .window = {-1, 1, -1, 1},
                                                  .near = 1,
                                                  .far = 3});
    assert_clip_point(hi_view_projection(&centered, HI_DEPTH_OPENGL), (hi_vec3){3, 0, -2},
                      (hi_vec4){3, 0, 1, 2});
    assert_lands(&centered, (hi_vec3){3, 0, -2}, (hi_vec3){1.5, 0, (0.5 + 1) / 2});

    const hi_view off_axis = built((hi_view_desc){.look = {0, 0, -1},
                                                  .lens = HI_LENS_FRUSTUM,
                                                  .window = {-1, 3, -2, 1},
                                                  .near = 2,
                                                  .far = 10});
    assert_close(through(hi_view_projection(&off_axis, HI_DEPTH_OPENGL), (hi_vec3){1, -1, -4}),
                 (hi_vec3){-0.25, 0, 0.25}, 1e-12);
    assert_lands(&off_axis, (hi_vec3){1, -1, -4}, (hi_vec3){-0.25, 0, (0.25 + 1) / 2});
}
END_TEST

START_TEST(opengl_ortho)
{
    const hi_view view = built((hi_view_desc){
        .look = {0, 0, -1}, .lens = HI_LENS_BOX, .window = {-1, 3, 0, 8}, .near = -1, .far = 4});
    const hi_mat4 manual = {
        {{0.5, 0, 0, -0.5}, {0, 0.25, 0, -1}, {0, 0, -0.4, -0.6}, {0, 0, 0, 1}}};
    assert_same_matrix(hi_view_projection(&view, HI_DEPTH_OPENGL), manual, 1e-14);
    const hi_mat4 signed_form = hi_view_projection(&view, HI_DEPTH_SIGNED);
    assert_clip_point(signed_form, (hi_vec3){3, 8, 1}, (hi_vec4){1, 1, 1, 1});
    assert_clip_point(signed_form, (hi_vec3){-1, 0, -4}, (hi_vec4){-1, -1, -1, 1});
}
END_TEST

START_TEST(signed_form)
{
    const hi_view view = built((hi_view_desc){.look = {0, 0, -1},
                                              .lens = HI_LENS_SIGNED,
                                              .window = {-1, 1, -1, 1},
                                              .near = -1,
                                              .far = -3});
    assert_clip_point(hi_view_projection(&view, HI_DEPTH_SIGNED), (hi_vec3){3, 0, -2},
                      (hi_vec4){-3, 0, 1, -2});
    assert_lands(&view, (hi_vec3){3, 0, -2}, (hi_vec3){1.5, 0, (1 + 0.5) / 2});
}
END_TEST

static const struct {
    hi_vec3 vrp, vpn, prp;
    hi_window window;
    double front;
    bool parallel;
    hi_vec3 ndc;
} phigs_views[] = {
    {{0, 0, 1}, {0, 0, 1}, {2, 1.5, 4}, {-1, 2, -1, 2}, 1, false, {0.466667, 0.4, 0.7}},
    {{1, 0, 1},
     {1, 0, 1},
     {0, 0.5, 4},
     {-1.5, 1.5, -1, 2},
     1,
     false,
     {0.400590, 0.283260, 0.634665}},
    {{0, 0, 0}, {1, 1, 1}, {0, 0, 5}, {-2, 2, -2, 2}, 3, true, {0.353553, 0.204124, 0.307550}},
    {{0, 0, 1},
     {0, 0, 1},
     {0.853553, 0.853553, 1},
     {-1, 2, -1, 2},
     1,
     true,
     {0.569036, 0.569036, 0.5}},
};

START_TEST(phigs_form)
{
    const hi_view view = built_phigs((hi_phigs_desc){.vrp = phigs_views[_i].vrp,
                                                     .vpn = phigs_views[_i].vpn,
                                                     .prp = phigs_views[_i].prp,
                                                     .window = phigs_views[_i].window,
                                                     .front = phigs_views[_i].front,
                                                     .back = -3,
                                                     .parallel = phigs_views[_i].parallel});
    assert_lands(&view, (hi_vec3){1, 1, 0}, phigs_views[_i].ndc);
}
END_TEST

static const struct {
    double plane_z, distance;
    hi_vec3 direction, point, image;
} plane_projections[] = {
    {-2, 2, {0, 0, 1}, {3, 1, -4}, {1.5, 0.5, -2}},
    {0, 2, {0, 0, 1}, {3, 1, -4}, {1, 0.333333, 0}},
    {1, 3, {1, 2, 2}, {2, -1, -3}, {1.333333, 1, 1}},
    {1, INFINITY, {1, 2, 2}, {2, -1, -3}, {4, 3, 1}},
};

START_TEST(general_projection)
{
    hi_mat4 matrix;
    ck_assert_int_eq(hi_plane_projection(plane_projections[_i].plane_z,
                                         plane_projections[_i].direction,
                                         plane_projections[_i].distance, &matrix, NULL),
                     HI_OK);
    assert_close(through(matrix, plane_projections[_i].point), plane_projections[_i].image, 1e-6);

    /* The renderer wants a volume with depth, so x and y are taken through it with a z of ours. */
    matrix.m[2][2] = 0.01;
    matrix.m[2][3] = 0.5;
    const hi_vec3 ndc = projected_fixed(matrix, plane_projections[_i].point).ndc;
    assert_close((hi_vec3){ndc.x, ndc.y, plane_projections[_i].plane_z},
                 plane_projections[_i].image, 1e-4);
}
END_TEST

START_TEST(windowing_and_viewport)
{
    hi_mat4 matrix;
    ck_assert_int_eq(hi_windowing((hi_box){{1, 2, 3}, {3, 6, 4}}, (hi_box){{10, 8, 0}, {20, 0, 2}},
                                  &matrix, NULL),
                     HI_OK);
    assert_close(through(matrix, (hi_vec3){2, 3, 4}), (hi_vec3){15, 6, 2}, 1e-12);
    const hi_mat4 viewport = hi_viewport_matrix((hi_rect){10, 20, 100, 50}, 0.25, 0.75);
    assert_close(through(viewport, (hi_vec3){-1, 1, 0}), (hi_vec3){10, 20, 0.25}, 0);
    assert_close(through(viewport, (hi_vec3){1, -1, 1}), (hi_vec3){110, 70, 0.75}, 0);
}
END_TEST

TCase *worked_case(void)
{
    TCase *tests = tcase_create("worked values");
    tcase_add_test(tests, eye_and_angle);
    tcase_add_test(tests, pixel_position);
    tcase_add_test(tests, opengl_frustum);
    tcase_add_test(tests, opengl_ortho);
    tcase_add_test(tests, signed_form);
    tcase_add_loop_test(tests, phigs_form, 0, sizeof phigs_views / sizeof *phigs_views);
    tcase_add_loop_test(tests, general_projection, 0,
                        sizeof plane_projections / sizeof *plane_projections);
    tcase_add_test(tests, windowing_and_viewport);
    return tests;
}
