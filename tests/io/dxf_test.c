#include "io/cases.h"
#include "io/corner_color.h"
#include "io/file/input_file.h"
#include "io/model/mesh/mesh.h"
#include "io/support.h"

#include <stdio.h>

#define SEEDS TESTS_FOLDER "/fuzz/seeds/dxf/"
#define FACE "0 3DFACE 11 1 22 1 "
#define VERTEX "0 VERTEX "
#define PI 3.141592653589793

static const char TABLES[] =
    "0 LTYPE 2 DASHED 73 2 0 LAYER 2 Green 62 3 0 LAYER 2 Off 62 -1 0 LAYER 2 Frozen 70 1 "
    "0 LAYER 2 Glass 62 1 420 66051 1001 AcCmTransparency 1071 33554560";
static const char BLOCKS[] =
    "0 BLOCK 2 Plain " FACE "0 ENDBLK 0 BLOCK 2 ByBlock " FACE "62 0 0 ENDBLK "
    "0 BLOCK 2 OnGreen " FACE "8 Green 0 ENDBLK 0 BLOCK 2 Based 10 1 " FACE "0 ENDBLK "
    "0 BLOCK 2 Nest 0 INSERT 2 ByBlock 62 0 10 1 0 ENDBLK 0 BLOCK 2 Loop 0 INSERT 2 Loop 0 ENDBLK "
    "0 BLOCK 2 Many 0 INSERT 2 Plain 70 999 71 999 44 1 45 1 0 ENDBLK";

/* Each word becomes a line. */
static void write_drawing(const char *blocks, const char *entities)
{
    char text[16384];
    (void)snprintf(text, sizeof text,
                   "0 SECTION 2 TABLES %s 0 ENDSEC 0 SECTION 2 BLOCKS %s 0 ENDSEC "
                   "0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF",
                   TABLES, blocks, entities);
    for (char *at = strchr(text, ' '); at != NULL; at = strchr(at, ' ')) {
        *at = '\n';
    }
    write_text("a.dxf", text);
}

static loaded load_drawing(const char *entities)
{
    write_drawing(BLOCKS, entities);
    return load_file("a.dxf");
}

static hi_vec3 to_world(hi_vec3 point)
{
    return (hi_vec3){point.x, point.z, -point.y};
}

static double line_length(const model_mesh *mesh)
{
    double length = 0;
    for (const model_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t i = 0; part->primitive == HI_LINES && i < part->index_count; i += 2) {
            length += hi_vec3_length(hi_vec3_sub(mesh_position(mesh, part->indices[i]),
                                                 mesh_position(mesh, part->indices[i + 1])));
        }
    }
    return length;
}

static double face_area(const model_mesh *mesh)
{
    double area = 0;
    for (const model_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t i = 0; part->primitive == HI_TRIANGLES && i < part->index_count; i += 3) {
            area += hi_vec3_length(mesh_triangle_normal(mesh, part->indices + i)) / 2;
        }
    }
    return area;
}

/* In the drawing's coordinates. */
static const struct {
    const char *entities;
    hi_vec3 low, high;
    double length, area;
} figures[] = {
    {"0 point 10 1 20 2 30 3", {1, 2, 3}, {1, 2, 3}, 0, 0},
    {"0 LINE 11 3 21 4 230 -1", {0, 0, 0}, {3, 4, 0}, 5, 0},
    {"0 LINE 11 3 39 2", {0, 0, 0}, {3, 0, 2}, 6, 6},
    {"0 3DFACE 11 2 12 2 22 1 13 0 23 1", {0, 0, 0}, {2, 1, 0}, 0, 2},
    {"0 SOLID 11 2 22 1 13 2 23 1 230 -1", {-2, 0, 0}, {0, 1, 0}, 0, 2},
    {"0 TRACE 11 1 22 1 13 1 23 1 39 1", {0, 0, 0}, {1, 1, 1}, 0, 6},
    {"0 CIRCLE 10 1 30 5 40 1 210 1 230 0", {5, 0, -1}, {5, 2, 1}, 2 * PI, 0},
    {"0 ARC 40 1 50 270 51 90", {0, -1, 0}, {1, 1, 0}, PI, 0},
    {"0 ELLIPSE 21 2 40 .5 41 0 42 6.283186", {-1, -2, 0}, {1, 2, 0}, 9.688448, 0},
    {"0 ELLIPSE 11 2 40 .5 42 3.14159265 230 -1", {-2, -1, 0}, {2, 0, 0}, 4.844224, 0},
    {"0 LWPOLYLINE 70 1 38 7 10 0 42 1 10 2", {0, -1, 7}, {2, 0, 7}, PI + 2, 0},
    {"0 POLYLINE 30 1 " VERTEX "20 1 42 -.41421356 " VERTEX "10 1",
     {0, 0, 1},
     {1, 1, 1},
     PI / 2,
     0},
    {"0 POLYLINE 70 8 " VERTEX VERTEX "70 16 10 9 " VERTEX "30 2", {0, 0, 0}, {0, 0, 2}, 2, 0},
    {"0 POLYLINE 70 64 " VERTEX VERTEX "10 2 " VERTEX "30 1 " VERTEX "70 128 71 1 72 -2 73 3",
     {0, 0, 0},
     {2, 0, 1},
     0,
     1},
    {"0 POLYLINE 70 16 71 2 72 3 " VERTEX VERTEX "10 1 " VERTEX "10 3 " VERTEX "20 1 " VERTEX
     "10 1 20 1 " VERTEX "10 3 20 1",
     {0, 0, 0},
     {3, 1, 0},
     0,
     3},
    {"0 MESH 92 3 10 0 10 2 10 0 30 2 93 4 90 3 90 0 90 1 90 2 94 0 90 0",
     {0, 0, 0},
     {2, 0, 2},
     0,
     2},
    {"0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 .70710678 41 1 10 1 10 1 20 1 10 0 20 1",
     {0, 0, 0},
     {1, 1, 0},
     PI / 2,
     0},
    /* Each half is y = (3x - x^3) / 2. */
    {"0 SPLINE 11 0 11 1 21 1 11 2", {0, 0, 0}, {2, 1, 0}, 2.9145, 0},
    {"0 INSERT 2 BASED 10 5 41 2 50 90", {4, -2, 0}, {5, 0, 0}, 0, 1},
    {"0 INSERT 2 Nest 41 2 70 3 44 10 71 2 45 5", {2, 0, 0}, {24, 6, 0}, 0, 6},
    {"0 DIMENSION 2 Plain 10 9", {0, 0, 0}, {1, 1, 0}, 0, 0.5},
    {"0 POINT " FACE "8 OFF " FACE "8 Frozen " FACE "67 1 " FACE "60 1 0 TEXT 8 Off "
     "0 INSERT 2 Plain 8 Off 0 INSERT 2 OnGreen 8 Frozen",
     {0, 0, 0},
     {0, 0, 0},
     0,
     0},
};

START_TEST(an_entity_has_its_place_and_size)
{
    loaded file = load_drawing(figures[_i].entities);
    const hi_box wanted = hi_box_include(hi_box_include(hi_box_empty(), to_world(figures[_i].low)),
                                         to_world(figures[_i].high));
    assert_near(file.model.bounds.min, wanted.min, 1e-6);
    assert_near(file.model.bounds.max, wanted.max, 1e-6);
    ck_assert_double_eq_tol(line_length(file.model.meshes), figures[_i].length, 0.005);
    ck_assert_double_eq_tol(face_area(file.model.meshes), figures[_i].area, 1e-9);
    ck_assert_str_eq(file.warnings, "");
    model_free(&file.model);
}

static const struct {
    const char *entities;
    uint32_t color;
} colors[] = {
    {FACE "62 7", 0xFFFFFFFF},
    {FACE "62 2", 0xFFFF00FF},
    {FACE "62 23", 0xA56752FF},
    {FACE "62 140", 0x00BFFFFF},
    {FACE "62 252", 0x848484FF},
    {FACE "62 1 420 1056816 440 33554496", 0x10203040},
    {FACE "8 GREEN 62 256", 0x00FF00FF},
    {FACE "8 Glass", 0x01020380},
    {"0 INSERT 2 Plain 8 Green 62 1", 0x00FF00FF},
    {"0 INSERT 2 ByBlock 8 Green", 0x00FF00FF},
    {"0 INSERT 2 Nest 8 Green 62 5", 0x0000FFFF},
    {"0 INSERT 2 OnGreen 8 Off 62 5", 0x00FF00FF},
    {"0 POLYLINE 70 64 62 1 " VERTEX VERTEX "71 1 62 4", 0x00FFFFFF},
};

START_TEST(colour_comes_from_entity_layer_or_block)
{
    loaded file = load_drawing(colors[_i].entities);
    ck_assert_uint_eq(corner_color(&file.model, 0), colors[_i].color);
    model_free(&file.model);
}

START_TEST(a_mirrored_block_keeps_its_front)
{
    loaded file = load_drawing("0 INSERT 2 Plain 41 -1");
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0.5, 0}, 0);
    model_free(&file.model);
}

START_TEST(one_warning_counts_what_is_not_drawn)
{
    loaded file = load_drawing("0 TEXT 0 HATCH 0 TEXT 0 INSERT 2 Gone 0 LINE 11 1 6 dashed");
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, "not drawn: 2 TEXT, 1 HATCH, 1 undefined block, 1 dash pattern");
    model_free(&file.model);
}

static const char *const samples[] = {SEEDS "text.dxf", SEEDS "binary.dxf", SEEDS "binary-r12.dxf"};

START_TEST(each_encoding_is_known_by_its_content_and_refused_when_cut)
{
    loaded text = load_file(samples[0]);
    input_file whole;
    model result;
    ck_assert(input_file_open(samples[_i], &whole, NULL));
    ck_assert(model_parse("unnamed", whole.bytes, whole.size, NULL, &result, NULL));
    const size_t count = text.model.meshes->vertex_count;
    ck_assert_uint_eq(result.meshes->vertex_count, count);
    ck_assert_mem_eq(result.meshes->positions, text.model.meshes->positions, 24 * count);
    ck_assert_mem_eq(result.meshes->colors, text.model.meshes->colors, 4 * count);
    model_free(&result);
    model_free(&text.model);
    for (size_t size = 1; size < whole.size; size++) {
        hi_error error;
        ck_assert(!model_parse("a.dxf", whole.bytes, size, NULL, &result, &error));
        if (size > 22) {
            assert_contains(error.message, "ends early");
        }
    }
    input_file_close(&whole);
}

static const char *const bad_drawings[][2] = {
    {"0 INSERT 2 Loop", "block 'Loop' contains itself"},
    {"0 INSERT 2 Many 70 999 44 1", "block 'Many' passes the limit"},
    {"0 LINE 10 x", "group 10 needs a number, found 'x'"},
    {"0 LINE ten 1", "expected a DXF group code, found 'ten'"},
    {"0 3DSOLID", "nothing to draw but 1 3DSOLID"},
    {FACE "67 1", "model space is empty"},
};

START_TEST(a_bad_drawing_is_explained)
{
    write_drawing(BLOCKS, bad_drawings[_i][0]);
    assert_refused("a.dxf", bad_drawings[_i][1]);
}

START_TEST(blocks_nest_only_so_deep)
{
    char blocks[8192] = "0 BLOCK 2 B0 0 POINT";
    for (int i = 1; i <= 100; i++) {
        const size_t used = strlen(blocks);
        (void)snprintf(blocks + used, sizeof blocks - used, " 0 BLOCK 2 B%d 0 INSERT 2 B%d", i,
                       i - 1);
    }
    write_drawing(blocks, "0 INSERT 2 B99");
    loaded file = load_file("a.dxf");
    model_free(&file.model);
    write_drawing(blocks, "0 INSERT 2 B50 0 INSERT 2 B100");
    assert_refused("a.dxf", "100 levels");
}

void add_dxf_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_entity_has_its_place_and_size, 0, COUNT_OF(figures));
    tcase_add_loop_test(tests, colour_comes_from_entity_layer_or_block, 0, COUNT_OF(colors));
    tcase_add_test(tests, a_mirrored_block_keeps_its_front);
    tcase_add_test(tests, one_warning_counts_what_is_not_drawn);
    tcase_add_loop_test(tests, each_encoding_is_known_by_its_content_and_refused_when_cut, 0,
                        COUNT_OF(samples));
    tcase_add_loop_test(tests, a_bad_drawing_is_explained, 0, COUNT_OF(bad_drawings));
    tcase_add_test(tests, blocks_nest_only_so_deep);
}
