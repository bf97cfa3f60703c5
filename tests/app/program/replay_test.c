/* What a recording shows when it is replayed. */
#include "app/camera/director.h"
#include "app/camera/view_flags.h"
#include "app/program/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { KEYS_A_VIEW = 6, VIEWS = 9 };

static const hi_target screen = {.width = 160, .height = 90};
static const double GAP = 1.0 / 30;
static const hi_vec3 UPRIGHT = {0, 1, 0};

static options parsed;
static director set;
static camera_path tape;

static void open_scene(void)
{
    parsed = parsed_from("");
    ck_assert(director_open(&set, &parsed, "vertigo", NULL, NULL));
}

static void close_scene(void)
{
    camera_path_free(&tape);
    director_close(&set);
}

static camera first_camera(void)
{
    camera cam = camera_from_world(&world_describe(set.world)->camera);
    cam.up = UPRIGHT;
    return cam;
}

static hi_mat4 view_through(const camera *cam, double time)
{
    shot take;
    hi_error error = {0};
    ck_assert_msg(director_shoot_with(&set, cam, time, screen, &take, &error), "%s", error.message);
    return take.frame.view;
}

static void record(const camera *cam)
{
    camera_key key = key_from_camera(cam, &world_describe(set.world)->camera, &tape);
    key.time = (double)tape.count * GAP;
    ck_assert(camera_path_append(&tape, key, NULL));
}

/* Returns the version of the file. */
static int save_and_load(void)
{
    char name[32], line[64];
    (void)snprintf(name, sizeof name, "replay-%ld.path", (long)getpid());
    camera_path_cut_at_jumps(&tape);
    hi_error error = {0};
    ck_assert_msg(camera_path_write(name, &tape, &error) &&
                      camera_path_read(name, &set.flag_path, &error),
                  "%s", error.message);
    FILE *file = fopen(name, "r");
    ck_assert(file != NULL && fgets(line, sizeof line, file) != NULL);
    ck_assert(fclose(file) == 0 && remove(name) == 0);
    return (int)strtol(line + sizeof "# hither camera path", NULL, 10);
}

static camera replayed(double time)
{
    camera cam;
    hi_error error = {0};
    ck_assert_msg(director_camera(&set, time, 16.0 / 9, &cam, &error), "%s", error.message);
    return cam;
}

static void assert_replays_as(double time, hi_mat4 seen)
{
    const camera cam = replayed(time);
    const hi_mat4 view = view_through(&cam, time);
    for (size_t i = 0; i < 16; i++)
        ck_assert_msg(fabs(view.m[i / 4][i % 4] - seen.m[i / 4][i % 4]) < 1e-9,
                      "entry %zu differs at %g s", i, time);
}

/* What the window's keys do. */
static void change_view(camera *cam, int32_t view)
{
    if (view == 1) {
        cam->near = 2;
        cam->far = 30;
        cam->fit_near = cam->fit_far = false;
    } else if (view == 2) {
        cam->up = (hi_vec3){0.6, 0.8, 0};
    } else if (view == 3 || view == 6) {
        camera_toggle_parallel(cam);
        cam->near = -4;
    } else if (view == 4 || view == 8) {
        camera_apply_preset(cam, view == 4 ? HI_PRESET_CABINET : HI_PRESET_TWO_POINT, UPRIGHT);
    } else if (view == 5) {
        cam->has_window = true;
        cam->window = (hi_window){-1, 6, -2, 3};
    } else if (view == 7) {
        cam->eye.y += 9;
        cam->fit_far = true;
    }
}

START_TEST(every_kind_of_view_replays_with_its_own_matrix)
{
    hi_mat4 seen[VIEWS * KEYS_A_VIEW];
    camera cam = first_camera();
    for (int32_t i = 0; i < VIEWS * KEYS_A_VIEW; i++) {
        if (i % KEYS_A_VIEW == 0)
            change_view(&cam, i / KEYS_A_VIEW);
        cam.eye.x += 0.01;
        seen[i] = view_through(&cam, i * GAP);
        record(&cam);
    }
    ck_assert_int_eq(save_and_load(), 2);
    for (int32_t i = 0; i < VIEWS * KEYS_A_VIEW; i++) {
        assert_replays_as(i * GAP, seen[i]);
        const bool jumps_next = (i + 1) % KEYS_A_VIEW == 0;
        if (jumps_next)
            assert_vec3_near(replayed((i + 0.9) * GAP).eye, tape.keys[i].eye, 0.011);
    }
}
END_TEST

START_TEST(a_plain_flight_stays_in_version_1)
{
    camera cam = first_camera();
    for (int32_t i = 0; i < 60; i++) {
        cam.eye.x += i < 40 ? 0.002 * i : 0;
        record(&cam);
    }
    ck_assert_int_eq(save_and_load(), 1);
    assert_replays_as(59 * GAP, view_through(&cam, 59 * GAP));
}
END_TEST

START_TEST(flags_go_before_the_path)
{
    camera cam = first_camera();
    change_view(&cam, 1);
    change_view(&cam, 3);
    change_view(&cam, 4);
    record(&cam);
    save_and_load();
    parsed = parsed_from("--fov 33 --far 77");
    cam = replayed(0);
    ck_assert(!cam.parallel && cam.fov == 33 && cam.far == 77 && cam.near > 0);
    parsed = parsed_from("--ortho 3");
    cam = replayed(0);
    ck_assert(cam.height == 3 && cam.oblique_ratio == 0 && cam.near == -4 && cam.far == 30);
}
END_TEST

TCase *replay_cases(void)
{
    TCase *cases = tcase_create("replay");
    tcase_add_checked_fixture(cases, open_scene, close_scene);
    tcase_add_test(cases, every_kind_of_view_replays_with_its_own_matrix);
    tcase_add_test(cases, a_plain_flight_stays_in_version_1);
    tcase_add_test(cases, flags_go_before_the_path);
    return cases;
}
