/* All primitives of a mesh become the parts of one, so that they share a grid. */
#include "io/model/array.h"
#include "io/model/gltf/primitive.h"
#include "io/model/mesh/mesh.h"

/* A little over what a vertex takes without morph targets. */
enum { VERTEX_SIZE = 128 };

static bool any_has(const json_t *primitives, const char *attribute)
{
    bool found = false;
    for (size_t i = 0; !found && i < json_array_size(primitives); i++) {
        found = gltf_has_attribute(json_array_get(primitives, i), attribute);
    }
    return found;
}

/* An array of no vertices yet, if it is wanted. */
static bool start_array(void *array, bool wanted)
{
    return !wanted || array_resize(array, 1, 1);
}

static bool start_arrays(gltf_file *file, const json_t *primitives, model_mesh *mesh)
{
    for (size_t i = 0; i < json_array_size(primitives); i++) {
        const size_t count =
            json_array_size(gltf_array(file, json_array_get(primitives, i), "targets"));
        mesh->target_count = count > mesh->target_count ? count : mesh->target_count;
    }
    const bool has_uvs = any_has(primitives, "TEXCOORD_0") || any_has(primitives, "TEXCOORD_1");
    bool ok = start_array(&mesh->normals, any_has(primitives, "NORMAL")) &&
              start_array(&mesh->tangents, any_has(primitives, "TANGENT")) &&
              start_array(&mesh->uvs, has_uvs) &&
              start_array(&mesh->colors, any_has(primitives, "COLOR_0")) &&
              start_array(&mesh->influences, any_has(primitives, "JOINTS_0")) &&
              start_array(&mesh->shifts, mesh->target_count > 0);
    for (size_t set = 1; ok && set < file->uv_sets; set++) {
        ok = start_array(&mesh->more_uvs[set - 1], has_uvs);
    }
    return gltf_had_memory(file, ok);
}

static void read_alternatives(gltf_file *file, const json_t *primitive, model_part *part)
{
    const json_t *mappings =
        gltf_array(file, gltf_extension(file, primitive, "KHR_materials_variants"), "mappings");
    for (size_t i = 0; !file->failed && i < json_array_size(mappings); i++) {
        const json_t *mapping = json_array_get(mappings, i);
        const json_t *variants = gltf_array(file, mapping, "variants");
        const int32_t material = gltf_require(file, mapping, "material", GLTF_MATERIALS).index;
        for (size_t k = 0; !file->failed && k < json_array_size(variants); k++) {
            const int32_t variant = gltf_follow_element(file, variants, k, GLTF_VARIANTS).index;
            gltf_had_memory(file, ARRAY_APPEND(part->alternatives, part->alternative_count,
                                               (model_alternative){variant, material}));
        }
    }
}

static bool has_normal_map(const model *source, int32_t material)
{
    const model_map *maps = source->materials[material].maps;
    return maps[HI_MAP_NORMAL].texture != MODEL_NONE ||
           maps[HI_MAP_CLEARCOAT_NORMAL].texture != MODEL_NONE;
}

static bool needs_tangents(const model *source, const model_part *part)
{
    bool needs = has_normal_map(source, part->material);
    for (size_t i = 0; i < part->alternative_count; i++) {
        needs = needs || has_normal_map(source, part->alternatives[i].material);
    }
    return needs;
}

/* Tangents matter only to a normal map. */
static const char *unread_shift(const gltf_primitive *primitive, const model_part *part)
{
    const bool uses_tangents =
        primitive->mesh->tangents != NULL && needs_tangents(primitive->file->model, part);
    const json_t *targets = json_object_get(primitive->json, "targets");
    for (size_t i = 0; i < json_array_size(targets); i++) {
        json_t *target = json_array_get(targets, i);
        for (void *at = json_object_iter(target); at != NULL;
             at = json_object_iter_next(target, at)) {
            const char *name = json_object_iter_key(at);
            if (strcmp(name, "COLOR_0") == 0 || strncmp(name, "TEXCOORD_", 9) == 0 ||
                (uses_tangents && strcmp(name, "TANGENT") == 0)) {
                return name;
            }
        }
    }
    return NULL;
}

/* A mesh with no texture coordinates at all is warned of along with its textures. */
static void warn_of_omissions(const gltf_primitive *primitive, const model_part *part)
{
    const char *shift = unread_shift(primitive, part);
    if (shift != NULL) {
        gltf_warn(primitive->file, primitive->json, "targets", "their %s is ignored", shift);
    }
    const model_map *maps = primitive->file->model->materials[part->material].maps;
    for (size_t kind = 0; primitive->mesh->uvs != NULL && kind < MODEL_MAP_COUNT; kind++) {
        char name[32];
        (void)snprintf(name, sizeof name, "TEXCOORD_%d", maps[kind].uv_set);
        if (maps[kind].texture != MODEL_NONE && !gltf_has_attribute(primitive->json, name)) {
            gltf_warn(primitive->file, primitive->json, NULL,
                      "it lacks the %s that its material needs", name);
            return;
        }
    }
}

static void read_look(const gltf_primitive *primitive, model_part *part)
{
    gltf_file *file = primitive->file;
    const int32_t material = gltf_follow(file, primitive->json, "material", GLTF_MATERIALS).index;
    part->material = material != MODEL_NONE ? material : (int32_t)gltf_count(file, GLTF_MATERIALS);
    part->faceted =
        part->primitive == HI_TRIANGLES && !gltf_has_attribute(primitive->json, "NORMAL");
    read_alternatives(file, primitive->json, part);
    /* A mesh has tangents throughout or not at all; without them the texture's axes serve. */
    if (!file->failed && needs_tangents(file->model, part) &&
        (part->faceted || !gltf_has_attribute(primitive->json, "TANGENT"))) {
        free(primitive->mesh->tangents);
        primitive->mesh->tangents = NULL;
    }
}

/* The arrays double, or a mesh of many primitives would be copied over and over. */
static bool add_vertices(gltf_primitive *primitive, size_t *room)
{
    gltf_file *file = primitive->file;
    model_mesh *mesh = primitive->mesh;
    const size_t count = mesh->vertex_count + primitive->used_count;
    if (count > MODEL_MAX_VERTICES) {
        return gltf_fail(file, primitive->json, NULL, "its mesh has over %u vertices",
                         MODEL_MAX_VERTICES);
    }
    if (!gltf_spend(file, primitive->json, primitive->used_count,
                    VERTEX_SIZE + mesh->target_count * sizeof(model_shift))) {
        return false;
    }
    if (count > *room) {
        *room = count < 2 * *room && 2 * *room < MODEL_MAX_VERTICES ? 2 * *room : count;
        if (!gltf_had_memory(file, mesh_resize(mesh, *room))) {
            return false;
        }
    }
    mesh->vertex_count = count;
    gltf_read_vertices(primitive);
    return !file->failed;
}

static void add_primitive(gltf_primitive *primitive, size_t *room)
{
    gltf_file *file = primitive->file;
    model_mesh *mesh = primitive->mesh;
    const json_t *packed = gltf_extension(file, primitive->json, "KHR_draco_mesh_compression");
    if ((packed != NULL && !gltf_decode_draco(file, packed, &primitive->draco)) ||
        !gltf_had_memory(file, ARRAY_APPEND(mesh->parts, mesh->part_count, (model_part){0}))) {
        return;
    }
    model_part *part = &mesh->parts[mesh->part_count - 1];
    primitive->stated_count = gltf_attribute(primitive, "POSITION", 3, 3).count;
    if (!file->failed && gltf_read_indices(primitive, part)) {
        read_look(primitive, part);
    }
    if (!file->failed && primitive->used_count > 0) {
        warn_of_omissions(primitive, part);
        add_vertices(primitive, room);
    }
}

static void read_mesh(gltf_file *file, gltf_item source, model_mesh *mesh)
{
    const json_t *primitives = gltf_array(file, source.json, "primitives");
    size_t room = 0;
    start_arrays(file, primitives, mesh);
    for (size_t i = 0; !file->failed && i < json_array_size(primitives); i++) {
        gltf_primitive primitive = {.file = file,
                                    .json = json_array_get(primitives, i),
                                    .mesh = mesh,
                                    .first = mesh->vertex_count};
        if (gltf_has_attribute(primitive.json, "POSITION")) {
            add_primitive(&primitive, &room);
        } else {
            gltf_warn(file, primitive.json, NULL, "skipped, because it has no POSITION");
        }
        if (primitive.joints > source.slot->joints) {
            source.slot->joints = primitive.joints;
        }
        gltf_draco_free(&primitive.draco);
        free(primitive.used);
        file->failed = file->failed || !reader_progress(file->reader, file->model->mesh_count,
                                                        gltf_count(file, GLTF_MESHES));
    }
}

int32_t gltf_mesh(gltf_file *file, gltf_item mesh)
{
    model *target = file->model;
    if (mesh.slot->number == 0 &&
        gltf_had_memory(file, ARRAY_APPEND(target->meshes, target->mesh_count, (model_mesh){0}))) {
        mesh.slot->number = (int32_t)target->mesh_count;
        read_mesh(file, mesh, &target->meshes[target->mesh_count - 1]);
    }
    return mesh.slot->number - 1;
}
