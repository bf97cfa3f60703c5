/* What the menu's pages show and do. */
#include "app/menu/cases.h"
#include "platform/clock.h"

#include <math.h>
#include <string.h>

static void choose(menu_page page, const char *label, menu_move move)
{
    pages_open(&app, page);
    app.menu.selected = (size_t)(row_named(label) - app.menu.rows);
    app.menu.in_rows = true;
    pages_steer(&app, move);
    show_frame();
}

static uint32_t middle_pixel(void)
{
    app.menu.is_open = false;
    show_frame();
    return paint_row(&app.take.frame.target, 180)[320] & 0xFFFFFF;
}

START_TEST(every_setting_shows_its_key_and_follows_its_row)
{
    choose(PAGE_SETTINGS, "Shading", MOVE_LEFT);
    ck_assert_str_eq(row_named("Shading")->value, "flat");
    ck_assert_str_eq(row_named("Shading")->keys, "1");
    const size_t count = app.menu.count;
    for (size_t i = 0; i < count; i++) {
        const menu_row before = app.menu.rows[i];
        const bool may_stay = before.argument == ACTION_FULLSCREEN ||
                              before.argument == ACTION_ISA || before.argument == ACTION_WALK;
        if (before.kind != ROW_DIAL || may_stay)
            continue;
        choose(PAGE_SETTINGS, before.label, MOVE_RIGHT);
        ck_assert_msg(before.keys != NULL && strcmp(app.menu.rows[i].value, before.value) != 0,
                      "%s stays %s", before.label, before.value);
    }
}
END_TEST

START_TEST(a_models_cameras_animations_and_variants_can_be_chosen)
{
    choose(PAGE_MODEL, "1 Far", MOVE_ENTER);
    ck_assert_double_eq_tol(app.take.camera.eye.z, 7, 1e-9);
    ck_assert(row_named("1 Far")->is_current && !row_named("0 Near")->is_current);
    choose(PAGE_MODEL, "1 Again", MOVE_ENTER);
    ck_assert_str_eq(world_describe_animation(app.set.world).playing.name, "Again");
    ck_assert_uint_eq(middle_pixel(), 0xFF0000);
    choose(PAGE_MODEL, "0 Green", MOVE_ENTER);
    ck_assert(row_named("0 Green")->is_current && row_named("1 Again")->is_current);
    ck_assert_uint_eq(middle_pixel(), 0x00FF00);
    ck_assert_double_eq_tol(app.take.camera.eye.z, 7, 1e-9);
    choose(PAGE_MODEL, "Its own materials", MOVE_ENTER);
    ck_assert_uint_eq(middle_pixel(), 0xFF0000);
}
END_TEST

START_TEST(the_facts_count_the_model_and_keep_its_warnings)
{
    write_file("two.obj",
               "mtllib lost.mtl\nv 0 0 0\nv 2 0 0\nv 0 3 0\nv 0 0 4\nf 1 2 3\nf 1 2 4\n");
    scenes_open(&app, "two.obj");
    show_frame();
    pages_open(&app, PAGE_FACTS);
    show_frame();
    ck_assert_str_eq(row_named("Triangles")->value, "2");
    ck_assert_str_eq(row_named("Meshes")->value, "1");
    ck_assert_str_eq(row_named("Size in its own units")->value, "2 x 3 x 4");
    ck_assert_ptr_nonnull(strstr(row_named("Warnings from loading")[1].label, "lost.mtl"));
}
END_TEST

START_TEST(the_sun_turns_about_the_vertical_until_the_next_scene)
{
    app.options.light = (hi_vec3){1, 1, 0};
    app.options.given[FLAG_LIGHT] = true;
    for (int32_t i = 0; i < 12; i++)
        actions_perform(&app, ACTION_SUN_TURN, 1);
    show_frame();
    const hi_vec3 sun = app.take.frame.sun_direction;
    ck_assert(fabs(sun.x) < 1e-6 && fabs(sun.y - sqrt(0.5)) < 1e-6 &&
              fabs(sun.z + sqrt(0.5)) < 1e-6);
    scenes_open(&app, FILES_FOLDER "/choices.gltf");
    show_frame();
    ck_assert(!app.options.given[FLAG_LIGHT]);
}
END_TEST

START_TEST(statistics_start_afresh_with_a_setting)
{
    for (int32_t i = 0; i < 3; i++)
        show_frame();
    actions_perform(&app, ACTION_HUD, 1);
    ck_assert_uint_eq(app.hud.history.count, 3);
    actions_perform(&app, ACTION_FILTER, 1);
    ck_assert_uint_eq(app.hud.history.count, 0);
}
END_TEST

START_TEST(the_benchmark_gives_a_score_or_stops_on_escape)
{
    choose(PAGE_BENCHMARK, "Time this scene", MOVE_ENTER);
    for (; app.benchmark.is_running; clock_sleep(1000000))
        benchmark_check(&app);
    show_frame();
    const bench_result *result = app.benchmark.report.results;
    char heading[64];
    (void)snprintf(heading, sizeof heading, "Score %.1f: custom run, 640x360",
                   1000 / result->ms.mean);
    ck_assert(result->triangles == 1 && result->frames == 60);
    ck_assert_int_eq(strncmp(app.menu.rows[2].label, heading, strlen(heading)), 0);
    choose(PAGE_BENCHMARK, "Time this scene", MOVE_ENTER);
    actions_perform(&app, ACTION_ESCAPE, 1);
    ck_assert(!app.benchmark.is_running && app.menu.is_open && !app.quits);
}
END_TEST

TCase *pages_cases(void)
{
    TCase *cases = tcase_create("pages");
    tcase_set_timeout(cases, 60);
    tcase_add_checked_fixture(cases, enter_scratch_folder, leave_scratch_folder);
    tcase_add_checked_fixture(cases, open_viewer, close_viewer);
    tcase_add_test(cases, every_setting_shows_its_key_and_follows_its_row);
    tcase_add_test(cases, a_models_cameras_animations_and_variants_can_be_chosen);
    tcase_add_test(cases, the_facts_count_the_model_and_keep_its_warnings);
    tcase_add_test(cases, the_sun_turns_about_the_vertical_until_the_next_scene);
    tcase_add_test(cases, statistics_start_afresh_with_a_setting);
    tcase_add_test(cases, the_benchmark_gives_a_score_or_stops_on_escape);
    return cases;
}
