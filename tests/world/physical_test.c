/* What a world holds for physically based shading. */
#include "math/constants.h"
#include "world/cases.h"
#include "world/textures/derived.h"

#include <math.h>
#include <string.h>

#define LAMP WORLD_FILES "/lamp.gltf"
#define SCENE WORLD_FILES "/version2.scene"

START_TEST(version_2_keeps_its_meaning)
{
    world *loaded = open_file(SCENE, (world_choices){0});
    const hi_frame_desc *look = &world_describe(loaded)->look;
    const physical_light *physical = &world_describe(loaded)->physical;
    const hi_lighting *lighting = &physical->lighting;
    ck_assert(look->shade == HI_SHADE_PBR && look->tone == HI_TONE_NONE &&
              !world_describe(loaded)->extras[EXTRA_DITHER]);
    ck_assert(look->exposure == 0.5 && look->backdrop && look->backdrop_blur == 0.25);
    ck_assert(physical->environment == ENVIRONMENT_PICTURE && physical->picture.width == 4);
    ck_assert(lighting->environment_strength == 2 && lighting->environment_turn == 90);
    assert_color(lighting->sun, (hi_vec3){6 / PI, 6 / PI, 0});
    ck_assert(lighting->point_count == 1 && lighting->light_count == 4);

    world_set_time(loaded, 1);
    const hi_light *lights = lighting->lights;
    ck_assert(lights[0].kind == HI_LIGHT_POINT && lights[0].intensity == 20 &&
              lights[0].range == 9);
    ck_assert(lights[1].kind == HI_LIGHT_SPOT && lights[1].inner_angle == 15 &&
              lights[1].outer_angle == 25);
    assert_near(lights[1].position, (hi_vec3){4, 4, 2});
    assert_near(lights[1].direction, (hi_vec3){0, -1, 0});
    ck_assert(lights[2].kind == HI_LIGHT_DIRECTIONAL && lights[2].intensity == 0.5);
    assert_near(lights[3].position, (hi_vec3){0, 3.1, 3});
    assert_near(lighting->points[0].position, (hi_vec3){0, 1, 3});
    world_destroy(loaded);
}
END_TEST

START_TEST(a_choice_from_outside_overrides_the_scene)
{
    world *loaded = open_file(SCENE, (world_choices){.animation = "none"});
    world_set_time(loaded, 1);
    assert_near(world_describe(loaded)->physical.lighting.lights[3].position, (hi_vec3){0, 2.1, 3});
    world_destroy(loaded);
}
END_TEST

START_TEST(a_model_has_cameras_and_metered_lights)
{
    world *loaded = open_file(LAMP, (world_choices){.camera = _i == 0 ? "close" : "1"});
    const world_info *info = world_describe(loaded);
    assert_near(info->camera.eye, (hi_vec3){0, 0.5, 3});
    /* Four candela give one lux at two units. */
    ck_assert_double_eq_tol(info->physical.metered_lights, PI, 0.1 * PI);
    ck_assert_double_lt(info->physical.fill, 0.5);
    world_destroy(loaded);
}
END_TEST

static const struct {
    const char *file;
    world_choices choices;
    const char *message;
} wrong_choices[] = {
    {LAMP, {.camera = "2"}, "there is no camera '2'; it has 0 front, 1 close"},
    {LAMP, {.variant = "blue"}, "there is no variant 'blue'; it has 0 red"},
    {LAMP, {.animation = "fall"}, "there is no animation 'fall'; it has 0 rise"},
    {SCENE, {.animation = "fall"}, "there is no animation 'fall' in this scene"},
    {SCENE, {.variant = "1"}, "there is no variant '1' in this scene"},
    {SCENE, {.camera = "0"}, "there is no model camera '0' in this scene"},
};

START_TEST(a_wrong_choice_is_refused)
{
    hi_error error = {0};
    ck_assert_ptr_null(
        world_load_with(wrong_choices[_i].file, wrong_choices[_i].choices, NULL, &error));
    ck_assert_msg(strstr(error.message, wrong_choices[_i].message) != NULL, "%s", error.message);
}
END_TEST

static const struct {
    const char *text;
    environment_kind kind;
} surroundings[] = {
    {HEADER, ENVIRONMENT_STUDIO},
    {HEADER "sky horizon=8090a0\n", ENVIRONMENT_SKY},
    {HEADER "sky horizon=000008\nambient sky=808080\n", ENVIRONMENT_AMBIENT},
    {HEADER_2 "environment kind=none\nsky horizon=8090a0\n", ENVIRONMENT_NONE},
};

START_TEST(a_scene_is_lit_by_what_surrounds_it)
{
    world *made = open_scene(surroundings[_i].text);
    ck_assert_int_eq(world_describe(made)->physical.environment, surroundings[_i].kind);
    world_destroy(made);
}
END_TEST

START_TEST(srgb_lights_that_add_up_to_white_still_do)
{
    world *made = open_scene(HEADER "sun color=999999\nambient sky=666666\n");
    const hi_lighting *linear = &world_describe(made)->physical.lighting;
    ck_assert_double_eq_tol(linear->sky_ambient.g, 0.1329, 1e-4);
    ck_assert_double_eq_tol(linear->sky_ambient.g + linear->sun.g, 1, 1e-6);
    world_destroy(made);
}
END_TEST

START_TEST(a_stop_doubles_the_light)
{
    const double stops = _i * 0.37;
    ck_assert_double_eq_tol(physical_stops_factor(stops) / exp2(stops), 1, 1e-7);
}
END_TEST

START_TEST(normals_lean_away_from_high_ground)
{
    /* Slopes of 45 degrees that rise to the right, and downward. */
    uint8_t right[] = {0, 0, 0, 255, 255, 255, 255, 255};
    image across = derive_normals(&(image){right, 2, 1}, HI_WRAP_CLAMP, 1);
    image down = derive_normals(&(image){right, 1, 2}, HI_WRAP_CLAMP, 2);
    ck_assert_mem_eq(across.rgba, ((uint8_t[]){37, 128, 218}), 3);
    ck_assert_mem_eq(down.rgba, ((uint8_t[]){128, 218, 218}), 3);
    image_free(&across);
    image_free(&down);
}
END_TEST

START_TEST(metal_and_roughness_share_a_picture)
{
    uint8_t metal[] = {1, 2, 3, 4}, rough[] = {5, 6, 7, 8, 9, 10, 11, 12};
    image both = derive_metallic_roughness(&(image){metal, 1, 1}, &(image){rough, 2, 1});
    ck_assert_mem_eq(both.rgba, ((uint8_t[]){0, 6, 3, 0, 0, 10, 3, 0}), 8);
    image_free(&both);
}
END_TEST

TCase *physical_case(void)
{
    TCase *tests = tcase_create("physical");
    tcase_add_test(tests, version_2_keeps_its_meaning);
    tcase_add_test(tests, a_choice_from_outside_overrides_the_scene);
    tcase_add_loop_test(tests, a_model_has_cameras_and_metered_lights, 0, 2);
    tcase_add_loop_test(tests, a_wrong_choice_is_refused, 0, COUNT_OF(wrong_choices));
    tcase_add_loop_test(tests, a_scene_is_lit_by_what_surrounds_it, 0, COUNT_OF(surroundings));
    tcase_add_test(tests, srgb_lights_that_add_up_to_white_still_do);
    tcase_add_loop_test(tests, a_stop_doubles_the_light, -4, 4);
    tcase_add_test(tests, normals_lean_away_from_high_ground);
    tcase_add_test(tests, metal_and_roughness_share_a_picture);
    return tests;
}
