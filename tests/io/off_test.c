#include "io/cases.h"
#include "io/corner_color.h"
#include "io/file/input_file.h"
#include "io/support.h"

#define EACH(after) "0 0 0" after "\n2 0 0" after "\n0 2 0" after "\n"
#define FACE "3 0 1 2"
#define PLAIN "OFF\n3 1 0\n" EACH("")

static const struct {
    const char *text;
    uint32_t color;
} spellings[] = {
    {PLAIN FACE, 0xFFFFFFFF},
    {"OFF 3 1 0\n" EACH("") FACE, 0xFFFFFFFF},
    {"OFF3 1 0\n" EACH("") FACE, 0xFFFFFFFF},
    {"3 1\n" EACH("") FACE, 0xFFFFFFFF},
    {"\xEF\xBB\xBF# a\r\n\r\noff # b\r\n3\t1 3\r\n" EACH(" # c\r") FACE "\n0 1\n", 0xFFFFFFFF},
    {"4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 1 0 .5\n" FACE, 0xFFFFFFFF},
    {"nOFF\n2\n3 1 0\n0 0\n2 0\n0 2\n" FACE, 0xFFFFFFFF},
    {"STOFF\n3 1 0\n" EACH(" .5 .5") FACE, 0xFFFFFFFF},
    {"COFF\n3 1 0\n" EACH(" 16 32 48 255") FACE " 1 0 0", 0x102030FF},
    {"COFF\n3 1 0\n" EACH(" 16 32 48 0") FACE, 0x102030FF},
    {"COFF\n3 1 0\n" EACH(" 16 32 48 1") FACE, 0x102030FF},
    {"STCNOFF\n3 1 0\n" EACH(" 0 0 1 1 .2 0 .4 9 9") FACE, 0xFF330066},
    {"NCOFF\n3 1 0\n" EACH(" 0 0 1 1 .2 0") FACE, 0xFF3300FF},
    {PLAIN FACE " 1 0 0", 0xFF0000FF},
    {PLAIN FACE " 255 1 0 128", 0xFF010080},
    {PLAIN FACE " 0.2 0.4 1.0 0.6", 0x3366FF99},
};

START_TEST(each_spelling_gives_the_same_triangle)
{
    loaded file = load_text("a.OFF", spellings[_i].text);
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 2}, 0);
    ck_assert_uint_eq(corner_color(&file.model, 1), spellings[_i].color);
    ck_assert_str_eq(file.warnings, "");
    model_free(&file.model);
}

START_TEST(faces_may_be_concave_or_lines_or_points)
{
    loaded file = load_file(TESTS_FOLDER "/fuzz/seeds/off/colored.off");
    model_mesh polygons = *file.model.meshes;
    polygons.part_count = 1;
    ck_assert_double_eq(surface_area(&polygons), 3);
    ck_assert_uint_eq(primitive_count(&file.model, HI_LINES), 1);
    ck_assert_uint_eq(primitive_count(&file.model, HI_POINTS), 1);
    model_free(&file.model);
    file = load_text("no extension", "OFF\n3 0 0\n" EACH(""));
    ck_assert_uint_eq(primitive_count(&file.model, HI_POINTS), 3);
    model_free(&file.model);
}

START_TEST(stated_normals_are_kept)
{
    loaded file = load_text("a.off", "NOFF\n3 1 0\n" EACH(" 3 0 4") FACE);
    ck_assert_float_eq_tol(file.model.meshes->normals[0], 0.6F, 1e-6F);
    model_free(&file.model);
}

START_TEST(what_is_replaced_or_ignored_gives_a_warning)
{
    loaded file =
        load_text("a.off", "OFF 3 3\n" EACH(" 1") FACE " 4\n" FACE " 5\n" FACE " 4\n" FACE);
    ck_assert_uint_ne(corner_color(&file.model, 0), corner_color(&file.model, 3));
    ck_assert_uint_eq(corner_color(&file.model, 0), corner_color(&file.model, 6));
    assert_contains(file.warnings, "stand-in colours");
    assert_contains(file.warnings, "no colour, first on line 2");
    assert_contains(file.warnings, "ignored line 8 and after");
    model_free(&file.model);
}

START_TEST(every_truncation_of_an_off_is_refused)
{
    input_file whole;
    ck_assert(input_file_open(TESTS_FOLDER "/fuzz/seeds/off/colored.off", &whole, NULL));
    for (size_t size = 0; size < whole.size; size++) {
        model result;
        ck_assert(!model_parse("a.off", whole.bytes, size, NULL, &result, NULL));
    }
    input_file_close(&whole);
}

static const bad_file bad_files[] = {
    {"a.off", PLAIN "3 0 1 3\n", ":6: vertex index 3 is out of range: there are 3"},
    {"a.off", PLAIN "3 0 1 -1\n", ":6: expected a vertex index, found '-1'"},
    {"a.off", "OFF\n999999999 1 0\n0 0 0\n", "ends early, after 1 of 999999999 vertices"},
    {"a.off", "OFF\n3 1 0\n0 0\n" EACH(""), ":3: a vertex needs 3 numbers, not 2"},
    {"a.off", "OFF BINARY\n", "binary OFF is not read"},
    {"a.off", "nOFF\n5\n", "5 dimensions is not read"},
};

START_TEST(a_bad_off_is_explained)
{
    write_text(bad_files[_i].name, bad_files[_i].text);
    assert_refused(bad_files[_i].name, bad_files[_i].message);
}

void add_off_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_spelling_gives_the_same_triangle, 0, COUNT_OF(spellings));
    tcase_add_test(tests, faces_may_be_concave_or_lines_or_points);
    tcase_add_test(tests, stated_normals_are_kept);
    tcase_add_test(tests, what_is_replaced_or_ignored_gives_a_warning);
    tcase_add_test(tests, every_truncation_of_an_off_is_refused);
    tcase_add_loop_test(tests, a_bad_off_is_explained, 0, COUNT_OF(bad_files));
}
