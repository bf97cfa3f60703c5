#include "fuzz/targets.h"

#include "fuzz/zip_writer.h"
#include "io/camera_path.h"
#include "io/image/metadata.h"
#include "io/image/radiance.h"
#include "io/model/formats/mtl_omissions.h"
#include "io/model/mesh/mesh.h"
#include "io/play/opened.h"
#include "world/script/script.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *condition)
{
    if (!holds) {
        (void)fprintf(stderr, "fuzz: not true: %s\n", condition);
        abort();
    }
}

static bool check_outcome(bool accepted, const hi_error *error)
{
    REQUIRE(accepted || (strstr(error->message, "fuzz") == error->message &&
                         strpbrk(error->message, "\r\n") == NULL));
    return accepted;
}

static void check_mesh(const model *source, const model_mesh *mesh)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        const model_part *part = &mesh->parts[i];
        REQUIRE(part->index_count > 0 &&
                part->index_count % mesh_primitive_size(part->primitive) == 0);
        REQUIRE(part->material >= 0 && (size_t)part->material < source->material_count);
        for (size_t at = 0; at < part->index_count; at++) {
            const size_t vertex = part->indices[at];
            REQUIRE(vertex < mesh->vertex_count);
            REQUIRE(isfinite(hi_vec3_length(mesh_position(mesh, vertex))));
            REQUIRE(mesh->uvs == NULL ||
                    isfinite((double)mesh->uvs[2 * vertex] + mesh->uvs[2 * vertex + 1]));
            if (part->primitive == HI_TRIANGLES) {
                const float *normal = mesh->normals + 3 * vertex;
                REQUIRE(fabs(hi_vec3_length((hi_vec3){normal[0], normal[1], normal[2]}) - 1) <
                        1e-3);
            }
        }
    }
}

static void place(model *source)
{
    hi_scene *scene = hi_scene_create(NULL);
    const size_t light_count = source->light_count;
    const hi_model_desc desc = {.variant = source->variant_count > 0 ? "0" : NULL};
    hi_model *opened = model_open_from(scene, source, &desc, NULL);
    hi_actor *actor = hi_model_place(opened, &(hi_actor_desc){0}, NULL);
    REQUIRE(actor != NULL);
    hi_actor_set_time(actor, 0.7);
    hi_light light;
    REQUIRE(light_count == 0 || hi_actor_light(actor, light_count - 1, &light));
    hi_hit hit;
    const hi_ray_desc through_middle = {.origin = {0, 0, 1}, .direction = {0, 0, -1}};
    REQUIRE(hi_scene_cast_ray(scene, &through_middle, &hit, NULL) == HI_OK);
    hi_model_remove(opened);
    REQUIRE(hi_scene_triangle_count(scene) == 0);
    hi_scene_destroy(scene);
}

static bool run_model(const char *name, const uint8_t *bytes, size_t size, bool places)
{
    model result;
    hi_error error = {0};
    const bool accepted = model_parse(name, bytes, size, NULL, &result, &error);
    for (size_t i = 0; i < result.mesh_count; i++) {
        check_mesh(&result, &result.meshes[i]);
    }
    if (accepted && places) {
        place(&result);
    }
    model_free(&result);
    return check_outcome(accepted, &error);
}

static bool run_obj(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.obj", bytes, size, false);
}

static bool run_ply(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.ply", bytes, size, false);
}

static bool run_stl(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.stl", bytes, size, false);
}

static bool run_zip(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.zip", bytes, size, false);
}

/* Checksums would stop nearly every mutant, so the input is the parts, with form feeds between. */
static bool run_3mf(const uint8_t *bytes, size_t size)
{
    static const char *const names[] = {"3D/3dmodel.model",
                                        "o",
                                        "Metadata/model_settings.config",
                                        "Metadata/project_settings.config",
                                        "Metadata/Slic3r_PE.config",
                                        "_rels/.rels"};
    enum { PART_COUNT = sizeof names / sizeof *names };
    zip_item items[PART_COUNT + 1] = {{0}};
    for (size_t i = 0, at = 0; i < PART_COUNT && at < size; i++) {
        const uint8_t *end = memchr(bytes + at, '\f', size - at);
        const size_t length = end != NULL ? (size_t)(end - bytes) - at : size - at;
        items[i] = (zip_item){
            .name = names[i], .bytes = length > 0 ? bytes + at : (const void *)"", .size = length};
        at += length + 1;
    }
    const zip_bytes zip = zip_write(items);
    const bool accepted = run_model("fuzz.3mf", zip.bytes, zip.size, false);
    free(zip.bytes);
    return accepted;
}

static bool run_off(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.off", bytes, size, false);
}

static bool run_dxf(const uint8_t *bytes, size_t size)
{
    return run_model("fuzz.dxf", bytes, size, false);
}

static bool run_with_reader(const char *name, const uint8_t *bytes, size_t size,
                            bool (*parse)(const model_reader *reader))
{
    model result = {0};
    load_monitor monitor = {0};
    hi_error error = {0};
    const bool accepted =
        parse(&(model_reader){name, bytes, size, false, &monitor, &result, &error, NULL});
    model_free(&result);
    return check_outcome(accepted, &error);
}

/* No statement is refused, so a library counts as refused if something is left out of it. */
static bool parse_mtl(const model_reader *reader)
{
    text_document document;
    mtl_library library = {0};
    mtl_omissions omissions = {0};
    bool ok = text_decode(reader->file, reader->bytes, reader->size, &document, reader->error) &&
              mtl_parse(reader, reader->file, document.content, &library);
    for (size_t i = 0; ok && i < library.count; i++) {
        const mtl_material *found = mtl_find(&library, library.materials[i].name);
        model_material material;
        REQUIRE(found != NULL);
        mtl_gather_omissions(found, &omissions);
        ok = mtl_convert(reader, found, &material);
        REQUIRE(material.desc.transparency >= 0 && material.desc.transparency <= 1);
        REQUIRE(material.surface.roughness >= 0 && material.surface.roughness <= 1 &&
                material.surface.metallic >= 0 && material.surface.metallic <= 1);
        REQUIRE(material.desc.color.r >= 0 && material.desc.color.r <= 1 &&
                material.desc.shininess <= 512);
    }
    mtl_free(&library);
    text_free(&document);
    return ok && (omissions.text[0] == '\0' || reader_fail(reader, "%s", omissions.text));
}

static bool run_mtl(const uint8_t *bytes, size_t size)
{
    return run_with_reader("fuzz.mtl", bytes, size, parse_mtl);
}

/* Whatever is accepted must also go into a scene. glTF 1 is left out: assimp is contained rather
 * than trusted. */
static bool run_gltf(const uint8_t *bytes, size_t size)
{
    model result = {0};
    load_monitor monitor = {0};
    hi_error error = {0};
    bool is_version_1 = false;
    const model_reader reader = {"fuzz.gltf", bytes, size, false, &monitor, &result, &error, NULL};
    const bool accepted = gltf_read(&reader, &is_version_1);
    model_free(&result);
    return check_outcome(accepted, &error) && !is_version_1 &&
           run_model(reader.file, bytes, size, true);
}

static bool parse_path(const model_reader *reader)
{
    text_document document;
    camera_path path = {0};
    const bool ok =
        text_decode(reader->file, reader->bytes, reader->size, &document, reader->error) &&
        camera_path_parse(reader->file, document.content, &path, reader->error);
    for (int32_t frame = 0; ok && frame < 8; frame++) {
        const camera_key key = camera_path_at(&path, camera_path_frame_time(&path, frame, 8));
        REQUIRE(isfinite(key.eye.x + key.at.y + key.up.z) && key.fov < 180.001);
    }
    camera_path_free(&path);
    text_free(&document);
    return ok;
}

static bool run_path(const uint8_t *bytes, size_t size)
{
    return run_with_reader("fuzz.path", bytes, size, parse_path);
}

/* Small limits keep each run short, and bring the limits themselves within reach. */
static bool parse_scene(const model_reader *reader)
{
    const script_limits limits = {.vertices = 3000, .texels = 1024, .copies = 300};
    text_document document;
    if (!text_decode(reader->file, reader->bytes, reader->size, &document, reader->error)) {
        return false;
    }
    const script_source source = {reader->file, document.content, limits, NULL};
    world *made = world_create(reader->error);
    const bool ok = made != NULL && script_run(made, &source, reader->error);
    if (ok) {
        world_set_time(made, 1.5);
        REQUIRE(made->lighting.point_count <= HI_MAX_POINT_LIGHTS);
    }
    world_destroy(made);
    text_free(&document);
    return ok;
}

static bool run_scene(const uint8_t *bytes, size_t size)
{
    return run_with_reader("fuzz.scene", bytes, size, parse_scene);
}

static bool run_tga(const uint8_t *bytes, size_t size)
{
    const encoded_image file = {"fuzz.tga", bytes, size};
    image picture = {0};
    hi_error error = {0};
    const bool accepted =
        image_is_tga(&file) && check_outcome(image_decode_tga(&file, &picture, &error), &error);
    image_free(&picture);
    return accepted;
}

static bool run_pnm(const uint8_t *bytes, size_t size)
{
    const encoded_image file = {"fuzz.pnm", bytes, size};
    image picture = {0};
    hi_error error = {0};
    const bool accepted =
        image_is_pnm(&file) && check_outcome(image_decode_pnm(&file, &picture, &error), &error);
    image_free(&picture);
    return accepted;
}

/* Nothing is refused here, so a find counts as accepted. */
static bool run_metadata(const uint8_t *bytes, size_t size)
{
    const image_metadata found = image_metadata_of(&(encoded_image){"fuzz", bytes, size});
    REQUIRE(found.width >= 0 && found.height >= 0);
    return found.is_turned || found.has_odd_gamma || found.has_odd_profile;
}

static bool run_hdr(const uint8_t *bytes, size_t size)
{
    radiance_image picture;
    hi_error error = {0};
    const bool accepted = image_decode_radiance("fuzz.hdr", bytes, size, &picture, &error);
    for (int32_t i = 0; i < 3 * picture.width * picture.height; i++) {
        REQUIRE(picture.rgb[i] >= 0 && isfinite(picture.rgb[i]));
    }
    radiance_image_free(&picture);
    return check_outcome(accepted, &error);
}

const fuzz_target fuzz_targets[] = {
    {"obj", run_obj},   {"mtl", run_mtl},   {"ply", run_ply},          {"stl", run_stl},
    {"gltf", run_gltf}, {"path", run_path}, {"scene", run_scene},      {"tga", run_tga},
    {"hdr", run_hdr},   {"zip", run_zip},   {"3mf", run_3mf},          {"off", run_off},
    {"dxf", run_dxf},   {"pnm", run_pnm},   {"metadata", run_metadata}};
const int fuzz_target_count = sizeof fuzz_targets / sizeof *fuzz_targets;
