/* glTF's compressed buffers and meshes. */
#include "io/file/input_file.h"
#include "io/gltf_support.h"
#include "io/model/mesh/mesh.h"

#include <meshoptimizer.h>

#define SEEDS TESTS_FOLDER "/fuzz/seeds/gltf/"

/* One element, as it is stored and as it is meant. */
static const struct {
    const char *filter;
    int16_t stored[4], meant[4];
} filtered[] = {
    {"NONE", {1, -2, 3, -4}, {1, -2, 3, -4}},
    /* The third number stands for 1, so z is 700 - 300 - 0, and the direction 3,0,4. */
    {"OCTAHEDRAL", {300, 0, 700, 9}, {19660, 0, 26214, 9}},
    /* z is -400, which folds x and y over to 0 and -300. */
    {"OCTAHEDRAL", {400, -700, 700, 9}, {0, -19660, -26214, 9}},
    /* Number 3 is left out. Number 0 is the most that can be stored, the root of one half. */
    {"QUATERNION", {2047, 0, 0, 2047}, {23170, 0, 0, 23170}},
    {"QUATERNION", {0, -2047, 0, 2045}, {0, 23170, 0, -23170}},
    /* 3 x 2^-1 and -1 x 2^2, whose floats are 0x3FC00000 and 0xC0800000. */
    {"EXPONENTIAL", {3, -0x100, -1, 0x02FF}, {0, 0x3FC0, 0, -0x3F80}},
};

START_TEST(a_meshopt_filter_is_undone)
{
    uint8_t packed[512];
    const size_t size =
        meshopt_encodeVertexBuffer(packed, sizeof packed, filtered[_i].stored, 1, 8);
    char members[1024];
    (void)snprintf(
        members, sizeof members,
        ONE_NODE
        ",'buffers':[{'uri':'own.bin','byteLength':%zu},{'byteLength':8}],"
        "'bufferViews':[{'buffer':1,'byteLength':8,'extensions':{'EXT_meshopt_compression':{"
        "'buffer':0,'byteLength':%zu,'byteStride':8,'count':1,'mode':'ATTRIBUTES','filter':'%s'}}}]"
        ","
        "'accessors':[{'bufferView':0,'componentType':5122,'count':1,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':4,'componentType':5122,'count':1,'type':'VEC2'}],"
        "'meshes':[{'primitives':[{'mode':0,'attributes':{'POSITION':0,'TEXCOORD_0':1}}]}]",
        size, size, filtered[_i].filter);
    loaded file = load_gltf_over(packed, size, members);
    const int16_t *meant = filtered[_i].meant;
    assert_near(mesh_position(file.model.meshes, 0), (hi_vec3){meant[0], meant[1], meant[2]}, 0);
    ck_assert_double_eq(file.model.meshes->uvs[1], meant[3]);
    model_free(&file.model);
}

START_TEST(meshopt_indices_are_decoded)
{
    static const unsigned int indices[] = {0, 2, 1};
    uint8_t packed[512];
    const size_t size = _i == 0 ? meshopt_encodeIndexBuffer(packed, sizeof packed, indices, 3)
                                : meshopt_encodeIndexSequence(packed, sizeof packed, indices, 3);
    char members[1024];
    (void)snprintf(
        members, sizeof members,
        ONE_NODE
        ",'buffers':[{'uri':'the data.bin','byteLength':108},{'uri':'own.bin'}],"
        "'bufferViews':[{'buffer':0,'byteLength':36},{'extensions':{'EXT_meshopt_compression':{"
        "'buffer':1,'byteLength':%zu,'byteStride':2,'count':3,'mode':'%s'}}}],'accessors':"
        "[" ACCESSOR(
            0, 3, "VEC3") ",{'bufferView':1,'componentType':5123,'count':3,'type':'SCALAR'}],"
                          "'meshes':[{'primitives':[{'indices':1,'attributes':{'POSITION':0}}]}]",
        size, _i == 0 ? "TRIANGLES" : "INDICES");
    loaded file = load_gltf_over(packed, size, members);
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, -0.5}, 0);
    model_free(&file.model);
    memset(packed, 0, size);
    write_bytes("own.bin", packed, size);
    assert_refused("a.gltf", "bufferViews[1].extensions.EXT_meshopt_compression: its compressed");
}

/* Both hold one rectangle. */
START_TEST(files_from_the_encoders_load)
{
    loaded file = load_file(_i == 0 ? SEEDS "draco.glb" : SEEDS "meshopt.glb");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 2);
    assert_near(hi_vec3_sub(file.model.bounds.max, file.model.bounds.min), (hi_vec3){2, 1, 0},
                1e-3);
    assert_near(hi_vec3_unit(vector_area(file.model.meshes)), (hi_vec3){0, 0, 1}, 1e-9);
    model_free(&file.model);
}

START_TEST(damaged_draco_data_is_refused_with_its_path)
{
    write_gltf(ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'extensions':"
                        "{'KHR_draco_mesh_compression':{'bufferView':0}}}]}]");
    assert_refused("a.gltf",
                   "meshes[0].primitives[0].extensions.KHR_draco_mesh_compression: Draco");
}

START_TEST(a_glb_that_is_cut_short_is_refused)
{
    input_file whole;
    ck_assert(input_file_open(SEEDS "meshopt.glb", &whole, NULL));
    write_bytes("a.glb", whole.bytes, _i == 0 ? 10 : whole.size - 1);
    input_file_close(&whole);
    assert_refused("a.glb", "the file ends early");
}

void add_gltf_compression_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_meshopt_filter_is_undone, 0, COUNT_OF(filtered));
    tcase_add_loop_test(tests, meshopt_indices_are_decoded, 0, 2);
    tcase_add_loop_test(tests, files_from_the_encoders_load, 0, 2);
    tcase_add_test(tests, damaged_draco_data_is_refused_with_its_path);
    tcase_add_loop_test(tests, a_glb_that_is_cut_short_is_refused, 0, 2);
}
