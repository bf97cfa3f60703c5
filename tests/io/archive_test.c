/* Models in ZIP archives. */
#include "io/cases.h"
#include "io/zip_support.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n"
#define TEXTURED "mtllib a.mtl\nusemtl a\n" TRIANGLE
#define LIBRARY(texture) "newmtl a\nmap_Kd " texture "\n"
#define ASSIMP_MODELS "/usr/share/assimp/models/"

static void assert_texel(const char *file, const char *letters)
{
    loaded result = load_file(file);
    ck_assert_str_eq(result.warnings, "");
    ck_assert_uint_eq(result.model.texture_count, 1);
    ck_assert_mem_eq(result.model.textures->image.rgba, letters, 3);
    model_free(&result.model);
}

static void assert_warns(const char *file, const char *wanted, size_t texture_count)
{
    loaded result = load_file(file);
    ck_assert_int_eq(result.warning_count, 1);
    assert_contains(result.warnings, wanted);
    ck_assert_uint_eq(result.model.texture_count, texture_count);
    model_free(&result.model);
}

static const struct {
    const char *library, *entry;
    uint16_t flags;
} spellings[] = {{LIBRARY("oak.ppm"), "m/oak.ppm", 0},
                 {LIBRARY("Maps\\OAK.ppm"), "m\\maps\\oak.ppm", 0},
                 {LIBRARY("C:\\art\\wood\\oak.ppm"), "elsewhere/wood/oak.ppm", 0},
                 {LIBRARY("oak.ppm"), "m/textures/oak.ppm", 0},
                 {LIBRARY("../t/old%20oak.ppm"), "/t/old oak.ppm", 0},
                 {LIBRARY("old oak.tga"), "textures/old_oak.tga.png", 0},
                 {LIBRARY("gr\xC3\xBCn.ppm"), "m/gr\x81n.ppm", 0},
                 {LIBRARY("gr\xC3\xBCn.ppm"), "m/gr\xC3\xBCn.ppm", ZIP_ITEM_UTF8},
                 {LIBRARY("gr\xFCn.ppm"), "m/gru\xCC\x88n.ppm", 0}};

START_TEST(a_texture_is_found_however_it_is_spelled)
{
    WRITE_ZIP("a.ZIP", ITEM("m/", ""), ITEM("other/oak.ppm", TEXEL("bad")),
              ITEM("__MACOSX/m/._a.obj", TRIANGLE TRIANGLE TRIANGLE), ITEM("m/a.obj", TEXTURED),
              ITEM("m/A.MTL", spellings[_i].library),
              {.name = spellings[_i].entry, .bytes = TEXEL("oak"), .flags = spellings[_i].flags});
    assert_texel("a.ZIP", "oak");
}

START_TEST(a_model_in_an_inner_archive_finds_textures_in_the_outer)
{
    const zip_bytes inner = zip_write(
        (const zip_item[]){ITEM("a.obj", TEXTURED), ITEM("a.mtl", LIBRARY("oak.jpg")), {0}});
    WRITE_ZIP("a.zip", {.name = "source/a.zip", .bytes = inner.bytes, .size = inner.size},
              ITEM("textures/oak.jpeg", TEXEL("oak")));
    free(inner.bytes);
    assert_texel("a.zip", "oak");
}

START_TEST(nothing_outside_is_read_or_written)
{
    static const char *const references[] = {"secret.ppm", "../secret.ppm", "link.ppm", NULL};
    char library[4200];
    char folder[4096];
    write_text("secret.ppm", TEXEL("bad"));
    ck_assert_ptr_nonnull(getcwd(folder, sizeof folder));
    (void)snprintf(library, sizeof library, LIBRARY("%s%s"), references[_i] != NULL ? "" : folder,
                   references[_i] != NULL ? references[_i] : "/secret.ppm");
    WRITE_ZIP("a.zip", ITEM("x/../../a.obj", TEXTURED), ITEM("..\\a.mtl", library),
              {.name = "link.ppm", .bytes = "secret.ppm", .is_link = true});
    assert_warns("a.zip", "not found", 0);
    glob_t files;
    ck_assert_int_eq(glob("*", 0, NULL, &files), 0);
    ck_assert_uint_eq(files.gl_pathc, 2);
    globfree(&files);
}

/* Version 2 is read in this process, and version 1 in the decoder's. */
static const char *const scenes[] = {
    "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"mesh\":0}],\"meshes\":[{\"primitives\":[{"
    "\"attributes\":{\"POSITION\":0}}]}],\"accessors\":[{\"bufferView\":0,\"componentType\":5126,"
    "\"count\":3,\"type\":\"VEC3\"}],\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],"
    "\"buffers\":[{\"uri\":\"a.bin\",\"byteLength\":36}]}",
    "{\"asset\":{\"version\":\"1.0\"},\"scene\":\"s\",\"scenes\":{\"s\":{\"nodes\":[\"n\"]}},"
    "\"nodes\":{\"n\":{\"meshes\":[\"m\"]}},\"meshes\":{\"m\":{\"primitives\":[{\"attributes\":{"
    "\"POSITION\":\"a\"},\"mode\":4}]}},\"accessors\":{\"a\":{\"bufferView\":\"v\","
    "\"componentType\""
    ":5126,\"count\":3,\"type\":\"VEC3\"}},\"bufferViews\":{\"v\":{\"buffer\":\"b\",\"byteLength\":"
    "36}},\"buffers\":{\"b\":{\"uri\":\"a.bin\",\"byteLength\":36}}}"};

START_TEST(buffers_come_from_the_archive_alone)
{
    static const float corners[9] = {0, 0, 0, 2, 0, 0, 0, 3, 0};
    WRITE_ZIP("a.zip", ITEM("m/a.gltf", scenes[_i]),
              {.name = "m/a.bin", .bytes = corners, .size = sizeof corners});
    loaded result = load_file("a.zip");
    assert_near(result.model.bounds.max, (hi_vec3){2, 3, 0}, 0);
    model_free(&result.model);
    write_bytes("a.bin", corners, sizeof corners);
    WRITE_ZIP("b.zip", ITEM("../a.gltf", scenes[_i]));
    assert_refused("b.zip", "b.zip/a.gltf: ");
}

START_TEST(the_largest_of_the_richest_format_is_chosen)
{
    WRITE_ZIP("a.zip", ITEM("huge.off", TRIANGLE TRIANGLE TRIANGLE), ITEM("low.obj", TRIANGLE),
              ITEM("x/high.OBJ", TRIANGLE "f 3 2 1\n"), ITEM("a.blend", "BLENDER-v402REND"));
    assert_warns("a.zip", "a.zip: the archive holds 3 models; showing x/high.OBJ", 0);
}

START_TEST(an_archive_without_a_model_says_what_it_holds)
{
    WRITE_ZIP("a.zip", ITEM("a.png", "x"), ITEM("a.blend", "BLENDER-v402REND"),
              ITEM("b.STEP", "ISO"), ITEM("c.step", "ISO"));
    assert_refused("a.zip", "no model that Hither reads (found: .blend, .step, .png)");
}

static const struct {
    zip_item item;
    const char *message;
} bad_entries[] = {
    {{"a.obj", TRIANGLE, .flags = ZIP_ITEM_ENCRYPTED}, "a.zip/a.obj: it needs a password"},
    {{"a.obj", TRIANGLE, .method = 9}, "a.zip/a.obj: it is packed by a method other"},
    {{"a.obj", TRIANGLE, .declared_size = 300 << 20}, "more than the limit of 256 MB"},
    /* A block of Deflate that holds eight bytes as they are. */
    {{"a.obj", "\1\10\0\367\377v 0 0 0\n", 13, 3, .method = ZIP_ITEM_DEFLATED},
     "a.zip/a.obj: the entry is damaged"},
    {{"a.obj", TRIANGLE, .declared_size = 999}, "a.zip/a.obj: the entry is damaged"},
    {ITEM("m/a.obj", "v 0 0 0\nf 1 2 9\n"), "a.zip/m/a.obj:2: "},
    {ITEM("b.zip", "PK\3\4"), "a.zip/b.zip: byte 4: the file ends early"}};

START_TEST(a_bad_entry_is_refused_by_name)
{
    WRITE_ZIP("a.zip", bad_entries[_i].item);
    assert_refused("a.zip", bad_entries[_i].message);
}

START_TEST(archives_within_archives_end)
{
    zip_bytes zip = zip_write((const zip_item[]){ITEM("a.obj", TRIANGLE), {0}});
    for (int i = 0; i < 70; i++) {
        uint8_t *inner = zip.bytes;
        zip =
            zip_write((const zip_item[]){{.name = "z.zip", .bytes = inner, .size = zip.size}, {0}});
        free(inner);
    }
    write_bytes("a.zip", zip.bytes, zip.size);
    free(zip.bytes);
    assert_refused("a.zip", "limit of 64 other archives");
}

START_TEST(an_archive_opens_from_memory_without_a_name)
{
    const zip_bytes zip = zip_write((const zip_item[]){ITEM("a.obj", TEXTURED),
                                                       ITEM("a.mtl", LIBRARY("a.ppm")),
                                                       ITEM("a.ppm", TEXEL("oak")),
                                                       {0}});
    model result;
    ck_assert(model_parse("memory", zip.bytes, zip.size, NULL, &result, NULL));
    free(zip.bytes);
    ck_assert(model_decode_textures(&result, NULL, NULL));
    ck_assert_mem_eq(result.textures->image.rgba, "oak", 3);
    model_free(&result);
}

START_TEST(zipped_collada_keeps_its_texture)
{
    loaded result = load_file(ASSIMP_MODELS "Collada/duck.zae");
    ck_assert_uint_eq(primitive_count(&result.model, HI_TRIANGLES), 4212);
    ck_assert_ptr_nonnull(result.model.textures->image.rgba);
    model_free(&result.model);
}

START_TEST(an_archive_that_is_cut_short_is_refused)
{
    assert_every_cut_is_refused(TESTS_FOLDER "/fuzz/seeds/zip/nested.zip");
}

void add_archive_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_texture_is_found_however_it_is_spelled, 0, COUNT_OF(spellings));
    tcase_add_test(tests, a_model_in_an_inner_archive_finds_textures_in_the_outer);
    tcase_add_loop_test(tests, nothing_outside_is_read_or_written, 0, 4);
    tcase_add_loop_test(tests, buffers_come_from_the_archive_alone, 0, COUNT_OF(scenes));
    tcase_add_test(tests, the_largest_of_the_richest_format_is_chosen);
    tcase_add_test(tests, an_archive_without_a_model_says_what_it_holds);
    tcase_add_loop_test(tests, a_bad_entry_is_refused_by_name, 0, COUNT_OF(bad_entries));
    tcase_add_test(tests, archives_within_archives_end);
    tcase_add_test(tests, an_archive_opens_from_memory_without_a_name);
    tcase_add_test(tests, zipped_collada_keeps_its_texture);
    tcase_add_test(tests, an_archive_that_is_cut_short_is_refused);
}
