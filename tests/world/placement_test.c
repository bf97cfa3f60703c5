/* A light shows where its node stands, so these tests place lights. */
#include "world/cases.h"
#include "world/content.h"

static const struct {
    const char *text;
    double seconds;
    size_t count;
    hi_vec3 last;
} poses[] = {
    {HEADER "light at = 1, 2 # comment\n  3", 0, 1, {1, 2, 3}},
    {HEADER "light at=1,0,0 count=4 step=0,2,0", 0, 4, {1, 6, 0}},
    {HEADER "light grid=2,3,4 step=1,10,100", 0, 24, {1, 20, 300}},
    {HEADER "light at=0,0,2 count=4 around=360", 0, 4, {-2, 0, 0}},
    {HEADER "light count=9 step=1,0,0 distances=2,5", 0, 3, {4, 0, 0}},
    {HEADER "place at=1,0,0 scale=2,3,-4 { light at=1,1,1 }", 0, 1, {3, 3, -4}},
    {HEADER "place turn=90,90,90 { light at=1,0,0 }", 0, 1, {1, 0, 0}},
    {HEADER "place turn=90,90,90 { light at=0,1,0 }", 0, 1, {0, 0, 1}},
    {HEADER "place g at=0,5,0 count=2\ngroup g { light at=1,0,0 }", 0, 2, {1, 5, 0}},
    {HEADER "light at=0,1,2 orbit=45", 2, 1, {2, 1, 0}},
    {HEADER "place at=5,0,0 spin=90 axis=0,0,1 { light at=1,0,0 }", 1, 1, {5, 1, 0}},
    {HEADER "place sway=90 period=8 { light at=0,0,1 }", 6, 1, {-1, 0, 0}},
    {HEADER "light travel=8,0,0 period=4 phase=0.5", 3, 1, {2, 0, 0}},
    {HEADER "light bob=0,2,0 period=12", 1, 1, {0, 1, 0}},
    {HEADER "place at=0,0,3 orbit=90 { light at=0,0,1 orbit=90 }", 1, 1, {3, 0, -1}},
    {HEADER "shape t terrain size=10 height=3 relief=0\nlight on=t at=0,1,0 count=9 step=2,0,0",
     0,
     3,
     {4, 4, 0}},
};

START_TEST(a_node_stands_where_worked_out)
{
    world *made = open_scene(poses[_i].text);
    world_set_time(made, 77);
    world_set_time(made, poses[_i].seconds);
    const hi_lighting *lighting = world_describe(made)->look.lighting;
    ck_assert_uint_eq(lighting->point_count, poses[_i].count);
    assert_near(lighting->points[lighting->point_count - 1].position, poses[_i].last);
    ck_assert(world_describe(made)->animated == (poses[_i].seconds > 0));
    world_destroy(made);
}
END_TEST

START_TEST(ranges_fill_their_span_whatever_else_is_written)
{
    world *plain = open_scene(HEADER "light count=64 at=-3..5,0,1..2");
    world *edited = open_scene(HEADER "\nmaterial m\nlight range=1..2 at=-3..5,0,1..2 count=64");
    hi_box spread = hi_box_empty();
    for (size_t i = 0; i < 64; i++) {
        assert_near(plain->lights[i].position, edited->lights[i].position);
        spread = hi_box_include(spread, plain->lights[i].position);
    }
    ck_assert(spread.min.x >= -3 && spread.min.x < -2 && spread.max.x > 4 && spread.max.x <= 5);
    ck_assert(spread.min.z >= 1 && spread.max.z <= 2);
    world_destroy(plain);
    world_destroy(edited);
}
END_TEST

START_TEST(chance_and_lists_draw_their_share)
{
    world *made = open_scene(HEADER "shape two card\ngroup none { }\n"
                                    "place two none count=8000 chance=0.25");
    ck_assert_double_eq_tol((double)hi_scene_triangle_count(world_scene(made)), 2000, 200);
    world_destroy(made);
}
END_TEST

/* Enough carts for several jobs, each with cards that must move after it. */
START_TEST(threads_pose_a_world_as_one_does)
{
    const char *text =
        HEADER "shape s card\nplace count=100 step=1,0,0 travel=0,0,9 period=3..7 {\n"
               "place s count=6 around=360 at=1,0,0 spin=10..90 }";
    world *made[2] = {open_scene(text), open_scene(text)};
    thread_pool *threads = thread_pool_create(3);
    world_set_time(made[0], 2.5);
    world_set_time_on(made[1], 2.5, threads);
    ck_assert_uint_eq(made[1]->motion_count, 700);
    for (size_t i = 0; i < made[0]->motion_count; i++) {
        const hi_mat4 expected = hi_node_world_transform(made[0]->motions[i].node);
        const hi_mat4 actual = hi_node_world_transform(made[1]->motions[i].node);
        ck_assert_mem_eq(&expected, &actual, sizeof expected);
        ck_assert(made[1]->motions[i].is_carried == (i % 7 != 0));
    }
    thread_pool_destroy(threads);
    world_destroy(made[0]);
    world_destroy(made[1]);
}
END_TEST

TCase *placement_case(void)
{
    TCase *tests = tcase_create("placement");
    tcase_add_loop_test(tests, a_node_stands_where_worked_out, 0, COUNT_OF(poses));
    tcase_add_test(tests, ranges_fill_their_span_whatever_else_is_written);
    tcase_add_test(tests, chance_and_lists_draw_their_share);
    tcase_add_test(tests, threads_pose_a_world_as_one_does);
    return tests;
}
