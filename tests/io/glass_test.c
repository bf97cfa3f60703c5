/* See-through materials, and the warnings for what comes through assimp. */
#include "io/cases.h"
#include "io/model/opacity.h"
#include "io/sides_support.h"
#include "io/support.h"

#include <stdio.h>

/* One texel in a TGA file; the content decides the format. */
static void write_texel(const char *file, uint32_t argb)
{
    const uint8_t bytes[22] = {[2] = 2,
                               [12] = 1,
                               [14] = 1,
                               [16] = 32,
                               [17] = 0x28,
                               (uint8_t)argb,
                               (uint8_t)(argb >> 8),
                               (uint8_t)(argb >> 16),
                               (uint8_t)(argb >> 24)};
    write_bytes(file, bytes, sizeof bytes);
}

/* Red over black shows the opacity. */
static void assert_opacity(const char *file, double opacity)
{
    const side_view view = draw_side(file, 1, HI_CULL_BY_MATERIAL);
    assert_columns(&view, 0, SIDE_PIXELS - 1, (uint32_t)(opacity * 255 + 0.5) << 16);
}

#define MAP(sampler) "<texture texture='" sampler "' texcoord='UV'/>"
#define TINT "<color>0.2 0.2 0.2 0.6</color>"
#define WHITE "<color>1 1 1 1</color>"

/* Worked from the formulas of Collada 1.5. A brightness of 0x33 is 0.2; an alpha of 0x99 is 0.6. */
static const struct {
    const char *tool, *mode, *value;
    double transparency;
    uint32_t color, mask;
    double opacity;
} colladas[] = {{"", "opaque='A_ONE'", TINT, 0.5, 0xFFFF0000, 0, 0.3},
                {"", "opaque='A_ZERO'", TINT, 0.5, 0xFFFF0000, 0, 0.7},
                {"", "opaque='RGB_ONE'", TINT, 0.5, 0xFFFF0000, 0, 0.1},
                {"", "opaque='RGB_ZERO'", TINT, 0.5, 0xFFFF0000, 0, 0.9},
                {"", "opaque='A_ONE'", MAP("m"), 0.5, 0xFFFF0000, 0x99333333, 0.3},
                {"", "opaque='A_ZERO'", MAP("m"), 0.5, 0xFFFF0000, 0x99333333, 0.7},
                {"", "opaque='RGB_ONE'", MAP("m"), 0.5, 0xFFFF0000, 0x99333333, 0.1},
                {"", "opaque='RGB_ZERO'", MAP("m"), 0.5, 0xFFFF0000, 0x99333333, 0.9},
                {"", "opaque='RGB_ONE'", MAP("m"), 1, 0xFFFF0000, 0xFFFF0000, 0.2127},
                {"", "", MAP("c"), 1, 0x99FF0000, 0, 0.6},
                {"", "opaque='A_ZERO'", MAP("c"), 1, 0x99FF0000, 0, 0.4},
                {"", "opaque='RGB_ZERO'", MAP("c"), 1, 0x99FF0000, 0, 0.6},
                {"Google SketchUp 6.4.112", "", WHITE, 0.25, 0xFFFF0000, 0, 0.75},
                {"Google SketchUp 7.0.1", "", WHITE, 0, 0xFFFF0000, 0, 1},
                {"Google SketchUp 7.1.6860", "", WHITE, 0.25, 0xFFFF0000, 0, 0.25},
                {"SketchUp 21.0.339", "", WHITE, 0.25, 0xFFFF0000, 0, 0.25}};

START_TEST(collada_glass_keeps_its_texture)
{
    char effect[512];
    (void)snprintf(effect, sizeof effect,
                   "<diffuse>" MAP("c") "</diffuse><transparent %s>%s</transparent>"
                                        "<transparency><float>%d.%02d</float></transparency>",
                   colladas[_i].mode, colladas[_i].value, (int)colladas[_i].transparency,
                   (int)(colladas[_i].transparency * 100) % 100);
    write_texel("c.png", colladas[_i].color);
    write_texel("m.png", colladas[_i].mask);
    write_collada_square(colladas[_i].tool, effect, "", "");
    assert_opacity("a.dae", colladas[_i].opacity);
}
END_TEST

#define NUMBER(name, value) "P: \"" name "\", \"Number\", \"\", \"A\"," value "\n"
#define LINK(texture, name) "C: \"OP\"," texture ",3,\"" name "\"\n"
#define PAINTED LINK("4", "DiffuseColor")

static const struct {
    const char *properties, *connections;
    double opacity;
} fbxs[] = {{NUMBER("Opacity", "0.4"), PAINTED, 0.4},
            {NUMBER("TransparencyFactor", "0.25"), PAINTED, 0.75},
            {NUMBER("TransparencyFactor", "1"), PAINTED, 1},
            {"", PAINTED LINK("5", "TransparentColor"), 0.2},
            {"", PAINTED LINK("5", "TransparencyFactor"), 0.2},
            {"", LINK("5", "TransparentColor"), 0.2}};

START_TEST(fbx_glass_keeps_its_texture)
{
    write_texel("c.png", 0xFFFF0000);
    write_texel("m.png", 0xFF333333);
    write_fbx_square(fbxs[_i].properties, "", fbxs[_i].connections);
    assert_opacity("a.fbx", fbxs[_i].opacity);
}
END_TEST

START_TEST(mtl_glass_is_blended)
{
    write_texel("c.png", 0x99FF0000);
    write_text("a.mtl", _i == 0 ? "newmtl a\nmap_Kd c.png\n" : "newmtl a\nKd 1 0 0\nmap_d c.png\n");
    write_text("a.obj", "mtllib a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\n"
                        "f 1/1 2/1 3/1 4/1\n");
    assert_opacity("a.obj", 0.6);
}
END_TEST

START_TEST(a_soft_edge_is_a_cut_out_and_a_pane_is_not)
{
    static uint8_t texels[64][64][4];
    for (int i = 0; i < 64 * 64; i++) {
        const int x = i % 64, partial = _i == 0 ? 3 : 16;
        texels[i / 64][x][3] = x < 24 ? 0xFF : x < 24 + partial ? 0x60 : 0;
    }
    const image picture = {.rgba = texels[0][0], .width = 64, .height = 64};
    ck_assert_int_eq(opacity_mode_of(&picture), _i == 0 ? HI_ALPHA_CUTOUT : HI_ALPHA_BLEND);
}
END_TEST

static void assert_warns_once(const char *file, const char *wanted)
{
    loaded found = load_file(file);
    ck_assert_msg(found.warning_count == (wanted[0] != '\0'), "warnings: %s", found.warnings);
    assert_contains(found.warnings, wanted);
    model_free(&found.model);
}

#define SHAPE(id)                                                                                  \
    "Geometry: " id ", \"Geometry::s" id "\", \"Shape\" {\nIndexes: *1 { a: 0 }\n"                 \
    "Vertices: *3 { a: 0,0,1 }\nNormals: *3 { a: 0,0,0 }\n}\n"

static const char *const fbx_omissions[][3] = {
    {"", PAINTED, ""},
    {"", PAINTED LINK("5", "AmbientColor"), ""},
    {"", PAINTED LINK("5", "ShininessExponent"), "glossiness maps, first at 'm.png'"},
    {"", PAINTED LINK("5", "ReflectionColor"), "reflection"},
    {"LayeredTexture: 6, \"LayeredTexture::l\", \"\" {\n}\n",
     "C: \"OO\",4,6\nC: \"OO\",5,6\n" LINK("6", "DiffuseColor"), "layered"},
    {"Geometry: 6, \"Geometry::n\", \"NurbsSurface\" {\n}\nModel: 7, \"Model::n\", "
     "\"NurbsSurface\" {\n}\n",
     "C: \"OO\",7,0\nC: \"OO\",6,7\n", "NURBS"},
    {SHAPE("6") SHAPE("7") "Deformer: 8, \"Deformer::b\", \"BlendShape\" {\n}\n"
                           "Deformer: 9, \"SubDeformer::b\", \"BlendShapeChannel\" {\nFullWeights: "
                           "*2 { a: 50,100 }\n}\n",
     "C: \"OO\",8,2\nC: \"OO\",9,8\nC: \"OO\",6,9\nC: \"OO\",7,9\n", "in-between"},
    {"AnimationStack: 6, \"AnimStack::a\", \"\" {\n}\nAnimationLayer: 7, \"AnimLayer::a\", \"\" "
     "{\n}\n"
     "AnimationCurveNode: 8, \"AnimCurveNode::T\", \"\" {\n}\nAnimationCurve: 9, \"AnimCurve::\", "
     "\"\" {\n"
     "KeyTime: *2 { a: 46186158000,0 }\nKeyValueFloat: *2 { a: 0,1 }\n}\n",
     "C: \"OO\",7,6\nC: \"OO\",8,7\nC: \"OP\",8,1,\"Lcl Translation\"\nC: \"OP\",9,8,\"d|X\"\n",
     "back in time"}};

START_TEST(what_fbx_loses_gives_one_warning)
{
    write_texel("c.png", 0xFFFF0000);
    write_texel("m.png", 0xFF333333);
    write_fbx_square("", fbx_omissions[_i][0], fbx_omissions[_i][1]);
    assert_warns_once("a.fbx", fbx_omissions[_i][2]);
}
END_TEST

static const char *const collada_omissions[][3] = {
    {"", "", ""},
    {"<library_lights><light id='l'><technique_common><point><color>1 1 1</color></point>"
     "</technique_common></light></library_lights>",
     "<node id='lamp'><instance_light url='#l'/></node>", "the file's lights"},
    {"<library_geometries><geometry id='s'><spline></spline></geometry></library_geometries>", "",
     "curves"},
    {"", "<node id='lost'><instance_node url='#nothing'/></node>", "skipped geometry"}};

START_TEST(what_collada_loses_gives_one_warning)
{
    write_collada_square("", "<diffuse>" WHITE "</diffuse>", collada_omissions[_i][0],
                         collada_omissions[_i][1]);
    assert_warns_once("a.dae", collada_omissions[_i][2]);
}
END_TEST

void add_glass_tests(TCase *tests)
{
    tcase_add_loop_test(tests, collada_glass_keeps_its_texture, 0, COUNT_OF(colladas));
    tcase_add_loop_test(tests, fbx_glass_keeps_its_texture, 0, COUNT_OF(fbxs));
    tcase_add_loop_test(tests, mtl_glass_is_blended, 0, 2);
    tcase_add_loop_test(tests, a_soft_edge_is_a_cut_out_and_a_pane_is_not, 0, 2);
    tcase_add_loop_test(tests, what_fbx_loses_gives_one_warning, 0, COUNT_OF(fbx_omissions));
    tcase_add_loop_test(tests, what_collada_loses_gives_one_warning, 0,
                        COUNT_OF(collada_omissions));
}
