#include "io/model/foreign.h"

#include "io/file/file_name.h"

#include <ctype.h>
#include <string.h>

#define FROM_CAD "export it as glTF, STL, OBJ or 3MF"
#define FROM_MODELLER "export it as glTF, FBX or OBJ"
#define FROM_SCANNER "export it as PLY"
#define UNPACK "unpack it, and open the model inside"

enum { MOST_EXTENSIONS = 8, HEAD_BYTES = 4096, IGES_SECTION_COLUMN = 72, FIRST_NEW_BLENDER = 280 };

typedef struct foreign_format {
    const char *name, *advice;
    const char *signature; /* May be NULL. */
    const char *extensions[MOST_EXTENSIONS + 1];
} foreign_format;

static const foreign_format step = {"a STEP file", FROM_CAD, NULL, {"step", "stp", "stpz", "p21"}};
static const foreign_format iges = {"an IGES file", FROM_CAD, NULL, {"iges", "igs"}};
static const foreign_format newer_ifc = {
    "an IFC 4 file", "export it as IFC 2x3, glTF or OBJ", NULL, {NULL}};
static const foreign_format blender = {
    "a newer or compressed Blender file", "export it as glTF", NULL, {NULL}};
static const foreign_format old_fbx = {
    "an FBX file from before 2011", "export it as a newer FBX or as glTF", NULL, {NULL}};

static const foreign_format old_lwo = {
    "a LightWave 5 file", "export it as LWO2 or OBJ", NULL, {NULL}};

static const foreign_format others[] = {
    {"a USD file", "export it as glTF", "PXR-USDC", {"usd", "usdc", "usdz"}},
    {"a USD file", "export it as glTF", "#usda ", {"usda"}},
    {"a SketchUp file",
     "export it as Collada, glTF or OBJ",
     "\xFF\xFE\xFF\x0E\x53",
     {"skp", "skb"}},
    {"an AutoCAD DWG file", "export it as DXF", "AC10", {"dwg", "dwf"}},
    {"a Rhino file", FROM_CAD, "3D Geometry File Format", {"3dm"}},
    {"a SolidWorks file", FROM_CAD, NULL, {"sldprt", "sldasm"}},
    {"a Fusion file", FROM_CAD, NULL, {"f3d", "f3z"}},
    {"an Inventor file", FROM_CAD, NULL, {"ipt", "iam"}},
    {"a CATIA file", FROM_CAD, "V5_CFV2", {"catpart", "catproduct", "3dxml"}},
    {"a FreeCAD file", FROM_CAD, NULL, {"fcstd", "brep"}},
    {"an OpenSCAD file", "export it as STL or 3MF", NULL, {"scad"}},
    {"a Parasolid file", FROM_CAD, "**ABCDEFGHIJKLMNOPQRSTUVWXYZ", {"x_t", "x_b"}},
    {"an ACIS file", FROM_CAD, "ACIS BinaryFile", {"sat", "sab"}},
    {"a JT file", FROM_CAD, NULL, {"jt"}},
    {"a Revit file", "export it as FBX or IFC 2x3", NULL, {"rvt", "rfa"}},
    {"a 3ds Max file", FROM_MODELLER, NULL, {"max"}},
    {"a Maya file", FROM_MODELLER, "//Maya ASCII", {"ma", "mb"}},
    {"a Cinema 4D file", FROM_MODELLER, NULL, {"c4d"}},
    {"a Houdini file", FROM_MODELLER, NULL, {"hip", "hipnc", "hiplc", "bgeo"}},
    {"a ZBrush file", FROM_MODELLER, NULL, {"ztl", "zpr"}},
    {"an Alembic file", FROM_MODELLER, "Ogawa", {"abc"}},
    {"a game engine's asset", FROM_MODELLER, NULL, {"unitypackage", "uasset", "rbxm"}},
    {"a Blockbench file", "export it as glTF or OBJ", NULL, {"bbmodel"}},
    {"a MagicaVoxel file", "export it as OBJ or PLY", "VOX ", {"vox"}},
    {"a VRML file", "export it as X3D, glTF or OBJ", NULL, {"wrl", "wrz", "vrml"}},
    {"a Model 3D file", FROM_MODELLER, NULL, {"m3d", "a3d"}},
    {"an Irrlicht file", FROM_MODELLER, NULL, {"irr", "irrmesh"}},
    {"a Terragen file", "export it as OBJ", NULL, {"ter"}},
    {"a bare Draco file", "export it as glTF or PLY", "DRACO", {"drc"}},
    {"a VTK file", "export it as PLY or STL", "# vtk DataFile", {"vtk", "vtp", "vtu"}},
    {"a LAS point cloud", FROM_SCANNER, "LASF", {"las", "laz"}},
    {"an E57 point cloud", FROM_SCANNER, "ASTM-E57", {"e57"}},
    {"a plain point cloud", FROM_SCANNER, "# .PCD", {"pcd", "pts", "ptx", "xyz"}},
    {"a file of Gaussian splats", FROM_SCANNER, NULL, {"splat", "ksplat", "spz"}},
    {"a printer's G-code",
     "open the STL or 3MF that it was sliced from",
     NULL,
     {"gcode", "bgcode"}},
    {"a RAR archive", UNPACK, "Rar!\x1A\x07", {"rar"}},
    {"a 7-Zip archive", UNPACK, "7z\xBC\xAF\x27\x1C", {"7z"}},
    {"a compressed archive", UNPACK, NULL, {"tar", "gz", "tgz", "bz2", "xz", "zst"}},
    {"a PDF document", "export its model as glTF or OBJ", "%PDF-", {"pdf", "u3d"}},
};

/* What is no model at all, but is often taken for one. */
static const foreign_format no_models[] = {
    {"a material library", "open the OBJ file beside it", NULL, {"mtl"}},
    {"a picture",
     "open the model that uses it",
     NULL,
     {"png", "jpg", "jpeg", "tga", "bmp", "webp", "tif", "tiff"}},
    {"an environment", "give it to --environment", "#?RADIANCE", {"hdr"}},
    {"a Half-Life model's animations", "open the model's own file", "IDSQ", {NULL}},
    {"a web page", "download the model itself", "<!DOCTYPE html", {"html", "htm"}},
};

static bool head_holds(const model_reader *reader, const char *word)
{
    const size_t length = strlen(word), end = reader->size < HEAD_BYTES ? reader->size : HEAD_BYTES;
    for (size_t at = 0; at + length <= end; at++) {
        if (memcmp(reader->bytes + at, word, length) == 0) {
            return true;
        }
    }
    return false;
}

/* The three digits of a header such as BLENDER-v279. A later header's form gives 999; none, 0. */
static int32_t blender_version(const model_reader *reader)
{
    if (!reader_starts_with(reader, "BLENDER") || reader->size < 12) {
        return 0;
    }
    const uint8_t *digits = reader->bytes + 9;
    return isdigit(digits[0]) && isdigit(digits[1]) && isdigit(digits[2])
               ? (digits[0] - '0') * 100 + (digits[1] - '0') * 10 + (digits[2] - '0')
               : 999;
}

static bool is_newer_blender(const model_reader *reader)
{
    const bool is_packed =
        reader_starts_with(reader, "\x28\xB5\x2F\xFD") || reader_starts_with(reader, "\x1F\x8B");
    return blender_version(reader) >= FIRST_NEW_BLENDER ||
           (is_packed && file_name_has_any_extension(
                             reader->file, (const char *const[]){"blend", "blend1", NULL}));
}

static bool is_old_fbx(const model_reader *reader)
{
    enum { VERSION_AT = 23, FIRST_READ = 7100 };
    if (reader_starts_with(reader, "Kaydara FBX Binary") && reader->size > VERSION_AT + 1) {
        return reader->bytes[VERSION_AT] + 256 * reader->bytes[VERSION_AT + 1] < FIRST_READ;
    }
    return head_holds(reader, "FBXVersion: 6") || head_holds(reader, "FBXVersion: 5");
}

/* IFC is written in STEP's syntax, and an archive may hold a STEP file uncompressed. */
static bool is_step(const model_reader *reader)
{
    return head_holds(reader, "ISO-10303-21;") && head_holds(reader, "FILE_SCHEMA") &&
           !head_holds(reader, "IFC") && !reader_starts_with(reader, "PK");
}

static bool is_iges(const model_reader *reader)
{
    const uint8_t *tag = reader->bytes + IGES_SECTION_COLUMN;
    return reader->size >= IGES_SECTION_COLUMN + 8 &&
           (memcmp(tag, "S      1", 8) == 0 || memcmp(tag, "S0000001", 8) == 0);
}

static const foreign_format *find_in(const foreign_format *formats, size_t count,
                                     const model_reader *reader, bool by_name)
{
    for (const foreign_format *format = formats; format < formats + count; format++) {
        if ((format->signature != NULL && reader_starts_with(reader, format->signature)) ||
            (by_name && file_name_has_any_extension(reader->file, format->extensions))) {
            return format;
        }
    }
    return NULL;
}

static bool refuse_as(const model_reader *reader, const foreign_format *format)
{
    return reader_fail(reader, "this is %s, which Hither does not read; %s", format->name,
                       format->advice);
}

bool foreign_check(const model_reader *reader)
{
    if (is_step(reader)) {
        return refuse_as(reader, &step);
    }
    const foreign_format *format =
        is_iges(reader) ? &iges : find_in(others, sizeof others / sizeof *others, reader, false);
    return format == NULL || refuse_as(reader, format);
}

static const foreign_format *format_of(const model_reader *reader)
{
    if (is_newer_blender(reader)) {
        return &blender;
    }
    if (reader_starts_with(reader, "FORM") && reader->size >= 12 &&
        memcmp(reader->bytes + 8, "LWOB", 4) == 0) {
        return &old_lwo;
    }
    if (is_old_fbx(reader)) {
        return &old_fbx;
    }
    if (reader_starts_with(reader, "ISO-10303-21;") && head_holds(reader, "'IFC4")) {
        return &newer_ifc;
    }
    if (is_step(reader) || file_name_has_any_extension(reader->file, step.extensions)) {
        return &step;
    }
    return file_name_has_any_extension(reader->file, iges.extensions)
               ? &iges
               : find_in(others, sizeof others / sizeof *others, reader, true);
}

hi_error foreign_excuse(const model_reader *reader)
{
    hi_error excuse = {0};
    model_reader teller = *reader;
    teller.error = &excuse;
    const foreign_format *format = format_of(reader);
    const foreign_format *other =
        find_in(no_models, sizeof no_models / sizeof *no_models, reader, true);
    if (reader->size > 0 && format != NULL) {
        refuse_as(&teller, format);
    } else if (reader->size > 0 && other != NULL) {
        reader_fail(&teller, "this is %s, not a model; %s", other->name, other->advice);
    }
    return excuse;
}

void foreign_explain(const model_reader *reader, const hi_error *excuse)
{
    if (excuse->status != HI_OK && reader->error != NULL && !reader->monitor->cancel) {
        *reader->error = *excuse;
    }
}

void foreign_warn(const model_reader *reader)
{
    if (blender_version(reader) >= FIRST_NEW_BLENDER) {
        reader_warn(
            reader,
            "a newer Blender file's node materials and modifiers are left out; export it as glTF");
    }
}
