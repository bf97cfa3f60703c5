/* Physically based lighting, against the formulas of glTF 2.0 and Khronos PBR Neutral in doubles.
 */
#include "pipeline/studio.h"

#include <math.h>
#include <stdlib.h>

#define WIDTH 640
#define HEIGHT 16
#define WALL 10.0

static double encoded(double linear)
{
    const double cut = fmin(fmax(linear, 0), 1);
    return 255 * (cut <= 0.0031308 ? 12.92 * cut : 1.055 * pow(cut, 1 / 2.4) - 0.055);
}

static double decoded(double value)
{
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* A strip of wall across 90 degrees, whose normal is as given whatever its plane. */
static studio open_strip(const hi_lighting *lighting, hi_material_desc material, hi_vec3 normal)
{
    static const double positions[] = {-30, -9, -WALL, 30, -9, -WALL, 0, 30, -WALL};
    float normals[3][3];
    for (int32_t i = 0; i < 3; i++) {
        normals[i][0] = (float)normal.x;
        normals[i][1] = (float)normal.y;
        normals[i][2] = (float)normal.z;
    }
    studio set = studio_open(WIDTH, HEIGHT);
    studio_perspective(&set, (double)WIDTH / HEIGHT, 1, 100);
    set.frame.shade = HI_SHADE_PBR;
    set.frame.tone = HI_TONE_NONE;
    set.frame.lighting = lighting;
    studio_add(&set,
               (hi_mesh_desc){.vertex_count = 3, .positions = positions, .normals = normals[0]},
               (hi_part_desc){.index_count = 3, .material = studio_material(&set, material)});
    return set;
}

static hi_vec3 strip_point(int32_t x)
{
    return (hi_vec3){(2 * x + 1.0 - WIDTH) * WALL / WIDTH, -WALL / WIDTH, -WALL};
}

static hi_vec3 to_viewer(int32_t x)
{
    return hi_vec3_unit(hi_vec3_scale(strip_point(x), -1));
}

static int32_t level_at(const studio *set, int32_t x, int32_t channel)
{
    return channel_of(studio_pixel(set, x, HEIGHT / 2), channel);
}

/* Appendix B of the specification, times pi and the cosine. */
static double reflected(double base, const hi_surface_desc *surface, hi_vec3 n, hi_vec3 v,
                        hi_vec3 l)
{
    const hi_vec3 h = hi_vec3_unit(hi_vec3_add(v, l));
    const double nl = hi_vec3_dot(n, l), nv = hi_vec3_dot(n, v), nh = hi_vec3_dot(n, h);
    const double a2 = pow(fmax(surface->roughness, 0.0525), 4);
    const double lobe = a2 / pow(nh * nh * (a2 - 1) + 1, 2) * 0.5 /
                        (nl * sqrt(a2 + (1 - a2) * nv * nv) + nv * sqrt(a2 + (1 - a2) * nl * nl));
    const double weight = pow(1 - hi_vec3_dot(v, h), 5);
    const double f0 = surface->ior == 0 ? 0.04 : pow((surface->ior - 1) / (surface->ior + 1), 2);
    const double fresnel = (f0 + (1 - f0) * weight) * (1 - surface->matte);
    const double plastic = base * (1 - fresnel) + lobe * fresnel;
    const double metal = lobe * (base + (1 - base) * weight);
    return nl > 0 ? nl * (plastic + surface->metallic * (metal - plastic)) : 0;
}

/* The bound that the manual states: 8% of the light and two levels. On a near mirror it is 30%:
 * there a highlight is so narrow that the last bits of a direction show. */
static void assert_light_near(int32_t level, double light, double roughness, int32_t x)
{
    const double share = roughness < 0.1 ? 0.3 : 0.08;
    ck_assert_msg(
        level >= encoded(light * (1 - share)) - 2 && level <= encoded(light * (1 + share)) + 2,
        "column %d at roughness %.3f is %d, not %.1f", x, roughness, level, encoded(light));
}

static hi_vec3 random_direction(random_state *random, double spread)
{
    const double x = random_real(random, -spread, spread);
    return hi_vec3_unit((hi_vec3){x, random_real(random, -spread, spread), 1});
}

START_TEST(the_sun_follows_the_brdf)
{
    random_state random = {(uint64_t)_i};
    const double sun = pow(4, random_real(&random, -3, 1));
    const hi_lighting lighting = {.sun = {sun, sun, sun}};
    hi_surface_desc surface = {
        .metallic = _i % 3 / 2.0, .ior = _i % 5 == 0 ? 2.2 : 0, .matte = _i % 7 == 0 ? 0.5 : 0};
    surface.roughness = random_real(&random, 0, 1);
    const hi_vec3 normal = random_direction(&random, 0.5);
    const double color[3] = {0.95, 0.6, 0.1};
    studio set = open_strip(
        &lighting, (hi_material_desc){{color[0], color[1], color[2]}, .surface = &surface}, normal);
    /* Every other time the highlight's very peak lies on the strip. */
    const hi_vec3 seen = to_viewer(random_int(&random, 0, WIDTH - 1));
    set.frame.sun_direction =
        _i % 2 == 0 ? hi_vec3_sub(hi_vec3_scale(normal, 2 * hi_vec3_dot(normal, seen)), seen)
                    : random_direction(&random, 3);
    studio_draw(&set);
    for (int32_t i = 0; i < 3 * WIDTH; i++) {
        const double light = sun * reflected(decoded(color[i % 3]), &surface, normal,
                                             to_viewer(i / 3), set.frame.sun_direction);
        assert_light_near(level_at(&set, i / 3, i % 3), light, surface.roughness, i / 3);
    }
    studio_close(&set);
}
END_TEST

static double spot_share(const hi_light *light, hi_vec3 to_light)
{
    const double outer = hi_cos(light->outer_angle);
    const double along = -hi_vec3_dot(to_light, hi_vec3_unit(light->direction));
    const double t = fmin(fmax((along - outer) / (hi_cos(light->inner_angle) - outer), 0), 1);
    return light->kind == HI_LIGHT_SPOT ? t * t * (3 - 2 * t) : 1;
}

START_TEST(lights_fall_off_with_the_square_of_the_distance)
{
    static const hi_light lights[] = {
        {HI_LIGHT_POINT, {1, 1, 1}, 3, {-2, 0.5, -9}, .outer_angle = 1},
        {HI_LIGHT_POINT, {1, 1, 1}, 40, {3, 0, -6}, .range = 9, .outer_angle = 1},
        {HI_LIGHT_POINT, {1, 1, 1}, 2e6, {300, 400, 900}, .outer_angle = 1},
        {HI_LIGHT_POINT, {1, 1, 1}, 0.1, {0, 0, -9.8}, .outer_angle = 1},
        {HI_LIGHT_SPOT, {1, 1, 1}, 90, {0, 0, -4}, {0.2, 0, -1}, 0, 15, 40, {0}},
        {HI_LIGHT_SPOT, {1, 1, 1}, 2e4, {0, 0, 90}, {0, 0, -1}, 0, 1, 4, {0}}};
    const hi_light *light = &lights[_i];
    const hi_surface_desc surface = {.roughness = 0.4};
    const hi_lighting lighting = {.lights = light, .light_count = 1};
    const hi_vec3 normal = {0, 0, 1};
    studio set =
        open_strip(&lighting, (hi_material_desc){{0.8, 0.8, 0.8}, .surface = &surface}, normal);
    studio_draw(&set);
    for (int32_t x = 0; x < WIDTH; x++) {
        const hi_vec3 offset = hi_vec3_sub(light->position, strip_point(x));
        const double distance = hi_vec3_length(offset);
        const double window = light->range > 0 ? fmax(1 - pow(distance / light->range, 4), 0) : 1;
        const double lux =
            light->intensity * pow(window / distance, 2) * spot_share(light, hi_vec3_unit(offset));
        assert_light_near(
            level_at(&set, x, 1),
            lux / M_PI *
                reflected(decoded(0.8), &surface, normal, to_viewer(x), hi_vec3_unit(offset)),
            0.4, x);
    }
    studio_close(&set);
}
END_TEST

START_TEST(a_clear_coat_lies_over_the_surface)
{
    const hi_surface_desc surface = {
        .roughness = 0.9, .clearcoat = 0.75, .clearcoat_roughness = 0.25};
    const hi_lighting lighting = {.sun = {0.5, 0.5, 0.5}};
    const hi_vec3 normal = {0, 0, 1};
    studio set =
        open_strip(&lighting, (hi_material_desc){{0.5, 0.5, 0.5}, .surface = &surface}, normal);
    const hi_vec3 sun = set.frame.sun_direction = hi_vec3_unit((hi_vec3){0.3, 0.05, 1});
    studio_draw(&set);
    for (int32_t x = 0; x < WIDTH; x++) {
        const double fresnel = 0.04 + 0.96 * pow(1 - to_viewer(x).z, 5);
        const double under = reflected(decoded(0.5), &surface, normal, to_viewer(x), sun);
        const double over =
            reflected(0, &(hi_surface_desc){.roughness = 0.25}, normal, to_viewer(x), sun);
        assert_light_near(level_at(&set, x, 0), 0.5 * (under * (1 - 0.75 * fresnel) + 0.75 * over),
                          0.25, x);
    }
    studio_close(&set);
}
END_TEST

START_TEST(white_in_even_light_neither_gains_nor_loses)
{
    static const float grey[2 * 3] = {0.5F, 0.5F, 0.5F, 0.5F, 0.5F, 0.5F};
    hi_environment *even =
        hi_environment_create(&(hi_environment_desc){grey, 2, 1, .threads = 1}, NULL);
    const hi_lighting lighting = {.environment = even};
    const hi_surface_desc surface = {.metallic = _i % 2, .roughness = (_i >> 1) % 6 / 5.0};
    ck_assert_ptr_nonnull(even);
    /* The view runs from head on to grazing. */
    studio set = open_strip(&lighting, (hi_material_desc){{1, 1, 1}, .surface = &surface},
                            (hi_vec3){0.7, 0, 0.714});
    studio_draw(&set);
    for (int32_t x = 0; x < WIDTH; x++) {
        ck_assert_double_eq_tol(level_at(&set, x, 1), encoded(0.5), 0.7);
    }
    studio_close(&set);
    hi_environment_destroy(even);
}
END_TEST

START_TEST(a_mirror_and_the_backdrop_show_the_environment)
{
    /* Each quarter has its own colour: about -x, -z, +x and +z. */
    static const uint32_t quarters[4] = {RED, GREEN, BLUE, WHITE};
    static float rgb[32][64][3];
    for (int32_t i = 0; i < 32 * 64 * 3; i++) {
        rgb[i / 192][i / 3 % 64][i % 3] =
            (float)channel_of(quarters[(i / 3 + 8) % 64 / 16], i % 3) / 255;
    }
    hi_environment *around =
        hi_environment_create(&(hi_environment_desc){rgb[0][0], 64, 32, .threads = 1}, NULL);
    const hi_lighting lighting = {.environment = around, .environment_turn = 90 * _i};
    studio set = open_strip(
        &lighting, (hi_material_desc){{1, 1, 1}, .surface = &(hi_surface_desc){.metallic = 1}},
        (hi_vec3){0, 0, 1});
    set.frame.backdrop = true;
    for (int32_t ahead = 0; ahead < 2; ahead++) {
        studio_draw(&set);
        const uint32_t expected = quarters[(3 + 2 * ahead + _i) % 4];
        assert_color_near(studio_pixel(&set, WIDTH / 2, 8), channel_of(expected, 0),
                          channel_of(expected, 1), channel_of(expected, 2), 6);
        studio_clear(&set);
    }
    studio_close(&set);
    hi_environment_destroy(around);
}
END_TEST

START_TEST(a_dark_gradient_takes_every_level)
{
    const hi_light light = {HI_LIGHT_POINT, {1, 1, 1}, 1.2, {-10, 0, -6}, .range = 0};
    const hi_lighting lighting = {.lights = &light, .light_count = 1};
    studio set = open_strip(
        &lighting, (hi_material_desc){{1, 1, 1}, .surface = &(hi_surface_desc){.roughness = 1}},
        (hi_vec3){0, 0, 1});
    studio_draw(&set);
    ck_assert_int_gt(level_at(&set, 0, 0), 35);
    ck_assert_int_lt(level_at(&set, WIDTH - 1, 0), 2);
    bool taken[256] = {false};
    for (int32_t x = 1; x < WIDTH; x++) {
        ck_assert_int_le(abs(level_at(&set, x, 0) - level_at(&set, x - 1, 0)), 1);
        taken[level_at(&set, x, 0)] = true;
    }
    for (int32_t level = 2; level <= 35; level++) {
        ck_assert_msg(taken[level], "no pixel has level %d", level);
    }
    studio_close(&set);
}
END_TEST

static void neutral(double color[3])
{
    const double least = fmin(color[0], fmin(color[1], color[2]));
    const double offset = least < 0.08 ? least - 6.25 * least * least : 0.04;
    const double peak = fmax(color[0], fmax(color[1], color[2])) - offset;
    const double new_peak = peak < 0.76 ? peak : 1 - 0.24 * 0.24 / (peak - 0.52);
    const double white = 1 - 1 / (0.15 * (peak - new_peak) + 1);
    for (int32_t i = 0; i < 3; i++) {
        color[i] = (color[i] - offset) * new_peak / peak * (1 - white) + new_peak * white;
    }
}

START_TEST(emission_goes_through_exposure_and_the_tone_curve)
{
    const hi_lighting darkness = {0};
    studio set =
        open_strip(&darkness,
                   (hi_material_desc){.emissive = {0.3, 0.7, 1},
                                      .surface = &(hi_surface_desc){.emissive_strength = 2}},
                   (hi_vec3){0, 0, 1});
    set.frame.tone = (hi_tone)_i;
    for (int32_t step = -20; step <= 14; step++) {
        set.frame.exposure = pow(2, step / 3.5);
        studio_draw(&set);
        double color[3] = {decoded(0.3), decoded(0.7), 1};
        for (int32_t i = 0; i < 3; i++) {
            color[i] *= 2 * set.frame.exposure;
        }
        if (set.frame.tone == HI_TONE_NEUTRAL) {
            neutral(color);
        }
        assert_color_near(studio_pixel(&set, 9, 9), encoded(color[0]), encoded(color[1]),
                          encoded(color[2]), 1.5);
    }
    studio_close(&set);
}
END_TEST

TCase *pbr_light_cases(void)
{
    TCase *cases = tcase_create("pbr light");
    tcase_set_tags(cases, "slow");
    tcase_add_loop_test(cases, the_sun_follows_the_brdf, 0, 120);
    tcase_add_loop_test(cases, lights_fall_off_with_the_square_of_the_distance, 0, 6);
    tcase_add_test(cases, a_clear_coat_lies_over_the_surface);
    tcase_add_loop_test(cases, white_in_even_light_neither_gains_nor_loses, 0, 12);
    tcase_add_loop_test(cases, a_mirror_and_the_backdrop_show_the_environment, 0, 4);
    tcase_add_test(cases, a_dark_gradient_takes_every_level);
    tcase_add_loop_test(cases, emission_goes_through_exposure_and_the_tone_curve, 0, 2);
    return cases;
}
