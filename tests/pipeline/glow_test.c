/* Reflections, bloom and captured surroundings. */
#include "pipeline/heap.h"
#include "pipeline/studio.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 203, HEIGHT = 151, MIDDLE_X = WIDTH / 2, MIDDLE_Y = HEIGHT / 2 };

static const hi_lighting darkness;
static const hi_surface_desc chrome = {.metallic = 1};

static double linear_at(const studio *set, int32_t x, int32_t y, int32_t channel)
{
    const double value = channel_of(studio_pixel(set, x, y), channel) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static studio open_dark(void)
{
    studio set = studio_open(WIDTH, HEIGHT);
    set.frame.shade = HI_SHADE_PBR;
    set.frame.tone = HI_TONE_NONE;
    set.frame.lighting = &darkness;
    return set;
}

static void add_wall(studio *set, hi_vec3 corner, hi_vec3 across, double height, hi_color color)
{
    studio_quad(set, corner, across, (hi_vec3){0, height, 0}, 1,
                studio_material(set, (hi_material_desc){.color = color, .unlit = true}));
}

static void add_floor(studio *set, const hi_surface_desc *surface)
{
    studio_quad(set, (hi_vec3){-20, -1, 0}, (hi_vec3){40, 0, 0}, (hi_vec3){0, 0, -40}, 1,
                studio_material(set, (hi_material_desc){.color = {1, 1, 1}, .surface = surface}));
}

/* A wall that is red on the left and green on the right goes through the floor at z = -8. Its image
 * reaches from 1/8 to 1/2 of the half height below the middle. A blue one is sunk before it. */
static studio open_pool(const hi_surface_desc *surface)
{
    studio set = open_dark();
    studio_perspective(&set, 1, 0.1, 50);
    set.frame.reflections = true;
    set.frame.mirror_level = -1;
    add_floor(&set, surface);
    add_wall(&set, (hi_vec3){-4, -3, -8}, (hi_vec3){4, 0, 0}, 5, (hi_color){1, 0, 0});
    add_wall(&set, (hi_vec3){0, -3, -8}, (hi_vec3){4, 0, 0}, 5, (hi_color){0, 0.5, 0});
    add_wall(&set, (hi_vec3){-4, -5, -2}, (hi_vec3){8, 0, 0}, 3.9, (hi_color){0, 0, 1});
    return set;
}

START_TEST(a_chrome_floor_shows_what_stands_above_it)
{
    studio set = open_pool(&chrome);
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, MIDDLE_X - 18, MIDDLE_Y + 24), 255, 0, 0, 5);
    assert_color_near(studio_pixel(&set, MIDDLE_X + 18, MIDDLE_Y + 24), 0, 128, 0, 5);
    assert_color_near(studio_pixel(&set, MIDDLE_X - 18, MIDDLE_Y + 52), 0, 0, 0, 2);
    ck_assert_double_eq_tol(linear_at(&set, MIDDLE_X - 18, MIDDLE_Y * 3 / 2 + 1, 0), 0.5, 0.25);
    studio_close(&set);
}
END_TEST

START_TEST(only_smooth_surfaces_in_the_plane_reflect)
{
    studio set = open_pool(_i == 0 ? &(hi_surface_desc){.metallic = 1, .roughness = 0.6} : &chrome);
    set.frame.mirror_level = (const double[]){-1, -1.5, 1}[_i];
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, MIDDLE_X - 18, MIDDLE_Y + 24), 0, 0, 0, 0);
    studio_close(&set);
}
END_TEST

static hi_material_desc lamp_of(const hi_surface_desc *surface)
{
    return (hi_material_desc){.emissive = {1, 1, 1}, .surface = surface};
}

static double light_around_lamp(double strength, int32_t shift)
{
    studio set = open_dark();
    set.frame.bloom = 0.25;
    set.frame.dither = true;
    studio_card(&set, (hi_rect){MIDDLE_X + shift, MIDDLE_Y, 3, 3}, 0.5,
                lamp_of(&(hi_surface_desc){.roughness = 1, .emissive_strength = strength}));
    studio_draw(&set);
    double sum = -9;
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        sum += linear_at(&set, i % WIDTH, i / WIDTH, 1);
    }
    studio_close(&set);
    return sum;
}

/* The lamp's own pixels, the shoulder and the cut tail take up to a fifth. */
START_TEST(bloom_spreads_its_share_wherever_the_blocks_cut_a_lamp)
{
    const double first = light_around_lamp(41, 0);
    ck_assert_double_eq_tol(first / (0.25 * 40 * 9), 0.9, 0.1);
    for (int32_t shift = 1; shift < 8; shift++) {
        ck_assert_double_eq_tol(light_around_lamp(41, shift) / first, 1, 0.03);
    }
    ck_assert_double_eq_tol(light_around_lamp(1, 0), 0, 1e-6);
}
END_TEST

static studio open_show(int32_t variant)
{
    static const hi_sky sky = {.zenith = {0.1, 0.2, 0.5}, .sun_glow = {1, 0.8, 0.5}};
    static const hi_lighting sun = {.sun = {2, 2, 2}, .sky_ambient = {0.2, 0.2, 0.2}};
    studio set = open_pool(&(hi_surface_desc){.roughness = 0.35});
    studio_quad(&set, (hi_vec3){1, -1, -5}, (hi_vec3){0.5, 0, 0}, (hi_vec3){0, 1, 0}, 1,
                studio_material(&set, lamp_of(&(hi_surface_desc){.emissive_strength = 300})));
    set.frame.lighting = &sun;
    set.frame.sky = &sky;
    set.frame.sun_direction = (hi_vec3){0.3, 0.5, -1};
    set.frame.bloom = 0.5;
    set.frame.dither = set.frame.shadows = true;
    if (variant == 1) {
        set.frame.viewport = (hi_rect){-31, 7, 190, 701};
    } else if (variant == 2) {
        set.frame.view = (hi_mat4){
            {{0.2, 0, 0, 0}, {0, 0.16, -0.12, -0.5}, {0, -0.03, -0.04, 0.1}, {0, 0, 0, 1}}};
    } else if (variant == 3) {
        set.frame.viewport = (hi_rect){5, 5, 1, 3};
    }
    return set;
}

START_TEST(all_sets_threads_and_shortcuts_agree)
{
    static uint32_t first[WIDTH * HEIGHT];
    studio set = open_show(_i);
    studio_draw(&set);
    memcpy(first, set.pixels, sizeof first);
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        if (hi_isa_available(isa)) {
            hi_renderer_destroy(set.renderer);
            set.renderer = hi_renderer_create(
                &(hi_renderer_desc){.isa = isa, .threads = (int32_t)isa % 3 + 1}, NULL);
            set.frame.disabled_shortcuts = isa == HI_ISA_SCALAR ? UINT32_MAX : 0;
            studio_draw(&set);
            ck_assert_msg(memcmp(first, set.pixels, sizeof first) == 0, "%s", hi_isa_name(isa));
        }
    }
    studio_close(&set);
}
END_TEST

START_TEST(each_allocation_of_the_effects_may_fail)
{
    static uint32_t first[WIDTH * HEIGHT];
    studio set = open_show(0);
    set.frame.shadows = false;
    studio_draw(&set);
    memcpy(first, set.pixels, sizeof first);
    bool failed = true;
    for (long index = 0; failed; index++) {
        hi_renderer_destroy(set.renderer);
        set.renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
        heap_fail_after(index);
        const hi_status status = hi_render(set.renderer, set.scene, &set.frame, NULL);
        failed = heap_recover();
        ck_assert_int_eq(status, failed ? HI_ERROR_MEMORY : HI_OK);
        studio_draw(&set);
        ck_assert(memcmp(first, set.pixels, sizeof first) == 0);
    }
    studio_close(&set);
}
END_TEST

/* It is taken from just above the floor, so the pool looks much as it does with a mirror. */
START_TEST(a_capture_shows_the_scene_in_metal)
{
    studio set = open_pool(&chrome);
    hi_lighting lighting = {.environment_strength = 3, .environment_turn = 70};
    set.frame.reflections = false;
    set.frame.lighting = &lighting;
    set.frame.exposure = 2;
    set.frame.background = (hi_color){0.3, 0.3, 0.3}; /* The maps hold 32 times their mean. */
    hi_environment *captured = hi_environment_capture(
        set.renderer, set.scene,
        &(hi_capture_desc){.frame = &set.frame, .at = {0, -0.9, -3}, .keep_light = _i == 1}, NULL);
    ck_assert_ptr_nonnull(captured);
    lighting.environment = captured;
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, MIDDLE_X - 25, MIDDLE_Y + 20), 255, 0, 0, 8);
    assert_color_near(studio_pixel(&set, MIDDLE_X + 25, MIDDLE_Y + 20), 0, 128, 0, 8);
    studio_clear(&set);
    add_floor(&set, &(hi_surface_desc){.roughness = 1});
    studio_draw(&set);
    ck_assert((linear_at(&set, MIDDLE_X, HEIGHT - 1, 0) == 0) == (_i == 1));
    ck_assert_ptr_null(hi_environment_capture(set.renderer, set.scene, NULL, NULL));
    hi_environment_destroy(captured);
    studio_close(&set);
}
END_TEST

TCase *glow_cases(void)
{
    TCase *cases = tcase_create("glow");
    tcase_set_timeout(cases, 120);
    tcase_add_test(cases, a_chrome_floor_shows_what_stands_above_it);
    tcase_add_loop_test(cases, only_smooth_surfaces_in_the_plane_reflect, 0, 3);
    tcase_add_test(cases, bloom_spreads_its_share_wherever_the_blocks_cut_a_lamp);
    tcase_add_loop_test(cases, all_sets_threads_and_shortcuts_agree, 0, 4);
    tcase_add_test(cases, each_allocation_of_the_effects_may_fail);
    tcase_add_loop_test(cases, a_capture_shows_the_scene_in_metal, 0, 2);
    return cases;
}
