#include "io/camera_path.h"
#include "io/cases.h"
#include "io/support.h"

static camera_path parse(const char *text)
{
    camera_path path;
    hi_error error = {0};
    ck_assert_msg(camera_path_parse("p", text_of(text), &path, &error), "%s", error.message);
    return path;
}

static const char uneven[] = "0 0 0 0  0 0 -1\n"
                             "0.1 1 2 0  0 0 -2  0 1 0  170 # wide\n"
                             "3 4 -1 2  1 1 1  0 1 1  179\n"
                             "3,5 5 5 0.1  0 0 0  0 1 0  20\n";

START_TEST(the_curve_meets_every_key_without_a_kink)
{
    const double step = 1e-7;
    camera_path path = parse(uneven);
    for (size_t i = 0; i < path.count; i++) {
        const camera_key key = path.keys[i];
        assert_near(camera_path_at(&path, key.time).eye, key.eye, 0);
        assert_near(camera_path_at(&path, key.time).at, key.at, 0);
        if (i > 0 && i + 1 < path.count) {
            assert_near(hi_vec3_sub(key.eye, camera_path_at(&path, key.time - step).eye),
                        hi_vec3_sub(camera_path_at(&path, key.time + step).eye, key.eye),
                        step * 1e-3);
        }
    }
    for (int frame = 0; frame < 100; frame++) {
        const double fov = camera_path_at(&path, camera_path_frame_time(&path, frame, 100)).fov;
        ck_assert(fov >= 20 && fov <= 179);
    }
    assert_near(camera_path_at(&path, 99).eye, (hi_vec3){5, 5, 0.1}, 0);
    ck_assert(camera_path_frame_time(&path, 0, 1) == 0 &&
              camera_path_frame_time(&path, 7, 8) == 3.5);
    camera_path_free(&path);
}

START_TEST(steady_motion_stays_steady_and_a_pause_stays_still)
{
    camera_path steady = parse("0 0 0 0 0 0 1\n1 2 0 0 0 0 1\n5 10 0 0 0 0 1\n");
    camera_path paused = parse("0 0 0 0 0 0 1\n1 2 0 0 0 0 1\n2 2 0 0 0 0 1\n3 9 0 0 0 0 1\n");
    assert_near(camera_path_at(&steady, 2.25).eye, (hi_vec3){4.5, 0, 0}, 1e-12);
    assert_near(camera_path_at(&paused, 1.3).eye, (hi_vec3){2, 0, 0}, 0);
    ck_assert(camera_path_at(&steady, 2).fov == 0);
    camera_path_free(&steady);
    camera_path_free(&paused);
}

START_TEST(a_written_path_reads_back_exactly)
{
    camera_path path = parse(uneven);
    camera_path again;
    path.keys[0].eye.x = 1.0 / 3;
    ck_assert(camera_path_write("a.path", &path, NULL) && camera_path_read("a.path", &again, NULL));
    ck_assert_uint_eq(again.count, path.count);
    for (size_t i = 0; i < path.count; i++) {
        assert_near(again.keys[i].eye, path.keys[i].eye, 0);
        assert_near(again.keys[i].up, path.keys[i].up, 0);
        ck_assert(again.keys[i].time == path.keys[i].time && again.keys[i].fov == path.keys[i].fov);
    }
    camera_path_free(&path);
    camera_path_free(&again);
}

START_TEST(nothing_bends_the_curve_across_a_cut)
{
    camera_path path = parse("0 0 0 0 0 0 -1\n1 1 0 0 0 0 -1\n2 90 0 0 0 0 -1 cut\n"
                             "3 92 0 0 0 0 -1\n4 0 0 0 0 0 -1 ortho=2\n");
    static const double places[][2] = {{0.5, 0.5}, {1.99, 1}, {2, 90},
                                       {2.5, 91},  {3.9, 92}, {4, 0}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_near(camera_path_at(&path, places[i][0]).eye, (hi_vec3){places[i][1], 0, 0}, 1e-12);
    }
    camera_path_free(&path);
}

START_TEST(a_lens_holds_until_it_is_changed)
{
    camera_path path = parse("0 0 0 1 0 0 0\n1 0 0 1 0 0 0 NEAR=0,5 far=9\n2 0 0 1 0 0 0 far=11\n"
                             "3 0 0 1 0 0 0 near=fit far=0.25\n");
    ck_assert(camera_path_at(&path, 0.9).lens.parts[LENS_NEAR].state == LENS_UNSTATED);
    const camera_lens between = camera_path_at(&path, 1.5).lens;
    ck_assert(between.parts[LENS_NEAR].numbers[0] == 0.5 &&
              between.parts[LENS_FAR].numbers[0] == 10);
    ck_assert(camera_path_at(&path, 2.99).lens.parts[LENS_FAR].numbers[0] == 11);
    ck_assert(camera_path_at(&path, 3).lens.parts[LENS_NEAR].state == LENS_OFF);
    camera_path_free(&path);
}

START_TEST(only_sudden_steps_become_cuts)
{
    static const double places[] = {0, 0.2, 0.4, 0.6, 3, 3.2, 3.4, 3.4, 3.41, 3.41, 9, 20, 20};
    camera_path path = {0};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const camera_key key = {
            .time = (double)i, .eye = {places[i], 0, 2}, .at = {places[i], 0, 0}};
        ck_assert(camera_path_append(&path, key, NULL));
    }
    camera_path_cut_at_jumps(&path);
    for (size_t i = 0; i < path.count; i++) {
        ck_assert_msg(path.keys[i].is_cut == (i == 4 || i == 10 || i == 11), "key %zu", i);
    }
    camera_path_free(&path);
}

static const bad_file bad_paths[] = {
    {"p", "# nothing\n", "p: the path has no keys"},
    {"p", "\n0 0 0 0 1 1\n", "p:2: a key has 7, 10 or 11 numbers"},
    {"p", "0 0 0 0 1 1 nan\n", "p:1: expected a finite number, found 'nan'"},
    {"p", "1 0 0 0 1 1 1\n1 0 0 0 1 1 1\n", "p:2: time 1 is not later"},
    {"p", "0 0,1,5 0,1,0\n", "found '0,1,5'; part the numbers with spaces"},
    {"p", "0 1 1 1 1 1 1\n", "p:1: eye and at"},
    {"p", "0 0 0 0 1 1 1 0 1 0 180\n", "p:1: fov"},
    {"p", "# hither camera path 3\n0 0 0 0 1 1 1\n", "p:1: this path has format version 3"},
    {"p", "0 0 0 0 1 1 1 fov=40\n", "p:1: found 'fov=40'; a key's numbers may be followed by"},
    {"p", "0 0 0 0 1 1 1 cut 0 1 0\n", "p:1: found '0'; a key's numbers"},
    {"p", "0 0 0 0 1 1 1 near = 2\n", "right after 'near=' comes 'fit' or a distance"},
    {"p", "0 0 0 0 1 1 1 ortho=0\n", "a height above 0"},
    {"p", "0 0 0 0 1 1 1 window=1,-1,-1,1\n", "left < right"},
    {"p", "0 0 0 0 1 1 1 oblique=0,5,45\n", "RATIO,DEGREES"},
    {"p", "0 0 0 0 1 1 1 far=2\n1 0 0 0 1 1 1 near=3\n", "p:2: far, at 2, must lie beyond near"},
    {"p", "0 0 0 0 1 1 1 near=-1\n", "p:1: near must be above 0 in a perspective view"},
};

START_TEST(a_bad_path_is_explained)
{
    camera_path path;
    hi_error error;
    ck_assert(!camera_path_parse(bad_paths[_i].name, text_of(bad_paths[_i].text), &path, &error));
    assert_contains(error.message, bad_paths[_i].message);
}

void add_path_tests(TCase *tests)
{
    tcase_add_test(tests, the_curve_meets_every_key_without_a_kink);
    tcase_add_test(tests, steady_motion_stays_steady_and_a_pause_stays_still);
    tcase_add_test(tests, a_written_path_reads_back_exactly);
    tcase_add_test(tests, nothing_bends_the_curve_across_a_cut);
    tcase_add_test(tests, a_lens_holds_until_it_is_changed);
    tcase_add_test(tests, only_sudden_steps_become_cuts);
    tcase_add_loop_test(tests, a_bad_path_is_explained, 0, COUNT_OF(bad_paths));
}
