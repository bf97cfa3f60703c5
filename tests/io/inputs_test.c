/* Whole files: those in inputs/, and real models where they are at hand. */
#include "io/cases.h"
#include "io/file/file_name.h"
#include "io/file/input_file.h"
#include "io/image/read.h"
#include "io/model/mesh/mesh.h"
#include "io/support.h"
#include "world/world.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#define INPUTS TESTS_FOLDER "/io/inputs/"
#define ASSIMP_MODELS "/usr/share/assimp/models"

static const char *const variants[] = {"clean.obj",
                                       "backslash.obj",
                                       "bom.obj",
                                       "d-and-tr.obj",
                                       "decimal-comma.obj",
                                       "far-from-origin.obj",
                                       "indented.obj",
                                       "map-options.obj",
                                       "negative-indices.obj",
                                       "utf16.obj",
                                       "with spaces.obj",
                                       "wrong-case.obj",
                                       "clean.ply",
                                       "big-endian-doubles.ply",
                                       "crlf-header.ply",
                                       "strips.ply",
                                       "clean.stl",
                                       "solid-header.stl",
                                       "upper-case.stl"};

static loaded load_from(const char *folder, const char *name)
{
    char file[4096];
    (void)snprintf(file, sizeof file, "%s/%s", folder, name);
    return load_file(file);
}

/* Which corner of the quadrilateral that all variants show this vertex is, at any place and size.
 */
static int corner_of(const model *source, uint32_t vertex)
{
    static const hi_vec3 corners[] = {{0.5, 0.25, 0}, {1.5, 0, 0}, {1.5, 1.25, 0}, {0, 1, 0.5}};
    const hi_vec3 offset = hi_vec3_sub(mesh_position(source->meshes, vertex), source->bounds.min);
    const hi_vec3 place =
        hi_vec3_scale(offset, 1.5 / (source->bounds.max.x - source->bounds.min.x));
    int corner = 0;
    while (corner < 3 && hi_vec3_length(hi_vec3_sub(place, corners[corner])) > 0.1) {
        corner++;
    }
    assert_near(place, corners[corner], 1e-7);
    return corner;
}

static void assert_shows_the_tile(const model *source)
{
    static const hi_vec3 uvs[] = {{0, 1, 0}, {1, 1, 0}, {1, 0, 0}, {0, 0, 0}};
    const model_mesh *mesh = source->meshes;
    image tile;
    ck_assert(image_read(INPUTS "maps/tile.png", &tile, NULL));
    ck_assert_int_eq(source->materials[mesh->parts->material].maps[HI_MAP_COLOR].texture, 0);
    ck_assert_mem_eq(source->textures->image.rgba, tile.rgba, image_byte_count(&tile));
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const float *uv = mesh->uvs + 2 * (size_t)vertex;
        assert_near((hi_vec3){uv[0], uv[1], 0}, uvs[corner_of(source, vertex)], 0);
    }
    image_free(&tile);
}

START_TEST(each_variant_is_the_clean_file)
{
    loaded file = load_from(INPUTS, variants[_i]);
    const model_part *part = file.model.meshes->parts;
    const hi_material_desc *material = &file.model.materials[part->material].desc;
    ck_assert(file.warning_count == 0 && part->index_count == 6);
    int corner_sets[2] = {0};
    for (int at = 0; at < 6; at++) {
        corner_sets[at / 3] |= 1 << corner_of(&file.model, part->indices[at]);
    }
    ck_assert(corner_sets[0] == 0x7 && corner_sets[1] == 0xD);
    ck_assert(mesh_triangle_normal(file.model.meshes, part->indices).z > 0);
    ck_assert(mesh_triangle_normal(file.model.meshes, part->indices + 3).z > 0);
    ck_assert(material->color.r == 1 && material->alpha_mode == HI_ALPHA_OPAQUE);
    if (strstr(variants[_i], ".obj") != NULL) {
        assert_shows_the_tile(&file.model);
    }
    model_free(&file.model);
}

START_TEST(the_concave_face_has_the_area_of_its_two_triangles)
{
    loaded file = load_from(INPUTS, _i == 0 ? "concave.obj" : "concave-clean.obj");
    ck_assert_double_eq(surface_area(file.model.meshes), 4);
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 4}, 0);
    model_free(&file.model);
}

START_TEST(the_quantized_triangle_has_legs_of_100)
{
    loaded file = load_from(INPUTS, "quantized.gltf");
    assert_near(file.model.bounds.max, (hi_vec3){100, 100, 0}, 0);
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 5000}, 0);
    model_free(&file.model);
}

START_TEST(the_bad_inputs_are_refused)
{
    assert_refused(INPUTS "bad-index.obj", ":13: vertex index 9");
    assert_refused(INPUTS "cut-short.ply", "ends early");
    assert_refused(INPUTS "unknown-extension.gltf", "EXT_example_unknown");
    assert_refused(INPUTS "absent.obj", "No such file");
    assert_refused(INPUTS "maps", "Is a directory");
}

START_TEST(a_scene_file_that_places_nothing_gives_a_warning)
{
    loaded heard = {0};
    load_monitor monitor = {.warn = keep_warning, .context = &heard};
    write_text("a.scene", _i == 0 ? "hither-scene 1\nshape a box\nplace a\n"
                                  : "hither-scene 1\nshape a box\n");
    world *scene = world_load("a.scene", &monitor, NULL);
    ck_assert_ptr_nonnull(scene);
    ck_assert_int_eq(heard.warning_count, _i);
    world_destroy(scene);
}

typedef struct real_model {
    const char *name;
    size_t triangles, textures;
} real_model;

static const real_model samples[] = {{"sponza/Sponza.gltf", 262267, 69},
                                     {"bunny/stanford-bunny.obj", 69451, 0},
                                     {"spot/spot.obj", 5856, 1},
                                     {"igea/igea.ply", 268686, 0}};
static const real_model assimp_samples[] = {
    {"Collada/duck.dae", 4212, 1},
    {"FBX/box.fbx", 12, 0},
    {"Collada/cube_UTF16LE.dae", 12, 0},
    {"ASE/ThreeCubesGreen_UTF16BE.ASE", 36, 0},
    {"3DS/fels.3ds", 768, 0},
    {"3MF/box.3mf", 12, 0},
    {"OFF/Wuson.off", 3732, 0},
    {"glTF2/BoxTextured-glTF-Binary/BoxTextured.glb", 12, 1}};

static void assert_loads(const char *folder, const real_model *expected)
{
    loaded file = load_from(folder, expected->name);
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), expected->triangles);
    ck_assert_uint_eq(file.model.texture_count, expected->textures);
    const bool is_staged = strncmp(expected->name, "Collada/", strlen("Collada/")) == 0;
    ck_assert_msg(file.warning_count == is_staged, "warnings: %s", file.warnings);
    assert_contains(file.warnings, is_staged ? "skipped the file's cameras and lights" : "");
    model_free(&file.model);
}

/* Absolute, because each test runs in a folder of its own. */
static char sample_folder[4096];

START_TEST(a_sample_model_loads)
{
    assert_loads(sample_folder, &samples[_i]);
}

START_TEST(an_assimp_model_loads)
{
    assert_loads(ASSIMP_MODELS, &assimp_samples[_i]);
}

START_TEST(a_count_beyond_all_memory_is_refused)
{
    assert_refused(ASSIMP_MODELS "/invalid/OutOfMemory.off", "memory");
}

START_TEST(a_plain_amf_is_not_black)
{
    loaded file = load_from(ASSIMP_MODELS, "AMF/test1.amf");
    ck_assert_ptr_null(file.model.meshes->colors);
    ck_assert_double_gt(file.model.materials->desc.color.g, 0.5);
    model_free(&file.model);
}

START_TEST(the_blender_cube_has_flat_sides)
{
    loaded file = load_from(ASSIMP_MODELS, "BLEND/BlenderDefault_271.blend");
    const float *normal = file.model.meshes->normals;
    ck_assert_float_eq_tol(fabsf(normal[0]) + fabsf(normal[1]) + fabsf(normal[2]), 1, 1e-4F);
    assert_near(file.model.up, (hi_vec3){0, 0, 1}, 0);
    model_free(&file.model);
}

START_TEST(an_fbx_base_colour_map_is_looked_for)
{
    loaded file = load_from(ASSIMP_MODELS, "FBX/maxPbrMaterial_metalRough.fbx");
    assert_contains(file.warnings, "albedo.png: not found");
    model_free(&file.model);
}

START_TEST(an_fbx_physical_material_has_its_factors_and_maps)
{
    loaded file = load_from(ASSIMP_MODELS, "FBX/maxPbrMaterial_metalRough.fbx");
    const model_material *material = &file.model.materials[file.model.meshes->parts->material];
    ck_assert(material->surface.metallic == 0.25 && material->surface.roughness == 0.5);
    assert_contains(file.warnings, "normal.png: not found");
    assert_contains(file.warnings, "roughness.png: not found");
    assert_contains(file.warnings, "metalness.png: not found");
    assert_contains(file.warnings, "occlusion.png: not found");
    model_free(&file.model);
}

START_TEST(collada_numbers_may_be_indented)
{
    loaded file = load_from(ASSIMP_MODELS, "Collada/library_animation_clips.dae");
    ck_assert_uint_gt(primitive_count(&file.model, HI_TRIANGLES), 0);
    model_free(&file.model);
}

static const char *const files_to_cut[] = {"DXF/issue_2229.dxf",
                                           "IFC/AC14-FZK-Haus.ifc",
                                           "3DS/fels.3ds",
                                           "Collada/duck.dae",
                                           "3MF/box.3mf",
                                           "AMF/test1.amf",
                                           "BLEND/BlenderDefault_271.blend",
                                           "LWO/LWO2/boxuv.lwo",
                                           "X3D/HelloX3dTrademark.x3d",
                                           "XGL/sample_official.xgl",
                                           "B3D/WusonBlitz.b3d"};

START_TEST(half_an_assimp_model_is_refused_with_the_place)
{
    char file[256];
    char wanted[64];
    input_file whole;
    (void)snprintf(file, sizeof file, ASSIMP_MODELS "/%s", files_to_cut[_i]);
    ck_assert(input_file_open(file, &whole, NULL));
    write_bytes(file_name_base(file), whole.bytes, whole.size / 2);
    (void)snprintf(wanted, sizeof wanted, "byte %zu: the file ends early", whole.size / 2);
    input_file_close(&whole);
    assert_refused(file_name_base(file), wanted);
}

void add_input_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_variant_is_the_clean_file, 0, COUNT_OF(variants));
    tcase_add_loop_test(tests, the_concave_face_has_the_area_of_its_two_triangles, 0, 2);
    tcase_add_test(tests, the_quantized_triangle_has_legs_of_100);
    tcase_add_test(tests, the_bad_inputs_are_refused);
    tcase_add_loop_test(tests, a_scene_file_that_places_nothing_gives_a_warning, 0, 2);
    const char *folder = getenv("HITHER_MODELS");
    if (folder != NULL && realpath(folder, sample_folder) != NULL) {
        tcase_add_loop_test(tests, a_sample_model_loads, 0, COUNT_OF(samples));
    }
    if (access(ASSIMP_MODELS, R_OK) == 0) {
        tcase_add_loop_test(tests, an_assimp_model_loads, 0, COUNT_OF(assimp_samples));
        tcase_add_test(tests, a_plain_amf_is_not_black);
        tcase_add_test(tests, the_blender_cube_has_flat_sides);
        tcase_add_loop_test(tests, half_an_assimp_model_is_refused_with_the_place, 0,
                            COUNT_OF(files_to_cut));
        tcase_add_test(tests, an_fbx_base_colour_map_is_looked_for);
        tcase_add_test(tests, an_fbx_physical_material_has_its_factors_and_maps);
        tcase_add_test(tests, collada_numbers_may_be_indented);
        tcase_add_test(tests, a_count_beyond_all_memory_is_refused);
    }
}
