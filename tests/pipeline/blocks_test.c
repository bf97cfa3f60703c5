/* What is settled for a whole block at once, in frames fine enough for that, must still be what
 * the formulas give for each pixel. */
#include "pipeline/studio.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SIZE 400
#define FOCAL 2.5

/* A floor one unit below the eye fills the lower half, from 2.5 units away to 60. */
static studio open_floor(const hi_lighting *lighting, hi_material_desc material)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, FOCAL, 1, 100);
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.lighting = lighting;
    studio_quad(&set, (hi_vec3){-30, -1, 0}, (hi_vec3){60, 0, 0}, (hi_vec3){0, 0, -60}, 1,
                studio_material(&set, material));
    return set;
}

#define FIRST_FLOOR_ROW (SIZE / 2 + 10)

static hi_vec3 floor_point(int32_t x, int32_t y)
{
    const hi_vec3 ray = {x + 0.5 - SIZE / 2.0, SIZE / 2.0 - y - 0.5, -FOCAL * SIZE / 2};
    return hi_vec3_scale(ray, -1 / ray.y);
}

static double blinn(hi_vec3 point, hi_vec3 to_light, double shininess)
{
    const double fade = fmin(4 * to_light.y, 1);
    return fade * pow(hi_vec3_unit(hi_vec3_sub(to_light, hi_vec3_unit(point))).y, shininess);
}

/* The largest difference on the floor between the red channel and `expected`. */
static double worst_error(const studio *set, double (*expected)(hi_vec3 point))
{
    double worst = 0;
    for (int32_t i = FIRST_FLOOR_ROW * SIZE; i < SIZE * SIZE; i++) {
        worst = fmax(worst, fabs(channel_of(set->pixels[i], 0) -
                                 255 * expected(floor_point(i % SIZE, i / SIZE))));
    }
    return worst;
}

static const hi_point_light lamp = {{0.3, 0.2, -7}, {0.5, 0.5, 0.5}, 5, {0}};

static double lamp_and_its_highlight(hi_vec3 point)
{
    const hi_vec3 offset = hi_vec3_sub(lamp.position, point);
    const double window = fmax(1 - pow(hi_vec3_length(offset) / lamp.range, 2), 0);
    const hi_vec3 to_lamp = hi_vec3_unit(offset);
    return 0.5 * window * window * (0.4 * to_lamp.y + blinn(point, to_lamp, 60));
}

START_TEST(a_lamp_lights_each_pixel_of_a_receding_floor)
{
    const hi_lighting lighting = {.points = &lamp, .point_count = 1};
    studio set = open_floor(
        &lighting, (hi_material_desc){.color = {0.4, 0.4, 0.4}, .specular = 1, .shininess = 60});
    studio_draw(&set);
    ck_assert_double_lt(worst_error(&set, lamp_and_its_highlight), 3);
    ck_assert_int_gt(channel_of(studio_pixel(&set, 221, 330), 0), 30);
    studio_close(&set);
}
END_TEST

static const hi_vec3 low_sun = {0.1, 0.38, -1};

static double sun_highlight_and_headlight(hi_vec3 point)
{
    return 0.4 * blinn(point, hi_vec3_unit(low_sun), 500) - 0.4 * hi_vec3_unit(point).y;
}

START_TEST(the_viewer_turns_from_pixel_to_pixel)
{
    const hi_lighting lighting = {.sun = {0.4, 0, 0}, .headlight = {0.4, 0, 0}};
    studio set = open_floor(
        &lighting, (hi_material_desc){.color = {1, 1, 1}, .specular = 1, .shininess = 500});
    set.frame.sun_direction = low_sun;
    studio_draw(&set);
    /* The sun's diffuse light is the same all over. */
    const int32_t diffuse = (int32_t)lround(255 * 0.4 * hi_vec3_unit(low_sun).y);
    for (int32_t i = FIRST_FLOOR_ROW * SIZE; i < SIZE * SIZE; i++) {
        set.pixels[i] -= (uint32_t)diffuse << 16;
    }
    /* The tightest highlight, at a grazing angle, is right to 5% of its peak. */
    ck_assert_double_lt(worst_error(&set, sun_highlight_and_headlight), 5);
    studio_close(&set);
}
END_TEST

static double fog_end;

static double fog_share(hi_vec3 point)
{
    return fmin(fmax((hi_vec3_length(point) - 3) / (fog_end - 3), 0), 1);
}

START_TEST(fog_is_even_only_where_it_barely_changes)
{
    studio set = open_floor(NULL, (hi_material_desc){.color = {0, 0, 0}});
    fog_end = (double[]){6, 40, 300}[_i];
    set.frame.shade = HI_SHADE_UNLIT;
    set.frame.fog = (hi_fog){.color = {1, 1, 1}, .start = 3, .end = fog_end};
    studio_draw(&set);
    ck_assert_double_lt(worst_error(&set, fog_share), 1.8);
    studio_close(&set);
}
END_TEST

START_TEST(the_sky_has_no_steps_between_blocks)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, FOCAL, 1, 100);
    const double zenith = _i == 0 ? 1 : 0.1;
    set.frame.sky = &(hi_sky){.zenith = {zenith, 0, 0}};
    studio_draw(&set);
    for (int32_t i = 0; i < SIZE * SIZE / 2; i++) {
        const double height = -hi_vec3_unit(floor_point(i % SIZE, i / SIZE)).y;
        assert_color_near(set.pixels[i], 255 * zenith * (1 - pow(1 - height, 4)), 0, 0, 1.6);
    }
    studio_close(&set);
}
END_TEST

/* Their mix in the middle is a fifth as long as they are. */
START_TEST(normals_that_lie_far_apart_are_restored_to_unit_length)
{
    const hi_lighting lighting = {.sun = {0.6, 0.6, 0.6}};
    static const double positions[] = {0, 0, 0.5, 0, 8, 0.5, 101, 0, 0.5, 101, 8, 0.5};
    static const float normals[] = {-5, 0, 1, -5, 0, 1, 5, 0, 1, 5, 0, 1};
    static const uint32_t indices[] = {0, 1, 2, 2, 1, 3};
    studio set = studio_open(101, 8);
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.lighting = &lighting;
    set.frame.sun_direction = (hi_vec3){0, 0, 1};
    studio_add(&set, (hi_mesh_desc){.positions = positions, .normals = normals, .vertex_count = 4},
               (hi_part_desc){.indices = indices, .index_count = 6});
    studio_draw(&set);
    for (int32_t x = 0; x < 101; x++) {
        const double expected = 255 * 0.6 * hi_vec3_unit((hi_vec3){(x - 50) * 10.0 / 101, 0, 1}).z;
        assert_color_near(studio_pixel(&set, x, 4), expected, expected, expected, 1.5);
    }
    studio_close(&set);
}
END_TEST

/* A roof with a slit, high over the floor and out of view. */
static hi_node *add_roof(studio *set, double slit_from, double slit_to)
{
    studio_quad(set, (hi_vec3){-30, 30, 0}, (hi_vec3){60, 0, 0}, (hi_vec3){0, 0, -slit_from}, 1,
                NULL);
    return studio_quad(set, (hi_vec3){-30, 30, -slit_to}, (hi_vec3){60, 0, 0},
                       (hi_vec3){0, 0, slit_to - 60}, 1, NULL);
}

/* Far off, a stripe of sunlight falls on one row of pixels, which may lie between a block's
 * corners. */
START_TEST(a_thin_stripe_of_light_shows_in_every_row_of_a_block)
{
    const hi_lighting lighting = {.sun = {0.6, 0.6, 0.6}};
    const int32_t row = 244 + _i;
    const double distance = -floor_point(0, row).z;
    studio set = open_floor(&lighting, (hi_material_desc){.color = {1, 1, 1}});
    add_roof(&set, distance - 0.1, distance + 0.1);
    set.frame.shadows = true;
    set.frame.sun_direction = (hi_vec3){0, 1, 0};
    studio_draw(&set);
    for (int32_t x = 0; x < SIZE; x++) {
        ck_assert_int_eq(channel_of(studio_pixel(&set, x, row - 1), 0), 0);
        assert_color_near(studio_pixel(&set, x, row), 153, 153, 153, 1);
    }
    studio_close(&set);
}
END_TEST

/* Each kind of reuse comes up: none, the whole map and its bounds, and the still casters alone. */
START_TEST(kept_shadows_are_those_that_would_be_drawn_afresh)
{
    const hi_lighting lighting = {.sun = {0.6, 0.6, 0.6}};
    studio set = open_floor(&lighting, (hi_material_desc){.color = {1, 1, 1}, .specular = 1});
    hi_node *cards[2];
    for (int32_t i = 0; i < 2; i++) {
        cards[i] = studio_quad(&set, (hi_vec3){-i, -0.5, -5}, (hi_vec3){0.7, 0.1, 0},
                               (hi_vec3){0, 0.2, -1}, 1, NULL);
    }
    studio_draw(&set);
    const int32_t unshadowed = studio_count(&set, BLACK);
    set.frame.shadows = true;
    hi_renderer *fresh = hi_renderer_create(NULL, NULL);
    uint32_t *earlier = calloc((size_t)SIZE * SIZE, sizeof *earlier);
    hi_frame_desc afresh = set.frame;
    afresh.disabled_shortcuts = HI_SHORTCUT_SHADOW_CACHE;
    afresh.target.pixels = earlier;
    static const struct {
        int32_t card;
        double z;
    } moves[] = {{0, 0}, {0, 0},  {0, -1}, {0, -3},  {0, -6}, {0, -6},
                 {0, 1}, {1, -2}, {1, 0},  {0, -90}, {0, -1}, {1, 1}};
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
        const hi_mat4 place = hi_mat4_translation((hi_vec3){0, 0, moves[i].z});
        hi_node_set_transform(cards[moves[i].card], &place);
        studio_draw(&set);
        ck_assert_int_eq(hi_render(fresh, set.scene, &afresh, NULL), HI_OK);
        ck_assert_msg(memcmp(earlier, set.pixels, sizeof *earlier * SIZE * SIZE) == 0,
                      "after move %zu", i);
        ck_assert_int_gt(studio_count(&set, BLACK), unshadowed + 200);
    }
    free(earlier);
    hi_renderer_destroy(fresh);
    studio_close(&set);
}
END_TEST

START_TEST(smoothing_leaves_a_filtered_texture_alone)
{
    static const uint8_t chequer[] = {255, 255, 255, 255, 0,   0,   0,   255,
                                      0,   0,   0,   255, 255, 255, 255, 255};
    studio set = studio_open(SIZE, SIZE);
    const hi_texture *texture = hi_scene_add_texture(
        set.scene, &(hi_texture_desc){.rgba = chequer, .width = 2, .height = 2}, NULL);
    studio_quad(&set, (hi_vec3){-90, -30, 0.5}, (hi_vec3){560, -60, 0}, (hi_vec3){60, 560, 0}, 70,
                studio_material(&set, (hi_material_desc){.color = {1, 1, 1}, .texture = texture}));
    studio_draw(&set);
    uint32_t *plain = malloc(sizeof *plain * SIZE * SIZE);
    memcpy(plain, set.pixels, sizeof *plain * SIZE * SIZE);
    set.frame.antialias = true;
    studio_draw(&set);
    /* The frame's edge hides how a slope goes on. */
    for (ptrdiff_t y = 2; y < SIZE - 2; y++) {
        ck_assert_mem_eq(plain + y * SIZE + 2, set.pixels + y * SIZE + 2,
                         sizeof *plain * (SIZE - 4));
    }
    ck_assert_int_gt(abs(channel_of(plain[SIZE * 9 + 9], 0) - channel_of(plain[SIZE * 9 + 13], 0)),
                     10);
    free(plain);
    studio_close(&set);
}
END_TEST

TCase *blocks_cases(void)
{
    TCase *cases = tcase_create("blocks");
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, a_lamp_lights_each_pixel_of_a_receding_floor);
    tcase_add_test(cases, the_viewer_turns_from_pixel_to_pixel);
    tcase_add_loop_test(cases, fog_is_even_only_where_it_barely_changes, 0, 3);
    tcase_add_loop_test(cases, the_sky_has_no_steps_between_blocks, 0, 2);
    tcase_add_test(cases, normals_that_lie_far_apart_are_restored_to_unit_length);
    tcase_add_loop_test(cases, a_thin_stripe_of_light_shows_in_every_row_of_a_block, 0, 4);
    tcase_add_test(cases, kept_shadows_are_those_that_would_be_drawn_afresh);
    tcase_add_test(cases, smoothing_leaves_a_filtered_texture_alone);
    return cases;
}
