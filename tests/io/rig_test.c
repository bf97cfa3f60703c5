/* Skins, morph targets and animations in the formats that assimp reads.
 *
 * The arm is the triangle (0 0 0), (2 0 0), (0 1 0), placed at (0 20 10). Its first corner is on
 * the shoulder, and has the targets "lift", (0 0 1) at half weight, and "push", (-1 0 0). The
 * second is on the elbow at x = 1. The third is three parts shoulder and one part elbow. */
#include "io/cases.h"
#include "io/model/assimp/stated_weights.h"
#include "io/model/choice.h"
#include "io/model/mesh/mesh.h"
#include "io/support.h"

#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 16384, MAX_NODES = 32 };

typedef struct edit {
    const char *from, *to;
} edit;

static void apply(char *text, edit change)
{
    char *at = strstr(text, change.from);
    ck_assert_msg(at != NULL, "the file lacks '%s'", change.from);
    const char *rest = at + strlen(change.from);
    const size_t length = strlen(change.to);
    memmove(at + length, rest, strlen(rest) + 1);
    memcpy(at, change.to, length);
}

/* Copies a file of the folder "rigs", with a change if `from` is set. */
static void write_rig(const char *name, edit change)
{
    static char text[TEXT_SIZE];
    input_file file;
    (void)snprintf(text, sizeof text, TESTS_FOLDER "/io/rigs/%s", name);
    ck_assert(input_file_open(text, &file, NULL));
    (void)snprintf(text, sizeof text, "%.*s", (int)file.size, (const char *)file.bytes);
    input_file_close(&file);
    if (change.from != NULL) {
        apply(text, change);
    }
    write_text(name, text);
}

static loaded load_rig(const char *name, edit change)
{
    write_rig(name, change);
    return load_file(name);
}

/* Where a corner of the first part of mesh number `mesh_number` stands. */
static hi_vec3 corner_at(const model *source, int32_t mesh_number, size_t corner,
                         const char *animation, double seconds)
{
    hi_mat4 transforms[MAX_NODES], joints[MAX_NODES];
    double weights[MAX_NODES];
    size_t node = 0;
    while (source->nodes[node].mesh != mesh_number) {
        node++;
    }
    const model_mesh *mesh = &source->meshes[mesh_number];
    model_playlist playing;
    ck_assert(model_choose_animation(source, animation, &playing, NULL));
    model_pose_transforms(source, &playing, seconds, transforms);
    model_pose_weights(source, &playing, seconds, node, mesh->target_count, weights);
    model_playlist_free(&playing);
    const size_t vertex = mesh->parts[0].indices[corner];
    hi_vec3 point = mesh_position(mesh, vertex), sum = {0, 0, 0};
    for (size_t i = 0; i < mesh->target_count; i++) {
        const float *by = mesh->shifts[vertex * mesh->target_count + i].position;
        point = hi_vec3_add(point, hi_vec3_scale((hi_vec3){by[0], by[1], by[2]}, weights[i]));
    }
    if (source->nodes[node].skin == NULL) {
        return hi_mat4_point(transforms[node], point);
    }
    model_skin_joints(source->nodes[node].skin, transforms, MAX_NODES, joints);
    const model_influence own = model_influence_of(mesh, vertex);
    for (size_t i = 0; i < MODEL_INFLUENCES; i++) {
        sum = hi_vec3_add(
            sum, hi_vec3_scale(hi_mat4_point(joints[own.joints[i]], point), own.weights[i]));
    }
    return sum;
}

static const struct {
    const char *file, *animation;
    double seconds;
    size_t corner;
    hi_vec3 place;
    const char *warning; /* The only one, or NULL. */
    edit change;
} poses[] = {
    {"arm.fbx", "none", 1, 0, .place = {0, 20, 10.5}},
    {"arm.fbx", "none", 1, 1, .place = {2, 20, 10}},
    {"arm.fbx", "Bend", 0, 1, .place = {2, 20, 10}},
    {"arm.fbx", "Bend", 0.5, 1, .place = {1.7071068, 20.7071068, 10}},
    {"arm.fbx", "Bend", 1, 0, .place = {0, 20, 10.5}},
    {"arm.fbx", "Bend", 1, 1, .place = {1, 21, 10}},
    {"arm.fbx", "Bend", 1, 2, .place = {0, 20.5, 10}},
    /* Each target has keys at its own times. */
    {"arm.fbx", "Talk", 0.5, 0, .place = {-0.4, 20, 10.25}},
    {"arm.fbx", "1", 1.5, 0, .place = {-0.8, 20, 10.75}},
    {"arm.fbx", "Talk", 1, 1, .place = {2, 20, 10}},
    {"arm.fbx", "all", 1, 0, .place = {-0.8, 20, 10.5}},
    {"arm.fbx", "all", 1, 1, .place = {1, 21, 10}},
    /* With a pivot, assimp animates the helpers and not the node. */
    {"arm.fbx",
     "Bend",
     1,
     1,
     {1, 21, 10},
     NULL,
     {"P: \"RotationActive\"",
      "P: \"ScalingPivot\", \"Vector3D\", \"\", \"\",1,2,3\nP: \"RotationActive\""}},
    /* The mesh has the name of a bone. */
    {"arm.fbx", "Bend", 1, 1, {1, 21, 10}, NULL, {"Model::Body", "Model::Elbow"}},
    {"arm.fbx", "Bend", 1, 2, {0, 21, 10}, "skin weights that are negative", {"1,0.2", "1,-0.2"}},
    {"arm.fbx", "Bend", 1, 2, {0, 21, 10}, "skin weights that are", {"1,0.2", "1,1e39"}},
    {"arm.fbx",
     "Bend",
     1,
     1,
     {2, 20, 10},
     "bones that name no node, first at 'Elbow'",
     {" C: \"OO\",5,4\n C: \"OO\",10,3", " C: \"OO\",10,3"}},
    {"arm.fbx",
     "none",
     0,
     0,
     {0, 20, 10},
     "morph targets that do not fit",
     {"a: 0,0,1 }", "a: 0,0,1e39 }"}},
    {"arm.fbx", "Talk", 0.5, 0, {0, 20, 10.25}, "keys that are not finite", {"0,80", "0,1e39"}},

    {"arm.dae", "none", 1, 0, .place = {0, 20, 10.5}},
    {"arm.dae", "none", 1, 1, .place = {2, 20, 10}},
    {"arm.dae", NULL, 1, 1, .place = {1, 21, 10}},
    {"arm.dae", NULL, 1, 2, .place = {0, 20.5, 10}},
    {"arm.dae", NULL, 1.5, 0, .place = {0, 20, 10.75}},
    {"arm.dae", NULL, 1.5, 0, {-0.75, 20, 10.5}, NULL, {"weights(0)", "weights(1)"}},
    {"arm.dae", "none", 0, 0, {-1, 20, 10}, NULL, {">0.5 0<", ">0 1<"}},
    {"arm.dae", "none", 0, 1, {3, 20, 10}, NULL, {"\"NORMALIZED\"", "'RELATIVE'"}},
    {"arm.dae", NULL, 1.5, 0, {0, 0, 0.75}, NULL, {"url=\"#skin\"", "url=\"#face\""}},
    {"arm.dae",
     "none",
     0,
     0,
     {0, 20, 10},
     "morph targets that do not fit",
     {"lift push", "gone push"}},
    {"arm.dae",
     NULL,
     1,
     2,
     {0, 21, 10},
     "bones that name no node",
     {"Shoulder Elbow", "Shoulder Knee"}},
    {"arm.dae",
     NULL,
     1,
     1,
     {2, 0, 0},
     "bind pose is not finite",
     {"1 0 0 -1 0 1", "1 0 0 nan 0 1"}},

    {"arm.x", "none", 0, 1, .place = {2, 0, 0}},
    {"arm.x", "Rise", 1, 0, .place = {0, 0, 0}},
    {"arm.x", "Rise", 1, 1, .place = {2, 2, 0}},
    {"arm.x", "Sink", 1, 1, .place = {2, -6, 0}},
    /* The two corners at (0 1 0) are alike but for their bones. */
    {"arm.x", "Rise", 1, 2, .place = {0, 1, 0}},
    {"arm.x", "Rise", 1, 3, .place = {0, 3, 0}},
    /* The second mesh has no bones, and so stays with its node. */
    {"arm.x", "Rise", 1, 7, .place = {5, 0, 0}},
    /* The longer animation loses its only node, and so does not put off the repeat. */
    {"arm.x", "all", 3, 1, .place = {2, 2, 0}},
    {"arm.x", "Rise", 1, 1, {2, 0, 0}, "channels that name no node", {"{ Hand }", "{ Foot }"}},
    {"arm.x",
     "Rise",
     1,
     1,
     {2, 0, 0},
     "go back in time, first at 'Hand'",
     {"0;3;0, 0, 0;;, 2;", "3;3;0, 0, 0;;, 2;"}},
};

START_TEST(a_corner_stands_where_it_is_worked_out)
{
    loaded file = load_rig(poses[_i].file, poses[_i].change);
    assert_near(corner_at(&file.model, 0, poses[_i].corner, poses[_i].animation, poses[_i].seconds),
                poses[_i].place, 1e-5);
    if (poses[_i].warning != NULL) {
        assert_contains(file.warnings, poses[_i].warning);
    } else {
        ck_assert_str_eq(file.warnings, "");
    }
    model_free(&file.model);
}
END_TEST

START_TEST(each_animation_has_its_name_and_length)
{
    loaded file = load_rig("arm.fbx", (edit){0});
    const model_animation *animations = file.model.animations;
    ck_assert_uint_eq(file.model.animation_count, 2);
    ck_assert_str_eq(animations[0].name, "Bend");
    ck_assert_str_eq(animations[1].name, "Talk");
    ck_assert_double_eq_tol(animations[0].duration, 1, 1e-6);
    ck_assert_double_eq_tol(animations[1].duration, 2, 1e-6);
    model_free(&file.model);
}
END_TEST

START_TEST(a_target_turns_the_normal)
{
    loaded file = load_rig("arm.fbx", (edit){0});
    const model_mesh *mesh = file.model.meshes;
    const float *turn = mesh->shifts[mesh->parts[0].indices[0] * mesh->target_count].normal;
    assert_near((hi_vec3){turn[0], turn[1], turn[2]}, (hi_vec3){1, 0, -1}, 1e-6);
    model_free(&file.model);
}
END_TEST

START_TEST(binary_fbx_states_its_weights)
{
    /* 0x4039 begins the double 25. */
    static const char bytes[] = "Kaydara FBX Binary  \0S\x12\0\0\0smile\0\1SubDeformer"
                                "DeformPercentS\rDeformPercentD\0\0\0\0\0\0\x39\x40"
                                "S\x12\0\0\0frown\0\1SubDeformer\rDeformPercentD\0";
    stated_weights list = {0};
    ck_assert(stated_weights_of_fbx((text_span){bytes, bytes + sizeof bytes}, &list));
    ck_assert_double_eq(stated_weights_find(&list, "smile"), 0.25);
    ck_assert_double_eq(stated_weights_find(&list, "mile"), 0);
    ck_assert_double_eq(stated_weights_find(&list, "frown"), 0);
    free(list.items);
}
END_TEST

#define IDENTITY "1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1;;"
#define TRIANGLE "3; 0;0;0;, 1;0;0;, 0;1;0;; 1; 3;0,1,2;;\n"

/* Bone N of ten has the weight N, and stands N to the right. */
START_TEST(the_eight_heaviest_joints_share_a_vertex)
{
    char text[TEXT_SIZE] = "xof 0303txt 0032\nFrame Body { Mesh { " TRIANGLE "BONES } }\nFRAMES";
    for (int i = 1; i <= 10; i++) {
        char line[256];
        (void)snprintf(line, sizeof line, "SkinWeights { \"B%d\"; 1; 0; %d; " IDENTITY " }\nBONES",
                       i, i);
        apply(text, (edit){"BONES", line});
        (void)snprintf(line, sizeof line,
                       "Frame B%d { FrameTransformMatrix { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, %d, "
                       "0, 0, 1;; } }\nFRAMES",
                       i, i);
        apply(text, (edit){"FRAMES", line});
    }
    apply(text, (edit){"BONES", ""});
    apply(text, (edit){"FRAMES", ""});
    loaded file = load_text("many.x", text);
    /* The sum of the squares from 3 to 10, over the sum of those numbers. assimp turns faces over.
     */
    assert_near(corner_at(&file.model, 0, 2, NULL, 0), (hi_vec3){380.0 / 52, 0, 0}, 1e-5);
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, "many.x: kept only the 8 heaviest joints of a vertex");
    model_free(&file.model);
}
END_TEST

#define CHARACTER(x)                                                                               \
    "Frame Root { FrameTransformMatrix { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, " #x                  \
    ", 0, 0, 1;; } Frame Bone { }\n"                                                               \
    "Frame Body { Mesh { " TRIANGLE "SkinWeights { \"Bone\"; 3; 0, 1, 2; 1, 1, 1; " IDENTITY       \
    " } } } }\n"

START_TEST(two_characters_may_name_their_bones_alike)
{
    loaded file = load_text("twins.x", "xof 0303txt 0032\n" CHARACTER(3) CHARACTER(8));
    assert_near(corner_at(&file.model, 0, 2, NULL, 0), (hi_vec3){3, 0, 0}, 1e-6);
    assert_near(corner_at(&file.model, 1, 2, NULL, 0), (hi_vec3){8, 0, 0}, 1e-6);
    model_free(&file.model);
}
END_TEST

static const struct {
    const char *file;
    edit change;
} wrecks[] = {{"arm.fbx", {"a: 1,2 }", "a: 1,2000000 }"}},
              {"arm.dae", {"<v>0 0 1 0", "<v>0 0 90000000 0"}},
              {"arm.dae", {"<v>0 0 1 0", "<v>0 0 1 90000000"}},
              {"arm.dae", {"</morph></controller>", ""}},
              {"arm.x", {"2; 1, 3;", "2; 1, 90000000;"}}};

START_TEST(a_wrecked_rig_gives_a_message)
{
    loaded file = {0};
    load_monitor monitor = {.warn = keep_warning, .context = &file};
    hi_error error = {0};
    write_rig(wrecks[_i].file, wrecks[_i].change);
    const bool opens = model_read(wrecks[_i].file, &monitor, &file.model, &error);
    assert_contains(opens ? file.warnings : error.message, wrecks[_i].file);
    model_free(&file.model);
}
END_TEST

/* The model is bound at rest, so there every joint moves a point as the mesh's own node does. */
START_TEST(half_life_bones_hang_together)
{
    loaded file = load_file("/usr/share/assimp/models/MDL/MDL (HL1)/man.mdl");
    const model *man = &file.model;
    hi_mat4 transforms[4 * MAX_NODES], joints[MAX_NODES];
    ck_assert_uint_le(man->node_count, COUNT_OF(transforms));
    ck_assert_uint_gt(man->skin_count, 0);
    model_pose_transforms(man, NULL, 0, transforms);
    for (const model_skin *skin = man->skins; skin < man->skins + man->skin_count; skin++) {
        model_skin_joints(skin, transforms, MAX_NODES, joints);
        for (size_t i = 1; i < skin->joint_count; i++) {
            const hi_vec3 point = {1, 2, 3};
            assert_near(hi_mat4_point(joints[i], point), hi_mat4_point(joints[0], point), 1e-4);
        }
    }
    model_free(&file.model);
}
END_TEST

void add_rig_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_corner_stands_where_it_is_worked_out, 0, COUNT_OF(poses));
    tcase_add_test(tests, each_animation_has_its_name_and_length);
    tcase_add_test(tests, a_target_turns_the_normal);
    tcase_add_test(tests, binary_fbx_states_its_weights);
    tcase_add_test(tests, the_eight_heaviest_joints_share_a_vertex);
    tcase_add_test(tests, two_characters_may_name_their_bones_alike);
    tcase_add_loop_test(tests, a_wrecked_rig_gives_a_message, 0, COUNT_OF(wrecks));
    tcase_add_test(tests, half_life_bones_hang_together);
}
