/* glTF's accessors, primitives, morph targets and skins. */
#include "io/gltf_support.h"
#include "io/model/mesh/mesh.h"

#define TYPED(component, offset, count, type)                                                      \
    "{'bufferView':0,'componentType':" #component ",'byteOffset':" #offset ",'count':" #count      \
    ",'type':'" type "'}"
#define PRIMITIVE(members) ",'meshes':[{'primitives':[{" members "}]}]"

static hi_vec3 vec3_of(const float *xyz)
{
    return (hi_vec3){xyz[0], xyz[1], xyz[2]};
}

/* The corners of a square, in the order of a strip. A vertex's number is x + 2y. */
static const struct {
    float positions[4][3];
    uint32_t wide[3];
    uint16_t middle[3];
    uint8_t narrow[3];
} square = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, {3, 2, 1}, {3, 2, 0}, {1, 3, 0}};

#define SQUARE(members)                                                                            \
    ONE_NODE ",'accessors':[" ACCESSOR(0, 4, "VEC3") "," TYPED(5125, 48, 3, "SCALAR") "," TYPED(   \
        5123, 60, 3,                                                                               \
        "SCALAR") "," TYPED(5121, 66, 3,                                                           \
                            "SCALAR") "]" PRIMITIVE("'attributes':{'POSITION':0}," members)

static const struct {
    const char *members;
    hi_primitive primitive;
    const char *corners;
} modes[] = {
    {SQUARE("'mode':0"), HI_POINTS, "0123"},      {SQUARE("'mode':1"), HI_LINES, "0123"},
    {SQUARE("'mode':2"), HI_LINES, "01122330"},   {SQUARE("'mode':3"), HI_LINES, "011223"},
    {SQUARE("'mode':5"), HI_TRIANGLES, "012132"}, {SQUARE("'mode':6"), HI_TRIANGLES, "120230"},
    {SQUARE("'indices':1"), HI_TRIANGLES, "321"}, {SQUARE("'indices':2"), HI_TRIANGLES, "320"},
    {SQUARE("'indices':3"), HI_TRIANGLES, "130"},
};

START_TEST(every_mode_and_index_type_becomes_a_list)
{
    loaded file = load_gltf_over(&square, sizeof square, modes[_i].members);
    const model_part *part = file.model.meshes->parts;
    ck_assert_int_eq(part->primitive, modes[_i].primitive);
    ck_assert_uint_eq(part->index_count, strlen(modes[_i].corners));
    for (size_t i = 0; i < part->index_count; i++) {
        const hi_vec3 corner = mesh_position(file.model.meshes, part->indices[i]);
        ck_assert_double_eq(corner.x + 2 * corner.y, modes[_i].corners[i] - '0');
    }
    ck_assert(part->faceted == (part->primitive == HI_TRIANGLES));
    model_free(&file.model);
}

static const struct {
    int16_t interleaved[3][6]; /* A position and a normal. */
    float values[2][3];
    uint16_t places[2];
} forms = {{{0, 0, 0, 0, 0, 32767}, {-300, 0, 0, 0, 0, 32767}, {0, 32767, 0, 0, 0, 32767}},
           {{5, 0, 0}, {0, 7, 0}},
           {1, 2}};

#define POSITIONS(members)                                                                         \
    ONE_NODE ",'bufferViews':[{'buffer':0,'byteLength':36,'byteStride':12},"                       \
             "{'buffer':0,'byteOffset':36,'byteLength':28}],"                                      \
             "'accessors':[{'count':3,'type':'VEC3'," members                                      \
             "}]" PRIMITIVE("'attributes':{'POSITION':0}")

static const struct {
    const char *members;
    hi_vec3 second, third;
} position_forms[] = {
    {POSITIONS("'bufferView':0,'componentType':5122"), {-300, 0, 0}, {0, 32767, 0}},
    {POSITIONS("'bufferView':0,'componentType':5123"), {65236, 0, 0}, {0, 32767, 0}},
    {POSITIONS("'bufferView':0,'componentType':5122,'normalized':true"),
     {-300.0 / 32767, 0, 0},
     {0, 1, 0}},
    {POSITIONS("'componentType':5126,'sparse':{'count':2,'values':{'bufferView':1},"
               "'indices':{'bufferView':1,'byteOffset':24,'componentType':5123}}"),
     {5, 0, 0},
     {0, 7, 0}},
    /* The float 5 is the shorts 0 and 16544. */
    {POSITIONS("'bufferView':0,'componentType':5122,'sparse':{'count':1,'values':{'bufferView':1},"
               "'indices':{'bufferView':1,'byteOffset':26,'componentType':5123}}"),
     {-300, 0, 0},
     {0, 16544, 0}},
};

START_TEST(positions_may_be_quantized_interleaved_or_sparse)
{
    loaded file = load_gltf_over(&forms, sizeof forms, position_forms[_i].members);
    assert_near(mesh_position(file.model.meshes, 0), (hi_vec3){0, 0, 0}, 0);
    assert_near(mesh_position(file.model.meshes, 1), position_forms[_i].second, 1e-12);
    assert_near(mesh_position(file.model.meshes, 2), position_forms[_i].third, 1e-12);
    model_free(&file.model);
}

START_TEST(a_buffer_may_be_a_data_uri)
{
    loaded file = load_gltf(
        ONE_NODE
        ",'buffers':[{'byteLength':10,'uri':'data:application/octet-stream;base64,"
        "AAAA+wAAAP8AAA=='}],'bufferViews':[{'buffer':0,'byteLength':9}],'accessors':[" TYPED(
            5121, 0, 3, "VEC3") "]" PRIMITIVE("'attributes':{'POSITION':0}"));
    assert_near(file.model.bounds.max, (hi_vec3){251, 255, 0}, 0);
    model_free(&file.model);
}

static const struct {
    float positions[3][3], normals[3][3], tangents[3][4], uvs[2][3][2], shifts[3][3], times[2],
        weights[2][2];
} full = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
          {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}},
          {{1, 0, 0, -1}, {1, 0, 0, -1}, {1, 0, 0, -1}},
          {{{0, 0}, {1, 0}, {0, 1}}, {{2, 3}, {4, 5}, {6, 7}}},
          {{0, 0, 0}, {0, 3, 0}, {0, 0, 0}},
          {1, 3},
          {{0.125F, 0.25F}, {0.5F, 1}}};

#define FULL_ACCESSORS                                                                                           \
    "'accessors':[" ACCESSOR(0, 3, "VEC3") "," ACCESSOR(36, 3, "VEC3") "," ACCESSOR(72, 3, "VEC4") "," ACCESSOR( \
        120, 3,                                                                                                  \
        "VEC2") "," ACCESSOR(144, 3,                                                                             \
                             "VEC2") "," ACCESSOR(168, 3,                                                        \
                                                  "VEC3") "," ACCESSOR(204, 2,                                   \
                                                                       "SCALAR") "," ACCESSOR(212,               \
                                                                                              4,                 \
                                                                                              "SC"               \
                                                                                              "AL"               \
                                                                                              "A"                \
                                                                                              "R") "]"
#define FRAMED "'POSITION':0,'NORMAL':1,'TANGENT':2"

START_TEST(tangents_and_further_coordinate_sets_are_kept)
{
    ck_assert(image_write_png("a.png", &(image_view){(uint32_t[]){0}, 1, 1, 0, false}, NULL));
    loaded file = load_gltf_over(
        &full, sizeof full,
        ONE_NODE "," FULL_ACCESSORS ",'images':[{'uri':'a.png'}],'textures':[{'source':0}],"
                 "'materials':[{'normalTexture':{'index':0,'texCoord':2}}]" PRIMITIVE(
                     "'material':0,'attributes':{" FRAMED ",'TEXCOORD_0':3,'TEXCOORD_2':4}"));
    const model_mesh *mesh = file.model.meshes;
    ck_assert_int_eq(file.model.materials->maps[HI_MAP_NORMAL].uv_set, 2);
    ck_assert(!mesh->parts->faceted && mesh->more_uvs[2] == NULL);
    assert_near(vec3_of(mesh->tangents + 4), (hi_vec3){1, 0, 0}, 0);
    ck_assert(mesh->tangents[7] == -1);
    assert_near(vec3_of(mesh->uvs + 2), (hi_vec3){1, 0, 0}, 0);
    assert_near(vec3_of(mesh->more_uvs[0] + 2), (hi_vec3){1, 0, 0}, 0);
    assert_near(vec3_of(mesh->more_uvs[1] + 2), (hi_vec3){4, 5, 6}, 0);
    model_free(&file.model);
}

#define MORPHING                                                                                   \
    FULL_ACCESSORS ",'meshes':[{'weights':[0,1],'primitives':[{'attributes':{" FRAMED "},"         \
                   "'targets':[{},{'POSITION':5,'NORMAL':5,'TANGENT':5}]}]}]"

START_TEST(a_node_s_morph_weights_replace_those_of_its_mesh)
{
    loaded file = load_gltf_over(&full, sizeof full,
                                 _i == 0 ? MORPHING "," ONE_NODE
                                         : MORPHING ",'nodes':[{'mesh':0,'weights':[1,0.25]}]");
    const double weight = _i == 0 ? 1 : 0.25;
    const model_mesh *stated = file.model.meshes;
    ck_assert_uint_eq(stated->target_count, 2);
    assert_near(vec3_of(stated->shifts[2].position), (hi_vec3){0, 0, 0}, 0);
    assert_near(vec3_of(stated->shifts[3].position), (hi_vec3){0, 3, 0}, 0);
    assert_near(vec3_of(stated->shifts[3].normal), (hi_vec3){0, 3, 0}, 0);
    ck_assert_double_eq(file.model.nodes->weights[1], weight);
    /* The second corner rises past the third only at full weight. */
    ck_assert_double_eq(file.model.bounds.max.y, _i == 0 ? 3 : 1);
    model_free(&file.model);
}

START_TEST(keys_of_morph_weights_are_kept)
{
    loaded file = load_gltf_over(
        &full, sizeof full,
        MORPHING "," ONE_NODE ",'animations':[{'name':'smile','samplers':[{'input':6,'output':7}],"
                 "'channels':[{'sampler':0,'target':{'node':0,'path':'weights'}}]}]");
    const model_animation *animation = file.model.animations;
    ck_assert_str_eq(animation->name, "smile");
    ck_assert(animation->duration == 3 && animation->morph_count == 1);
    const model_track *track = &animation->morphs->track;
    ck_assert(track->count == 2 && track->keys[0].time == 1 && track->keys[0].value[1] == 0.25);
    ck_assert(track->keys[1].value[0] == 0.5 && track->keys[1].value[1] == 1);
    model_free(&file.model);
}

START_TEST(weights_of_two_sets_are_made_to_add_up_to_one)
{
    static const struct {
        float positions[3][3];
        uint8_t joints[2][3][4], weights[2][3][4];
    } skinned = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
                 {{{0}, {0}, {0}}, {{1}, {1}, {1}}},
                 {{{255}, {50}, {255}}, {{0}, {150}, {0}}}};
    loaded file = load_gltf_over(
        &skinned, sizeof skinned,
        "'nodes':[{'mesh':0,'skin':0},{'translation':[0,0,8]}],'skins':[{'joints':[0,1]}],"
        "'accessors':[" ACCESSOR(0, 3, "VEC3") "," TYPED(5121, 36, 3, "VEC4") "," TYPED(
            5121, 48, 3,
            "VEC4") "," TYPED(5121, 60, 3,
                              "VEC4") "," TYPED(5121, 72, 3,
                                                "VEC4") "]" PRIMITIVE("'attributes':{'POSITION':0,'"
                                                                      "JOINTS_0':1,'JOINTS_1':2,'"
                                                                      "WEIGHTS_0':3,"
                                                                      "'WEIGHTS_1':4}"));
    const model_influence *influence = &file.model.meshes->influences[1];
    ck_assert(file.model.skin_count == 1 && file.model.skins->joint_count == 2);
    ck_assert_int_eq(influence->joints[1], 1);
    ck_assert_double_eq_tol(influence->weights[1], 0.75, 1e-6);
    assert_near(file.model.bounds.max, (hi_vec3){1, 1, 6}, 1e-6);
    model_free(&file.model);
}

START_TEST(a_primitive_without_positions_is_skipped_with_a_warning)
{
    loaded file = load_gltf(ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'TEXCOORD_0':1}},"
                                     "{'attributes':{'POSITION':0}}]}]");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 1);
    assert_contains(file.warnings, "meshes[0].primitives[0]: skipped");
    model_free(&file.model);
}

void add_gltf_mesh_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_mode_and_index_type_becomes_a_list, 0, COUNT_OF(modes));
    tcase_add_loop_test(tests, positions_may_be_quantized_interleaved_or_sparse, 0,
                        COUNT_OF(position_forms));
    tcase_add_test(tests, a_buffer_may_be_a_data_uri);
    tcase_add_test(tests, tangents_and_further_coordinate_sets_are_kept);
    tcase_add_loop_test(tests, a_node_s_morph_weights_replace_those_of_its_mesh, 0, 2);
    tcase_add_test(tests, keys_of_morph_weights_are_kept);
    tcase_add_test(tests, weights_of_two_sets_are_made_to_add_up_to_one);
    tcase_add_test(tests, a_primitive_without_positions_is_skipped_with_a_warning);
}
