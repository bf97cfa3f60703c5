#include "world/cases.h"

#include "support/suite.h"

world *try_scene(const char *text, hi_error *error)
{
    const script_limits limits = {
        .vertices = 100000, .texels = 1 << 20, .copies = 20000, .files = true};
    world *made = world_create(error);
    ck_assert_ptr_nonnull(made);
    if (!script_run(made, &(script_source){"test.scene", text_of(text), limits, NULL}, error)) {
        world_destroy(made);
        return NULL;
    }
    world_set_time(made, 0);
    return made;
}

world *open_scene(const char *text)
{
    hi_error error = {0};
    world *made = try_scene(text, &error);
    ck_assert_msg(made != NULL, "%s", error.message);
    return made;
}

world *open_file(const char *file, world_choices choices)
{
    hi_error error = {0};
    world *loaded = world_load_with(file, choices, NULL, &error);
    ck_assert_msg(loaded != NULL, "%s", error.message);
    return loaded;
}

settings open_statement(const char *text, syntax_tree *tree, hi_error *error)
{
    ck_assert_msg(syntax_parse("test.scene", text, tree, error), "%s", error->message);
    return settings_open("test.scene", tree->first, 0, error);
}

void assert_near(hi_vec3 actual, hi_vec3 expected)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(actual, expected)) < 1e-6,
                  "(%g, %g, %g) is not (%g, %g, %g)", actual.x, actual.y, actual.z, expected.x,
                  expected.y, expected.z);
}

void assert_color(hi_color color, hi_vec3 expected)
{
    assert_near((hi_vec3){color.r, color.g, color.b}, expected);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("world");
    suite_add_tcase(suite, mistakes_case());
    suite_add_tcase(suite, shapes_case());
    suite_add_tcase(suite, patterns_case());
    suite_add_tcase(suite, placement_case());
    suite_add_tcase(suite, staging_case());
    suite_add_tcase(suite, wave_case());
    suite_add_tcase(suite, physical_case());
    suite_add_tcase(suite, cast_case());
    suite_add_tcase(suite, demos_case());
    return suite;
}
