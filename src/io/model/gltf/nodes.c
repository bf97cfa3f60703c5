/* The scene's tree of nodes, their instances and their skins. */
#include "io/model/animation.h"
#include "io/model/array.h"
#include "io/model/gltf/data.h"

#include <math.h>

/* Where a node is to hang. */
typedef struct branch {
    int32_t parent;
    hi_mat4 to_world;
    bool shown;
} branch;

static void find_parents(gltf_file *file)
{
    for (size_t i = 0; !file->failed && i < gltf_count(file, GLTF_NODES); i++) {
        const json_t *children =
            gltf_array(file, gltf_item_at(file, GLTF_NODES, i).json, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const gltf_item child = gltf_follow_element(file, children, k, GLTF_NODES);
            if (child.json == NULL) {
                return;
            }
            if (child.slot->parent != 0) {
                gltf_fail(file, child.json, NULL, "it has two parents, or is part of a cycle");
            }
            child.slot->parent = (int32_t)i + 1;
        }
    }
}

static gltf_item root_of(gltf_file *file, gltf_item node)
{
    gltf_item root = node;
    for (uint32_t depth = 1; !file->failed && root.slot->parent != 0; depth++) {
        root = gltf_item_at(file, GLTF_NODES, (size_t)root.slot->parent - 1);
        if (root.index == node.index) {
            gltf_fail(file, node.json, NULL, "it is part of a cycle");
        } else if (depth >= MODEL_MAX_DEPTH) {
            gltf_fail(file, node.json, NULL,
                      "it hangs from a cycle, or is nested more than %u deep", MODEL_MAX_DEPTH);
        }
    }
    return root;
}

static hi_mat4 from_columns(const double values[16])
{
    hi_mat4 matrix = hi_mat4_identity();
    for (size_t i = 0; i < 12; i++) {
        matrix.m[i % 3][i / 3] = values[i / 3 * 4 + i % 3];
    }
    return matrix;
}

static hi_mat4 transform_of(gltf_file *file, const json_t *node)
{
    double values[16];
    if (gltf_reals(file, node, "matrix", 16, values)) {
        return from_columns(values);
    }
    model_key rest[MODEL_TRACK_COUNT];
    gltf_read_rest(file, node, rest);
    return model_compose(rest[MODEL_TRANSLATION].value, rest[MODEL_ROTATION].value,
                         rest[MODEL_SCALE].value);
}

static bool check_finite(gltf_file *file, const json_t *holder, const hi_mat4 *matrix)
{
    double sum = 0;
    for (size_t i = 0; i < 12; i++) {
        sum += matrix->m[i / 4][i % 4];
    }
    return isfinite(sum) || gltf_fail(file, holder, NULL, "its transform is not finite");
}

static bool check_room(gltf_file *file, const json_t *holder, size_t count)
{
    return file->model->node_count + count <= MODEL_MAX_NODES ||
           gltf_fail(file, holder, NULL, "there are more than %u nodes and instances",
                     MODEL_MAX_NODES);
}

static bool append(gltf_file *file, const json_t *holder, int32_t parent, hi_mat4 transform)
{
    model *target = file->model;
    const model_node node = {.parent = parent, .mesh = MODEL_NONE, .transform = transform};
    return check_room(file, holder, 1) && check_finite(file, holder, &transform) &&
           gltf_spend(file, holder, 1, sizeof node) &&
           gltf_had_memory(file, ARRAY_APPEND(target->nodes, target->node_count, node));
}

static void read_weights(gltf_file *file, const json_t *holder, size_t count, double *weights)
{
    const json_t *stated = gltf_array(file, holder, "weights");
    for (size_t i = 0; weights != NULL && i < count && i < json_array_size(stated); i++) {
        weights[i] = json_real_value(json_array_get(stated, i));
    }
}

/* Gives the mesh to the model's last node. */
static void show_mesh(gltf_file *file, const json_t *source, gltf_item mesh)
{
    model_node *node = &file->model->nodes[file->model->node_count - 1];
    node->mesh = gltf_mesh(file, mesh);
    const size_t count = file->failed ? 0 : file->model->meshes[node->mesh].target_count;
    if (count > 0) {
        node->weights = gltf_allocate(file, source, count, sizeof *node->weights);
        read_weights(file, mesh.json, count, node->weights);
        read_weights(file, source, count, node->weights);
    }
}

static void add_instances(gltf_file *file, const json_t *source, const json_t *attributes,
                          gltf_item mesh)
{
    const int32_t parent = (int32_t)file->model->node_count - 1;
    const gltf_accessor parts[MODEL_TRACK_COUNT] = {
        gltf_accessor_of(file, attributes, "TRANSLATION", 3, 3),
        gltf_accessor_of(file, attributes, "ROTATION", 4, 4),
        gltf_accessor_of(file, attributes, "SCALE", 3, 3)};
    size_t count = 0;
    for (size_t k = 0; k < MODEL_TRACK_COUNT; k++) {
        count = parts[k].count > count ? parts[k].count : count;
    }
    for (size_t k = 0; k < MODEL_TRACK_COUNT; k++) {
        gltf_check_count(file, &parts[k], count);
    }
    check_room(file, attributes, count);
    for (size_t i = 0; !file->failed && i < (count > 0 ? count : 1); i++) {
        double values[MODEL_TRACK_COUNT][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
        for (size_t k = 0; count > 0 && k < MODEL_TRACK_COUNT; k++) {
            gltf_element(&parts[k], i, values[k]);
        }
        if (append(file, attributes, parent, model_compose(values[0], values[1], values[2]))) {
            show_mesh(file, source, mesh);
        }
    }
}

static void add_contents(gltf_file *file, gltf_item node, const hi_mat4 *to_world)
{
    const gltf_item mesh = gltf_follow(file, node.json, "mesh", GLTF_MESHES);
    const json_t *instances =
        gltf_object(file, gltf_extension(file, node.json, "EXT_mesh_gpu_instancing"), "attributes");
    gltf_add_camera(file, node.json, to_world);
    gltf_add_light(file, node.json, node.slot->number - 1);
    if (mesh.json != NULL && instances != NULL) {
        if (json_object_get(node.json, "skin") != NULL) {
            gltf_warn(file, node.json, "skin", "ignored, because the node has instances");
        }
        add_instances(file, node.json, instances, mesh);
    } else if (mesh.json != NULL) {
        show_mesh(file, node.json, mesh);
    }
}

static void add_tree(gltf_file *file, gltf_item node, const branch *above)
{
    if (file->failed || node.slot->number != 0) {
        return;
    }
    const hi_mat4 transform = transform_of(file, node.json);
    if (!append(file, node.json, above->parent, transform)) {
        return;
    }
    node.slot->number = (int32_t)file->model->node_count;
    const branch here = {node.slot->number - 1, hi_mat4_mul(above->to_world, transform),
                         above->shown};
    if (here.shown) {
        add_contents(file, node, &here.to_world);
    }
    const json_t *children = json_object_get(node.json, "children");
    for (size_t i = 0; i < json_array_size(children); i++) {
        add_tree(file, gltf_follow_element(file, children, i, GLTF_NODES), &here);
    }
}

int32_t gltf_node(gltf_file *file, gltf_item node)
{
    if (node.slot->number == 0) {
        add_tree(file, root_of(file, node), &(branch){MODEL_NONE, hi_mat4_identity(), false});
    }
    return node.slot->number - 1;
}

/* A file without scenes shows all its trees. */
void gltf_read_nodes(gltf_file *file)
{
    const branch top = {MODEL_NONE, hi_mat4_identity(), true};
    const size_t count = gltf_count(file, GLTF_NODES);
    const json_t *scene = gltf_follow(file, file->root, "scene", GLTF_SCENES).json;
    if (scene == NULL && gltf_count(file, GLTF_SCENES) > 1) {
        gltf_warn(file, file->lists[GLTF_SCENES], NULL, "none is the default; drawing the first");
    }
    scene = scene != NULL ? scene : json_array_get(file->lists[GLTF_SCENES], 0);
    check_room(file, file->lists[GLTF_NODES], count);
    find_parents(file);
    for (size_t i = 0; i < count; i++) {
        root_of(file, gltf_item_at(file, GLTF_NODES, i));
    }
    for (size_t i = 0; scene == NULL && !file->failed && i < count; i++) {
        add_tree(file, root_of(file, gltf_item_at(file, GLTF_NODES, i)), &top);
    }
    const json_t *roots = gltf_array(file, scene, "nodes");
    for (size_t i = 0; i < json_array_size(roots); i++) {
        add_tree(file, gltf_follow_element(file, roots, i, GLTF_NODES), &top);
    }
}

static void read_skin(gltf_file *file, const json_t *source, model_skin *skin)
{
    const json_t *joints = gltf_array(file, source, "joints");
    const size_t count = json_array_size(joints);
    const gltf_accessor binds =
        gltf_optional_accessor(file, source, "inverseBindMatrices", 16, 16, count);
    skin->joints = gltf_allocate(file, source, count, sizeof *skin->joints);
    for (size_t i = 0; !file->failed && i < count; i++) {
        const gltf_item node = gltf_follow_element(file, joints, i, GLTF_NODES);
        double values[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
        gltf_element(&binds, i, values);
        const hi_mat4 inverse_bind = from_columns(values);
        if (node.json != NULL) {
            skin->joints[skin->joint_count++] = (model_joint){gltf_node(file, node), inverse_bind};
        }
    }
}

static void attach_skin(gltf_file *file, gltf_item node)
{
    if (gltf_real(file, node.json, "skin", -1) >= (double)gltf_count(file, GLTF_SKINS)) {
        gltf_warn(file, node.json, "skin", "ignored, because it does not exist");
        return;
    }
    const gltf_item source = gltf_follow(file, node.json, "skin", GLTF_SKINS);
    const gltf_item mesh = gltf_follow(file, node.json, "mesh", GLTF_MESHES);
    if (source.json == NULL || mesh.json == NULL) {
        return;
    }
    model_skin *skin = &file->model->skins[source.index];
    if (skin->joints == NULL) {
        read_skin(file, source.json, skin);
    }
    if (skin->joint_count == 0 || mesh.slot->joints > skin->joint_count) {
        gltf_warn(file, node.json, "skin", "it has %zu joints where %zu are needed; ignored",
                  skin->joint_count, mesh.slot->joints > 0 ? mesh.slot->joints : 1);
    } else {
        file->model->nodes[node.slot->number - 1].skin = skin;
    }
}

void gltf_read_skins(gltf_file *file)
{
    model *target = file->model;
    const size_t count = gltf_count(file, GLTF_SKINS);
    target->skins = gltf_allocate(file, file->root, count, sizeof *target->skins);
    target->skin_count = target->skins != NULL ? count : 0;
    for (size_t i = 0; !file->failed && i < gltf_count(file, GLTF_NODES); i++) {
        const gltf_item node = gltf_item_at(file, GLTF_NODES, i);
        if (node.slot->number != 0 && target->nodes[node.slot->number - 1].mesh != MODEL_NONE) {
            attach_skin(file, node);
        }
    }
}
