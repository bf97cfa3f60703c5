#include "io/model/assimp/omissions.h"

#include "io/file/binary.h"
#include "io/model/assimp/collada_tags.h"

#include <string.h>

static const char *const messages[OMISSION_COUNT] = {
    [OMITTED_BONE] = "skipped bones that name no node",
    [OMITTED_BIND] = "skipped bones whose bind pose is not finite",
    [OMITTED_WEIGHT] = "skipped skin weights that are negative or out of range",
    [OMITTED_LIGHT_WEIGHT] = "kept only the 8 heaviest joints of a vertex",
    [OMITTED_TARGET] = "skipped morph targets that do not fit their mesh",
    [OMITTED_CHANNEL] = "skipped animation channels that name no node or morph target",
    [OMITTED_KEY] = "skipped animation keys that are not finite or go back in time",
    [OMITTED_ANIMATION] = "skipped animation that cannot be played from this format",
    [OMITTED_IN_BETWEEN] = "in-between blend shapes are not supported; shapes may be wrong",
    [OMITTED_CURVE] = "skipped NURBS, curves or text; export them as meshes",
    [OMITTED_GEOMETRY] = "skipped geometry that assimp cannot read",
    [OMITTED_OPENING] = "some openings are not cut out of their walls",
    [OMITTED_MODIFIER] = "skipped modifiers; apply them before saving",
    [OMITTED_MATERIAL] = "skipped materials that are missing or that assimp cannot read",
    [OMITTED_PROCEDURAL] = "skipped procedural textures",
    [OMITTED_LAYER] = "kept only the first layer of layered textures",
    [OMITTED_COORDINATES] = "skipped maps that use other texture coordinates",
    [OMITTED_GLOSS] = "skipped specular and glossiness maps",
    [OMITTED_MAP] = "skipped reflection, light and other maps"};

void convert_omit(const conversion *job, omission kind, const char *name)
{
    if (!job->omitted[kind]) {
        job->omitted[kind] = true;
        if (name == NULL) {
            reader_warn(job->reader, "%s", messages[kind]);
        } else {
            reader_warn(job->reader, "%s, first at '%.60s'", messages[kind], name);
        }
    }
}

/* Most of the log is about things that do not show, so only these phrases count. The first that
 * matches decides, and OMISSION_COUNT stands for nothing. */
static const struct {
    const char *phrase;
    omission kind;
} signs[] = {{"keyframes are not in ascending order", OMITTED_KEY},
             {"Interpolator\" in", OMITTED_ANIMATION},
             {"Skipping node \"Nurbs", OMITTED_CURVE},
             {"Skipping node \"Text\"", OMITTED_CURVE},
             {"type is unsupported: `Lattice", OMISSION_COUNT},
             {"type is unsupported: `", OMITTED_CURVE},
             {"type is IfcPolyline", OMISSION_COUNT}, /* The axis of a wall. */
             {"skipping unknown IfcGeometricRepresentationItem", OMITTED_GEOMETRY},
             {"skipping unknown IfcSweptAreaSolid", OMITTED_GEOMETRY},
             {"skipping unknown IfcProfileDef", OMITTED_GEOMETRY},
             {"skipping unknown IfcParameterizedProfileDef", OMITTED_GEOMETRY},
             {"skipping unknown IfcBooleanResult", OMITTED_GEOMETRY},
             {"ignoring unrecognized geometry", OMITTED_GEOMETRY},
             {"Unable to find geometry for ID", OMITTED_GEOMETRY},
             {"Unable to resolve reference to instanced node", OMITTED_GEOMETRY},
             {"Failed to read external file", OMITTED_GEOMETRY},
             {"Some vertices were dropped", OMITTED_GEOMETRY},
             {"failed to resolve all openings", OMITTED_OPENING},
             {"Couldn't find a handler for modifier", OMITTED_MODIFIER},
             {"Unable to find source surface", OMITTED_MATERIAL},
             {"Material index overflow", OMITTED_MATERIAL},
             {"Encountered a texture with an unsupported type", OMITTED_PROCEDURAL},
             {"Found procedural texture", OMITTED_PROCEDURAL},
             {"Found gradient texture", OMITTED_PROCEDURAL},
             {"Bone index overflow", OMITTED_WEIGHT}};

void omissions_note_log(const char *message, bool *logged)
{
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (strstr(message, signs[i].phrase) != NULL) {
            if (signs[i].kind != OMISSION_COUNT) {
                logged[signs[i].kind] = true;
            }
            return;
        }
    }
}

/* A class is a whole string, in quotes or after its length. An object's name has more to it. */
static size_t count_fbx_class(text_span file, const char *name)
{
    size_t count = 0;
    for (text_span rest = text_after(file, name); text_length(rest) > 1;
         rest = text_after(rest, name)) {
        const size_t length = strlen(name);
        const char *start = rest.begin - length;
        const bool is_quoted = start > file.begin && start[-1] == '"' && *rest.begin == '"';
        count += is_quoted || (start - file.begin > 5 && start[-5] == 'S' &&
                               binary_unsigned((const uint8_t *)start - 4, 4, false) == length);
    }
    return count;
}

static void report_fbx(const conversion *job, text_span file)
{
    if (count_fbx_class(file, "NurbsCurve") + count_fbx_class(file, "NurbsSurface") > 0) {
        convert_omit(job, OMITTED_CURVE, NULL);
    }
    const size_t channels = count_fbx_class(file, "BlendShapeChannel");
    if (channels > 0 && count_fbx_class(file, "Shape") > channels) {
        convert_omit(job, OMITTED_IN_BETWEEN, NULL);
    }
}

static void report_collada(const conversion *job, text_span rest)
{
    for (text_span tag; collada_next_tag(&rest, &tag);) {
        if (collada_tag_is(tag, "spline") || collada_tag_is(tag, "brep")) {
            convert_omit(job, OMITTED_CURVE, NULL);
        }
    }
}

/* Of these formats assimp gives one pose. Each header counts the frames at a fixed place. */
static bool has_frames(const model_reader *reader)
{
    static const struct {
        const char *signature;
        size_t count_at;
    } formats[] = {{"IDP2", 40}, {"IDP3", 76}, {"IDPC", 76}, {"IDPO", 68},           {"MDL2", 68},
                   {"MDL3", 68}, {"MDL4", 68}, {"MDL5", 68}, {"INTERQUAKEMODEL", 92}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (reader_starts_with(reader, formats[i].signature) &&
            reader->size >= formats[i].count_at + 4) {
            return binary_unsigned(reader->bytes + formats[i].count_at, 4, false) > 1;
        }
    }
    return false;
}

static bool has_unplayed_animation(const conversion *job, text_span file)
{
    for (unsigned i = 0; i < job->scene->mNumAnimations; i++) {
        if (job->scene->mAnimations[i]->mNumMeshChannels > 0) {
            return true;
        }
    }
    return job->scene->mNumAnimations == 0 &&
           (has_frames(job->reader) ||
            (convert_format_is(job->scene, "glTF") &&
             text_length(text_after(text_after(file, "\"animations\""), "\"channels\"")) > 0));
}

static void report_staging(const conversion *job)
{
    const bool cameras = job->scene->mNumCameras > 0, lights = job->scene->mNumLights > 0;
    if (cameras || lights) {
        reader_warn(job->reader, "skipped the file's %s%s%s", cameras ? "cameras" : "",
                    cameras && lights ? " and " : "", lights ? "lights" : "");
    }
}

void omissions_report(const conversion *job, const bool *logged)
{
    const char *bytes = (const char *)job->reader->bytes;
    const text_span file = {bytes, bytes + job->reader->size};
    if (job->is_fbx) {
        report_fbx(job, file);
    } else if (convert_format_is(job->scene, "Collada")) {
        report_collada(job, file);
    }
    if (has_unplayed_animation(job, file)) {
        convert_omit(job, OMITTED_ANIMATION, NULL);
    }
    for (int kind = 0; kind < OMISSION_COUNT; kind++) {
        /* assimp reports curves as geometry that it does not know. */
        if (logged[kind] && !(kind == OMITTED_GEOMETRY && job->omitted[OMITTED_CURVE])) {
            convert_omit(job, (omission)kind, NULL);
        }
    }
    report_staging(job);
}
