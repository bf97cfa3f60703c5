#include "world/cases.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static world *load_demo(const char *name)
{
    hi_error error = {0};
    world *demo = world_load(name, NULL, &error);
    ck_assert_msg(demo != NULL, "%s", error.message);
    return demo;
}

static const struct {
    const char *name;
    uint64_t least_triangles;
} shows[] = {
    {"hall", 100000}, {"orrery", 50000}, {"city", 200000}, {"canyon", 500000}, {"knot", 1000000}};

START_TEST(a_demo_opens_and_its_tour_comes_home)
{
    ck_assert_str_eq(world_builtin((size_t)_i)->name, shows[_i].name);
    world *demo = load_demo(shows[_i].name);
    const camera_path *tour = world_describe(demo)->tour;
    ck_assert_uint_ge(hi_scene_triangle_count(world_scene(demo)), shows[_i].least_triangles);
    assert_near(tour->keys[tour->count - 1].eye, tour->keys[0].eye);
    assert_near(tour->keys[tour->count - 1].at, tour->keys[0].at);
    world_destroy(demo);
}
END_TEST

/* The rope lies within 2.35 of its centre. The tour must hold that whole ball in its view. */
START_TEST(the_tour_never_crops_the_knot)
{
    world *demo = load_demo("knot");
    const camera_path *tour = world_describe(demo)->tour;
    for (size_t i = 0; i < tour->count; i++) {
        const hi_vec3 eye = tour->keys[i].eye;
        const hi_vec3 to_knot = hi_vec3_sub((hi_vec3){0, 2.36, 0}, eye);
        const double aside = acos(
            hi_vec3_dot(hi_vec3_unit(to_knot), hi_vec3_unit(hi_vec3_sub(tour->keys[i].at, eye))));
        ck_assert_double_lt(aside + asin(2.35 / hi_vec3_length(to_knot)),
                            tour->keys[i].fov * M_PI / 360);
    }
    world_destroy(demo);
}
END_TEST

static const char *const lessons[] = {"projections", "clipping", "vertigo"};

START_TEST(panels_cover_each_pixel_once)
{
    enum { WIDTH = 61, HEIGHT = 37 };
    world *demo = load_demo(lessons[_i]);
    uint8_t covered[WIDTH * HEIGHT] = {0};
    for (size_t i = 0; i < world_panel_count(demo); i++) {
        world_panel panel;
        ck_assert(world_panel_at(demo, i, WIDTH, HEIGHT, &panel));
        ck_assert_str_ne(panel.caption, "");
        const hi_rect r = panel.viewport;
        for (int32_t j = 0; j < r.width * r.height; j++) {
            covered[(r.y + j / r.width) * WIDTH + r.x + j % r.width]++;
        }
    }
    uint8_t once[WIDTH * HEIGHT];
    memset(once, 1, sizeof once);
    ck_assert_mem_eq(covered, once, sizeof once);
    world_destroy(demo);
}
END_TEST

static hi_vec3 projected(const world_panel *panel, hi_vec3 point)
{
    const hi_vec4 clip = hi_mat4_apply(panel->view, (hi_vec4){point.x, point.y, point.z, 1});
    return (hi_vec3){clip.x / clip.w, clip.y / clip.w, 0};
}

START_TEST(vertigo_keeps_its_subject_and_ends_parallel)
{
    world *demo = load_demo("vertigo");
    const world_camera camera = world_describe(demo)->camera;
    const hi_vec3 shoulder = hi_vec3_add(camera.at, (hi_vec3){1, 0, 0});
    const hi_vec3 behind = hi_vec3_add(shoulder, hi_vec3_sub(camera.at, camera.eye));
    world_panel panel;
    ck_assert(world_panel_at(demo, 0, 160, 90, &panel));
    const hi_vec3 at_first = projected(&panel, shoulder);
    assert_near(projected(&panel, behind), hi_vec3_scale(at_first, 0.5));
    for (int second = 1; second <= 7; second++) {
        world_set_time(demo, second);
        ck_assert(world_panel_at(demo, 0, 160, 90, &panel));
        assert_near(projected(&panel, shoulder), at_first);
    }
    assert_near(projected(&panel, behind), at_first);
    world_destroy(demo);
}
END_TEST

START_TEST(clipping_visits_all_nine_regions)
{
    enum { MOVING_CORNERS = 10 };
    world *demo = load_demo("clipping");
    uint32_t seen = 0;
    for (int second = 0; second < 60; second++) {
        world_set_time(demo, second);
        world_panel panel;
        ck_assert(world_panel_at(demo, 0, 160, 90, &panel));
        ck_assert_uint_eq(panel.label_count, MOVING_CORNERS + 9);
        for (size_t i = 0; i < MOVING_CORNERS; i++) {
            const world_label *label = &panel.labels[i];
            const unsigned long outcode = strtoul(label->text, NULL, 2);
            ck_assert_uint_eq(outcode & 3, (label->point.x < -1) + 2 * (label->point.x > 1));
            seen |= 1U << outcode;
        }
    }
    ck_assert_uint_eq(seen, 0x777);
    world_destroy(demo);
}
END_TEST

TCase *demos_case(void)
{
    TCase *tests = tcase_create("demos");
    tcase_add_loop_test(tests, a_demo_opens_and_its_tour_comes_home, 0, COUNT_OF(shows));
    tcase_add_test(tests, the_tour_never_crops_the_knot);
    tcase_add_loop_test(tests, panels_cover_each_pixel_once, 0, COUNT_OF(lessons));
    tcase_add_test(tests, vertigo_keeps_its_subject_and_ends_parallel);
    tcase_add_test(tests, clipping_visits_all_nine_regions);
    return tests;
}
