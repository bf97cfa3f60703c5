#include "app/camera/look.h"
#include "app/program/cases.h"
#include "app/render/frame_name.h"

#include <stdlib.h>
#include <string.h>

START_TEST(values_may_begin_with_a_minus_sign)
{
    const options parsed = parsed_from("render --eye -9,1.5,0 a.obj --time=-2 -o - --size 1x8192");
    ck_assert_int_eq(parsed.command, COMMAND_RENDER);
    assert_vec3_near(parsed.eye, (hi_vec3){-9, 1.5, 0}, 0);
    ck_assert_double_eq(parsed.time, -2);
    ck_assert_str_eq(parsed.output, "-");
    ck_assert_str_eq(parsed.scenes[0], "a.obj");
    ck_assert_int_eq(parsed.sizes[0].height, 8192);
}
END_TEST

START_TEST(bench_takes_lists_and_scenes_between_flags)
{
    const options parsed = parsed_from(
        "bench a --isa scalar,avx2 b --threads 1,2,4 --no-shortcut cone,deferral -- --c");
    ck_assert_uint_eq(parsed.scene_count, 3);
    ck_assert_str_eq(parsed.scenes[1], "b");
    ck_assert_str_eq(parsed.scenes[2], "--c");
    ck_assert_uint_eq(parsed.isa_count, 2);
    ck_assert_int_eq(parsed.isas[1], HI_ISA_AVX2);
    ck_assert_int_eq(parsed.threads[2], 4);
    ck_assert_uint_eq(parsed.disabled_shortcuts, HI_SHORTCUT_CONE | HI_SHORTCUT_DEFERRAL);
}
END_TEST

START_TEST(bench_tells_its_two_windows_apart)
{
    options parsed = parsed_from("bench --window hall");
    ck_assert(parsed.given[FLAG_BENCH_WINDOW] && !parsed.given[FLAG_VIEW_WINDOW]);
    ck_assert_str_eq(parsed.scenes[0], "hall");
    parsed = parsed_from("bench --window -1,2,-3,4 hall");
    ck_assert(!parsed.given[FLAG_BENCH_WINDOW] && parsed.given[FLAG_VIEW_WINDOW]);
    ck_assert_double_eq(parsed.view_window.bottom, -3);
    ck_assert_uint_eq(parsed.scene_count, 1);
}
END_TEST

static const struct {
    const char *line, *named;
} refusals[] = {
    {"--bogus", "--bogus"},
    {"--ey 1,2,3", "--ey"},
    {"-x", "-x"},
    {"--eye", "--eye"},
    {"--eye 1,2", "--eye"},
    {"--eye 1,2,3,4", "--eye"},
    {"--eye 1,nan,3", "--eye"},
    {"--near 1e999", "--near"},
    {"--fov 180", "--fov"},
    {"--fov 60x", "--fov"},
    {"--look 0,0,0", "--look"},
    {"--ortho 0", "--ortho"},
    {"--size 0x5", "--size"},
    {"--size 8193x1", "--size"},
    {"--size 4294967297x1", "--size"},
    {"--size 2x2,3x3", "only bench"},
    {"--threads 0", "--threads"},
    {"--isa mmx", "--isa"},
    {"--background 12345g", "--background"},
    {"--sun -1", "lux"},
    {"--exposure 41", "stops"},
    {"--tone filmic", "neutral or none"},
    {"--backdrop 1.5", "blur"},
    {"--effects 0", "on or off"},
    {"--environment=", "--environment"},
    {"--stage 7", "--stage"},
    {"--preset top", "isometric"},
    {"--json", "--json"},
    {"hall -o x.png", "a flag of hither render"},
    {"--parallel=on", "--parallel takes no value"},
    {"--at 0,0,0 --look 1,0,0", "conflicts"},
    {"--fov 40 --ortho 2", "conflicts"},
    {"--box 0,1,0,1 --frustum 0,1,0,1", "conflicts"},
    {"--vrp 0,0,0 --eye 1,1,1", "conflicts"},
    {"--parallel --near 1", "conflicts"},
    {"--path p --eye 1,1,1", "conflicts"},
    {"--oblique cabinet", "--ortho"},
    {"--near 2 --far 2", "--near"},
    {"--front 1 --back 1", "--front"},
    {"one two", "two"},
    {"list hall", "hall"},
    {"render hall", "-o"},
    {"render -o a.png", "scene"},
    {"render hall -o a.png --frames 4 --range 2-4", "--range"},
    {"render hall -o a.png --frames 4 --range 2-1", "--range"},
    {"bench --tolerance 5", "--tolerance needs --compare"},
    {"--target-fps -1", "0 or more"},
    {"--target-fps nan", "--target-fps"},
    {"bench hall --target-fps 30", "--target-fps needs --window"},
    {"bench hall --window 0,1,0,1 --target-fps 30", "--target-fps needs --window"},
    {"render hall -o a.png --target-fps 30", "does not apply to render"},
    {"explain", "--point"},
};

START_TEST(bad_usage_names_its_cause)
{
    options parsed;
    hi_error error = {0};
    ck_assert_msg(!parse_line(refusals[_i].line, &parsed, &error), "took %s", refusals[_i].line);
    ck_assert_msg(strstr(error.message, refusals[_i].named) != NULL, "%s: %s", refusals[_i].line,
                  error.message);
}
END_TEST

START_TEST(comparison_shadings_draw_nothing_extra_on_a_model)
{
    const hi_sky sky = {0};
    world_info info = {.is_model_file = true,
                       .look = {.shade = HI_SHADE_PHONG,
                                .sky = &sky,
                                .fog = {.end = 9},
                                .shadows = true,
                                .antialias = true}};
    options parsed = parsed_from("--shade gouraud");
    hi_frame_desc frame = look_from_flags(&parsed, &info);
    ck_assert(frame.sky == NULL && frame.fog.end == 0 && !frame.shadows && !frame.antialias);
    parsed = parsed_from("--shade unlit --aa on");
    frame = look_from_flags(&parsed, &info);
    ck_assert(frame.shade == HI_SHADE_UNLIT && frame.antialias && !frame.shadows);
    parsed = parsed_from("--filter nearest");
    frame = look_from_flags(&parsed, &info);
    ck_assert(frame.shade == HI_SHADE_PHONG && frame.sky == &sky && frame.shadows);
    info.is_model_file = false;
    parsed = parsed_from("--shade gouraud --background ff8000");
    frame = look_from_flags(&parsed, &info);
    ck_assert(frame.shadows && frame.sky == NULL && frame.background.g == 128 / 255.0);
}
END_TEST

static const struct {
    const char *pattern;
    int32_t count;
    const char *seventh;
} names[] = {
    {"film.png", 60, "film-0007.png"},
    {"film.png", 10001, "film-00007.png"},
    {"f%03d.png", 60, "f007.png"},
    {"%d.png", 60, "7.png"},
    {"a.b/film", 60, "a.b/film-0007"},
    {"%s%n.png", 60, "%s%n-0007.png"},
    {"-", 60, "-"},
};

START_TEST(frames_are_numbered)
{
    char *name = frame_name(names[_i].pattern, 7, names[_i].count);
    ck_assert_str_eq(name, names[_i].seventh);
    free(name);
}
END_TEST

TCase *options_cases(void)
{
    TCase *cases = tcase_create("options");
    tcase_add_test(cases, values_may_begin_with_a_minus_sign);
    tcase_add_test(cases, bench_takes_lists_and_scenes_between_flags);
    tcase_add_test(cases, bench_tells_its_two_windows_apart);
    tcase_add_loop_test(cases, bad_usage_names_its_cause, 0, sizeof refusals / sizeof *refusals);
    tcase_add_test(cases, comparison_shadings_draw_nothing_extra_on_a_model);
    tcase_add_loop_test(cases, frames_are_numbered, 0, sizeof names / sizeof *names);
    return cases;
}
