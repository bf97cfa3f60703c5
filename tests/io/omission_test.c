/* What would change the picture is read, or gives one warning. All else is quiet. */
#include "io/gltf_support.h"
#include "io/image/radiance.h"
#include "io/image/read.h"
#include "io/play/opened.h"

#include <stdlib.h>

#define SEEDS TESTS_FOLDER "/fuzz/seeds/metadata/"
#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

/* The warning is NULL where there must be none. */
typedef struct omission {
    const char *text, *warning;
} omission;

static void assert_warning(loaded file, const char *warning)
{
    ck_assert_msg(file.warning_count == (warning != NULL), "warnings: %s", file.warnings);
    assert_contains(file.warnings, warning != NULL ? warning : "");
    model_free(&file.model);
}

static void write_texel(const char *file, uint32_t color)
{
    ck_assert(image_write_png(file, &(image_view){&color, 1, 1, 0, true}, NULL));
}

static loaded load_material(const char *statements)
{
    char text[1024];
    (void)snprintf(text, sizeof text, "newmtl unused\nPs 1\nnewmtl a\n%s\n", statements);
    write_text("a.mtl", text);
    write_texel("a.png", 0xFF808080);
    write_texel("b.png", 0xFF808080);
    return load_text("a.obj", CORNERS "vt 0 0\nusemtl a\nf 1/1 2/1 3/1\n");
}

static const omission materials[] = {
    {"# note\nKa 1 1 1\nNi 1.45\nPs 0.000\naniso 0\nanisor 0.3\nsharpness 60", NULL},
    {"illum 4\nTf 1.00 1.00 1.00\nmap_Ka a.png\nmap_Kd -mm 0 1 -t 0 0 -blendu on a.png", NULL},
    {"d 0.4\nTf 0.4 0.4 0.4\nbump a.png\nmap_bump a.png", NULL},
    {"illum 4\nTf 0.5 0.5 0.5", "material 'a': ignored Tf\n"},
    {"d 0.5\nTf 1 0 0", "ignored Tf\n"},
    {"map_Ks a.png\nPs 0.5\nmap_Ks b.png\nmap_Ns a.png", "ignored map_Ks, Ps, map_Ns\n"},
    {"map_Ka a.png", "ignored map_Ka\n"},
    {"map_Kd -mm 0.2 1 a.png\nmap_d -imfchan r a.png", "ignored -mm, -imfchan\n"},
    {"map_Kd -s 2 2 a.png\nmap_d b.png", "ignored -o and -s of map_d\n"},
    {"norm a.png\nbump b.png", "ignored bump\n"},
    {"Ns nan\nKd spectral a.rfl\nKs 1 2", "ignored Ns nan, Kd spectral a.rfl, Ks 1 2\n"},
};

START_TEST(a_material_in_use_names_what_is_left_out)
{
    assert_warning(load_material(materials[_i].text), materials[_i].warning);
}

static const char *const commas[] = {"Kd 1, 0.5, 0", "Kd 1,0.5,0", "Kd 1,0 0,5 0,0",
                                     "Kd 1 , 0.5 , 0\nd x"};

START_TEST(commas_may_part_a_colour)
{
    loaded file = load_material(commas[_i]);
    const hi_material_desc *desc = &file.model.materials[1].desc;
    ck_assert(desc->color.r == 1 && desc->color.g == 0.5 && desc->color.b == 0);
    ck_assert(desc->transparency == 0);
    assert_warning(file, _i == 3 ? "ignored d x" : NULL);
}

START_TEST(an_emissive_map_has_its_own_scale)
{
    loaded file = load_material("map_Kd -s 2 2 a.png\nmap_Ke -s 6 2 b.png");
    ck_assert(file.model.materials[1].maps[HI_MAP_EMISSIVE].transform[0][0] == 3);
    assert_warning(file, NULL);
}

#define PLY_HEAD "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"

static const omission models[] = {
    {CORNERS "o a\ng b\nusemap off\nvp 1\nf 1 2 3\n", NULL},
    {"call b.obj\n" CORNERS "f 1 2 3\n", "line 1: ignored 'call'"},
    {CORNERS "f 1 2 3\ncstype bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n", "line 7: curves"},
    {CORNERS "v 1 1 0 1 0 0 0.5\nf 1 2 4\n", "line 4: ignored the alpha"},
    {PLY_HEAD "property float quality\nelement camera 1\nproperty float f\nend_header\n1 2 3\n4\n",
     NULL},
    {PLY_HEAD "element material 1\nproperty float f\nend_header\n1 2\n4\n", "element 'material'"},
    {PLY_HEAD "property float f_dc_0\nend_header\n1 2 3\n", "splats"},
};

START_TEST(obj_and_ply_name_what_is_left_out)
{
    assert_warning(load_text(*models[_i].text == 'p' ? "a.ply" : "a.obj", models[_i].text),
                   models[_i].warning);
}

START_TEST(zbrush_paint_goes_to_the_vertices_before_it)
{
    loaded file = load_text("a.obj", CORNERS "f 1 2 3\nv 0 0 1\nv 1 0 1\nv 0 1 1\n"
                                             "#MRGB ff102030ffA0b0C0\r\n#MRGB 00000102\nf 4 5 6\n");
    ck_assert_mem_eq(file.model.meshes->colors + 8,
                     "\xFF\xFF\xFF\xFF\x10\x20\x30\xFF\xA0\xB0\xC0\xFF\0\1\2\xFF", 16);
    assert_warning(file, NULL);
}

static const struct {
    const char *type, *value;
    uint8_t alpha;
} alphas[] = {{"uchar", "51", 51},  {"float", "0.2", 51}, {"ushort", "13107", 51},
              {"uchar", "0", 255},  {"uchar", "1", 255},  {"uchar", "255", 255},
              {"float", "255", 255}};

START_TEST(ply_alpha_blends_if_it_is_in_use)
{
    char text[512];
    (void)snprintf(text, sizeof text,
                   PLY_HEAD "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                            "property %s alpha\nend_header\n0 0 10 20 30 %s\n",
                   alphas[_i].type, alphas[_i].value);
    loaded file = load_text("a.ply", text);
    ck_assert_mem_eq(file.model.meshes->colors, ((uint8_t[]){10, 20, 30, alphas[_i].alpha}), 4);
    ck_assert((file.model.materials->desc.alpha_mode == HI_ALPHA_BLEND) ==
              (alphas[_i].alpha < 255));
    assert_warning(file, NULL);
}

static const omission pictures[] = {{"upright.jpg", NULL},
                                    {"srgb.jpg", NULL},
                                    {"usual-gamma.png", NULL},
                                    {"turned.jpg", "EXIF rotation is ignored\n"},
                                    {"turned.webp", "EXIF rotation"},
                                    {"turned.tif", "EXIF rotation"},
                                    {"wide-gamut.jpg", "colour profile"},
                                    {"wide-gamut.png", "colour profile"},
                                    {"linear.png", "gamma"}};

START_TEST(a_texture_names_what_is_left_out)
{
    char text[512];
    (void)snprintf(text, sizeof text, "map_Kd " SEEDS "%s", pictures[_i].text);
    loaded file = load_material(text);
    ck_assert_ptr_nonnull(file.model.textures->image.rgba);
    assert_warning(file, pictures[_i].warning);
}

START_TEST(a_map_of_data_has_no_gamma)
{
    assert_warning(load_material("bump " SEEDS "linear.png"), NULL);
}

#define TEXTURES(first)                                                                            \
    "'images':[{'uri':'" first "'},{'uri':'b.png'}],'textures':[{'source':0},{'source':1}],"
#define COLOR_MAP "'pbrMetallicRoughness':{'metallicFactor':0,'baseColorTexture':{'index':0}}"
#define GLASS                                                                                      \
    "'extensions':{'KHR_materials_transmission':{'transmissionFactor':1,'transmissionTexture':{'"  \
    "index':1}}}"
#define PRIMITIVE(rest)                                                                            \
    "'meshes':[{'primitives':[{'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':1," rest "}]}" \
    "],"

static const omission gltfs[] = {
    {TEXTURES(SEEDS "linear.png") "'materials':[{" COLOR_MAP "}]," ONE_NODE, NULL},
    {PRIMITIVE("'COLOR_1':0,'NORMAL':0,'TANGENT':0},'targets':[{'TANGENT':0}]") ONE_NODE, NULL},
    {TEXTURES("a.png") "'materials':[{'normalTexture':{'index':0}}]," PRIMITIVE(
         "'NORMAL':0,'TANGENT':0},'targets':[{'TANGENT':0}]") ONE_NODE,
     "their TANGENT is ignored"},
    {PRIMITIVE("'COLOR_0':0},'targets':[{'COLOR_0':0}]") ONE_NODE, "their COLOR_0 is ignored"},
    {TEXTURES("a.png") "'materials':[{'normalTexture':{'index':0,'texCoord':1}}]," ONE_NODE,
     "lacks the TEXCOORD_1"},
    {"'scenes':[{'nodes':[0]},{}],'scene':0," ONE_NODE, NULL},
    {"'scenes':[{'nodes':[0]},{}]," ONE_NODE, "drawing the first"},
    {TEXTURES("a.png") "'materials':[{'alphaMode':'MASK'," COLOR_MAP "," GLASS "}]," ONE_NODE,
     "cut-out"},
    {TEXTURES("a.png") "'materials':[{'alphaMode':'BLEND'," COLOR_MAP "," GLASS "}]," ONE_NODE,
     "transmissionTexture"},
    {"'images':[{'uri':'a.ktx2'}],'textures':[{'extensions':{'KHR_texture_basisu':{'source':0}}}],"
     "'materials':[{" COLOR_MAP "}]," ONE_NODE,
     "KTX2 images are not read"},
};

START_TEST(gltf_names_what_is_left_out)
{
    write_texel("a.png", 0xFF8080FF);
    write_texel("b.png", 0xFF8080FF);
    write_text("a.ktx2", "\xABKTX 20\xBB");
    assert_warning(load_gltf(gltfs[_i].text), gltfs[_i].warning);
}

START_TEST(a_transmission_map_clears_only_where_it_is_red)
{
    write_texel("a.png", 0x00102030);
    ck_assert(image_write_png("b.png",
                              &(image_view){(uint32_t[]){0xFFFF, 0xFF0000}, 2, 1, 0, false}, NULL));
    loaded file = load_gltf(TEXTURES("a.png") "'materials':[{" COLOR_MAP "," GLASS "}]," ONE_NODE);
    const model_material *glass = file.model.materials;
    ck_assert(glass->desc.alpha_mode == HI_ALPHA_BLEND && glass->desc.transparency == 0);
    ck_assert_mem_eq(file.model.textures[glass->maps[HI_MAP_COLOR].texture].image.rgba,
                     "\x10\x20\x30\xFF\x10\x20\x30\x4C", 8);
    assert_warning(file, NULL);
}

static const omission headers[] = {{"GAMMA=1\nPRIMARIES=0 0 0 0 0 0 0 0\nPIXASPECT=2", NULL},
                                   {"PRIMARIES= .64 .33 .29 .6 .15 .06 .333 .333", NULL},
                                   {"PRIMARIES= .713 .293 .165 .83 .128 .044 .32 .34", "PRIMARIES"},
                                   {"GAMMA=2.2", "GAMMA"},
                                   {"COLORCORR=1 1 2", "COLORCORR"}};

START_TEST(an_environment_names_what_is_left_out)
{
    char text[256];
    radiance_image picture;
    (void)snprintf(text, sizeof text, "#?RADIANCE\n%s\n\n-Y 1 +X 1\nabcd", headers[_i].text);
    write_text("a.hdr", text);
    ck_assert(image_read_radiance("a.hdr", &picture, NULL));
    ck_assert((picture.omission != NULL) == (headers[_i].warning != NULL));
    if (picture.omission != NULL) {
        assert_contains(picture.omission, headers[_i].warning);
    }
    radiance_image_free(&picture);
}

START_TEST(a_later_lack_of_memory_names_the_largest_texture)
{
    ck_assert(image_write_png("c.png", &(image_view){(uint32_t[6]){1}, 3, 2, 0, false}, NULL));
    assert_warning(load_material("map_Kd a.png\nmap_Ke c.png"), NULL);
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *opened = hi_model_open(scene, &(hi_model_desc){.path = "a.obj"}, NULL);
    hi_error error = {.status = HI_ERROR_MEMORY, .message = "out of memory"};
    texture_bulk_blame(&opened->largest_texture, &error);
    assert_contains(error.message, "c.png, of 3x2 pixels");
    hi_model_close(opened);
    hi_scene_destroy(scene);
}

void add_omission_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_material_in_use_names_what_is_left_out, 0, COUNT_OF(materials));
    tcase_add_loop_test(tests, commas_may_part_a_colour, 0, COUNT_OF(commas));
    tcase_add_test(tests, an_emissive_map_has_its_own_scale);
    tcase_add_loop_test(tests, obj_and_ply_name_what_is_left_out, 0, COUNT_OF(models));
    tcase_add_test(tests, zbrush_paint_goes_to_the_vertices_before_it);
    tcase_add_loop_test(tests, ply_alpha_blends_if_it_is_in_use, 0, COUNT_OF(alphas));
    tcase_add_loop_test(tests, a_texture_names_what_is_left_out, 0, COUNT_OF(pictures));
    tcase_add_test(tests, a_map_of_data_has_no_gamma);
    tcase_add_loop_test(tests, gltf_names_what_is_left_out, 0, COUNT_OF(gltfs));
    tcase_add_test(tests, a_transmission_map_clears_only_where_it_is_red);
    tcase_add_loop_test(tests, an_environment_names_what_is_left_out, 0, COUNT_OF(headers));
    tcase_add_test(tests, a_later_lack_of_memory_names_the_largest_texture);
}
