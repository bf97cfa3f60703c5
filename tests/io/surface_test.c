/* The physically based materials of every format but glTF. */
#include "io/cases.h"
#include "io/play/opened.h"
#include "io/support.h"

#include <hither/render.h>
#include <hither/view.h>

/* It faces +z and fills a view 2 high. Its picture stands upright. */
#define SQUARE                                                                                     \
    "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"

static const model_material *material_of(const loaded *file)
{
    return &file->model.materials[file->model.meshes->parts->material];
}

static const uint8_t *texels_of(const loaded *file, hi_map_kind kind)
{
    const int32_t texture = material_of(file)->maps[kind].texture;
    ck_assert_int_ne(texture, MODEL_NONE);
    return file->model.textures[texture].image.rgba;
}

static loaded load_library(const char *library)
{
    write_text("a.mtl", library);
    return load_text("a.obj", "mtllib a.mtl\nusemtl a\n" SQUARE);
}

static void write_picture(const char *file, const uint32_t *pixels, int32_t width, int32_t height)
{
    ck_assert(image_write_png(file, &(image_view){pixels, width, height, 0, false}, NULL));
}

static const struct {
    const char *library;
    hi_surface_desc surface;
} libraries[] = {
    {"newmtl a\nKs 0.5\nNs 30\n", {.roughness = 0.5}},
    {"newmtl a\nKs 0.125\nNs 30\nNi 2\n", {.roughness = 0.75}},
    {"newmtl a\nKs 0\nNs 30\nPr\nPm much\nNi ?\nKa spectral a.rfl\n", {.roughness = 1}},
    {"newmtl a\nKs 1\nNs 30\nPr 0\nPm 7\nNi 1\n", {.metallic = 1}},
    {"newmtl a\nPr 0.3\nPc 0.5\nPcr 0.1\nNi 1.33\n",
     {.roughness = 0.3, .ior = 1.33, .clearcoat = 0.5, .clearcoat_roughness = 0.1}},
    {"# Blender 4.1.0 MTL File\nnewmtl a\nNs 640\nKa .9 .9 .9\nillum 3\n",
     {.roughness = 0.2, .metallic = 0.9}},
    {"# Blender 3.6.0 MTL File\nnewmtl a\nNs 250\nKa 1 1 1\nillum 2\n", {.roughness = 0.5}},
    {"# Blender MTL File\nnewmtl a\nKs 1\nNs 30\nKa 1 1 1\nillum 3\n", {.roughness = 0.5}},
};

START_TEST(a_library_gives_its_worked_factors)
{
    loaded file = load_library(libraries[_i].library);
    const hi_surface_desc *found = &material_of(&file)->surface, *wanted = &libraries[_i].surface;
    ck_assert(material_of(&file)->is_physical);
    assert_near((hi_vec3){found->roughness, found->metallic, found->ior},
                (hi_vec3){wanted->roughness, wanted->metallic, wanted->ior}, 1e-9);
    ck_assert(found->clearcoat == wanted->clearcoat &&
              found->clearcoat_roughness == wanted->clearcoat_roughness);
    model_free(&file.model);
}
END_TEST

START_TEST(only_a_mirror_reflects_its_highlight_colour)
{
    loaded file = load_library(_i == 0 ? "newmtl a\nKs 1 0.8 0.4\nillum 5\n"
                                       : "newmtl a\nKs 1 0.8 0.4\nillum 2\n");
    const hi_color tint = material_of(&file)->surface.specular_color;
    assert_near((hi_vec3){tint.r, tint.g, tint.b}, _i == 0 ? (hi_vec3){25, 20, 10} : (hi_vec3){0},
                1e-9);
    model_free(&file.model);
}
END_TEST

static const char *const bare_files[][2] = {
    {"a.obj", SQUARE},
    {"a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"
              "endloop\nendfacet\nendsolid\n"},
    {"a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
              "property float z\nend_header\n0 0 0\n"},
    {"a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"}};

START_TEST(no_material_is_a_slightly_glossy_non_metal)
{
    loaded file = load_text(bare_files[_i][0], bare_files[_i][1]);
    const model_material *material = material_of(&file);
    ck_assert(material->is_physical && material->surface.metallic == 0);
    ck_assert_double_eq(material->surface.roughness, 0.5);
    ck_assert_double_eq(material->desc.specular, 0);
    model_free(&file.model);
}
END_TEST

/* White stands 1 texel high, so the slope beside it is 1/2: a sine of 0.447, or 57 of 127.5. */
START_TEST(heights_become_normals)
{
    static uint32_t heights[3][100] = {[1][0] = 0xFFFFFF};
    write_picture("h.png", (const uint32_t *)heights, 100, 3);
    loaded file = load_library(_i == 0 ? "newmtl a\nmap_bump -bm 2.5 h.png\n"
                                       : "newmtl a\ndisp -clamp on -bm 2.5 h.png\n");
    const uint8_t *texels = texels_of(&file, HI_MAP_NORMAL);
    ck_assert_mem_eq(texels, ((const uint8_t[]){128, 185, 242}), 3);
    ck_assert_mem_eq(texels + 404, ((const uint8_t[]){185, 128, 242}), 3);
    ck_assert_mem_eq(texels + 800, ((const uint8_t[]){128, 70, 242}), 3);
    ck_assert_int_eq(texels[796], _i == 0 ? 70 : 128);
    ck_assert_double_eq(material_of(&file)->maps[HI_MAP_NORMAL].strength, 2.5);
    model_free(&file.model);
}
END_TEST

START_TEST(normals_stay_normals_under_any_keyword)
{
    write_picture("n.png", (const uint32_t[]){0x6090F0, 0xA070F0}, 2, 1);
    loaded file = load_library(_i == 0 ? "newmtl a\nbump n.png\ndisp gone.png\n"
                                       : "newmtl a\nnorm n.png\nbump gone.png\n");
    ck_assert_mem_eq(texels_of(&file, HI_MAP_NORMAL), "\x60\x90\xF0\xFF\xA0\x70\xF0", 7);
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, _i == 0 ? "ignored disp" : "ignored bump");
    model_free(&file.model);
}
END_TEST

START_TEST(a_bump_of_no_strength_is_not_looked_for)
{
    loaded file = load_library("newmtl a\nbump -bm 0 gone.png\n");
    ck_assert_int_eq(file.warning_count, 0);
    model_free(&file.model);
}
END_TEST

/* The corner (1, 1) is at (4, 3) in the bump map, which is (4, -2) with v turned over. */
START_TEST(a_map_has_its_own_offset_and_scale)
{
    write_picture("a.png", (const uint32_t[]){0x808080}, 1, 1);
    loaded file =
        load_library("newmtl a\nmap_Kd -s 2 4 -o 0.5 0.25 a.png\nbump -s 3 1 -o 1 2 a.png\n");
    const model_map *map = &material_of(&file)->maps[HI_MAP_NORMAL];
    const float *uv = file.model.meshes->uvs + 4;
    assert_near((hi_vec3){uv[0], uv[1], 0}, (hi_vec3){2.5, -3.25, 0}, 0);
    assert_near((hi_vec3){map->transform[0][0] * uv[0] + map->transform[0][2],
                          map->transform[1][1] * uv[1] + map->transform[1][2], 0},
                (hi_vec3){4, -2, 0}, 1e-12);
    ck_assert_uint_eq(file.model.texture_count, 2);
    model_free(&file.model);
}
END_TEST

static const struct {
    const char *library;
    uint8_t roughness, metallic; /* Of the second texel. */
} finishes[] = {{"newmtl a\nmap_Pr r.png\nmap_Pm m.png\n", 0x40, 0xC0},
                {"newmtl a\nPr 0.2\nmap_Pr gone.png\nmap_Pm m.png\n", 51, 0xC0},
                {"newmtl a\nPr 0.2\nmap_Pr a.mtl\nmap_Pm m.png\n", 51, 0xC0},
                {"newmtl a\nPm 0.4\nmap_Pr m.png\nmap_Pm gone.png\n", 0xC0, 102},
                {"# Blender 4.0 MTL\nnewmtl a\nmap_Ns m.png\nmap_refl r.png\n", 0xC0, 0x40}};

START_TEST(roughness_and_metalness_share_a_picture)
{
    write_picture("r.png", (const uint32_t[]){0x404040}, 1, 1);
    write_picture("m.png", (const uint32_t[]){0, 0xC0C0C0}, 2, 1);
    loaded file = load_library(finishes[_i].library);
    const uint8_t *texels = texels_of(&file, HI_MAP_METALLIC_ROUGHNESS);
    ck_assert_int_eq(texels[5], finishes[_i].roughness);
    ck_assert_int_eq(texels[6], finishes[_i].metallic);
    model_free(&file.model);
}
END_TEST

/* The green of the middle pixel, under a sun alone. */
static int32_t brightness_of(const char *file, hi_vec3 to_sun)
{
    hi_view view;
    uint32_t pixels[8 * 8];
    hi_scene *scene = hi_scene_create(NULL);
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    const hi_view_desc camera = {.eye = {0, 0, 1.5}, .near = 1, .far = 2, .aspect = 1};
    hi_model *opened = hi_model_open(scene, &(hi_model_desc){.path = file}, NULL);
    ck_assert(hi_model_place(opened, &(hi_actor_desc){0}, NULL) != NULL &&
              hi_view_build(&camera, &view, NULL) == HI_OK);
    const hi_frame_desc frame = {.target = {.pixels = pixels, .width = 8, .height = 8},
                                 .view = view.matrix,
                                 .shade = HI_SHADE_PBR,
                                 .sun_direction = to_sun,
                                 .lighting = &(hi_lighting){.sun = {1, 1, 1}}};
    ck_assert_int_eq(hi_render(renderer, scene, &frame, NULL), HI_OK);
    hi_renderer_destroy(renderer);
    hi_scene_destroy(scene);
    hi_model_close(opened);
    return (int32_t)(pixels[4 * 8 + 4] >> 8 & 0xFF);
}

/* The same square for assimp. */
static const char square_x[] =
    "xof 0303txt 0032\nMesh { 4; -1;-1;0;, 1;-1;0;, 1;1;0;, -1;1;0;; 1; 4;3,2,1,0;;\n"
    "MeshTextureCoords { 4; 0;1;, 1;1;, 1;0;, 0;0;; }\n"
    "MeshMaterialList { 1; 1; 0;; Material { 1;1;1;1;; 0; 0;0;0;; 0;0;0;;\n"
    "NormalmapFilename { \"h.png\"; } } } }\n";

START_TEST(a_slope_faces_away_from_its_top_in_the_picture)
{
    static uint32_t heights[16][1024];
    for (uint32_t i = 0; i < 16 * 1024; i++) {
        heights[i / 1024][i % 1024] = 0x010101 * (255 - 16 * (i / 1024));
    }
    write_picture("h.png", _i % 2 == 0 ? (const uint32_t *)heights : (const uint32_t[]){0x8040EE},
                  _i % 2 == 0 ? 1024 : 1, _i % 2 == 0 ? 16 : 1);
    write_text("a.mtl", "newmtl a\nbump -clamp on h.png\n");
    const char *file = _i < 2 ? "a.obj" : "a.x";
    write_text(file, _i < 2 ? "mtllib a.mtl\nusemtl a\n" SQUARE : square_x);
    ck_assert_int_gt(brightness_of(file, (hi_vec3){0, -1, 1}),
                     brightness_of(file, (hi_vec3){0, 1, 1}) + 30);
}
END_TEST

/* The sun is off the mirror direction, where a smooth metal is dark. */
START_TEST(a_metalness_map_takes_the_place_of_the_factor)
{
    write_picture("m.png", (const uint32_t[]){0xFFFFFF}, 1, 1);
    write_text("a.obj", "mtllib a.mtl\nusemtl a\n" SQUARE);
    write_text("a.mtl", "newmtl a\nPr 0.2\nPm 0\nmap_Pm m.png\n");
    ck_assert_int_lt(brightness_of("a.obj", (hi_vec3){1, 0, 1}), 40);
    write_text("a.mtl", "newmtl a\nPr 0.2\nPm 0\nmap_Pm a.mtl\n");
    ck_assert_int_gt(brightness_of("a.obj", (hi_vec3){1, 0, 1}), 100);
}
END_TEST

void add_surface_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_library_gives_its_worked_factors, 0, COUNT_OF(libraries));
    tcase_add_loop_test(tests, only_a_mirror_reflects_its_highlight_colour, 0, 2);
    tcase_add_loop_test(tests, no_material_is_a_slightly_glossy_non_metal, 0, COUNT_OF(bare_files));
    tcase_add_loop_test(tests, heights_become_normals, 0, 2);
    tcase_add_loop_test(tests, normals_stay_normals_under_any_keyword, 0, 2);
    tcase_add_test(tests, a_bump_of_no_strength_is_not_looked_for);
    tcase_add_test(tests, a_map_has_its_own_offset_and_scale);
    tcase_add_loop_test(tests, roughness_and_metalness_share_a_picture, 0, COUNT_OF(finishes));
    tcase_add_loop_test(tests, a_slope_faces_away_from_its_top_in_the_picture, 0, 4);
    tcase_add_test(tests, a_metalness_map_takes_the_place_of_the_factor);
}
