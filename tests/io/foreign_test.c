/* Files of formats that are known and not read. Only their first bytes are imitated. */
#include "io/cases.h"
#include "io/support.h"

#include <string.h>

#define BYTES(text) text, sizeof(text) - 1
#define STEP_HEADER "ISO-10303-21;\r\nHEADER;\r\nFILE_SCHEMA(('"

static const struct {
    const char *name, *bytes;
    size_t size;
    const char *format, *advice;
} files[] = {
    {"PART.STP", BYTES(STEP_HEADER "AP214'));\r\n"), "STEP", "STL"},
    {"misnamed.stl", BYTES("\xEF\xBB\xBF" STEP_HEADER "AP242'));\r\n"), "STEP", "STL"},
    {"house.ifc", BYTES(STEP_HEADER "IFC4'));\r\nENDSEC;\r\n"), "IFC 4", "IFC 2x3"},
    {"part",
     BYTES("From a CAD program                                                      S      1\n"),
     "IGES", "STL"},
    {"part.IGS", BYTES("anything"), "IGES", "STL"},
    {"scene.txt", BYTES("#usda 1.0\n"), "USD", "glTF"},
    {"scene.usd", BYTES("PXR-USDC\0\x08"), "USD", "glTF"},
    {"scene.usdz", BYTES("PK\x03\x04"), "USD", "glTF"},
    {"new.blend", BYTES("BLENDER-v402REND"), "newer or compressed Blender", "glTF"},
    {"newest.blend", BYTES("BLENDER17-01v0500"), "newer or compressed Blender", "glTF"},
    {"packed.blend", BYTES("\x28\xB5\x2F\xFD\x60"), "newer or compressed Blender", "glTF"},
    {"shed", BYTES("\xFF\xFE\xFF\x0E\x53\0k\0e\0t\0"), "SketchUp", "Collada"},
    {"plan.dwg", BYTES("AC1032\0\0"), "DWG", "DXF"},
    {"old.fbx", BYTES("; FBX 6.1.0 project file\nFBXHeaderExtension:  {\n FBXVersion: 6100\n}\n"),
     "before 2011", "glTF"},
    {"box.irr", BYTES("<?xml version=\"1.0\"?>\n<irr_scene></irr_scene>\n"), "Irrlicht", "glTF"},
    {"old.lwo", BYTES("FORM\0\0\0\4LWOB"), "LightWave 5", "LWO2"},
    {"chair.max", BYTES("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "3ds Max", "FBX"},
    {"chair.zip", BYTES("Rar!\x1A\x07\x01"), "RAR", "unpack"},
    {"chair.mtl", BYTES("newmtl oak\nKd 1 1 1\n"), "material library", "OBJ"},
    {"chair.glb", BYTES("<!DOCTYPE html>\n<html>"), "web page", "download"},
};

START_TEST(a_known_format_is_named_with_a_way_out)
{
    model result;
    hi_error error;
    write_bytes(files[_i].name, files[_i].bytes, files[_i].size);
    ck_assert(!model_read(files[_i].name, NULL, &result, &error));
    assert_contains(error.message, files[_i].name);
    assert_contains(error.message, files[_i].format);
    assert_contains(strchr(error.message, ';'), files[_i].advice);
    ck_assert_ptr_null(strstr(error.message, "damaged"));
}
END_TEST

START_TEST(a_readable_model_opens_under_a_foreign_name)
{
    loaded file =
        load_text("triangle.max", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n"
                                  "vertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n");
    ck_assert_uint_eq(primitive_count(&file.model, HI_TRIANGLES), 1);
    model_free(&file.model);
}
END_TEST

void add_foreign_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_known_format_is_named_with_a_way_out, 0, COUNT_OF(files));
    tcase_add_test(tests, a_readable_model_opens_under_a_foreign_name);
}
