#include "io/cases.h"
#include "io/file/input_file.h"
#include "io/model/mesh/mesh.h"
#include "io/support.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACES "element face 1\nproperty list uchar int vertex_indices\n"
#define TEXT_PLY "ply\nformat ascii 1.0\nelement vertex 3\n" XYZ FACES
#define CORNERS "end_header\n0 0 0\n1 0 0\n0 1 0\n"
#define FACET                                                                                      \
    "facet normal nan nan nan\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 "                \
    "0\nendloop\nendfacet\n"

START_TEST(binary_properties_have_any_type_and_data_may_begin_with_a_line_feed)
{
    static const char file[] =
        "ply\nformat binary_big_endian 1.0\nelement extra 1\nproperty list uint8 char what\n"
        "element vertex 1\nproperty char x\nproperty int16 y\nproperty uint z\n"
        "property ushort red\nproperty ushort green\nproperty ushort blue\nend_header\n"
        "\n0123456789\xFF\xFF\xFE\x80\0\0\0\xFF\xFF\x33\x33\0\0";
    write_bytes("a.ply", file, sizeof file - 1);
    loaded cloud = load_file("a.ply");
    ck_assert_uint_eq(primitive_count(&cloud.model, HI_POINTS), 1);
    assert_near(mesh_position(cloud.model.meshes, 0), (hi_vec3){-1, -2, 2147483648.0}, 0);
    ck_assert_mem_eq(cloud.model.meshes->colors, "\xFF\x33\0\xFF", 4);
    model_free(&cloud.model);
}

START_TEST(faces_may_carry_colours_and_texture_coordinates)
{
    loaded file =
        load_text("a.ply", TEXT_PLY
                  "property list uchar float texcoord\nproperty uchar red\nproperty uchar green\n"
                  "property uchar blue\n" CORNERS "3 0 1 2 6 0 0 1 0.25 0 1 1 2 3\n");
    const model_mesh *mesh = file.model.meshes;
    ck_assert_mem_eq(mesh->colors + 4, "\1\2\3\xFF", 4);
    ck_assert(mesh->uvs[2] == 1 && mesh->uvs[3] == 0.75 && file.model.materials->desc.color.r == 1);
    model_free(&file.model);
}

START_TEST(each_face_takes_the_texture_that_it_numbers)
{
    const uint32_t reds[] = {0x100000, 0x200000};
    ck_assert(image_write_png("0.png", &(image_view){&reds[0], 1, 1, 0, false}, NULL));
    ck_assert(image_write_png("1.png", &(image_view){&reds[1], 1, 1, 0, false}, NULL));
    loaded file = load_text(
        "a.ply", "ply\nformat ascii 1.0\ncomment TextureFile 0.png\ncomment TextureFile 1.png\n"
                 "element vertex 3\n" XYZ "element face 3\nproperty list uchar int vertex_indices\n"
                 "property list uchar float texcoord\nproperty int texnumber\n" CORNERS
                 "3 0 1 2 6 0 0 1 0 0 1 1\n3 0 1 2 6 0 0 1 0 0 1 0\n3 0 1 2 6 0 0 1 0 0 1 -1\n");
    const model_part *parts = file.model.meshes->parts;
    const model_material *materials = file.model.materials;
    ck_assert(file.model.meshes->part_count == 3 && file.warning_count == 0);
    ck_assert_int_eq(
        file.model.textures[materials[parts[0].material].maps[HI_MAP_COLOR].texture].image.rgba[0],
        0x20);
    ck_assert_int_eq(
        file.model.textures[materials[parts[1].material].maps[HI_MAP_COLOR].texture].image.rgba[0],
        0x10);
    ck_assert_int_eq(materials[parts[2].material].maps[HI_MAP_COLOR].texture, MODEL_NONE);
    model_free(&file.model);
}

START_TEST(gaussian_splats_are_coloured_points)
{
    loaded file =
        load_text("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\n" XYZ
                           "property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n"
                           "end_header\n0 0 0 9 1 -9\n");
    ck_assert_mem_eq(file.model.meshes->colors, "\xFF\xC7\0\xFF", 4);
    model_free(&file.model);
}

START_TEST(sixteen_bit_colours_may_hold_eight_bit_values)
{
    loaded file =
        load_text("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\n" XYZ
                           "property ushort red\nproperty ushort green\nproperty ushort blue\n"
                           "end_header\n0 0 0 255 51 0\n");
    ck_assert_mem_eq(file.model.meshes->colors, "\xFF\x33\0\xFF", 4);
    model_free(&file.model);
}

START_TEST(colours_declared_as_signed_are_still_bytes)
{
    loaded file = load_text("a.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 1\n"
                                     "property char x\nproperty char y\nproperty char z\n"
                                     "property char red\nproperty char green\nproperty char blue\n"
                                     "end_header\nxyz\xFF\x33\x80");
    ck_assert_mem_eq(file.model.meshes->colors, "\xFF\x33\x80\xFF", 4);
    model_free(&file.model);
}

START_TEST(triangles_beyond_the_count_of_an_stl_give_a_warning)
{
    input_file input;
    uint8_t miscounted[84 + 2 * 50];
    ck_assert(input_file_open(TESTS_FOLDER "/io/inputs/clean.stl", &input, NULL));
    memcpy(miscounted, input.bytes, sizeof miscounted);
    input_file_close(&input);
    miscounted[80] = 1;
    write_bytes("a.stl", miscounted, sizeof miscounted);
    loaded file = load_file("a.stl");
    assert_contains(file.warnings, "ignored byte 134 and after");
    model_free(&file.model);
}

START_TEST(strips_keep_their_winding_across_restarts)
{
    loaded file = load_text(
        "a.ply",
        "ply\nformat ascii 1.0\nelement tristrips 1\nproperty list int int vertex_indices\n"
        "element vertex 6\n" XYZ "end_header\n10 0 1 2 -1 2 2 2 1 3 3\n"
        "0 1 0\n0 0 0\n1 1 0\n1 0 0\n2 1 0\n2 0 0\n");
    ck_assert(surface_area(file.model.meshes) == 1 && file.warning_count == 0);
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 1}, 0);
    model_free(&file.model);
}

START_TEST(a_text_stl_may_hold_several_solids_with_any_names)
{
    loaded file =
        load_text("a.STL", "solid vertex 1\n" FACET "endsolid vertex 1\nsolid\n" FACET "endsolid");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 2);
    ck_assert(file.model.up.z == 1 && file.model.meshes->normals[2] == 1);
    model_free(&file.model);
}

START_TEST(binary_files_may_have_trailing_bytes_but_none_missing)
{
    const char *name = _i == 0 ? "a.stl" : "a.ply";
    input_file input;
    uint8_t padded[512] = {0};
    ck_assert(input_file_open(_i == 0 ? TESTS_FOLDER "/io/inputs/solid-header.stl"
                                      : TESTS_FOLDER "/io/inputs/clean.ply",
                              &input, NULL));
    memcpy(padded, input.bytes, input.size);
    write_bytes(name, padded, sizeof padded);
    loaded file = load_file(name);
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 2);
    for (size_t size = 3; size < input.size; size++) {
        write_bytes(name, padded, size);
        assert_refused(name, "ends early");
    }
    model_free(&file.model);
    input_file_close(&input);
}

static const bad_file bad_files[] = {
    {"a.ply", TEXT_PLY CORNERS "3 0 1 3\n", ":13: vertex index 3 is out of range"},
    {"a.ply", TEXT_PLY CORNERS "3 0 1 -1\n", ":13: vertex index -1"},
    {"a.ply", TEXT_PLY CORNERS "200 0 1 2\n", "ends early"},
    {"a.ply", TEXT_PLY "end_header\n0 0 0 1\n1 0 0 1\n0 1 0 1\n3 0 1 2\n",
     "more values than the header"},
    {"a.ply", "ply\nformat ascii 1.0\nelement vertex 999999999999\n" XYZ CORNERS, "ends early"},
    {"a.ply", "ply\nformat ascii 1.0\nelement vertex -1\n" XYZ CORNERS, ":3: '-1' is not a count"},
    {"a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\n" CORNERS,
     ":4: unknown property type"},
    {"a.ply", "solid\n", "not a PLY file"},
    {"a.stl", "solid a\n" FACET, "ends early"},
    {"a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 x\n",
     ":4: a vertex needs three numbers"},
    {"a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nendloop\n",
     ":5: a facet needs three"},
};

START_TEST(a_bad_ply_or_stl_is_explained)
{
    write_text(bad_files[_i].name, bad_files[_i].text);
    assert_refused(bad_files[_i].name, bad_files[_i].message);
}

void add_ply_stl_tests(TCase *tests)
{
    tcase_add_test(tests, binary_properties_have_any_type_and_data_may_begin_with_a_line_feed);
    tcase_add_test(tests, faces_may_carry_colours_and_texture_coordinates);
    tcase_add_test(tests, each_face_takes_the_texture_that_it_numbers);
    tcase_add_test(tests, gaussian_splats_are_coloured_points);
    tcase_add_test(tests, sixteen_bit_colours_may_hold_eight_bit_values);
    tcase_add_test(tests, colours_declared_as_signed_are_still_bytes);
    tcase_add_test(tests, triangles_beyond_the_count_of_an_stl_give_a_warning);
    tcase_add_test(tests, strips_keep_their_winding_across_restarts);
    tcase_add_test(tests, a_text_stl_may_hold_several_solids_with_any_names);
    tcase_add_loop_test(tests, binary_files_may_have_trailing_bytes_but_none_missing, 0, 2);
    tcase_add_loop_test(tests, a_bad_ply_or_stl_is_explained, 0, COUNT_OF(bad_files));
}
