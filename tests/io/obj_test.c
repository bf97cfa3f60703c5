#include "io/cases.h"
#include "io/support.h"

#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

static const model_material *first_material(const loaded *file)
{
    return &file->model.materials[file->model.meshes->parts->material];
}

static loaded load_painted(const char *library)
{
    write_text("a.mtl", library);
    return load_text(
        "a.obj", CORNERS
        "vt 0.25 0.25\nusemtl Paint #25 # a remark\nf 1/1 2/1 3/1\nmtllib gone.mtl a.mtl\n");
}

static void write_grey_texel(const char *file)
{
    ck_assert(image_write_png(file, &(image_view){(uint32_t[]){0x808080}, 1, 1, 0, false}, NULL));
}

START_TEST(a_face_may_precede_its_vertices_and_is_grey)
{
    loaded file =
        load_text("a.obj", "F 1// 2// \\\n 3// # why\n" CORNERS "l 1 2 3\np 1 2 3\nf 1 2\n");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 1);
    ck_assert_uint_eq(primitive_count(&file.model, HI_LINES), 3);
    ck_assert_uint_eq(primitive_count(&file.model, HI_POINTS), 3);
    ck_assert(first_material(&file)->desc.color.g == 0.6 && !first_material(&file)->sides_stated);
    ck_assert_int_eq(file.warning_count, 0);
    model_free(&file.model);
}

START_TEST(vertex_colours_run_to_1_or_to_255)
{
    const uint8_t expected[] = {255, 255, 255, 255, 255, 51, 0, 255, 255, 255, 255, 255};
    loaded file = load_text("a.obj", _i == 0 ? "v 0 0 0\nv 1 0 0 1 0.2 0\nv 0 1 0\nf 1 2 3\n"
                                             : "v 0 0 0 1\nv 1 0 0 255 51 0\nv 0 1 0\nf 1 2 3\n");
    ck_assert_mem_eq(file.model.meshes->colors, expected, sizeof expected);
    model_free(&file.model);
}

static const struct {
    const char *library;
    double transparency;
} glasses[] = {{"newmtl Paint #25\nd 0.25\n", 0.75},
               {"newmtl PAINT #25\nTr 0.25\n", 0.25},
               {"newmtl Paint #25\nTr 0.5\nd 1\n", 0},
               {"newmtl Paint #25\nTr 1\n", 0},
               {"newmtl Paint #25\nd 0\nmap_d mask.png\n", 0}};

START_TEST(d_outranks_tr)
{
    write_grey_texel("mask.png");
    loaded file = load_painted(glasses[_i].library);
    ck_assert_double_eq(first_material(&file)->desc.transparency, glasses[_i].transparency);
    /* A mask that is grey all over is glass too. */
    ck_assert((first_material(&file)->desc.alpha_mode == HI_ALPHA_BLEND) ==
              (glasses[_i].transparency > 0 || strstr(glasses[_i].library, "map_d") != NULL));
    ck_assert_int_eq(file.warning_count, 0);
    model_free(&file.model);
}

START_TEST(maps_take_options_and_a_mask)
{
    const uint8_t expected[] = {0x11, 0x22, 0x33, 0, 0x11, 0x22, 0x33, 0xFF};
    ck_assert(
        image_write_png("a b.png", &(image_view){(uint32_t[]){0x112233}, 1, 1, 0, false}, NULL));
    ck_assert(image_write_png("mask.png", &(image_view){(uint32_t[]){0, 0xFFFFFF}, 2, 1, 0, false},
                              NULL));
    loaded file = load_painted("newmtl unused\nmap_Kd gone.png\nnewmtl Paint #25\nKs .5\nNs 900\n"
                               "map_Kd -bm 1 -s 2 3 -clamp on -o .5 \"a b.png\"\n"
                               "map_d -s 2 3 -o .5 mask.png\n");
    const hi_material_desc *desc = &first_material(&file)->desc;
    ck_assert(file.model.texture_count == 1 && file.warning_count == 0);
    ck_assert(file.model.textures->wrap_v == HI_WRAP_CLAMP && desc->alpha_mode == HI_ALPHA_CUTOUT);
    ck_assert(desc->color.r == 1 && desc->specular == 0.5 && desc->shininess == 512);
    ck_assert_mem_eq(file.model.textures->image.rgba, expected, sizeof expected);
    ck_assert(file.model.meshes->uvs[0] == 1 && file.model.meshes->uvs[1] == 0.25);
    model_free(&file.model);
}

START_TEST(a_colour_tints_its_map_unless_it_is_black)
{
    write_grey_texel("a.png");
    loaded file = load_painted(_i == 0 ? "newmtl Paint #25\nKd 0.00 0.00 0.00\nmap_Kd a.png\n"
                                       : "newmtl Paint #25\nKd 0 0 0.5\nmap_Kd a.png\n");
    ck_assert_double_eq(first_material(&file)->desc.color.b, _i == 0 ? 1 : 0.5);
    model_free(&file.model);
}

START_TEST(a_diffuse_colour_may_run_to_255)
{
    loaded file = load_painted("newmtl Paint #25\nKd 255 51 0\n");
    ck_assert_double_eq(first_material(&file)->desc.color.g, 0.2);
    model_free(&file.model);
}

START_TEST(a_texture_without_coordinates_gives_a_warning)
{
    write_text("a.mtl", "newmtl a\nmap_Kd a.png\n");
    loaded file = load_text("a.obj", "mtllib a.mtl\n" CORNERS "usemtl a\nf 1 2 3\n");
    assert_contains(file.warnings, "a.png: its mesh has no texture coordinates");
    model_free(&file.model);
}

START_TEST(a_model_that_cannot_be_seen_gives_a_warning)
{
    loaded file = load_painted("newmtl Paint #25\nd 0\n");
    assert_contains(file.warnings, "wholly transparent");
    model_free(&file.model);
}

START_TEST(the_library_named_like_the_model_needs_no_mention)
{
    write_text("a.mtl", "newmtl red\nKd 1 0 0\n");
    loaded file = load_text("a.obj", CORNERS "usemtl red\nf 1 2 3\n");
    ck_assert(first_material(&file)->desc.color.r == 1 && file.warning_count == 0);
    model_free(&file.model);
}

static const struct {
    const char *text, *warning;
} endings[] = {
    {CORNERS "f 1 2 3", NULL},
    {"# Faces: 1\n" CORNERS "vt 0 0\nf 1 2 3\n# End", NULL},
    {"# Faces: 2\n" CORNERS "f 1 2 3\n",
     "line 5: the file may be cut short: it has 1 of its 2 faces"},
    {CORNERS "v 1 1 0\nf 1 2 3\n", "no face uses the last vertex"},
    {CORNERS "f 1 2 3\no next\nv 1 1 0.2", "no face uses the last vertex"},
    {CORNERS "vn 0 0 1\nvn 0 0 -1\nf 1//1 2//1 3//1\n", "no face uses the last normal"},
};

START_TEST(signs_of_a_cut_give_a_warning)
{
    loaded file = load_text("a.obj", endings[_i].text);
    ck_assert_int_eq(file.warning_count, endings[_i].warning != NULL);
    assert_contains(file.warnings, endings[_i].warning != NULL ? endings[_i].warning : "");
    model_free(&file.model);
}

START_TEST(a_long_file_should_end_its_last_line)
{
    char text[8192] = CORNERS;
    char *end = text + strlen(text);
    for (int i = 0; i < 1000; i++) {
        end = stpcpy(end, "f 1 2 3\n");
    }
    write_bytes("a.obj", text, strlen(text) - (size_t)_i);
    loaded file = load_file("a.obj");
    ck_assert_int_eq(file.warning_count, _i);
    model_free(&file.model);
}

START_TEST(a_missing_or_broken_texture_gives_one_warning)
{
    if (_i == 1) {
        write_text("gone.png", "\x89PNG\r\n");
    }
    loaded file = load_painted("newmtl Paint #25\nKd 1 0 0\nmap_Kd gone.png\n");
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, "gone.png");
    ck_assert(first_material(&file)->maps[HI_MAP_COLOR].texture == MODEL_NONE &&
              first_material(&file)->desc.color.r == 1);
    model_free(&file.model);
}

START_TEST(a_cancelled_load_fails)
{
    load_monitor monitor = {.cancel = true};
    model result;
    hi_error error;
    write_text("a.obj", CORNERS "f 1 2 3\n");
    ck_assert(!model_read("a.obj", &monitor, &result, &error));
    assert_contains(error.message, "cancelled");
}

static const bad_file bad_files[] = {
    {"a.obj", "", "is empty"},
    {"a.obj", "<html>Not found</html>\n", "nothing to draw"},
    {"a.obj", "version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
    {"a.obj", CORNERS "f 1 1 1\n", "every face is degenerate"},
    {"a.obj", CORNERS "f 0 1 2\n", ":4: vertex index 0"},
    {"a.obj", CORNERS "f 1 2 -4\n", ":4: vertex index -4"},
    {"a.obj", CORNERS "f 1 2 4294967297\n", ":4: vertex index 4294967297"},
    {"a.obj", CORNERS "vn 0 0 1\nf 1//1 2//1 3//2\n\n", ":5: normal index 2"},
    {"a.obj", CORNERS "f 1 2 x\n", ":4: 'x' is not a vertex index"},
    {"a.obj", CORNERS "f 1 2", ":4: the file ends early"},
    {"a.obj", CORNERS "vt 0 0\nf 1/1 2/1 3/", ":5: the file ends early"},
    {"a.obj", CORNERS "vt 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1", ":6: the file ends early"},
    {"a.scene.txt", "hither-scene 1\n", "opens only as NAME.scene"},
    {"a.obj", "v 1,000.5 0 0\n", ":1: '1,000.5' is not a number"},
    {"a.obj", "v 1 2\nv 1 2 3\n", ":1: a vertex needs three numbers"},
    {"a.txt", "Dear reader,\n", "not a model"},
};

START_TEST(a_bad_file_is_explained)
{
    write_text(bad_files[_i].name, bad_files[_i].text);
    assert_refused(bad_files[_i].name, bad_files[_i].message);
}

void add_obj_tests(TCase *tests)
{
    tcase_add_test(tests, a_face_may_precede_its_vertices_and_is_grey);
    tcase_add_loop_test(tests, vertex_colours_run_to_1_or_to_255, 0, 2);
    tcase_add_loop_test(tests, d_outranks_tr, 0, COUNT_OF(glasses));
    tcase_add_test(tests, maps_take_options_and_a_mask);
    tcase_add_loop_test(tests, a_missing_or_broken_texture_gives_one_warning, 0, 2);
    tcase_add_loop_test(tests, a_colour_tints_its_map_unless_it_is_black, 0, 2);
    tcase_add_test(tests, a_diffuse_colour_may_run_to_255);
    tcase_add_test(tests, a_texture_without_coordinates_gives_a_warning);
    tcase_add_test(tests, a_model_that_cannot_be_seen_gives_a_warning);
    tcase_add_test(tests, the_library_named_like_the_model_needs_no_mention);
    tcase_add_loop_test(tests, signs_of_a_cut_give_a_warning, 0, COUNT_OF(endings));
    tcase_add_loop_test(tests, a_long_file_should_end_its_last_line, 0, 2);
    tcase_add_test(tests, a_cancelled_load_fails);
    tcase_add_loop_test(tests, a_bad_file_is_explained, 0, COUNT_OF(bad_files));
}
