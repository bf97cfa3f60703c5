/* Random walks, each frame of which is held against all the scene's triangles. */
#include "app/walk/cases.h"
#include "app/walk/oracle.h"
#include "base/random.h"
#include "renderer/proximity.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_FRAMES = 1000, SAMPLES = 200 };

#define EYE 1.7

static const int32_t rates[] = {10, 1000};

static void press_at_random(random_state *random, double controls[AXIS_COUNT])
{
    static const double strengths[] = {0.25, 1, 4, 4};
    const double strength = strengths[random_int(random, 0, 3)];
    for (size_t axis = 0; axis <= AXIS_ZOOM; axis++)
        controls[axis] = strength * random_int(random, -1, 1);
    if (random_int(random, 0, 1) == 0)
        controls[AXIS_YAW] = 0;
    pilot_turn(&session.pilot, random_real(random, -90, 90), 0, true);
    if (random_int(random, 0, 7) == 0)
        pilot_approach(&session.pilot, random_real(random, -0.5, 0.5));
    if (random_int(random, 0, 7) == 0)
        pilot_pan(&session.pilot, random_real(random, -0.5, 0.5), 0.1);
}

/* No surface is as near to the eye as the corners of the near plane are. */
static void check_near_plane(const soup *near)
{
    const camera *cam = &session.take.camera;
    const double up = tan(cam->fov * M_PI / 360), right = up * 16 / 9;
    ck_assert_double_gt(soup_distance(near, cam->eye),
                        cam->near * sqrt(1 + up * up + right * right));
}

static void hold_random_keys(const soup *all, hi_box walls, int32_t fps, random_state *random)
{
    double controls[AXIS_COUNT] = {0};
    press_at_random(random, controls);
    const int32_t frames = random_int(random, 1, 10) * fps / 10;
    hi_vec3 eyes[MOST_FRAMES + 1] = {session.pilot.camera.eye};
    hi_box box = {eyes[0], eyes[0]};
    for (int32_t i = 1; i <= frames; i++) {
        eyes[i] = advance(controls, 1.0 / fps);
        box = hi_box_include(box, eyes[i]);
    }
    const soup near = soup_near(all, box, EYE / 4);
    for (int32_t i = 1; i <= frames; i++) {
        if (soup_is_crossed(&near, eyes[i - 1], eyes[i]))
            ck_abort_msg("through a wall from %g,%g,%g to %g,%g,%g", eyes[i - 1].x, eyes[i - 1].y,
                         eyes[i - 1].z, eyes[i].x, eyes[i].y, eyes[i].z);
    }
    check_near_plane(&near);
    free(near.facets);
    ck_assert(box.min.x > walls.min.x && box.min.y > walls.min.y && box.min.z > walls.min.z &&
              box.max.x < walls.max.x && box.max.y < walls.max.y && box.max.z < walls.max.z);
}

/* Something lies under the body, no farther down than the soles. */
static void check_standing(const soup *all, hi_vec3 eye)
{
    const hi_box legs = {{eye.x, eye.y - EYE, eye.z}, {eye.x, eye.y - EYE / 2, eye.z}};
    const soup near = soup_near(all, legs, EYE / 4);
    double least = INFINITY;
    for (int32_t i = 0; i <= 10; i++)
        least = fmin(least, soup_distance(&near, hi_vec3_lerp(legs.min, legs.max, i / 10.0)));
    free(near.facets);
    ck_assert_double_lt(least, 0.3);
}

static void roam(hi_box walls, int32_t fps, int32_t rounds, uint64_t seed)
{
    const soup all = soup_of(world_scene(session.set.world));
    random_state random = {seed};
    double distance = 0;
    for (int32_t round = 1; round <= rounds; round++) {
        const hi_vec3 before = session.pilot.camera.eye;
        hold_random_keys(&all, walls, fps, &random);
        distance += hi_vec3_length(hi_vec3_sub(session.pilot.camera.eye, before));
        if (round % 10 == 0)
            check_standing(&all, come_to_rest(fps));
    }
    free(all.facets);
    ck_assert_str_eq(steering_mode(&session), "walk");
    ck_assert_int_eq(session.pilot.walker.falls, 0);
    ck_assert_double_gt(distance, rounds / 2.0);
}

START_TEST(no_walk_leaves_the_house)
{
    const int32_t fps = rates[_i % 2];
    open_house((house_plan){.unit = 1, .seed = (uint64_t)_i},
               _i % 4 < 2 ? "--camera walk --eye 2,1.7,0" : "--camera walk --eye -2,1.7,0");
    roam((hi_box){{-6, 1, -4}, {6, 5, 4}}, fps, fps == 10 ? 500 : 60, (uint64_t)_i);
}
END_TEST

START_TEST(no_walk_leaves_sponza)
{
    const int32_t fps = rates[_i % 2];
    open_model("sponza/Sponza.gltf", "--camera walk --eye -8,1.7,0 --at 0,1.7,0.2");
    roam((hi_box){{-11.6, 1, -5.3}, {10.6, 5, 4.7}}, fps, fps == 10 ? 100 : 20, (uint64_t)_i);
}
END_TEST

static hi_vec3 random_point(random_state *random, double reach)
{
    const double x = random_real(random, -reach, reach), y = random_real(random, -reach, reach);
    return (hi_vec3){x, y, random_real(random, -reach, reach)};
}

START_TEST(proximity_agrees_with_points_along_the_segment)
{
    open_house((house_plan){.unit = 1, .seed = 7}, "");
    const hi_scene *scene = world_scene(session.set.world);
    const soup all = soup_of(scene);
    random_state random = {1};
    for (int32_t round = 0; round < 300; round++) {
        const hi_vec3 from = hi_vec3_add((hi_vec3){3, 2, -1}, random_point(&random, 2.5));
        const hi_vec3 to = hi_vec3_add(from, random_point(&random, round % 10 == 0 ? 0 : 0.5));
        double least = 1;
        for (int32_t i = 0; i <= SAMPLES; i++)
            least = fmin(least, soup_distance(&all, hi_vec3_lerp(from, to, (double)i / SAMPLES)));
        proximity found;
        ck_assert(scene_proximity(scene, from, to, 1, &found));
        ck_assert_double_le(found.distance, least + 1e-9);
        ck_assert_double_ge(found.distance, least - 0.5 / SAMPLES);
    }
    free(all.facets);
}
END_TEST

TCase *roaming_cases(void)
{
    TCase *cases = tcase_create("roaming");
    tcase_add_checked_fixture(cases, NULL, close_scene);
    tcase_add_loop_test(cases, no_walk_leaves_the_house, 0, 8);
    tcase_add_test(cases, proximity_agrees_with_points_along_the_segment);
    if (has_models())
        tcase_add_loop_test(cases, no_walk_leaves_sponza, 0, 4);
    return cases;
}
