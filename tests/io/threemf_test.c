#include "io/cases.h"
#include "io/zip_support.h"

#include <math.h>
#include <string.h>

#define ROOT "3D/3dmodel.model"
#define VERTICES                                                                                   \
    "<vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>"                             \
    "<vertex x='0' y='2' z='0'/></vertices>"
#define FACE(more) "<triangle v1='0' v2='1' v3='2' " more "/>"
#define MESH(faces) "<mesh>" VERTICES "<triangles>" faces "</triangles></mesh>"
#define OBJECT(attributes, content) "<object " attributes ">" content "</object>"
#define PLAIN(id) OBJECT("id='" id "'", MESH(FACE("")))
#define MODEL(attributes, resources)                                                               \
    "<model " attributes "><resources>" resources                                                  \
    "</resources><build><item objectid='1'/></build></model>"
#define GROUP(id, components) OBJECT("id='" id "'", "<components>" components "</components>")
#define BASES                                                                                      \
    "<basematerials id='5'><base displaycolor='#FF0000'/><base displaycolor='#0000ff80'/>"         \
    "</basematerials>"

static loaded load_quietly(const char *file)
{
    const loaded result = load_file(file);
    ck_assert_str_eq(result.warnings, "");
    return result;
}

static loaded load_root(const char *text)
{
    WRITE_ZIP("a.3mf", ITEM(ROOT, text));
    return load_quietly("a.3mf");
}

static void assert_color(const model *source, size_t node, size_t part, hi_vec3 wanted)
{
    const model_mesh *mesh = &source->meshes[source->nodes[node].mesh];
    ck_assert_uint_lt(part, mesh->part_count);
    const hi_color color = source->materials[mesh->parts[part].material].desc.color;
    assert_near((hi_vec3){color.r, color.g, color.b}, wanted, 1e-9);
}

/* The inner triangle is (0 0 0, 10 0 0, 0 20 0) in millimetres. It is mirrored in x and lifted by
 * 5, and then turned a quarter about z and moved by 100. */
START_TEST(parts_have_their_own_ids_units_and_transforms)
{
    WRITE_ZIP(
        "a.3MF",
        ITEM("_RELS/.rels", "<Relationships><Relationship Type='x/thumbnail' Target='/t'/>"
                            "<Relationship Type='x/3dmodel' Target='/my%20Root.model'/>"
                            "</Relationships>"),
        ITEM("My root.model",
             MODEL("xmlns:q='x/production/2015/06' requiredextensions='q'",
                   GROUP("1", "<component objectid='2' transform='0 1 0 -1 0 0 0 0 1 100 0 0'/>")
                       GROUP("2", "<component objectid='1' q:path='/3d/O.model' "
                                  "transform='-1 0 0 0 1 0 0 0 1 0 0 5'/>"))),
        ITEM("3D/o.model", MODEL("unit='centimeter'", PLAIN("1"))));
    loaded file = load_quietly("a.3MF");
    ck_assert_uint_eq(file.model.node_count, 1);
    assert_near(file.model.bounds.min, (hi_vec3){80, -10, 5}, 1e-9);
    assert_near(file.model.bounds.max, (hi_vec3){100, 0, 5}, 1e-9);
    assert_near(file.model.up, (hi_vec3){0, 0, 1}, 0);
    model_free(&file.model);
}

START_TEST(any_prefix_and_encoding_is_read)
{
    static const char text[] =
        "<?xml version='1.0' encoding='utf-16'?>\r\n<c:model xmlns:c='x'><c:resources>"
        "<c:object id='1'><c:mesh><c:vertices><c:vertex x='0' y='0' z='0'/><v:vertex/>"
        "<c:vertex z='0' y='0' x=' 1,5 '/><c:vertex x='0' y='+2e0' z='0'/></c:vertices>"
        "<c:triangles><c:triangle v1='0' v2='1' v3='2'/></c:triangles></c:mesh></c:object>"
        "</c:resources><c:build><c:item objectid='1'/></c:build></c:model>";
    const bool is_big_endian = _i % 2 == 1;
    const size_t mark_size = _i < 2 ? 2 : 0;
    uint8_t wide[2 * sizeof text] = {0};
    memcpy(wide, is_big_endian ? "\xFE\xFF" : "\xFF\xFE", mark_size);
    for (size_t i = 0; text[i] != '\0'; i++) {
        wide[mark_size + 2 * i + is_big_endian] = (uint8_t)text[i];
    }
    const zip_item as_wide = {.name = ROOT, .bytes = wide, .size = mark_size + 2 * strlen(text)};
    WRITE_ZIP("a.3mf.zip", _i < 4 ? as_wide : (zip_item)ITEM(ROOT, text));
    loaded file = load_quietly("a.3mf.zip");
    assert_near(vector_area(file.model.meshes), (hi_vec3){0, 0, 1.5}, 1e-12);
    model_free(&file.model);
}

START_TEST(a_face_has_its_own_material_or_the_objects)
{
    loaded file = load_root(
        MODEL("", BASES "<m:colorgroup id='6'><m:color color='#00FF0000'/></m:colorgroup>" OBJECT(
                      "id='1' pid='5' pindex='1'",
                      MESH(FACE("") FACE("p1='0'") FACE("pid='6' p1='0'") FACE("")))));
    assert_color(&file.model, 0, 0, (hi_vec3){0, 0, 1});
    assert_color(&file.model, 0, 1, (hi_vec3){1, 0, 0});
    assert_color(&file.model, 0, 2, (hi_vec3){0, 1, 0});
    ck_assert_uint_eq(file.model.meshes->parts->index_count, 6);
    const hi_material_desc *blue = &file.model.materials[file.model.meshes->parts->material].desc;
    ck_assert(blue->alpha_mode == HI_ALPHA_BLEND && fabs(blue->transparency - 127 / 255.0) < 1e-9);
    model_free(&file.model);
}

START_TEST(corners_have_colours_and_texture_coordinates)
{
    WRITE_ZIP(
        "a.3mf", ITEM("3D/T.ppm", TEXEL("oak")),
        ITEM(ROOT,
             MODEL("", "<m:colorgroup id='6'><m:color color='#010203'/><m:color color='#040506'/>"
                       "</m:colorgroup><m:texture2d id='7' path='/3D/t.ppm' tilestylev='mirror'/>"
                       "<m:texture2dgroup id='8' texid='7'><m:tex2coord u='0' v='0'/>"
                       "<m:tex2coord u='0.5' v='0.25'/></m:texture2dgroup>" OBJECT(
                           "id='1'", MESH(FACE("pid='6' p1='0' p2='1' p3='0'")
                                              FACE("pid='8' p1='0' p2='0' p3='1'"))))));
    loaded file = load_quietly("a.3mf");
    const model_mesh *mesh = file.model.meshes;
    const size_t painted = mesh->parts[0].indices[1];
    const size_t textured = mesh->parts[1].indices[2];
    assert_color(&file.model, 0, 0, (hi_vec3){1, 1, 1});
    ck_assert_mem_eq(mesh->colors + 4 * painted, "\4\5\6\xFF", 4);
    ck_assert_mem_eq(mesh->colors + 4 * textured, "\xFF\xFF\xFF\xFF", 4);
    ck_assert(mesh->uvs[2 * textured] == 0.5F && mesh->uvs[2 * textured + 1] == 0.75F);
    ck_assert_mem_eq(file.model.textures->image.rgba, "oak", 3);
    ck_assert_int_eq(file.model.textures->wrap_v, HI_WRAP_MIRROR);
    model_free(&file.model);
}

START_TEST(a_bambu_project_shows_its_solids_in_their_filaments)
{
    WRITE_ZIP("a.3mf",
              ITEM(ROOT, MODEL("", PLAIN("2") PLAIN("3") PLAIN("4") PLAIN("5") GROUP(
                                       "1", "<component objectid='2'/><component objectid='3'/>"
                                            "<component objectid='4'/><component objectid='5'/>"))),
              ITEM("Metadata/model_settings.config",
                   "<config><object id='1'><metadata key='extruder' value='2'/>"
                   "<part id='2' subtype='normal_part'/><part id='3' subtype='modifier_part'/>"
                   "<part id='4' subtype='normal_part'><metadata key='extruder' value='1'/></part>"
                   "<part id='5' subtype='negative_part'/></object></config>"),
              ITEM("Metadata/project_settings.config",
                   "{\"filament_colour\": [\"#FF0000\", \"#00FF00FF\"]}"));
    loaded file = load_file("a.3mf");
    ck_assert_str_eq(file.warnings, "a.3mf: skipped negative parts; their holes are not cut\n");
    ck_assert_uint_eq(file.model.node_count, 2);
    assert_color(&file.model, 0, 0, (hi_vec3){0, 1, 0});
    assert_color(&file.model, 1, 0, (hi_vec3){1, 0, 0});
    model_free(&file.model);
}

START_TEST(a_prusa_project_does_likewise)
{
    WRITE_ZIP("a.3mf", ITEM(ROOT, MODEL("", OBJECT("id='1'", MESH(FACE("") FACE("") FACE(""))))),
              ITEM("Metadata/Slic3r_PE_model.config",
                   "<config><object id='1'><volume firstid='0' lastid='0'/>"
                   "<volume firstid='1' lastid='1'><metadata key='volume_type' "
                   "value='SupportBlocker'/></volume><volume firstid='2' lastid='2'>"
                   "<metadata key='extruder' value='2'/></volume></object></config>"),
              ITEM("Metadata/Slic3r_PE.config", "; extruder_colour = \"#FF0000\";\"\"\r\n"
                                                "; filament_colour = #111111;#0000FF\r\n"));
    loaded file = load_quietly("a.3mf");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 2);
    assert_color(&file.model, 0, 0, (hi_vec3){1, 0, 0});
    assert_color(&file.model, 0, 1, (hi_vec3){0, 0, 1});
    model_free(&file.model);
}

typedef struct remark {
    const char *text, *message;
} remark;

static const remark omissions[] = {
    {MODEL("", OBJECT("id='1'", MESH(FACE("paint_color='8'") FACE("s:mmu_segmentation='4'")))),
     "painted"},
    {MODEL("xmlns:b='x/beamlattice/2017/02' requiredextensions='b'",
           OBJECT("id='1'",
                  "<mesh>" VERTICES "<triangles>" FACE("") "</triangles><b:beamlattice/></mesh>")),
     "beam lattice"},
    {MODEL("xmlns:s='x/slice/2015/07' requiredextensions='s'", PLAIN("1")), "x/slice/2015/07"},
    {MODEL("", BASES OBJECT("id='1' pid='5' pindex='2'", MESH(FACE("")))), "undefined material"},
    {MODEL("", BASES
           "<multiproperties id='6' pids='5 5'><multi pindices='1'/></multiproperties>" OBJECT(
               "id='1' pid='6'", MESH(FACE("")))),
     "top layer"},
    {MODEL("unit='cubit'", PLAIN("1")), "unknown unit"}};

START_TEST(what_is_left_out_gives_one_warning)
{
    WRITE_ZIP("a.3mf", ITEM(ROOT, omissions[_i].text));
    loaded file = load_file("a.3mf");
    ck_assert_int_eq(file.warning_count, 1);
    assert_contains(file.warnings, omissions[_i].message);
    model_free(&file.model);
}

static const remark faults[] = {
    {MODEL("", OBJECT("id='1'", MESH("\n<triangle v1='0' v2='1' v3='3'/>"))),
     "a.3mf/" ROOT ":2: vertex index 3 is out of range: there are 3"},
    {"<!DOCTYPE model [<!ENTITY a '1'>]>" MODEL("", PLAIN("&a;")), "DOCTYPE"},
    {MODEL("", GROUP("1", "<component objectid='1'/>")), "contains itself"},
    {MODEL("", GROUP("1", "<component objectid='1' p:path='/b.model'/>")), "/b.model is not in"},
    {MODEL("", GROUP("1", "<component objectid='1' transform='1 0 0'/>")), "not twelve numbers"},
    {MODEL("", PLAIN("2")), "object 1 is used, but"},
    {MODEL("", PLAIN("1") PLAIN("1")), "used twice"},
    {"<model><resources>", "ends early"},
    {"<html/>", "is not a model"}};

START_TEST(a_fault_is_refused_with_its_cause)
{
    WRITE_ZIP("a.3mf", ITEM(ROOT, faults[_i].text));
    assert_refused("a.3mf", faults[_i].message);
}

START_TEST(a_file_that_is_cut_short_is_refused)
{
    static const char text[] = MODEL("", BASES OBJECT("id='1' pid='5'", MESH(FACE(""))));
    assert_every_cut_is_refused(TESTS_FOLDER "/fuzz/seeds/zip/deflated-zip64.3mf");
    for (size_t size = 1; size < strlen(text); size++) {
        WRITE_ZIP("a.3mf", {.name = ROOT, .bytes = text, .size = size});
        assert_refused("a.3mf", ROOT ":1: the XML ends early");
    }
}

void add_threemf_tests(TCase *tests)
{
    tcase_add_test(tests, parts_have_their_own_ids_units_and_transforms);
    tcase_add_loop_test(tests, any_prefix_and_encoding_is_read, 0, 5);
    tcase_add_test(tests, a_face_has_its_own_material_or_the_objects);
    tcase_add_test(tests, corners_have_colours_and_texture_coordinates);
    tcase_add_test(tests, a_bambu_project_shows_its_solids_in_their_filaments);
    tcase_add_test(tests, a_prusa_project_does_likewise);
    tcase_add_loop_test(tests, what_is_left_out_gives_one_warning, 0, COUNT_OF(omissions));
    tcase_add_loop_test(tests, a_fault_is_refused_with_its_cause, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_file_that_is_cut_short_is_refused);
}
