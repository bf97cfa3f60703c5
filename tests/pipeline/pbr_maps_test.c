/* The maps of physically based surfaces, against worked values. */
#include "pipeline/studio.h"

#include <stdlib.h>
#include <string.h>

#define SIZE 256

/* A square that fills a parallel view along -z, with v = 0 at the top. */
typedef struct square {
    hi_material_desc material;
    hi_surface_desc surface;
    hi_map_desc maps[3];
    size_t map_count;
    const float *tangents;
    bool mirrors_u;
} square;

static const hi_lighting darkness = {0};
static const hi_lighting even_light = {.sky_ambient = {1, 1, 1}, .ground_ambient = {1, 1, 1}};

static hi_node *add_square(studio *set, square wanted)
{
    static const double positions[] = {-1, 1, 0, 1, 1, 0, -1, -1, 0, 1, -1, 0};
    static const float normals[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    static const float uvs[2][8] = {{0, 0, 1, 0, 0, 1, 1, 1}, {1, 0, 0, 0, 1, 1, 0, 1}};
    static const uint32_t indices[] = {0, 2, 3, 0, 3, 1};
    wanted.surface.maps = hi_scene_add_maps(set->scene, wanted.maps, wanted.map_count, NULL);
    wanted.material.surface = &wanted.surface;
    ck_assert_ptr_nonnull(wanted.surface.maps);
    return studio_add(
        set,
        (hi_mesh_desc){4, positions, normals, uvs[wanted.mirrors_u], .tangents = wanted.tangents,
                       .more_uvs = {uvs[1]}},
        (hi_part_desc){indices, 6, .material = studio_material(set, wanted.material)});
}

static studio open_view(const hi_lighting *lighting)
{
    studio set = studio_open(SIZE, SIZE);
    set.frame.view = (hi_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -0.1, 0.5}, {0, 0, 0, 1}}};
    set.frame.shade = HI_SHADE_PBR;
    set.frame.tone = HI_TONE_NONE;
    set.frame.lighting = lighting;
    return set;
}

static hi_map_desc map_of(hi_map_kind kind, const void *rgba, int32_t width, int32_t height)
{
    return (hi_map_desc){
        kind, .image = {rgba, width, height, .wrap_u = HI_WRAP_CLAMP, .wrap_v = HI_WRAP_CLAMP}};
}

static void assert_grey(const studio *set, int32_t x, double level, double tolerance)
{
    assert_color_near(studio_pixel(set, x, 100), level, level, level, tolerance);
}

START_TEST(unlit_texels_come_back_as_they_went_in)
{
    static uint8_t ramp[SIZE][SIZE][4];
    for (int32_t i = 0; i < SIZE * SIZE; i++) {
        memcpy(ramp[i / SIZE][i % SIZE],
               (uint8_t[]){(uint8_t)i, (uint8_t)~i, (uint8_t)(i / SIZE), 255}, 4);
    }
    studio set = open_view(&even_light);
    set.frame.filter = (hi_filter)_i;
    set.frame.exposure = 3;
    add_square(
        &set,
        (square){{{1, 1, 1}, .unlit = true}, .maps = {map_of(HI_MAP_COLOR, ramp, SIZE, SIZE)}, 1});
    /* The second shading makes its texels from the sheet. */
    for (int32_t pass = 0; pass < 2; pass++) {
        studio_draw(&set);
        for (int32_t i = 0; i < SIZE; i++) {
            assert_color_near(studio_pixel(&set, i, i), i, 255 - i, i, 0);
        }
        set.frame.shade = HI_SHADE_UNLIT;
    }
    studio_close(&set);
}
END_TEST

START_TEST(colours_mix_in_linear_light)
{
    static const uint8_t two[] = {0, 0, 0, 255, 255, 255, 255, 255};
    static uint8_t stripes[2 * SIZE][4];
    for (size_t i = 0; i < (size_t)2 * SIZE; i++) {
        memcpy(stripes[i], two + i % 2 * 4, 4);
    }
    studio set = open_view(&darkness);
    /* Magnified, minified, and then an ordinary texture. */
    square wanted = {{{1, 1, 1}, .unlit = true}, .map_count = _i < 2};
    wanted.maps[0] =
        _i == 1 ? map_of(HI_MAP_COLOR, stripes, 2 * SIZE, 1) : map_of(HI_MAP_COLOR, two, 2, 1);
    wanted.material.texture =
        _i == 2 ? hi_scene_add_texture(set.scene, &wanted.maps[0].image, NULL) : NULL;
    add_square(&set, wanted);
    studio_draw(&set);
    assert_grey(&set, SIZE / 2, 188, 1);
    studio_close(&set);
}
END_TEST

START_TEST(vertex_colours_mix_in_linear_light)
{
    studio set = open_view(&darkness);
    studio_add(
        &set,
        (hi_mesh_desc){3, (double[]){-1, -9, 0, -1, 9, 0, 1, 0, 0},
                       .colors = (uint8_t[]){0, 128, 255, 255, 0, 128, 255, 255, 255, 128, 0, 255}},
        (hi_part_desc){.index_count = 3,
                       .material =
                           studio_material(&set, (hi_material_desc){{1, 1, 1}, .unlit = true})});
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, SIZE / 2, SIZE / 2), 188, 128, 187, 1);
    studio_close(&set);
}
END_TEST

/* The map leans 30 degrees toward rising u and 20 toward falling v. A sun from just there makes a
 * matte white surface 1/2, and any other axis would make it darker. */
START_TEST(a_normal_map_leans_along_the_texture)
{
    static const uint8_t lean[] = {191, 171, 229, 255};
    const bool mirrors_u = _i & 1, has_tangents = _i & 2, mirrors_node = _i & 4,
               from_behind = _i & 8;
    const float x = mirrors_u ? -1 : 1;
    const float tangents[] = {x, 0, 0, x, x, 0, 0, x, x, 0, 0, x, x, 0, 0, x};
    studio set = open_view(&(hi_lighting){.sun = {0.5, 0.5, 0.5}});
    hi_node *node = add_square(&set, (square){{.color = {1, 1, 1}},
                                              {.roughness = 1, .matte = 1},
                                              {map_of(HI_MAP_NORMAL, lean, 1, 1)},
                                              1,
                                              has_tangents ? tangents : NULL,
                                              mirrors_u});
    /* It is large enough to be clipped. */
    const hi_vec3 scale = {mirrors_node ? -9 : 9, 9, from_behind ? -1 : 1};
    const hi_mat4 place = hi_mat4_scaling(scale);
    hi_node_set_transform(node, &place);
    const double turn = from_behind ? -1 : 1;
    set.frame.sun_direction = (hi_vec3){0.5 * x * scale.x / 9 * turn, 0.342 * turn, 0.796};
    studio_draw(&set);
    assert_grey(&set, 30, 187.5, 1);
    assert_grey(&set, 220, 187.5, 1);
    studio_close(&set);
}
END_TEST

START_TEST(each_map_has_its_own_coordinates)
{
    static const uint8_t halves[] = {255, 255, 255, 255, 0, 0, 0, 255};
    studio set = open_view(&darkness);
    square wanted = {{{1, 1, 1}, .emissive = {1, 1, 1}, .unlit = _i % 2 == 0}, .map_count = 1};
    wanted.maps[0] = map_of(_i % 2 == 0 ? HI_MAP_COLOR : HI_MAP_EMISSIVE, halves, 2, 1);
    wanted.maps[0].image.nearest = true;
    wanted.material.emissive = _i % 2 == 0 ? (hi_color){0, 0, 0} : wanted.material.emissive;
    /* The second set runs from right to left. Doubled and moved, it is 1/2 at column 64. */
    wanted.maps[0].uv_set = 1;
    wanted.maps[0].transform[0][0] = 2;
    wanted.maps[0].transform[0][2] = -1;
    add_square(&set, wanted);
    set.frame.shade = _i < 2 ? HI_SHADE_PBR : HI_SHADE_PHONG;
    studio_draw(&set);
    assert_grey(&set, 63, 0, 0);
    assert_grey(&set, 64, 255, 0);
    set.frame.force_filter = true;
    studio_draw(&set);
    assert_grey(&set, 64, _i < 2 ? 188 : 128, 3);
    studio_close(&set);
}
END_TEST

START_TEST(maps_of_any_size_multiply_their_factors)
{
    static uint8_t color[80 * 80][4];
    static const uint8_t occlusion[] = {0, 9, 9, 9, 0, 9, 9, 9, 255, 9, 9, 9, 255, 9, 9, 9};
    static const uint8_t metal[] = {0, 255, 0, 255};
    memset(color, 188, sizeof color);
    studio set = open_view(&even_light);
    square wanted = {{.color = {1, 1, 1}},
                     {.metallic = 1, .roughness = 1, .matte = 1},
                     {map_of(HI_MAP_OCCLUSION, occlusion, 4, 1),
                      map_of(HI_MAP_COLOR, color, 80, 80),
                      map_of(HI_MAP_METALLIC_ROUGHNESS, metal, 1, 1)},
                     .map_count = 3};
    wanted.maps[0].strength = 0.5;
    add_square(&set, wanted);
    studio_draw(&set);
    assert_grey(&set, 20, 137.5, 1);
    assert_grey(&set, 230, 188, 1);
    studio_close(&set);
}
END_TEST

START_TEST(a_map_gives_alpha_to_blending_and_cut_outs)
{
    static const uint8_t rgba[] = {255, 255, 255, 51, 255, 255, 255, 204};
    studio set = open_view(&even_light);
    add_square(&set, (square){{{1, 1, 1}, .alpha_mode = (hi_alpha_mode)_i},
                              .maps = {map_of(HI_MAP_COLOR, rgba, 2, 1)},
                              1});
    studio_draw(&set);
    assert_grey(&set, 10, (double[]){255, 0, 51}[_i], 1);
    assert_grey(&set, 245, (double[]){255, 255, 204}[_i], 1);
    studio_close(&set);
}
END_TEST

START_TEST(bad_maps_are_named)
{
    static const uint8_t texel[4] = {0};
    hi_map_desc maps[2] = {map_of(HI_MAP_COLOR, texel, 1, 1), map_of(HI_MAP_NORMAL, texel, 1, 1)};
    maps[1].kind = _i == 0 ? HI_MAP_COLOR : maps[1].kind;
    maps[1].uv_set = _i == 1 ? HI_MAX_UV_SETS : 0;
    maps[1].image.width = _i == 2 ? 0 : 1;
    hi_scene *scene = hi_scene_create(NULL);
    hi_error error;
    ck_assert_ptr_null(hi_scene_add_maps(scene, maps, 2, &error));
    ck_assert_ptr_nonnull(strstr(error.message, (const char *[]){"map 1: kind", "map 1: uv_set",
                                                                 "map 1: texture: width"}[_i]));
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(samples_of_an_opaque_map_are_shaded)
{
    static uint8_t texels[128][128][4];
    memset(texels, 255, sizeof texels);
    texels[0][0][0] = 0;
    studio set = open_view(&even_light);
    set.frame.antialias = set.frame.true_coverage = true;
    /* Half a pixel wide and between two centres, so that no pixel can lend it a colour. */
    set.frame.view.m[0][0] = 0.5 / SIZE;
    add_square(
        &set,
        (square){{{1, 1, 1}, .unlit = true}, .maps = {map_of(HI_MAP_COLOR, texels, 128, 128)}, 1});
    studio_draw(&set);
    ck_assert_uint_ne(studio_pixel(&set, SIZE / 2, 100), studio_pixel(&set, 0, 100));
    studio_close(&set);
}
END_TEST

TCase *pbr_maps_cases(void)
{
    TCase *cases = tcase_create("pbr maps");
    tcase_add_loop_test(cases, unlit_texels_come_back_as_they_went_in, 0, 3);
    tcase_add_loop_test(cases, colours_mix_in_linear_light, 0, 3);
    tcase_add_test(cases, vertex_colours_mix_in_linear_light);
    tcase_add_loop_test(cases, a_normal_map_leans_along_the_texture, 0, 16);
    tcase_add_loop_test(cases, each_map_has_its_own_coordinates, 0, 4);
    tcase_add_test(cases, maps_of_any_size_multiply_their_factors);
    tcase_add_loop_test(cases, a_map_gives_alpha_to_blending_and_cut_outs, 0, 3);
    tcase_add_test(cases, samples_of_an_opaque_map_are_shaded);
    tcase_add_loop_test(cases, bad_maps_are_named, 0, 3);
    return cases;
}
