#include "io/cases.h"
#include "io/play/opened.h"
#include "io/support.h"

/* JSON is written here with ' for ". */
#define ACCESSOR(offset, count, type)                                                              \
    "{'bufferView':0,'componentType':5126,'byteOffset':" #offset ",'count':" #count                \
    ",'type':'" type "'}"
#define ONE_NODE "'nodes':[{'mesh':0}]"

static const struct {
    float positions[9], uvs[6], times[2], rotations[8];
    uint16_t bad_indices[4];
} data = {{0, 0, 0, 1, 0, 0, 0, 1, 0},
          {0, 0, 1, 0, 0, 1},
          {0, 2},
          {0, 0, 0, 1, 0, 0, 0.70710678F, 0.70710678F},
          {0, 1, 7}};

static const struct {
    uint8_t attributes[12];
    int16_t short_rotations[8];
    int8_t byte_rotations[8];
    float spline[2][3][3]; /* For each key: the slope in, the value and the slope out. */
} packed = {{0, 0, 0, 0, 255, 51, 0, 128, 2, 0, 0, 0},
            {0, 0, 0, 32767, 0, 0, -23170, 23170},
            {0, 0, 0, 127, 0, 0, -128, 127},
            {{{9, 9, 9}, {0, 0, 0}, {0, 4, 0}}, {{0, 0, 8}, {32, 0, 0}, {9, 9, 9}}}};

/* A later key of an object replaces an earlier one, so `members` can change anything. */
static void write_gltf(const char *members)
{
    char text[4096];
    (void)snprintf(
        text, sizeof text,
        "\xEF\xBB\xBF{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'materials':[{}],"
        "'buffers':[{'uri':'the%%20data.bin','byteLength':108}],"
        "'bufferViews':[{'buffer':0,'byteLength':108}],'accessors':[%s,%s,%s,%s,"
        "{'bufferView':0,'componentType':5123,'byteOffset':100,'count':3,'type':'SCALAR'}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'TEXCOORD_0':1,'COLOR_0':0},"
        "'material':0}]}],%s}",
        ACCESSOR(0, 3, "VEC3"), ACCESSOR(36, 3, "VEC2"), ACCESSOR(60, 2, "SCALAR"),
        ACCESSOR(68, 2, "VEC4"), members);
    for (char *quote = strchr(text, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    write_text("a.gltf", text);
    write_bytes("The Data.bin", &data, sizeof data);
    write_bytes("packed.bin", &packed, sizeof packed);
}

static loaded load_gltf(const char *members)
{
    write_gltf(members);
    return load_file("a.gltf");
}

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

START_TEST(a_texture_may_have_only_a_webp_source)
{
    /* Decoders go by content, so any image will do. */
    ck_assert(image_write_png("a.webp", &(image_view){(uint32_t[]){0}, 1, 1, 0, false}, NULL));
    loaded file = load_gltf(
        ONE_NODE ",'images':[{'uri':'a.webp'}],'extensionsRequired':['EXT_texture_webp'],"
                 "'textures':[{'extensions':{'EXT_texture_webp':{'source':0}}}],"
                 "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}]");
    ck_assert(file.model.texture_count == 1 && file.warning_count == 0);
    model_free(&file.model);
}

START_TEST(an_unread_extension_gives_a_warning)
{
    loaded file =
        load_gltf(ONE_NODE ",'extensionsUsed':['KHR_materials_ior','KHR_materials_sheen']");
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

static const struct {
    const char *members, *message;
} bad_members[] = {
    {"'nodes':[{'children':[1]},{'children':[0]}]", "cycle"},
    {"'nodes':[{'children':[1,1]},{}]", "nodes[1]: it has two parents"},
    {"'nodes':[{'children':[5]}]", "number 5 does not exist"},
    {"'nodes':[{'mesh':9}]", "9"},
    {ONE_NODE ",'accessors':[" ACCESSOR(0, 1000000000, "VEC3") "]",
     "accessors[0]: a count of 1000000000"},
    {ONE_NODE ",'buffers':[{'uri':'the data.bin','byteLength':4000000000}]", "ends early"},
    {ONE_NODE ",'buffers':[{'uri':'gone.bin','byteLength':108}]", "gone.bin is not found"},
    {ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':4}]}]",
     "index 7 is out of range"},
    {PACKED(STRIDED(5121, "VEC3") SPARSE(4)) AS_ATTRIBUTE("COLOR_0"),
     "accessors[2]: sparse index 255 is out of range"},
    {SPLINE(2), "accessors[2]: it has 2 elements where 6"},
    {ONE_NODE ",", ":1: bad JSON"},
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
    tcase_add_test(tests, a_texture_may_have_only_a_webp_source);
    tcase_add_test(tests, an_unread_extension_gives_a_warning);
    tcase_add_test(tests, the_first_animation_to_move_a_node_keeps_it);
    tcase_add_test(tests, actors_share_a_model_and_move_apart);
    tcase_add_loop_test(tests, integer_texture_coordinates_are_read, 0, COUNT_OF(integer_uvs));
    tcase_add_loop_test(tests, integer_colors_are_read, 0, 2);
    tcase_add_loop_test(tests, integer_rotations_and_splines_play_as_specified, 0,
                        COUNT_OF(keyed_motions));
    tcase_add_loop_test(tests, a_bad_gltf_is_explained, 0, COUNT_OF(bad_members));
}
