#include "world/cases.h"
#include "world/textures/pattern.h"

#include <math.h>

/* `text` is a kind and its settings. */
static pattern read_pattern(const char *text)
{
    syntax_tree tree;
    hi_error error = {0};
    settings from = open_statement(text, &tree, &error);
    pattern p = {0};
    const bool read = pattern_read(&from, tree.first->fields->key, &p) && settings_finish(&from);
    ck_assert_msg(read, "%s", error.message);
    syntax_free(&tree);
    return p;
}

START_TEST(a_checker_alternates_its_colours)
{
    const pattern p = read_pattern("checker size=2 colors=ff8000 10203040*2 rough=0 gap=0");
    const uint8_t expected[] = {255, 128, 0, 255, 32, 64, 96, 64, 32, 64, 96, 64, 255, 128, 0, 255};
    uint8_t texels[sizeof expected];
    pattern_fill(&p, texels);
    ck_assert_mem_eq(texels, expected, sizeof expected);
}
END_TEST

START_TEST(a_ramp_blends_between_its_stops)
{
    const pattern p = read_pattern("clouds colors=0.2:ff0000 00ff00 0.9:0000ff");
    const struct {
        double position;
        hi_vec3 color;
    } stops[] = {{-1, {1, 0, 0}}, {0.35, {0.5, 0.5, 0}}, {0.8, {0, 0.25, 0.75}}, {2, {0, 0, 1}}};
    for (int i = 0; i < COUNT_OF(stops); i++) {
        const paint found = ramp_at(&p.colors, stops[i].position);
        assert_near((hi_vec3){found.r, found.g, found.b}, stops[i].color);
    }
}
END_TEST

static const char *const seamless[] = {"clouds", "marble", "wood", "bands", "ripples", "cliff"};

START_TEST(a_natural_pattern_varies_and_has_no_seam)
{
    const pattern p = read_pattern(seamless[_i]);
    double darkest = 1;
    double lightest = 0;
    for (int i = 0; i < 50; i++) {
        const double t = (i + 0.37) / 50;
        const double left = p.painter(&p, 1e-12, t).r;
        ck_assert_double_eq_tol(left, p.painter(&p, 1 - 1e-12, t).r, 1e-4);
        ck_assert_double_eq_tol(p.painter(&p, t, 1e-12).r, p.painter(&p, t, 1 - 1e-12).r, 1e-4);
        darkest = fmin(darkest, left);
        lightest = fmax(lightest, left);
    }
    ck_assert_double_gt(lightest - darkest, 0.1);
}
END_TEST

START_TEST(the_seed_alone_decides_a_pattern)
{
    const char *const texts[] = {"marble size=8 seed=1", "marble seed=1 size=8",
                                 "marble size=8 seed=2"};
    uint8_t texels[3][8 * 8 * 4];
    for (int i = 0; i < 3; i++) {
        const pattern p = read_pattern(texts[i]);
        pattern_fill(&p, texels[i]);
    }
    ck_assert_mem_eq(texels[0], texels[1], sizeof *texels);
    ck_assert_mem_ne(texels[0], texels[2], sizeof *texels);
}
END_TEST

START_TEST(a_facade_has_panes_between_piers)
{
    const pattern p = read_pattern("facade cells=1 colors=00ff00 00ff00 line=ff0000");
    const paint pane = p.painter(&p, 0.35, 0.5);
    const paint pier = p.painter(&p, 0.05, 0.5);
    ck_assert(pane.r == 0 && pane.g > 0.25);
    ck_assert(pier.r > 0.8 && pier.g == 0);
}
END_TEST

START_TEST(neon_lights_its_frame_and_not_the_gaps)
{
    const pattern p = read_pattern("neon cells=2,1 colors=000000 ffffff");
    ck_assert_double_eq(p.painter(&p, 0.5, 0.005).r, 1);
    ck_assert_double_eq(p.painter(&p, 0.5, 0.5).r, 0);
}
END_TEST

TCase *patterns_case(void)
{
    TCase *tests = tcase_create("patterns");
    tcase_add_test(tests, a_checker_alternates_its_colours);
    tcase_add_test(tests, a_ramp_blends_between_its_stops);
    tcase_add_loop_test(tests, a_natural_pattern_varies_and_has_no_seam, 0, COUNT_OF(seamless));
    tcase_add_test(tests, the_seed_alone_decides_a_pattern);
    tcase_add_test(tests, a_facade_has_panes_between_piers);
    tcase_add_test(tests, neon_lights_its_frame_and_not_the_gaps);
    return tests;
}
