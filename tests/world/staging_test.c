/* Whole files: the stored one of version 1, and a model by itself. */
#include "world/cases.h"
#include "world/exposure.h"

START_TEST(version_1_keeps_its_meaning)
{
    world *loaded = open_file(WORLD_FILES "/version1.scene", (world_choices){0});
    const world_info *info = world_describe(loaded);
    const hi_frame_desc *look = &info->look;
    ck_assert(!info->is_model_file && info->animated);
    ck_assert(look->shade == HI_SHADE_FLAT && look->filter == HI_FILTER_TRILINEAR);
    ck_assert(!look->shadows && !look->antialias);
    assert_near(look->sun_direction, (hi_vec3){1, 2, 3});
    assert_color(look->lighting->sun, (hi_vec3){2, 0.4, 0});
    assert_color(look->lighting->ground_ambient, (hi_vec3){0.2, 0, 0});
    assert_color(look->sky->zenith, (hi_vec3){0, 0, 1});
    assert_color(look->fog.color, (hi_vec3){0.6, 0.6, 0.6});
    assert_near((hi_vec3){look->fog.start, look->fog.end, look->sky->stars},
                (hi_vec3){10, 90, 0.5});
    assert_near(info->camera.eye, (hi_vec3){0, 9, 30});
    ck_assert_uint_eq(info->tour->count, 2);
    ck_assert_double_eq(info->tour->keys[1].fov, 50);
    /* The two copies of the model mark the corners; all else lies between them. */
    const hi_box bounds = hi_scene_bounds(world_scene(loaded));
    assert_near(bounds.min, (hi_vec3){-50, -50, -50});
    assert_near(bounds.max, (hi_vec3){51, 52, 50});
    world_destroy(loaded);
}
END_TEST

START_TEST(a_model_file_gets_the_studio_look)
{
    world *loaded = open_file(WORLD_FILES "/small sail.stl", (world_choices){0});
    const world_info *info = world_describe(loaded);
    ck_assert(info->is_model_file && !info->animated && !info->camera.given);
    ck_assert(info->look.shade == HI_SHADE_PBR && info->look.shadows && info->look.antialias);
    assert_near(info->up, (hi_vec3){0, 0, 1});
    ck_assert_double_gt(info->look.sun_direction.z, 0.5);
    ck_assert_uint_eq(hi_scene_triangle_count(world_scene(loaded)), 1);
    ck_assert_uint_eq(world_panel_count(loaded), 0);
    world_destroy(loaded);
}
END_TEST

/* Two triangles, of which the second has a hundredth of the first's area. */
static double corners[] = {0, 0, 0, 10, 0, 0, 0, 10, 0, 1, 0, 0, 0, 1, 0};
static uint32_t large[] = {0, 1, 2}, small[] = {0, 3, 4};

static double exposure_of(model_material *materials, model_texture *textures, model_part *parts,
                          size_t part_count)
{
    model_mesh mesh = {
        .vertex_count = 5, .positions = corners, .parts = parts, .part_count = part_count};
    model_survey survey;
    survey_brightness(
        &(model){.textures = textures, .materials = materials, .meshes = &mesh, .mesh_count = 1},
        &survey);
    return exposure_for(&survey);
}

START_TEST(a_dark_model_gets_more_light)
{
    uint8_t texel[4] = {0, 204, 0, 255};
    model_texture texture = {.sample = {texel, 1, 1}};
    model_material material = {.desc.color = {0.6, 0.6, 0.6}};
    model_part part = {.indices = large, .index_count = 3};
    ck_assert_double_eq_tol(exposure_of(&material, &texture, &part, 1), 0.78 / (0.6 * 0.8), 0.01);
    texel[1] = 1;
    ck_assert_double_eq(exposure_of(&material, &texture, &part, 1), 3);
}
END_TEST

START_TEST(white_parts_set_the_light_unless_they_are_specks)
{
    model_material materials[] = {
        {.desc.color = {1, 1, 1}, .maps[HI_MAP_COLOR].texture = MODEL_NONE},
        {.desc.color = {0.4, 0.4, 0.4}, .maps[HI_MAP_COLOR].texture = MODEL_NONE}};
    model_part parts[] = {{.indices = large, .index_count = 3},
                          {.indices = large, .index_count = 3, .material = 1},
                          {.indices = large, .index_count = 3, .material = 1},
                          {.indices = large, .index_count = 3, .material = 1}};
    ck_assert_double_eq(exposure_of(materials, NULL, parts, 1), 0.85);
    ck_assert_double_eq(exposure_of(materials, NULL, parts, 4), 0.95);
    parts[0].indices = small;
    ck_assert_double_eq_tol(exposure_of(materials, NULL, parts, 4), 0.78 / 0.4, 0.01);
}
END_TEST

START_TEST(a_model_is_well_lit_from_every_side)
{
    world *loaded = open_file(WORLD_FILES "/small sail.stl", (world_choices){0});
    const hi_box box = hi_scene_bounds(world_scene(loaded));
    const hi_vec3 middle = hi_vec3_lerp(box.min, box.max, 0.4);
    const double size = hi_vec3_length(hi_vec3_sub(box.max, box.min));
    const hi_vec3 away = {_i & 1 ? 0.3 : -0.3, _i & 2 ? 0.3 : -0.3, _i & 4 ? 1 : -1};
    const hi_view_desc desc = {.eye = hi_vec3_add(middle, hi_vec3_scale(away, size)),
                               .at = middle,
                               .near = size / 9,
                               .far = 9 * size};
    hi_view view;
    ck_assert_int_eq(hi_view_build(&desc, &view, NULL), HI_OK);
    uint32_t pixel = 0;
    hi_frame_desc frame = world_describe(loaded)->look;
    frame.shade = HI_SHADE_PHONG;
    frame.target = (hi_target){.pixels = &pixel, .width = 1, .height = 1};
    frame.view = view.matrix;
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    ck_assert_int_eq(hi_render(renderer, world_scene(loaded), &frame, NULL), HI_OK);
    ck_assert_uint_gt(pixel >> 8 & 255, 160);
    ck_assert_uint_lt(pixel >> 8 & 255, 245);
    hi_renderer_destroy(renderer);
    world_destroy(loaded);
}
END_TEST

static const char *const spellings[] = {
    "Hither-Scene 1\nPICTURE Shade=Flat\nTexture t Clouds SIZE=4\nShape a BOX Size=2\nPlace a\n",
    HEADER "picture\xC2\xA0shade=flat\nshape\xE3\x80\x80"
           "a box size\xC2\xA0=2\n\xC2\xA0place a\n",
    HEADER "picture shade=\\\nflat\nshape a \\ \r\n  box size=2 # C:\\\nplace\\\na\n",
    HEADER
    "picture shade=flat\nshape \"a\xC2\xA0\" box size=2\nshape \"a \" box\nplace \"a\xC2\xA0\"\n",
};

START_TEST(case_spaces_and_continued_lines_do_not_matter)
{
    world *made = open_scene(spellings[_i]);
    ck_assert_int_eq(world_describe(made)->look.shade, HI_SHADE_FLAT);
    assert_near(hi_scene_bounds(world_scene(made)).max, (hi_vec3){1, 2, 1});
    world_destroy(made);
}
END_TEST

TCase *staging_case(void)
{
    TCase *tests = tcase_create("staging");
    tcase_add_test(tests, version_1_keeps_its_meaning);
    tcase_add_test(tests, a_model_file_gets_the_studio_look);
    tcase_add_test(tests, a_dark_model_gets_more_light);
    tcase_add_test(tests, white_parts_set_the_light_unless_they_are_specks);
    tcase_add_loop_test(tests, a_model_is_well_lit_from_every_side, 0, 8);
    tcase_add_loop_test(tests, case_spaces_and_continued_lines_do_not_matter, 0,
                        COUNT_OF(spellings));
    return tests;
}
