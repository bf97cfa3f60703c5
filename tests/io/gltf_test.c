#include "io/gltf_support.h"
#include "io/play/opened.h"

START_TEST(a_material_keeps_its_modes_and_moves_its_texture)
{
    ck_assert(image_write_png("a.png", &(image_view){(uint32_t[]){0}, 1, 1, 0, false}, NULL));
    loaded file = load_gltf(
        ONE_NODE
        ",'images':[{'uri':'a.png'}],'samplers':[{'wrapS':33071,'wrapT':33648}],"
        "'textures':[{'source':0,'sampler':0}],'extensionsUsed':['KHR_texture_transform'],"
        "'materials':[{'doubleSided':true,'alphaMode':'MASK','alphaCutoff':0.25,'emissiveFactor':["
        "0,1,0],"
        "'pbrMetallicRoughness':{'baseColorFactor':[1,0.5,0,0.75],'baseColorTexture':{'index':0,'"
        "extensions':"
        "{'KHR_texture_transform':{'offset':[0.1,0.2],'rotation':1.5707963,'scale':[2,3]}}}}}]");
    const model_mesh *mesh = file.model.meshes;
    const model_material *material = &file.model.materials[mesh->parts->material];
    const hi_material_desc *desc = &material->desc;
    ck_assert(material->sides_stated && desc->double_sided && desc->alpha_mode == HI_ALPHA_CUTOUT);
    ck_assert(desc->alpha_cutoff == 0.25 && desc->transparency == 0.25 && desc->color.r > 0.9999 &&
              desc->emissive.g > 0.9999);
    ck_assert(file.model.textures->wrap_u == HI_WRAP_CLAMP &&
              file.model.textures->wrap_v == HI_WRAP_MIRROR);
    assert_near((hi_vec3){mesh->uvs[2], mesh->uvs[3], 0}, (hi_vec3){1, 0, 0}, 1e-5);
    assert_near((hi_vec3){mesh->uvs[4], mesh->uvs[5], 0}, (hi_vec3){0, 1, 0}, 1e-5);
    ck_assert_mem_eq(mesh->colors + 4, "\xFF\0\0\xFF", 4);
    model_free(&file.model);
}

START_TEST(nodes_share_meshes_and_carry_the_camera)
{
    loaded file = load_gltf(
        "'cameras':[{'type':'perspective','perspective':{'yfov':0.5,'znear':1,'aspectRatio':2}}],"
        "'nodes':[{'children':[1,2],'translation':[0,0,5]},{'mesh':0,'scale':[2,2,2]},"
        "{'mesh':0,'camera':0,'translation':[-1,0,0]}]");
    ck_assert(file.model.mesh_count == 1 && file.model.node_count == 3);
    assert_near(file.model.bounds.min, (hi_vec3){-1, 0, 5}, 0);
    assert_near(file.model.bounds.max, (hi_vec3){2, 2, 5}, 0);
    assert_near(file.model.cameras->at, (hi_vec3){-1, 0, 4}, 0);
    ck_assert_double_eq_tol(file.model.cameras->fov, 28.6479, 1e-4);
    model_free(&file.model);
}

START_TEST(a_skinned_mesh_is_placed_by_its_joints_and_not_by_its_node)
{
    static const struct {
        float weights[3][4], inverse_binds[2][16];
        uint8_t joints[3][4];
    } skin = {{{1}, {1}, {1}},
              {{1, [5] = 1, [10] = 1, [15] = 1}, {0.5F, [5] = 0.5F, [10] = 0.5F, [14] = 1, 1}},
              {{1}, {1}, {1}}};
    write_bytes("skin.bin", &skin, sizeof skin);
    loaded file = load_gltf(
        "'nodes':[{'scale':[2,2,2],'children':[1,2]},{'mesh':0,'skin':0},{'children':[3]},{}],"
        "'skins':[{'joints':[2,3],'inverseBindMatrices':2}],"
        "'buffers':[{'uri':'the data.bin','byteLength':108},{'uri':'skin.bin','byteLength':188}],"
        "'bufferViews':[{'buffer':0,'byteLength':108},{'buffer':1,'byteLength':188}],"
        "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':1,'componentType':5126,'count':3,'type':'VEC4'},"
        "{'bufferView':1,'componentType':5126,'byteOffset':48,'count':2,'type':'MAT4'},"
        "{'bufferView':1,'componentType':5121,'byteOffset':176,'count':3,'type':'VEC4'}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'WEIGHTS_0':1,'JOINTS_0':3}}]}]");
    assert_near(file.model.bounds.min, (hi_vec3){0, 0, 2}, 0);
    assert_near(file.model.bounds.max, (hi_vec3){1, 1, 2}, 0);
    model_free(&file.model);
}

START_TEST(json_under_any_name_is_read_directly)
{
    write_gltf(ONE_NODE ",'materials':[{'extensions':{'KHR_materials_ior':{'ior':2}}}]");
    ck_assert_int_eq(rename("a.gltf", "download"), 0);
    loaded file = load_file("download");
    ck_assert(file.model.materials->surface.ior == 2);
    model_free(&file.model);
}

START_TEST(version_1_is_left_to_assimp)
{
    write_gltf(ONE_NODE);
    write_json("old.gltf",
               "{'asset':{'version':'1.0'},'scene':'s','scenes':{'s':{'nodes':['n']}},"
               "'nodes':{'n':{'meshes':['m']}},'bufferViews':{'v':{'buffer':'b','byteLength':36}},"
               "'buffers':{'b':{'uri':'The Data.bin','byteLength':108}},"
               "'accessors':{'a':{'bufferView':'v','componentType':5126,'count':3,'type':'VEC3'}},"
               "'meshes':{'m':{'primitives':[{'attributes':{'POSITION':'a'},'mode':4}]}}}");
    loaded file = load_file("old.gltf");
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 0.5}, 0);
    model_free(&file.model);
}

START_TEST(an_unread_extension_gives_a_warning)
{
    loaded file = load_gltf(
        ONE_NODE ",'extensionsUsed':['KHR_materials_ior','KHR_materials_sheen','KHR_xmp']");
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, "extensionsUsed[1]: the extension KHR_materials_sheen");
    model_free(&file.model);
}

#define TURNING(interpolation)                                                                     \
    "'nodes':[{'name':'same','children':[1]},{'name':'same','mesh':0,'translation':[0,0,3]}],"     \
    "'animations':[{'channels':[{'sampler':0,'target':{'node':1,'path':'rotation'}}],"             \
    "'samplers':[{'input':2,'output':3,'interpolation':'" interpolation "'}]}]"

START_TEST(an_animation_turns_the_right_node_evenly_and_repeats)
{
    loaded file = load_gltf(_i == 0 ? TURNING("LINEAR") : TURNING("STEP"));
    const double degrees = _i == 0 ? 22.5 : 0;
    hi_mat4 transforms[2];
    ck_assert(file.model.node_count == 2 && file.model.animations->channels->node == 1);
    model_world_transforms(&file.model, 4.5, transforms);
    assert_near(hi_mat4_point(transforms[1], (hi_vec3){1, 0, 0}),
                (hi_vec3){hi_cos(degrees), hi_sin(degrees), 3}, 1e-6);
    model_free(&file.model);
}

START_TEST(the_first_animation_to_move_a_node_keeps_it)
{
    loaded file =
        load_gltf(ONE_NODE ",'animations':["
                           "{'channels':[{'sampler':0,'target':{'node':0,'path':'rotation'}}],"
                           "'samplers':[{'input':2,'output':3,'interpolation':'STEP'}]},"
                           "{'channels':[{'sampler':0,'target':{'node':0,'path':'translation'}}],"
                           "'samplers':[{'input':2,'output':0}]}]");
    hi_mat4 transform;
    ck_assert(file.model.node_count == 1 && file.model.animations->channel_count == 1);
    model_world_transforms(&file.model, 2, &transform);
    assert_near(hi_mat4_point(transform, (hi_vec3){1, 0, 0}), (hi_vec3){0, 1, 0}, 1e-6);
    model_free(&file.model);
}

START_TEST(actors_share_a_model_and_move_apart)
{
    loaded file = load_gltf(TURNING("LINEAR"));
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *opened = model_open_from(scene, &file.model, &(hi_model_desc){0}, NULL);
    hi_actor *actor = hi_model_place(opened, &(hi_actor_desc){0}, NULL);
    ck_assert(actor != NULL && hi_model_place(opened, &(hi_actor_desc){0}, NULL) != NULL);
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 2);
    assert_near(hi_scene_bounds(scene).min, (hi_vec3){0, 0, 3}, 1e-6);
    hi_actor_set_time(actor, 2);
    assert_near(hi_scene_bounds(scene).min, (hi_vec3){-1, 0, 3}, 1e-6);
    hi_model_close(opened);
    hi_scene_destroy(scene);
}

/* A second buffer. Accessor 0 stays the triangle, 1 is the times 0 and 2, and 2 is `accessor`. */
#define PACKED(accessor)                                                                           \
    ONE_NODE ",'buffers':[{'uri':'the data.bin','byteLength':108},"                                \
             "{'uri':'packed.bin','byteLength':108}],"                                             \
             "'bufferViews':[{'buffer':0,'byteLength':108},{'buffer':1,'byteLength':108},"         \
             "{'buffer':1,'byteLength':12,'byteStride':4}],"                                       \
             "'accessors':[" ACCESSOR(0, 3, "VEC3") "," ACCESSOR(60, 2, "SCALAR") ",{" accessor    \
                                                                                  "}]"
#define AS_ATTRIBUTE(name) ",'meshes':[{'primitives':[{'attributes':{'POSITION':0,'" name "':2}}]}]"
#define AS_KEYS(path, interpolation)                                                               \
    ",'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],"                                  \
    "'animations':[{'channels':[{'sampler':0,'target':{'node':0,'path':'" path "'}}],"             \
    "'samplers':[{'input':1,'output':2,'interpolation':'" interpolation "'}]}]"
#define STRIDED(component, type)                                                                   \
    "'bufferView':2,'normalized':true,'count':3,'componentType':" #component ",'type':'" type "'"
#define SPARSE(index_offset)                                                                       \
    ",'sparse':{'count':1,'values':{'bufferView':1,'byteOffset':4},"                               \
    "'indices':{'bufferView':1,'componentType':5121,'byteOffset':" #index_offset "}}"

static const struct {
    const char *members;
    hi_vec3 uv; /* Of the second vertex. */
} integer_uvs[] = {
    {PACKED(STRIDED(5121, "VEC2")) AS_ATTRIBUTE("TEXCOORD_0"), {1, 0.2, 0}},
    {PACKED(STRIDED(5123, "VEC2")) AS_ATTRIBUTE("TEXCOORD_0"),
     {13311.0 / 65535, 32768.0 / 65535, 0}},
    {PACKED(STRIDED(5120, "VEC2")) AS_ATTRIBUTE("TEXCOORD_0"), {-1.0 / 127, 51.0 / 127, 0}},
    {PACKED(STRIDED(5122, "VEC2")) AS_ATTRIBUTE("TEXCOORD_0"), {13311.0 / 32767, -1, 0}},
    {PACKED(STRIDED(5121, "VEC2") ",'normalized':false") AS_ATTRIBUTE("TEXCOORD_0"), {255, 51, 0}},
};

START_TEST(integer_texture_coordinates_are_read)
{
    loaded file = load_gltf(integer_uvs[_i].members);
    const float *uv = file.model.meshes->uvs + 2;
    assert_near((hi_vec3){uv[0], uv[1], 0}, integer_uvs[_i].uv, 1e-6);
    model_free(&file.model);
}

START_TEST(integer_colors_are_read)
{
    loaded file =
        load_gltf(_i == 0 ? PACKED(STRIDED(5121, "VEC4")) AS_ATTRIBUTE("COLOR_0")
                          : PACKED(STRIDED(5121, "VEC3") SPARSE(8)) AS_ATTRIBUTE("COLOR_0"));
    ck_assert_mem_eq(file.model.meshes->colors + 4,
                     _i == 0 ? "\xFF\x7C\0\x80\x16\0\0\0" : "\xFF\x7C\0\xFF\xFF\x7C\0\xFF", 8);
    model_free(&file.model);
}

#define ROTATIONS(component, offset)                                                               \
    PACKED("'bufferView':1,'normalized':true,'count':2,'type':'VEC4','componentType':" #component  \
           ",'byteOffset':" #offset)                                                               \
    AS_KEYS("rotation", "LINEAR")
#define SPLINE(count)                                                                              \
    PACKED("'bufferView':1,'byteOffset':36,'componentType':5126,'type':'VEC3','count':" #count)    \
    AS_KEYS("translation", "CUBICSPLINE")

static const struct {
    const char *members;
    hi_vec3 moved; /* Where 1,0,0 is a quarter of the way from the first key to the second. */
} keyed_motions[] = {
    {ROTATIONS(5122, 12), {0.92388, -0.38268, 0}},
    {ROTATIONS(5120, 28), {0.92388, -0.38268, 0}},
    /* The Hermite weights are 5/32 for the second value, and 9/32 and -3/32 for the slopes. */
    {SPLINE(6), {1 + 5, 1.125, -0.75}},
};

START_TEST(integer_rotations_and_splines_play_as_specified)
{
    loaded file = load_gltf(keyed_motions[_i].members);
    hi_mat4 transform;
    ck_assert_uint_eq(file.model.node_count, 1);
    model_world_transforms(&file.model, 0.5, &transform);
    assert_near(hi_mat4_point(transform, (hi_vec3){1, 0, 0}), keyed_motions[_i].moved, 1e-4);
    model_free(&file.model);
}

#define SHORT_ATTRIBUTE(name, type)                                                                \
    PACKED("'bufferView':1,'componentType':5126,'count':2,'type':'" type "'") AS_ATTRIBUTE(name)

static const struct {
    const char *members, *message;
} spare_damage[] = {
    {SPLINE(2), "accessors[2]: ignored, because it has 2 elements where 6 are needed"},
    {SHORT_ATTRIBUTE("NORMAL", "VEC3"), "accessors[2]: ignored, because it has 2 elements where 3"},
    {SHORT_ATTRIBUTE("TANGENT", "VEC2"), "its type 'VEC2' does not suit TANGENT"},
    {PACKED("'count':3,'type':'VEC2'") AS_ATTRIBUTE("TEXCOORD_0"), "its componentType is missing"},
    {"'nodes':[{'mesh':0,'skin':0}]", "nodes[0].skin: ignored, because it does not exist"},
    {ONE_NODE ",'animations':[{'channels':[{'sampler':0,'target':{'node':0,'path':'scale'}}]}]",
     "animations[0].channels[0]: skipped, because it has no sampler"},
};

START_TEST(damage_that_leaves_the_shape_whole_gives_a_warning)
{
    loaded file = load_gltf(spare_damage[_i].members);
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, spare_damage[_i].message);
    assert_near(file.model.bounds.max, (hi_vec3){1, 1, 0}, 0);
    ck_assert(file.model.meshes->normals[2] == 1 && file.model.meshes->tangents == NULL);
    model_free(&file.model);
}

static const struct {
    const char *members, *message;
} bad_members[] = {
    {"'nodes':[{'children':[1]},{'children':[0]}]", "cycle"},
    {"'nodes':[{'children':[1,1]},{}]", "nodes[1]: it has two parents"},
    {"'nodes':[{'children':[5]}]", "number 5 does not exist"},
    {"'nodes':[{'mesh':9}]", "nodes[0].mesh: number 9 does not exist"},
    {ONE_NODE ",'accessors':[" ACCESSOR(0, 1000000000, "VEC3") "]",
     "accessors[0]: a count of 1000000000"},
    {ONE_NODE ",'buffers':[{'uri':'the data.bin','byteLength':4000000000}]", "ends early"},
    {ONE_NODE ",'buffers':[{'uri':'gone.bin','byteLength':108}]", "gone.bin is not found"},
    {ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':4}]}]",
     "index 7 is out of range"},
    {PACKED(STRIDED(5121, "VEC3") SPARSE(4)) AS_ATTRIBUTE("COLOR_0"),
     "accessors[2]: sparse index 255 is out of range"},
    {ONE_NODE ",", ":1: bad JSON"},
    {ONE_NODE ",'asset':{'version':'3.0'}", "asset.version: it is neither"},
    {ONE_NODE ",'asset':{'version':'2.1','minVersion':'2.1'}", "asset.minVersion: glTF 2.1"},
    {ONE_NODE ",'extensionsRequired':['KHR_materials_ior','KHR_texture_basisu']",
     "extensionsRequired[1]: the extension KHR_texture_basisu is not supported"},
    {ONE_NODE ",'scene':1", "scene: number 1 does not exist: there are 1"},
    {ONE_NODE ",'bufferViews':[{'buffer':0,'byteOffset':4,'byteLength':108}]",
     "bufferViews[0]: it ends at byte 112 of a buffer of 108"},
    {ONE_NODE ",'bufferViews':[{'buffer':0,'byteLength':108,'byteStride':8}]",
     "bufferViews[0].byteStride: 8 does not fit elements of 12 bytes"},
    {ONE_NODE ",'buffers':[{'uri':'data:;base64,AA*A','byteLength':3}]",
     "buffers[0].uri: its data is not in base64"},
    {ONE_NODE ",'accessors':[" ACCESSOR(0, 2.5, "VEC3") "]",
     "accessors[0].count: it is not a whole number"},
    {ONE_NODE ",'accessors':[" ACCESSOR(0, 3, "VEC2") "]",
     "accessors[0].type: 'VEC2' does not suit POSITION"},
    {ONE_NODE ",'accessors':[{'componentType':5126,'type':'VEC3','count':900000000}]",
     "meshes[0].primitives[0]: it needs more memory"},
    {ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'mode':7}]}]",
     "meshes[0].primitives[0].mode: 7 is unknown"},
    {ONE_NODE ",'materials':[{'normalTexture':{'index':2}}]",
     "materials[0].normalTexture.index: number 2 does not exist"},
};

START_TEST(a_bad_gltf_is_explained)
{
    write_gltf(bad_members[_i].members);
    assert_refused("a.gltf", bad_members[_i].message);
}

void add_gltf_tests(TCase *tests)
{
    tcase_add_test(tests, a_material_keeps_its_modes_and_moves_its_texture);
    tcase_add_test(tests, nodes_share_meshes_and_carry_the_camera);
    tcase_add_loop_test(tests, an_animation_turns_the_right_node_evenly_and_repeats, 0, 2);
    tcase_add_test(tests, a_skinned_mesh_is_placed_by_its_joints_and_not_by_its_node);
    tcase_add_test(tests, json_under_any_name_is_read_directly);
    tcase_add_test(tests, version_1_is_left_to_assimp);
    tcase_add_test(tests, an_unread_extension_gives_a_warning);
    tcase_add_test(tests, the_first_animation_to_move_a_node_keeps_it);
    tcase_add_test(tests, actors_share_a_model_and_move_apart);
    tcase_add_loop_test(tests, integer_texture_coordinates_are_read, 0, COUNT_OF(integer_uvs));
    tcase_add_loop_test(tests, integer_colors_are_read, 0, 2);
    tcase_add_loop_test(tests, integer_rotations_and_splines_play_as_specified, 0,
                        COUNT_OF(keyed_motions));
    tcase_add_loop_test(tests, damage_that_leaves_the_shape_whole_gives_a_warning, 0,
                        COUNT_OF(spare_damage));
    tcase_add_loop_test(tests, a_bad_gltf_is_explained, 0, COUNT_OF(bad_members));
    add_gltf_compression_tests(tests);
    add_gltf_material_tests(tests);
    add_gltf_mesh_tests(tests);
    add_gltf_scene_tests(tests);
}
