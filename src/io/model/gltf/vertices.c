/* A primitive's attributes and morph targets. */
#include "io/model/gltf/primitive.h"
#include "io/model/mesh/influence.h"
#include "io/model/mesh/mesh.h"
#include "math/srgb.h"

#include <stdlib.h>

enum { NAME_SIZE = 32, MAX_JOINT_SETS = 8 };

gltf_accessor gltf_attribute(const gltf_primitive *primitive, const char *name, size_t least,
                             size_t most)
{
    gltf_file *file = primitive->file;
    const json_t *attributes = json_object_get(primitive->json, "attributes");
    const gltf_accessor *decoded = gltf_draco_attribute(&primitive->draco, name);
    gltf_accessor accessor =
        decoded != NULL || strcmp(name, "POSITION") == 0
            ? gltf_accessor_of(file, attributes, name, least, most)
            : gltf_optional_accessor(file, attributes, name, least, most, primitive->stated_count);
    if (accessor.json != NULL && decoded != NULL) {
        const bool normalized = accessor.normalized;
        accessor = *decoded;
        accessor.normalized = normalized;
        if (accessor.width < least || accessor.width > most) {
            gltf_fail(file, accessor.json, NULL, "its %s has %zu components", name, accessor.width);
        }
    }
    gltf_check_count(file, &accessor, primitive->stated_count);
    return file->failed ? (gltf_accessor){0} : accessor;
}

static gltf_accessor numbered(const gltf_primitive *primitive, const char *stem, size_t set,
                              size_t least, size_t most)
{
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, "%s_%zu", stem, set);
    return gltf_attribute(primitive, name, least, most);
}

/* Writes `width` floats a vertex, `pitch` bytes apart; zeros if the accessor is absent. */
static void read_floats(const gltf_primitive *primitive, const gltf_accessor *accessor,
                        size_t width, void *first, size_t pitch)
{
    for (size_t i = 0; i < primitive->used_count; i++) {
        double values[4] = {0};
        float narrow[4];
        gltf_element(accessor, primitive->used[i], values);
        for (size_t k = 0; k < 4; k++) {
            narrow[k] = (float)values[k];
        }
        memcpy((char *)first + i * pitch, narrow, width * sizeof *narrow);
    }
}

static void read_array(const gltf_primitive *primitive, gltf_accessor accessor, size_t width,
                       float *array)
{
    read_floats(primitive, &accessor, width, array + primitive->first * width,
                width * sizeof *array);
}

/* If those that the primitive names are of no use, the texture's axes serve the whole mesh. */
static void read_tangents(const gltf_primitive *primitive)
{
    model_mesh *mesh = primitive->mesh;
    const gltf_accessor tangents = gltf_attribute(primitive, "TANGENT", 3, 4);
    if (tangents.json == NULL && gltf_has_attribute(primitive->json, "TANGENT")) {
        free(mesh->tangents);
        mesh->tangents = NULL;
    } else {
        read_array(primitive, tangents, 4, mesh->tangents);
    }
}

/* A set that the primitive lacks repeats the first. */
static void read_uvs(const gltf_primitive *primitive)
{
    const gltf_accessor first = numbered(primitive, "TEXCOORD", 0, 2, 3);
    for (size_t set = 0; set < HI_MAX_UV_SETS && mesh_uv_set(primitive->mesh, set) != NULL; set++) {
        const gltf_accessor own = set > 0 ? numbered(primitive, "TEXCOORD", set, 2, 3) : first;
        read_array(primitive, own.json != NULL ? own : first, 2, mesh_uv_set(primitive->mesh, set));
    }
}

static uint8_t encode(const double steps[UINT8_MAX], double linear)
{
    size_t level = 0;
    for (size_t bit = 128; bit > 0; bit /= 2) {
        level += linear >= steps[level + bit - 1] ? bit : 0;
    }
    return (uint8_t)level;
}

static void read_colors(const gltf_primitive *primitive)
{
    double *steps = primitive->file->srgb_steps;
    for (size_t level = 0; steps[UINT8_MAX - 1] == 0; level++) {
        steps[level] = srgb_to_linear(((double)level + 0.5) / UINT8_MAX);
    }
    gltf_accessor colors = gltf_attribute(primitive, "COLOR_0", 3, 4);
    colors.normalized = true;
    for (size_t i = 0; i < primitive->used_count; i++) {
        uint8_t *color = primitive->mesh->colors + 4 * (primitive->first + i);
        double values[4] = {1, 1, 1, 1};
        gltf_element(&colors, primitive->used[i], values);
        for (size_t k = 0; k < 3; k++) {
            color[k] = encode(steps, values[k]);
        }
        color[3] = (uint8_t)(reader_clamp(values[3], 0, 1) * UINT8_MAX + 0.5);
    }
}

/* True if some weight found no room. */
static bool add_joint_set(const gltf_primitive *primitive, size_t set, model_influence *influences)
{
    gltf_accessor joints = numbered(primitive, "JOINTS", set, 1, 4);
    gltf_accessor weights = numbered(primitive, "WEIGHTS", set, 1, 4);
    joints.normalized = false;
    weights.normalized = true;
    bool met[INFLUENCE_UNSOUND + 1] = {false};
    for (size_t i = 0; joints.json != NULL && i < primitive->used_count; i++) {
        double numbers[4] = {0};
        double shares[4] = {0};
        gltf_element(&joints, primitive->used[i], numbers);
        gltf_element(&weights, primitive->used[i], shares);
        for (size_t k = 0; k < 4; k++) {
            met[influence_add(&influences[i], numbers[k], shares[k])] = true;
        }
    }
    if (met[INFLUENCE_UNSOUND]) {
        gltf_warn(primitive->file, primitive->json, NULL,
                  "skipped joints or weights that are negative or not finite");
    }
    return met[INFLUENCE_CROWDED];
}

static void normalize(model_influence *influence, size_t *joints_needed)
{
    const bool has_weight = influence_normalize(influence);
    for (size_t k = 0; has_weight && k < MODEL_INFLUENCES; k++) {
        if (influence->joints[k] >= *joints_needed) {
            *joints_needed = (size_t)influence->joints[k] + 1;
        }
    }
}

static void read_influences(gltf_primitive *primitive)
{
    model_influence *influences = primitive->mesh->influences + primitive->first;
    memset(influences, 0, primitive->used_count * sizeof *influences);
    bool is_crowded = gltf_has_attribute(primitive->json, "JOINTS_8");
    for (size_t set = 0; set < MAX_JOINT_SETS; set++) {
        is_crowded = add_joint_set(primitive, set, influences) || is_crowded;
    }
    if (is_crowded) {
        gltf_warn(primitive->file, primitive->json, NULL,
                  "kept only the %d heaviest joints of a vertex", MODEL_INFLUENCES);
    }
    for (size_t i = 0; i < primitive->used_count; i++) {
        normalize(&influences[i], &primitive->joints);
    }
}

static void read_shift(const gltf_primitive *primitive, const json_t *target, const char *name,
                       float *first)
{
    const gltf_accessor accessor =
        gltf_optional_accessor(primitive->file, target, name, 3, 4, primitive->stated_count);
    read_floats(primitive, &accessor, 3, first,
                primitive->mesh->target_count * sizeof(model_shift));
}

static void read_targets(const gltf_primitive *primitive, bool has_normals)
{
    const model_mesh *mesh = primitive->mesh;
    const json_t *targets = json_object_get(primitive->json, "targets");
    for (size_t i = 0; i < mesh->target_count; i++) {
        model_shift *first = &mesh->shifts[primitive->first * mesh->target_count + i];
        const json_t *target = json_array_get(targets, i);
        read_shift(primitive, target, "POSITION", first->position);
        read_shift(primitive, has_normals ? target : NULL, "NORMAL", first->normal);
    }
}

void gltf_read_vertices(gltf_primitive *primitive)
{
    model_mesh *mesh = primitive->mesh;
    const gltf_accessor positions = gltf_attribute(primitive, "POSITION", 3, 3);
    const gltf_accessor normals = gltf_attribute(primitive, "NORMAL", 3, 4);
    for (size_t i = 0; i < primitive->used_count; i++) {
        gltf_element(&positions, primitive->used[i], mesh->positions + 3 * (primitive->first + i));
    }
    if (mesh->normals != NULL) {
        read_array(primitive, normals, 3, mesh->normals);
    }
    if (mesh->tangents != NULL) {
        read_tangents(primitive);
    }
    if (mesh->colors != NULL) {
        read_colors(primitive);
    }
    if (mesh->influences != NULL) {
        read_influences(primitive);
    }
    read_uvs(primitive);
    read_targets(primitive, normals.json != NULL);
}
