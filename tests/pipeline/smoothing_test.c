/* Anti-aliasing by true coverage, and anisotropic filtering. */
#include "pipeline/heap.h"
#include "pipeline/random_scene.h"
#include "pipeline/studio.h"

#include <stdlib.h>

#define WIDTH 203
#define HEIGHT 101
#define FIFTH 51

static studio open_smooth(void)
{
    studio set = studio_open(WIDTH, HEIGHT);
    set.frame.antialias = set.frame.true_coverage = true;
    return set;
}

static void add_stripe(studio *set, double left, double width, double z, hi_material_desc material)
{
    material.unlit = true;
    studio_quad(set, (hi_vec3){left, -1, z}, (hi_vec3){width, 0, 0}, (hi_vec3){0, HEIGHT + 2, 0}, 1,
                studio_material(set, material));
}

static void assert_each_row_sums_to(const studio *set, int32_t expected, int32_t tolerance)
{
    for (int32_t y = 0; y < HEIGHT; y++) {
        int32_t sum = 0;
        for (int32_t x = 0; x < WIDTH; x++) {
            sum += channel_of(studio_pixel(set, x, y), 1);
        }
        ck_assert_int_le(abs(sum - expected), tolerance);
    }
}

static const hi_material_desc white = {.color = {1, 1, 1}};

/* Wherever it stands: on a pixel's centre, between two, or on the border of two tiles. */
START_TEST(a_thin_rod_keeps_its_brightness_as_it_moves)
{
    for (int32_t step = 0; step < 25; step++) {
        studio set = open_smooth();
        add_stripe(&set, (_i % 2 == 0 ? 41 : 126) + 0.03 + step * 0.1, 0.4, 0.3, white);
        if (_i >= 2) {
            add_stripe(&set, -1, WIDTH + 2, 0.6, (hi_material_desc){.color = {1, 0, 0}});
        }
        studio_draw(&set);
        assert_each_row_sums_to(&set, 2 * FIFTH, 0);
        studio_close(&set);
    }
}
END_TEST

START_TEST(an_edge_takes_its_share_and_a_shared_edge_shows_nothing)
{
    studio set = open_smooth();
    add_stripe(&set, 20, 30.6, 0.5, white);
    add_stripe(&set, 50.6, 77.2, 0.5, white);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 107 * HEIGHT);
    ck_assert_int_eq(channel_of(studio_pixel(&set, 127, 50), 1), 4 * FIFTH);
    studio_close(&set);
}
END_TEST

START_TEST(glass_dims_a_rod_that_no_centre_sees)
{
    studio set = open_smooth();
    add_stripe(&set, 41.6, 0.4, 0.5, white);
    add_stripe(&set, 10, 100, 0.2,
               (hi_material_desc){.alpha_mode = HI_ALPHA_BLEND, .transparency = 0.5});
    studio_draw(&set);
    assert_each_row_sums_to(&set, FIFTH, 1);
    studio_close(&set);
}
END_TEST

static const hi_texture *add_texture(studio *set, hi_texture_desc desc)
{
    const hi_texture *texture = hi_scene_add_texture(set->scene, &desc, NULL);
    ck_assert_ptr_nonnull(texture);
    return texture;
}

/* Its alpha passes one half in the middle of the stripe, at x = 60.4. */
START_TEST(the_rim_of_a_cutout_takes_its_share)
{
    static const uint8_t texels[] = {255, 255, 255, 255, 255, 255, 255, 0};
    studio set = open_smooth();
    hi_material_desc material = {.color = {1, 1, 1}, .alpha_mode = HI_ALPHA_CUTOUT};
    material.texture = add_texture(
        &set, (hi_texture_desc){.rgba = texels, .width = 2, .height = 1, .wrap_u = HI_WRAP_CLAMP});
    add_stripe(&set, 50, 20.8, 0.5, material);
    studio_draw(&set);
    assert_each_row_sums_to(&set, 10 * 255 + 2 * FIFTH, 1);
    studio_close(&set);
}
END_TEST

/* Stripes one texel and one pixel wide, in a texture that is squeezed along them 2 or 6 times.
 * Every other row is black, which the taps must average away. */
START_TEST(a_squeezed_texture_stays_sharp_across_and_is_averaged_along)
{
    enum { SIDE = 64 };
    static const double squeezes[] = {2, 2, 6, 6};
    static uint8_t texels[SIDE][SIDE][4];
    for (int32_t i = 0; i < SIDE * SIDE * 4; i++) {
        const int32_t x = i / 4 % SIDE, y = i / 4 / SIDE;
        texels[y][x][i % 4] = i % 4 == 3 || (x % 2 == 0 && y % 2 == 0) ? 254 : 0;
    }
    studio set = studio_open(WIDTH, HEIGHT);
    set.frame.filter = HI_FILTER_ANISOTROPIC;
    set.frame.shade = _i % 2 == 0 ? HI_SHADE_UNLIT : HI_SHADE_PBR;
    set.frame.tone = HI_TONE_NONE;
    hi_material_desc material = {.color = {1, 1, 1}, .unlit = true};
    material.texture =
        add_texture(&set, (hi_texture_desc){.rgba = **texels, .width = SIDE, .height = SIDE});
    studio_quad(&set, (hi_vec3){8, 8, 0.5}, (hi_vec3){SIDE, 0, 0},
                (hi_vec3){0, SIDE / squeezes[_i], 0}, 1, studio_material(&set, material));
    studio_draw(&set);
    /* So small a sheet is averaged in linear light. */
    const double half = _i % 2 == 0 ? 127 : 187;
    for (int32_t i = 0; i < SIDE * 10; i++) {
        const double expected = i % 2 == 0 ? half : 0;
        assert_color_near(studio_pixel(&set, 8 + i % SIDE, 8 + i / SIDE), expected, expected,
                          expected, 2);
    }
    studio_close(&set);
}
END_TEST

static uint32_t pixels[RANDOM_MAX_WIDTH * RANDOM_MAX_HEIGHT];

static void build_smooth(random_scene *built, int32_t seed)
{
    random_scene_build(built, &(chooser){.random = {(uint64_t)seed}});
    built->frame.antialias = built->frame.true_coverage = true;
    built->frame.filter = HI_FILTER_ANISOTROPIC;
    built->frame.shadows = false;
    if (built->frame.shade >= HI_SHADE_WIRE || seed % 4 == 0) {
        built->frame.shade = seed % 2 == 0 ? HI_SHADE_PBR : HI_SHADE_PHONG;
    }
}

static uint64_t digest_with(const random_scene *built, hi_renderer_desc desc, uint32_t disabled)
{
    hi_renderer *renderer = hi_renderer_create(&desc, NULL);
    const uint64_t digest = random_scene_digest(built, renderer, disabled, pixels);
    hi_renderer_destroy(renderer);
    ck_assert_uint_ne(digest, 0);
    return digest;
}

START_TEST(all_sets_threads_and_shortcuts_agree)
{
    random_scene built;
    build_smooth(&built, _i);
    const uint64_t plain =
        digest_with(&built, (hi_renderer_desc){.threads = 1, .isa = HI_ISA_SCALAR}, UINT32_MAX);
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        if (hi_isa_available(isa)) {
            const hi_renderer_desc desc = {.threads = 1 + (int32_t)isa % 3, .isa = isa};
            ck_assert_msg(digest_with(&built, desc, 0) == plain, "%s differs", hi_isa_name(isa));
        }
    }
    hi_scene_destroy(built.scene);
}
END_TEST

START_TEST(each_allocation_of_a_frame_may_fail)
{
    random_scene built;
    build_smooth(&built, _i);
    const hi_renderer_desc desc = {.threads = 1};
    const uint64_t whole = digest_with(&built, desc, 0);
    bool failed = true;
    for (long index = 0; failed; index++) {
        hi_renderer *renderer = hi_renderer_create(&desc, NULL);
        heap_fail_after(index);
        const uint64_t first = random_scene_digest(&built, renderer, 0, pixels);
        failed = heap_recover();
        ck_assert(failed == (first == 0));
        ck_assert_uint_eq(random_scene_digest(&built, renderer, 0, pixels), whole);
        hi_renderer_destroy(renderer);
    }
    hi_scene_destroy(built.scene);
}
END_TEST

TCase *smoothing_cases(void)
{
    TCase *cases = tcase_create("smoothing");
    tcase_set_tags(cases, "slow");
    tcase_set_timeout(cases, 60);
    tcase_add_loop_test(cases, a_thin_rod_keeps_its_brightness_as_it_moves, 0, 4);
    tcase_add_test(cases, an_edge_takes_its_share_and_a_shared_edge_shows_nothing);
    tcase_add_test(cases, glass_dims_a_rod_that_no_centre_sees);
    tcase_add_test(cases, the_rim_of_a_cutout_takes_its_share);
    tcase_add_loop_test(cases, a_squeezed_texture_stays_sharp_across_and_is_averaged_along, 0, 4);
    tcase_add_loop_test(cases, all_sets_threads_and_shortcuts_agree, 0, 80);
    tcase_add_loop_test(cases, each_allocation_of_a_frame_may_fail, 0, 4);
    return cases;
}
