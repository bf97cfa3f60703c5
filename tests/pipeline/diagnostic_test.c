/* Fill light, fitted depth and haze, against worked values. */
#include "pipeline/studio.h"

#include <math.h>
#include <stdlib.h>

enum { SIZE = 128 };

static int32_t grey_at(const studio *set, int32_t x, int32_t y)
{
    return (int32_t)(studio_pixel(set, x, y) & 255);
}

static void add_wall(studio *set, double left, double right, double distance, hi_material_desc look)
{
    studio_quad(set, (hi_vec3){left * distance, -2 * distance, -distance},
                (hi_vec3){(right - left) * distance, 0, 0}, (hi_vec3){0, 4 * distance, 0}, 1,
                studio_material(set, look));
}

START_TEST(fill_light_reaches_what_the_sun_does_not)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, 8, 1, 5);
    add_wall(&set, -1, 1, 2, (hi_material_desc){.color = {1, 0, 0}, .emissive = {0, 0, 1}});
    set.frame.shade = _i % 2 == 0 ? HI_SHADE_GOURAUD : HI_SHADE_FLAT;
    set.frame.shadows = _i / 2 == 1;
    set.frame.sun_direction = (hi_vec3){0, 0, -1};
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, SIZE / 2, SIZE / 2), 255 * 0.25, 0, 0, 1);
    set.frame.fill_light = true;
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, SIZE / 2, SIZE / 2), 255 * (0.46 + 0.28), 0, 255, 1.5);
    studio_close(&set);
}
END_TEST

/* A floor one unit below the eye, from 1 to 60 ahead, between planes that are far too wide. */
static studio open_floor(void)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, 1, 0.01, 5000);
    studio_quad(&set, (hi_vec3){-99, -1, -1}, (hi_vec3){198, 0, 0}, (hi_vec3){0, 0, -59}, 1, NULL);
    set.frame.shade = HI_SHADE_DEPTH;
    set.frame.fit_depth = true;
    return set;
}

START_TEST(fitted_greys_span_the_view_and_match_their_marks)
{
    studio set = open_floor();
    set.frame.depth_near = _i == 0 ? 0 : 0.25;
    set.frame.depth_far = _i == 0 ? 0 : 0.5;
    studio_draw(&set);
    ck_assert_int_gt(grey_at(&set, 9, SIZE - 1), 190);
    ck_assert_int_lt(grey_at(&set, 9, SIZE / 2 + 2), 30);
    const hi_stats stats = hi_renderer_stats(set.renderer);
    for (int32_t mark = 1; mark < HI_DEPTH_MARKS; mark++) {
        /* The floor at distance d lies 1 / d of the half height below the middle. */
        const int32_t above =
            (int32_t)(SIZE / 2.0 * (1 + 1 / (double)stats.depth_marks[mark]) - 0.5);
        const double grey = 255 * (0.9 - 0.2 * mark);
        ck_assert_double_le(grey_at(&set, 9, above), grey + 1);
        ck_assert_double_ge(grey_at(&set, 9, above + 1), grey - 1);
    }
    studio_close(&set);
}
END_TEST

START_TEST(a_parallel_view_counts_from_its_near_plane)
{
    studio set = studio_open(SIZE, SIZE);
    set.frame.view = (hi_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -0.001, -0.002}, {0, 0, 0, 1}}};
    add_wall(&set, -1, 0, 10, (hi_material_desc){0});
    add_wall(&set, 0, 1, 14, (hi_material_desc){0});
    set.frame.shade = HI_SHADE_DEPTH;
    set.frame.fit_depth = true;
    studio_draw(&set);
    ck_assert_double_eq_tol(hi_renderer_stats(set.renderer).depth_marks[2], 12 - 2, 0.01);
    ck_assert_int_gt(grey_at(&set, 9, 9), 190);
    ck_assert_int_lt(grey_at(&set, SIZE - 9, 9), 65);
    studio_close(&set);
}
END_TEST

START_TEST(a_speck_before_the_eye_leaves_the_greys_alone)
{
    studio set = open_floor();
    studio_draw(&set);
    const int32_t before = grey_at(&set, 9, 100);
    studio_quad(&set, (hi_vec3){0, 0.01, -0.02}, (hi_vec3){0.0004, 0, 0}, (hi_vec3){0, 0.0004, 0},
                1, NULL);
    studio_draw(&set);
    ck_assert_int_gt(grey_at(&set, SIZE / 2, SIZE / 4 - 1), 240);
    ck_assert_int_le(abs(grey_at(&set, 9, 100) - before), 1);
    studio_close(&set);
}
END_TEST

static const struct {
    hi_material_desc look;
    uint8_t texel_alpha;
    bool is_surface, is_studied;
} veils[] = {
    {{.unlit = true}, 80, false, false},
    {{.emissive = {1, 1, 1}, .transparency = 0.7}, 255, false, false},
    {{.unlit = true}, 255, true, true},
    {{.transparency = 0.7}, 255, true, true},
    {{.color = {1, 1, 1}}, 0, false, true},
};

static bool covers_the_middle(studio *set, hi_shade shade, const hi_study *study)
{
    set->frame.shade = shade;
    set->frame.study = study;
    studio_draw(set);
    return set->depths[SIZE * SIZE / 2 + SIZE / 2] > 0;
}

START_TEST(haze_is_left_out_and_glass_is_not)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, 1, 1, 5);
    const uint8_t texel[4] = {255, 255, 255, veils[_i].texel_alpha};
    hi_material_desc look = veils[_i].look;
    look.alpha_mode = HI_ALPHA_BLEND;
    look.texture = hi_scene_add_texture(
        set.scene, &(hi_texture_desc){.width = 1, .height = 1, .rgba = texel}, NULL);
    add_wall(&set, -2, 2, 2, look);
    const hi_study study = {.view = set.frame.view};
    ck_assert(covers_the_middle(&set, HI_SHADE_NORMALS, NULL));
    set.frame.omit_haze = true;
    ck_assert(covers_the_middle(&set, HI_SHADE_NORMALS, NULL) == veils[_i].is_surface);
    ck_assert(covers_the_middle(&set, HI_SHADE_DEPTH, NULL) == veils[_i].is_surface);
    ck_assert(covers_the_middle(&set, HI_SHADE_GOURAUD, &study) == veils[_i].is_studied);
    studio_close(&set);
}
END_TEST

START_TEST(overdraw_has_the_colours_that_it_names)
{
    studio set = studio_open(16, 16);
    set.frame.shade = HI_SHADE_OVERDRAW;
    for (int32_t count = 0; count <= HI_MAX_OVERDRAW + 1; count++) {
        studio_draw(&set);
        const hi_color named = hi_overdraw_color(count);
        assert_color_near(studio_pixel(&set, 3, 9), 255 * named.r, 255 * named.g, 255 * named.b,
                          0.1);
        studio_card(&set, (hi_rect){0, 0, 16, 16}, 0.5, (hi_material_desc){0});
    }
    studio_close(&set);
}
END_TEST

TCase *diagnostic_cases(void)
{
    TCase *cases = tcase_create("diagnostic");
    tcase_add_loop_test(cases, fill_light_reaches_what_the_sun_does_not, 0, 4);
    tcase_add_loop_test(cases, fitted_greys_span_the_view_and_match_their_marks, 0, 2);
    tcase_add_test(cases, a_parallel_view_counts_from_its_near_plane);
    tcase_add_test(cases, a_speck_before_the_eye_leaves_the_greys_alone);
    tcase_add_loop_test(cases, haze_is_left_out_and_glass_is_not, 0, sizeof veils / sizeof *veils);
    tcase_add_test(cases, overdraw_has_the_colours_that_it_names);
    return cases;
}
