/* Per-pixel light, shadows, fog and the sky, against worked values. */
#include "pipeline/studio.h"

#include <math.h>

#define SIZE 200

/* A wall ten units ahead, on which one unit is ten pixels. */
static studio open_wall(const hi_lighting *lighting, hi_material_desc material)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, 1, 1, 100);
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.lighting = lighting;
    studio_quad(&set, (hi_vec3){-12, -12, -10}, (hi_vec3){24, 0, 0}, (hi_vec3){0, 24, 0}, 1,
                studio_material(&set, material));
    return set;
}

static hi_vec3 wall_point(int32_t x, int32_t y)
{
    return (hi_vec3){(x - 99.5) / 10, (99.5 - y) / 10, -10};
}

START_TEST(sun_ambient_and_glow_add_up)
{
    const hi_lighting lighting = {
        .sun = {0.5, 0.25, 0}, .sky_ambient = {0, 0, 0.5}, .ground_ambient = {0, 0.2, 0}};
    studio set =
        open_wall(&lighting, (hi_material_desc){.color = {1, 1, 0.5}, .emissive = {0.1, 0, 0}});
    set.frame.sun_direction = (hi_vec3){0, 3, 4};
    set.frame.up = (hi_vec3){0, 0.8, 0.6};
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 30, 150), 255 * (0.4 + 0.1), 255 * (0.2 + 0.2 * 0.2),
                      127.5 * 0.5 * 0.8, 1.5);
    studio_close(&set);
}
END_TEST

START_TEST(a_highlight_follows_blinn)
{
    const double shininess = (double[]){12, 100, 500}[_i];
    const hi_lighting lighting = {.sun = {0.6, 0.6, 0.6}};
    studio set = open_wall(&lighting, (hi_material_desc){.specular = 1, .shininess = shininess});
    set.frame.sun_direction = (hi_vec3){0.4, 0, 1};
    studio_draw(&set);
    for (int32_t x = 0; x < SIZE; x++) {
        const hi_vec3 half = hi_vec3_unit(
            hi_vec3_sub(hi_vec3_unit(set.frame.sun_direction), hi_vec3_unit(wall_point(x, 100))));
        const double expected = 255 * 0.6 * pow(half.z, shininess);
        /* 2% of the peak, as the kernel states, and the dither. */
        assert_color_near(studio_pixel(&set, x, 100), expected, expected, expected, 3.5);
    }
    ck_assert_int_gt(channel_of(studio_pixel(&set, 140, 100), 0), 150);
    studio_close(&set);
}
END_TEST

START_TEST(point_lights_fade_to_their_range)
{
    const hi_point_light lamps[] = {{{-3, 1, -8}, {0.7, 0, 0}, 6, {0}},
                                    {{4, 0, 5}, {0, 0.7, 0}, 30, {0}}};
    const hi_lighting lighting = {.points = lamps, .point_count = 2};
    studio set = open_wall(&lighting, (hi_material_desc){.color = {1, 1, 1}});
    studio_draw(&set);
    for (int32_t x = 0; x < SIZE; x++) {
        double expected[2];
        for (int32_t i = 0; i < 2; i++) {
            const hi_vec3 offset = hi_vec3_sub(lamps[i].position, wall_point(x, 90));
            const double window = fmax(1 - pow(hi_vec3_length(offset) / lamps[i].range, 2), 0);
            expected[i] = 255 * 0.7 * window * window * hi_vec3_unit(offset).z;
        }
        assert_color_near(studio_pixel(&set, x, 90), expected[0], expected[1], 0, 1.5);
    }
    studio_close(&set);
}
END_TEST

/* Away from the edge of the square, every pixel of the lower half must be fully lit or fully dark.
 */
static void assert_shadow_at(const studio *set, double left, double top, double lit)
{
    int32_t wrong = 0;
    for (int32_t i = SIZE * SIZE / 2; i < SIZE * SIZE; i++) {
        const hi_vec3 point = wall_point(i % SIZE, i / SIZE);
        const double outside = fmax(fabs(point.x - left - 1), fabs(point.y - top + 1)) - 1;
        wrong += fabs(outside) > 0.12 &&
                 fabs(channel_of(set->pixels[i], 0) - (outside > 0 ? lit : 0)) > 1.5;
    }
    ck_assert_int_eq(wrong, 0);
}

START_TEST(a_shadow_falls_along_the_sun_and_follows_its_caster)
{
    const hi_lighting lighting = {.sun = {0.6, 0.6, 0.6}};
    studio set = open_wall(&lighting, (hi_material_desc){.color = {1, 1, 1}});
    hi_node *caster =
        studio_quad(&set, (hi_vec3){0, 1, -6}, (hi_vec3){2, 0, 0}, (hi_vec3){0, 2, 0}, 1, NULL);
    set.frame.shadows = true;
    set.frame.sun_direction = (hi_vec3){1, 2, 1};
    const double lit = 255 * 0.6 / sqrt(6);
    studio_draw(&set);
    assert_shadow_at(&set, -4, -5, lit);
    const hi_mat4 moved = hi_mat4_translation((hi_vec3){5, 1, 0});
    hi_node_set_transform(caster, &moved);
    studio_draw(&set);
    assert_shadow_at(&set, 1, -4, lit);
    set.frame.sun_direction = (hi_vec3){2, 1.5, 1};
    studio_draw(&set);
    assert_shadow_at(&set, -3, -2, 255 * 0.6 / sqrt(7.25));
    studio_close(&set);
}
END_TEST

/* The same lamp over the same wall, from views that stretch each format in the way back from a
 * pixel to its point. */
START_TEST(a_lamp_is_as_bright_in_any_view)
{
    static const struct {
        int32_t size;
        bool parallel;
        double near, far, depth_far;
    } views[] = {{1, false, 4, 16, 1},      {9, false, 9.9, 10.1, 1}, {9, false, 1, 1e5, 1},
                 {9, false, 1e-3, 100, 1},  {9, false, 1, 100, 1e-3}, {9, true, 1, 100, 1},
                 {2001, true, 1, 100, 0.3}, {2001, false, 1, 100, 1}};
    const hi_point_light lamp = {{1.2, 0, -8.4}, {0.7, 0.7, 0.7}, 4, {0}};
    const hi_lighting lighting = {.points = &lamp, .point_count = 1};
    studio set = studio_open(views[_i].size, 1);
    studio_perspective(&set, views[_i].size, views[_i].near, views[_i].far);
    if (views[_i].parallel) {
        set.frame.view = hi_mat4_scaling((hi_vec3){0.1, 0.1, -1 / views[_i].far});
    }
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.lighting = &lighting;
    set.frame.depth_far = views[_i].depth_far;
    studio_quad(&set, (hi_vec3){-12, -12, -10}, (hi_vec3){24, 0, 0}, (hi_vec3){0, 24, 0}, 1, NULL);
    studio_draw(&set);
    const double expected = 255 * 0.7 * 0.75 * 0.75 * 0.8;
    assert_color_near(studio_pixel(&set, views[_i].size / 2, 0), expected, expected, expected, 1.5);
    studio_close(&set);
}
END_TEST

START_TEST(fog_grows_with_distance)
{
    studio set = open_wall(NULL, (hi_material_desc){.color = {1, 0, 0}});
    set.frame.shade = HI_SHADE_UNLIT;
    set.frame.fog = (hi_fog){.color = {0, 0, 1}, .start = 10.5, .end = _i == 0 ? 13 : 900};
    studio_draw(&set);
    for (int32_t x = 0; x < SIZE; x++) {
        const double share = fmin(
            fmax((hi_vec3_length(wall_point(x, 100)) - 10.5) / (set.frame.fog.end - 10.5), 0), 1);
        /* Distances are right to 0.1%, which on the steeper ramp is 1.3 levels. */
        assert_color_near(studio_pixel(&set, x, 100), 255 * (1 - share), 0, 255 * share, 1.8);
    }
    studio_close(&set);
}
END_TEST

START_TEST(the_sky_follows_the_height_of_each_ray)
{
    studio set = studio_open(SIZE + 1, SIZE + 1);
    studio_perspective(&set, 1, 1, 100);
    set.frame.sky = &(hi_sky){.zenith = {0, 0, 1}, .horizon = {1, 0, 0}, .ground = {0, 1, 0}};
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 7, 100), 255, 0, 0, 1);
    assert_color_near(studio_pixel(&set, 100, SIZE), 0, 255, 0, 1);
    set.frame.up = (hi_vec3){0, 0, -1};
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 100, 100), 0, 0, 255, 1);
    studio_close(&set);
}
END_TEST

TCase *lighting_cases(void)
{
    TCase *cases = tcase_create("lighting");
    tcase_add_test(cases, sun_ambient_and_glow_add_up);
    tcase_add_loop_test(cases, a_highlight_follows_blinn, 0, 3);
    tcase_add_test(cases, point_lights_fade_to_their_range);
    tcase_add_loop_test(cases, a_lamp_is_as_bright_in_any_view, 0, 8);
    tcase_add_test(cases, a_shadow_falls_along_the_sun_and_follows_its_caster);
    tcase_add_loop_test(cases, fog_grows_with_distance, 0, 2);
    tcase_add_test(cases, the_sky_follows_the_height_of_each_ray);
    return cases;
}
