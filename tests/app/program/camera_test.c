#include "app/camera/director.h"
#include "app/camera/framing.h"
#include "app/camera/print_flags.h"
#include "app/camera/view_flags.h"
#include "app/program/cases.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

#define ASPECT (800.0 / 600.0)

static hi_vec3 to_ndc(const hi_view *view, hi_vec3 point)
{
    const hi_vec4 clip = hi_mat4_apply(view->matrix, (hi_vec4){point.x, point.y, point.z, 1});
    return (hi_vec3){clip.x / clip.w, clip.y / clip.w, clip.z / clip.w};
}

static hi_view view_of(const camera *cam)
{
    hi_view view;
    hi_error error = {0};
    ck_assert_msg(camera_build(cam, ASPECT, &view, &error), "%s", error.message);
    return view;
}

static shot shot_from(const char *flags)
{
    options parsed;
    director set;
    shot take;
    hi_error error = {0};
    ck_assert_msg(
        parse_line(flags, &parsed, &error) && director_open(&set, &parsed, NULL, NULL, &error) &&
            director_shoot(&set, 0, (hi_target){.width = 800, .height = 600}, &take, &error),
        "%s: %s", flags, error.message);
    director_close(&set);
    return take;
}

static const struct {
    const char *flags;
    hi_vec3 point, ndc;
} worked[] = {
    {"--eye 3,2,5 --at 0,0,0 --near 1 --far 20", {1, 1, 1}, {0.098095, 0.190957, 0.820887}},
    {"--eye 3,2,5 --look -3,-2,-5 --near 1 --far 20", {1, 1, 1}, {0.098095, 0.190957, 0.820887}},
    {"--eye 0,0,0 --look 0,0,-1 --frustum -1,3,-2,1 --near 2 --far 10",
     {1, -1, -4},
     {-0.25, 0, 0.625}},
    {"--eye 0,0,0 --look 0,0,-1 --box -1,3,-2,2 --near -2 --far 6", {2, 1, -4}, {0.5, 0.5, 0.75}},
    {"--eye 0,0,4 --at 0,0,0 --ortho 6 --oblique 0.5,90 --near 0 --far 8",
     {2, 0, -2},
     {0.5, 1 / 3.0, 0.75}},
    {"--vrp 1,0,1 --vpn 1,0,1 --prp 0,0.5,4 --window -1.5,1.5,-1,2 --front 1 --back -3",
     {1, 1, 0},
     {0.400590, 0.283260, 0.634665}},
    {"--vrp 0,0,1 --vpn 0,0,1 --prp 2,1.5,4 --window -1,2,-1,2 --front 1 --back -3",
     {1, 1, 0},
     {0.466667, 0.4, 0.7}},
    {"--vrp 0,0,1 --prp 0.853553,0.853553,1 --window -1,2,-1,2 --front 1 --back -3 --parallel",
     {1, 1, 0},
     {0.569036, 0.569036, 0.5}},
    /* The film behind the eye: the ray from the point through PRP meets it at (1/2, -1). */
    {"--vrp 0,0,0 --prp 1,0,-2 --window -1,1,-2,2 --front -3 --back -7",
     {2, 2, -6},
     {0.5, -0.5, 0.9375}},
};

START_TEST(flags_camera_and_printed_flags_give_the_worked_value)
{
    const shot take = shot_from(worked[_i].flags);
    assert_vec3_near(to_ndc(&take.view, worked[_i].point), worked[_i].ndc, 1e-5);
    const hi_view steered = view_of(&take.camera);
    assert_vec3_near(to_ndc(&steered, worked[_i].point), worked[_i].ndc, 1e-5);

    char printed[1024] = "";
    FILE *stream = fmemopen(printed, sizeof printed, "w");
    print_camera_flags(stream, &take.camera);
    fclose(stream);
    const shot again = shot_from(printed);
    assert_vec3_near(to_ndc(&again.view, worked[_i].point), worked[_i].ndc, 1e-5);
}
END_TEST

static hi_vec3 corner_of(hi_box box, uint32_t index)
{
    return (hi_vec3){index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                     index & 4 ? box.max.z : box.min.z};
}

static hi_view framed(const char *flags, hi_box box)
{
    options parsed;
    ck_assert(parse_line(flags, &parsed, NULL));
    camera cam = camera_from_flags(
        &parsed, &(view_defaults){.camera.up = {0, 1, 0}, .bounds = box, .aspect = ASPECT});
    camera_fit_depth(&cam, box);
    return view_of(&cam);
}

static const char *const framings[] = {"",
                                       "--fov 20",
                                       "--look 0,-1,0",
                                       "--up 0,0,1",
                                       "--preset isometric",
                                       "--preset cavalier",
                                       "--preset plan",
                                       "--preset two-point"};

START_TEST(framing_fills_the_picture_at_any_scale_and_place)
{
    const hi_box unit = {{0, 0, 0}, {3, 1, 2}};
    const hi_box tiny = {{0, 0, 0}, {3e-9, 1e-9, 2e-9}};
    const hi_box remote = {{5e6, -7e6, 1e6}, {5e6 + 30, -7e6 + 10, 1e6 + 20}};
    const hi_view views[] = {framed(framings[_i], unit), framed(framings[_i], tiny),
                             framed(framings[_i], remote)};
    double reach = 0;
    for (uint32_t corner = 0; corner < 8; corner++) {
        const hi_vec3 ndc = to_ndc(&views[0], corner_of(unit, corner));
        reach = fmax(reach, fmax(fabs(ndc.x), fabs(ndc.y)));
        ck_assert(ndc.z > 0 && ndc.z < 1);
        assert_vec3_near(to_ndc(&views[1], corner_of(tiny, corner)), ndc, 1e-6);
        assert_vec3_near(to_ndc(&views[2], corner_of(remote, corner)), ndc, 1e-6);
    }
    ck_assert(reach > 0.85 && reach < 1);
}
END_TEST

static hi_vec3 random_point(random_state *random, double reach)
{
    const double x = random_real(random, -reach, reach), y = random_real(random, -reach, reach);
    return (hi_vec3){x, y, random_real(random, -reach, reach)};
}

START_TEST(fitted_planes_lose_nothing_from_any_pose)
{
    random_state random = {7};
    const hi_box box = {{-1, -1, -1}, {1, 1, 1}};
    for (int32_t round = 0; round < 2000; round++) {
        camera cam = {.eye = random_point(&random, 3),
                      .parallel = round % 2 == 0,
                      .fov = 60,
                      .height = 2,
                      .fit_near = true,
                      .fit_far = true};
        cam.at = random_point(&random, 3);
        camera_fit_depth(&cam, box);
        view_of(&cam);
        const double depth = hi_vec3_dot(hi_vec3_sub(random_point(&random, 1), cam.eye),
                                         hi_vec3_unit(hi_vec3_sub(cam.at, cam.eye)));
        ck_assert(depth < 0.001 || (depth > cam.near && depth < cam.far));
    }
}
END_TEST

START_TEST(one_given_plane_always_leaves_a_volume)
{
    ck_assert_double_gt(shot_from("--near 1000").camera.far, 1000);
    ck_assert_double_lt(shot_from("--far 0.001").camera.near, 0.001);
    ck_assert_double_lt(shot_from("--ortho 1 --far -50").camera.near, -50);
    ck_assert(shot_from("--parallel").view.parallel);
    ck_assert_double_gt(camera_focus((camera[]){shot_from("--eye 0,0,0").camera}), 0);
}
END_TEST

START_TEST(going_parallel_keeps_the_plane_of_attention)
{
    camera cam =
        shot_from(_i == 0 ? "--eye 0,0,5" : "--eye 0,0,5 --frustum -1,3,-2,1 --near 2").camera;
    const hi_view before = view_of(&cam);
    camera_toggle_parallel(&cam);
    const hi_view after = view_of(&cam);
    ck_assert(after.parallel);
    const hi_vec3 was = to_ndc(&before, (hi_vec3){1, 2, 0}),
                  is = to_ndc(&after, (hi_vec3){1, 2, 0});
    assert_vec3_near((hi_vec3){is.x, is.y, 0}, (hi_vec3){was.x, was.y, 0}, 1e-9);
}
END_TEST

START_TEST(only_an_axis_replaces_the_vertical)
{
    options parsed;
    const director set = {.options = &parsed};
    ck_assert(parse_line("--up 0,0,2", &parsed, NULL));
    assert_vec3_near(director_upright(&set), (hi_vec3){0, 0, 1}, 0);
    ck_assert(parse_line("--up 0,0.8,-0.6", &parsed, NULL));
    assert_vec3_near(director_upright(&set), (hi_vec3){0, 1, 0}, 0);
}
END_TEST

/* No corner of the near plane may lie as far from the eye as the ground does. */
START_TEST(the_near_plane_stays_clear_of_a_close_surface)
{
    static const double corners[] = {-1e3, 0, 1e3, 1e3, 0, 1e3, 0, 0, -1e3};
    const hi_part_desc part = {.indices = (const uint32_t[]){0, 1, 2}, .index_count = 3};
    hi_scene *scene = hi_scene_create(NULL);
    const hi_mesh_desc ground = {
        .vertex_count = 3, .positions = corners, .parts = &part, .part_count = 1};
    hi_scene_add_node(scene, &(hi_node_desc){.mesh = hi_scene_add_mesh(scene, &ground, NULL)},
                      NULL);
    const double height = (double[]){0.05, 0.002, 0.1, 5}[_i];
    camera cam = {.eye = {0, height, 0},
                  .at = {0, height - 0.3, -1},
                  .up = {_i % 2, 1, 0},
                  .fov = 100,
                  .fit_near = true,
                  .fit_far = true};
    camera_fit_depth(&cam, hi_scene_bounds(scene));
    const double usual = cam.near;
    camera_clear_near(&cam, scene, ASPECT);
    const double half = tan(50 * M_PI / 180);
    const double expected = fmin(usual, height / sqrt(1 + half * half * (1 + ASPECT * ASPECT)));
    ck_assert_double_eq_tol(cam.near, expected, expected / 100);
    hi_scene_destroy(scene);
}
END_TEST

TCase *camera_cases(void)
{
    TCase *cases = tcase_create("camera");
    tcase_add_loop_test(cases, flags_camera_and_printed_flags_give_the_worked_value, 0,
                        sizeof worked / sizeof *worked);
    tcase_add_loop_test(cases, framing_fills_the_picture_at_any_scale_and_place, 0,
                        sizeof framings / sizeof *framings);
    tcase_add_test(cases, fitted_planes_lose_nothing_from_any_pose);
    tcase_add_test(cases, one_given_plane_always_leaves_a_volume);
    tcase_add_loop_test(cases, going_parallel_keeps_the_plane_of_attention, 0, 2);
    tcase_add_test(cases, only_an_axis_replaces_the_vertical);
    tcase_add_loop_test(cases, the_near_plane_stays_clear_of_a_close_surface, 0, 4);
    return cases;
}
