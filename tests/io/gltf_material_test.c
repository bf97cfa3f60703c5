/* glTF's materials, their maps and their extensions. */
#include "io/gltf_support.h"
#include "io/model/choice.h"

/* Textures 0 and 1 are a.png and b.png. `members` are those of the only material. */
static loaded load_material(const char *members, const char *others)
{
    char text[2048];
    ck_assert(
        image_write_png("a.png", &(image_view){(uint32_t[]){0x80102030}, 1, 1, 0, true}, NULL));
    ck_assert(
        image_write_png("b.png", &(image_view){(uint32_t[]){0xFF405060}, 1, 1, 0, true}, NULL));
    (void)snprintf(text, sizeof text,
                   ONE_NODE ",'images':[{'uri':'a.png'},{'uri':'b.png'}],"
                            "'textures':[{'source':0},{'source':1}],'materials':[{%s}]%s",
                   members, others);
    const loaded file = load_gltf(text);
    ck_assert_str_eq(file.warnings, "");
    return file;
}

static const model_texture *texture_of(const loaded *file, hi_map_kind kind)
{
    const int32_t index = file->model.materials->maps[kind].texture;
    ck_assert_int_ne(index, MODEL_NONE);
    return &file->model.textures[index];
}

static void assert_color(hi_color actual, hi_vec3 expected)
{
    assert_near((hi_vec3){actual.r, actual.g, actual.b}, expected, 1e-4);
}

START_TEST(the_default_material_is_a_rough_white_metal)
{
    loaded file = load_gltf(ONE_NODE ",'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}]");
    const model_material *material = &file.model.materials[file.model.meshes->parts->material];
    ck_assert(material->is_physical && !material->desc.double_sided);
    ck_assert(material->surface.metallic == 1 && material->surface.roughness == 1);
    assert_color(material->desc.color, (hi_vec3){1, 1, 1});
    model_free(&file.model);
}

START_TEST(factors_are_read_and_colours_encoded_as_srgb)
{
    loaded file = load_material(
        "'pbrMetallicRoughness':{'baseColorFactor':[0.21404,0.002,1,0.5],'metallicFactor':0.25,"
        "'roughnessFactor':0.75},'emissiveFactor':[0,0.5,0],'extensions':{"
        "'KHR_materials_emissive_strength':{'emissiveStrength':6},'KHR_materials_ior':{'ior':1.25},"
        "'KHR_materials_specular':{'specularFactor':0.75,'specularColorFactor':[2,1,0.5]},"
        "'KHR_materials_clearcoat':{'clearcoatFactor':0.5,'clearcoatRoughnessFactor':0.125}}",
        "");
    const hi_material_desc *desc = &file.model.materials->desc;
    const hi_surface_desc *surface = &file.model.materials->surface;
    assert_color(desc->color, (hi_vec3){0.5, 0.02584, 1});
    assert_color(desc->emissive, (hi_vec3){0, 0.73536, 0});
    assert_color(surface->specular_color, (hi_vec3){2, 1, 0.5});
    ck_assert(desc->transparency == 0 && surface->emissive_strength == 6);
    ck_assert(surface->metallic == 0.25 && surface->roughness == 0.75);
    ck_assert(surface->ior == 1.25 && surface->matte == 0.25);
    ck_assert(surface->clearcoat == 0.5 && surface->clearcoat_roughness == 0.125);
    model_free(&file.model);
}

#define MAP(key)                                                                                   \
    "'" key "':{'index':1,'extensions':{'KHR_texture_transform':"                                  \
    "{'texCoord':1,'offset':[0.1,0.2],'rotation':1.57079633,'scale':[2,3]}}}"
#define EXTENSION(name, members) "'extensions':{'KHR_materials_" name "':{" members "}}"
#define COAT(key) EXTENSION("clearcoat", "'clearcoatFactor':1," MAP(key))

static const char *const single_maps[MODEL_MAP_COUNT] = {
    [HI_MAP_COLOR] = "'pbrMetallicRoughness':{" MAP("baseColorTexture") "}",
    [HI_MAP_NORMAL] = MAP("normalTexture"),
    [HI_MAP_METALLIC_ROUGHNESS] = "'pbrMetallicRoughness':{" MAP("metallicRoughnessTexture") "}",
    [HI_MAP_OCCLUSION] = MAP("occlusionTexture"),
    [HI_MAP_EMISSIVE] = "'emissiveFactor':[1,1,1]," MAP("emissiveTexture"),
    [HI_MAP_CLEARCOAT] = COAT("clearcoatTexture"),
    [HI_MAP_CLEARCOAT_ROUGHNESS] = COAT("clearcoatRoughnessTexture"),
    [HI_MAP_CLEARCOAT_NORMAL] = COAT("clearcoatNormalTexture"),
    [HI_MAP_SPECULAR] = EXTENSION("specular", MAP("specularTexture")),
    [HI_MAP_SPECULAR_COLOR] = EXTENSION("specular", MAP("specularColorTexture"))};

START_TEST(each_map_has_its_own_transform_and_coordinates)
{
    loaded file =
        load_material(single_maps[_i], ",'meshes':[{'primitives':[{'material':0,'attributes':"
                                       "{'POSITION':0,'TEXCOORD_0':1,'TEXCOORD_1':1}}]}]");
    const model_map *maps = file.model.materials->maps;
    for (int32_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        ck_assert((maps[kind].texture != MODEL_NONE) == (kind == _i));
    }
    ck_assert_int_eq(texture_of(&file, (hi_map_kind)_i)->image.rgba[0], 0x40);
    ck_assert_int_eq(maps[_i].uv_set, 1);
    const double *u = maps[_i].transform[0];
    const double *v = maps[_i].transform[1];
    assert_near((hi_vec3){u[0], u[1], u[2]}, (hi_vec3){0, 3, 0.1}, 1e-6);
    assert_near((hi_vec3){v[0], v[1], v[2]}, (hi_vec3){-2, 0, 0.2}, 1e-6);
    model_free(&file.model);
}

START_TEST(maps_keep_their_strengths_and_samplers)
{
    loaded file = load_material(
        "'normalTexture':{'index':0,'scale':-2},'occlusionTexture':{'index':1,'strength':0.5}",
        ",'samplers':[{'magFilter':9728}],'textures':[{'source':0,'sampler':0},{'source':0}]");
    const model_map *maps = file.model.materials->maps;
    ck_assert(maps[HI_MAP_NORMAL].strength == -2 && maps[HI_MAP_OCCLUSION].strength == 0.5);
    ck_assert(texture_of(&file, HI_MAP_NORMAL)->nearest);
    ck_assert(!texture_of(&file, HI_MAP_OCCLUSION)->nearest);
    ck_assert_int_eq(texture_of(&file, HI_MAP_OCCLUSION)->wrap_u, HI_WRAP_REPEAT);
    model_free(&file.model);
}

START_TEST(an_unlit_material_neither_glows_nor_loads_other_maps)
{
    loaded file = load_material(
        "'emissiveFactor':[1,1,1],'normalTexture':{'index':0}," EXTENSION("unlit", ""), "");
    ck_assert(file.model.materials->desc.unlit && file.model.texture_count == 0);
    assert_color(file.model.materials->desc.emissive, (hi_vec3){0, 0, 0});
    model_free(&file.model);
}

START_TEST(glossiness_becomes_roughness)
{
    loaded file = load_material(
        EXTENSION("pbrSpecularGlossiness",
                  "'diffuseFactor':[0,1,0,1],'specularFactor':[0.5,0.25,1],'glossinessFactor':0.5,"
                  "'specularGlossinessTexture':{'index':0}"),
        "");
    const model_material *material = file.model.materials;
    assert_color(material->desc.color, (hi_vec3){0, 1, 0});
    assert_color(material->surface.specular_color, (hi_vec3){0.5, 0.25, 1});
    ck_assert(material->surface.metallic == 0 && material->surface.roughness == 1);
    ck_assert_int_eq(texture_of(&file, HI_MAP_METALLIC_ROUGHNESS)->image.rgba[1], 255 - 128 / 2);
    ck_assert_int_eq(texture_of(&file, HI_MAP_SPECULAR_COLOR)->image.rgba[1], 0x20);
    model_free(&file.model);
}

#define GLASS(metallic)                                                                            \
    "'pbrMetallicRoughness':{'metallicFactor':" #metallic                                          \
    "}," EXTENSION("transmission", "'transmissionFactor':1")

static const struct {
    const char *members;
    hi_alpha_mode mode;
    double transparency;
} alphas[] = {
    {"'alphaMode':'BLEND','pbrMetallicRoughness':{'baseColorFactor':[1,1,1,0.25]}", HI_ALPHA_BLEND,
     0.75},
    {"'alphaMode':'MASK'", HI_ALPHA_CUTOUT, 0},
    {"'alphaMode':'MASK','alphaCutoff':0", HI_ALPHA_OPAQUE, 0},
    {GLASS(0), HI_ALPHA_BLEND, 0.7},
    {GLASS(1), HI_ALPHA_OPAQUE, 0},
};

START_TEST(alpha_modes_and_transmission_decide_what_shows_through)
{
    loaded file = load_material(alphas[_i].members, "");
    ck_assert_int_eq(file.model.materials->desc.alpha_mode, alphas[_i].mode);
    ck_assert_double_eq_tol(file.model.materials->desc.transparency, alphas[_i].transparency, 1e-9);
    model_free(&file.model);
}

#define WEBP "'extensions':{'EXT_texture_webp':{'source':1}}"

/* Decoders go by content, so any image will do. */
START_TEST(a_webp_source_wins_over_its_fallback)
{
    loaded file = load_material("'normalTexture':{'index':0}",
                                _i == 0 ? ",'textures':[{'source':0," WEBP "}]"
                                        : ",'textures':[{" WEBP
                                          "}],'extensionsRequired':['EXT_texture_webp']");
    ck_assert_int_eq(texture_of(&file, HI_MAP_NORMAL)->image.rgba[0], 0x40);
    model_free(&file.model);
}

START_TEST(a_variant_replaces_the_materials_that_it_maps)
{
    loaded file = load_gltf(
        ONE_NODE ",'materials':[{},{}],'extensions':{'KHR_materials_variants':{'variants':"
                 "[{'name':'day'},{'name':'night'}]}},'meshes':[{'primitives':[{'material':0,"
                 "'attributes':{'POSITION':0}," EXTENSION(
                     "variants", "'mappings':[{'material':1,'variants':[1]}]") "}]}]");
    int32_t variant = MODEL_NONE;
    hi_error error = {0};
    ck_assert(model_choose_variant(&file.model, "night", &variant, NULL));
    ck_assert_int_eq(model_part_material(file.model.meshes->parts, variant), 1);
    ck_assert_int_eq(model_part_material(file.model.meshes->parts, 0), 0);
    ck_assert(!model_choose_variant(&file.model, "dusk", &variant, &error));
    assert_contains(error.message, "it has 0 day, 1 night");
    model_free(&file.model);
}

void add_gltf_material_tests(TCase *tests)
{
    tcase_add_test(tests, the_default_material_is_a_rough_white_metal);
    tcase_add_test(tests, factors_are_read_and_colours_encoded_as_srgb);
    tcase_add_loop_test(tests, each_map_has_its_own_transform_and_coordinates, 0, MODEL_MAP_COUNT);
    tcase_add_test(tests, maps_keep_their_strengths_and_samplers);
    tcase_add_test(tests, an_unlit_material_neither_glows_nor_loads_other_maps);
    tcase_add_test(tests, glossiness_becomes_roughness);
    tcase_add_loop_test(tests, alpha_modes_and_transmission_decide_what_shows_through, 0,
                        COUNT_OF(alphas));
    tcase_add_loop_test(tests, a_webp_source_wins_over_its_fallback, 0, 2);
    tcase_add_test(tests, a_variant_replaces_the_materials_that_it_maps);
}
