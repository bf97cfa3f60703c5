/* Models that move. The mover is a unit triangle that takes four seconds to slide to x = 8, or to
 * rise to y = 4. */
#include "world/cases.h"

#define MOVER WORLD_FILES "/mover.gltf"
#define DEFINE_MOVER "model mover file=\"" MOVER "\"\n"

static hi_box bounds_at(world *loaded, double seconds)
{
    world_set_time(loaded, seconds);
    return hi_scene_bounds(world_scene(loaded));
}

static const struct {
    const char *scene;
    hi_vec3 after_a_second;
} timings[] = {
    {HEADER_2 DEFINE_MOVER "place mover", {2, 0, 0}},
    {HEADER_2 DEFINE_MOVER "place mover animation=rise", {0, 1, 0}},
    {HEADER_2 DEFINE_MOVER "place mover animation=1 speed=3", {0, 3, 0}},
    {HEADER_2 DEFINE_MOVER "place mover phase=0.5", {6, 0, 0}},
    {HEADER_2 DEFINE_MOVER "place mover phase=0.5 speed=3", {2, 0, 0}},
    {HEADER_2 DEFINE_MOVER "place mover speed=-1", {6, 0, 0}},
    {HEADER_2 DEFINE_MOVER "place mover speed=0 phase=0.125", {1, 0, 0}},
    {HEADER DEFINE_MOVER "place mover phase=0.5", {2, 0, 0}},
};

START_TEST(a_copy_has_its_animation_phase_and_speed)
{
    world *loaded = open_scene(timings[_i].scene);
    assert_near(bounds_at(loaded, 1).min, timings[_i].after_a_second);
    world_destroy(loaded);
}
END_TEST

START_TEST(a_crowd_is_posed_alike_on_any_threads)
{
    world *loaded = open_scene(HEADER_2 DEFINE_MOVER
                               "place mover count=50 animation=slide,rise phase=0..1 speed=0.5..2");
    const hi_box alone = bounds_at(loaded, 1);
    ck_assert(alone.max.x > 6 && alone.max.y > 3.5 && alone.max.x < 9 && alone.max.y < 5);
    ck_assert(bounds_at(loaded, 0).max.x != alone.max.x);
    thread_pool *threads = thread_pool_create(3);
    world_set_time_on(loaded, 1, threads);
    const hi_box shared = hi_scene_bounds(world_scene(loaded));
    assert_near(shared.min, alone.min);
    assert_near(shared.max, alone.max);
    thread_pool_destroy(threads);
    world_destroy(loaded);
}
END_TEST

START_TEST(framing_follows_the_animation_that_plays)
{
    world *loaded = open_file(MOVER, (world_choices){0});
    ck_assert_str_eq(world_describe_animation(loaded).playing.name, "slide");
    world_set_time(loaded, 1);
    assert_near(world_reach(loaded).max, (hi_vec3){9, 1, 0});
    assert_near(hi_scene_bounds(world_scene(loaded)).min, (hi_vec3){2, 0, 0});

    ck_assert(world_play(loaded, "rise", NULL) && world_describe(loaded)->animated);
    assert_near(hi_scene_bounds(world_scene(loaded)).min, (hi_vec3){0, 1, 0});
    assert_near(world_reach(loaded).max, (hi_vec3){1, 5, 0});

    ck_assert(world_play(loaded, "none", NULL) && !world_describe(loaded)->animated);
    assert_near(world_reach(loaded).max, (hi_vec3){1, 1, 0});
    world_destroy(loaded);
}
END_TEST

START_TEST(version_1_frames_the_first_pose)
{
    world *loaded = open_scene(HEADER DEFINE_MOVER "place mover");
    assert_near(world_reach(loaded).max, (hi_vec3){1, 1, 0});
    world_destroy(loaded);
}
END_TEST

TCase *cast_case(void)
{
    TCase *tests = tcase_create("cast");
    tcase_add_loop_test(tests, a_copy_has_its_animation_phase_and_speed, 0, COUNT_OF(timings));
    tcase_add_test(tests, a_crowd_is_posed_alike_on_any_threads);
    tcase_add_test(tests, framing_follows_the_animation_that_plays);
    tcase_add_test(tests, version_1_frames_the_first_pose);
    return tests;
}
