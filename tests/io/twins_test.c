/* Faces in one place, back to back. */
#include "io/cases.h"
#include "io/model/mesh/twins.h"
#include "io/sides_support.h"
#include "io/support.h"

#include <stdio.h>

enum { RED = 0xFF0000, BLUE = 0x0000FF, LAST = SIDE_PIXELS - 1 };

/* The square's corners are 1 to 4 and again 5 to 8. Then come its centre and the middles of its
 * lower and upper edges. */
static void write_faces(const char *red, const char *blue)
{
    char text[1024];
    static const char corners[] = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n";
    (void)snprintf(text, sizeof text,
                   "mtllib a.mtl\n%s%sv 0 0 0\nv 0 -1 0\nv 0 1 0\nusemtl r\n%s\nusemtl b\n%s\n",
                   corners, corners, red, blue);
    write_text("a.mtl", "newmtl r\nKd 1 0 0\nnewmtl b\nKd 0 0 1\n");
    write_text("a.obj", text);
}

static void assert_red_before_blue(const char *file, hi_cull cull)
{
    const side_view front = draw_side(file, 1, cull), back = draw_side(file, -1, cull);
    assert_columns(&front, 0, LAST, RED);
    assert_columns(&back, 0, LAST, BLUE);
}

static const char *const backs[] = {"f 1 4 3 2", "f 7 6 5\nf 8 7 5", "f 6 5 8\nf 6 8 7",
                                    "f 9 6 5\nf 9 7 6\nf 9 8 7\nf 9 5 8", "f 1 4 3 2\nf 8 7 6 5"};

START_TEST(each_twin_shows_from_its_own_side)
{
    write_faces("f 1 2 3 4", backs[_i]);
    assert_red_before_blue("a.obj", HI_CULL_BY_MATERIAL);
    assert_red_before_blue("a.obj", HI_CULL_BACK);
}
END_TEST

START_TEST(a_face_beside_twins_keeps_both_sides)
{
    write_faces("f 1 10 11 4\nf 10 2 3 11", "f 4 11 10 1");
    const side_view back = draw_side("a.obj", -1, HI_CULL_BY_MATERIAL);
    assert_columns(&back, 0, 7, RED);
    assert_columns(&back, 8, LAST, BLUE);
    const side_view culled = draw_side("a.obj", -1, HI_CULL_BACK);
    assert_columns(&culled, 0, 7, 0);
}
END_TEST

/* Neighbours, a copy that faces the same way, and a back that covers only a part. */
static const char *const strangers[][2] = {{"f 1 2 3", "f 1 3 4"},
                                           {"f 1 2 3", "f 1 4 3"},
                                           {"f 1 2 3 4", "f 5 6 7 8"},
                                           {"f 1 2 3", "f 2 1 4"}};

START_TEST(a_model_without_twins_stays_as_it_is)
{
    write_faces(strangers[_i][0], strangers[_i][1]);
    loaded file = load_file("a.obj");
    const size_t materials = file.model.material_count;
    ck_assert(model_part_twins(&file.model));
    ck_assert_uint_eq(file.model.material_count, materials);
    ck_assert_uint_eq(file.model.meshes->part_count, 2);
    model_free(&file.model);
}
END_TEST

static const char *const turns[] = {"<rotate>0 1 0 180</rotate>", "<scale>1 1 -1</scale>",
                                    "<rotate>0.70710678 0.70710678 0 180</rotate>"};

START_TEST(twins_may_lie_in_different_nodes)
{
    char node[512];
    (void)snprintf(node, sizeof node,
                   "<node id='b'>%s<instance_geometry url='#g'><bind_material><technique_common>"
                   "<instance_material symbol='k' target='#back'/></technique_common>"
                   "</bind_material></instance_geometry></node>",
                   turns[_i]);
    write_collada_square("", "<diffuse><color>1 0 0 1</color></diffuse>", "", node);
    assert_red_before_blue("a.dae", HI_CULL_BY_MATERIAL);
}
END_TEST

START_TEST(twins_may_differ_in_face_colour_alone)
{
    write_text("a.ply",
               "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\n"
               "property float y\nproperty float z\nelement face 2\n"
               "property list uchar int vertex_indices\nproperty uchar red\nproperty uchar green\n"
               "property uchar blue\nend_header\n-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n"
               "4 0 1 2 3 255 0 0\n4 3 2 1 0 0 0 255\n");
    assert_red_before_blue("a.ply", HI_CULL_BY_MATERIAL);
}
END_TEST

void add_twins_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_twin_shows_from_its_own_side, 0, COUNT_OF(backs));
    tcase_add_test(tests, a_face_beside_twins_keeps_both_sides);
    tcase_add_loop_test(tests, a_model_without_twins_stays_as_it_is, 0, COUNT_OF(strangers));
    tcase_add_loop_test(tests, twins_may_lie_in_different_nodes, 0, COUNT_OF(turns));
    tcase_add_test(tests, twins_may_differ_in_face_colour_alone);
}
