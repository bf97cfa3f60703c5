#include "io/model/pose.h"

#include "io/model/animation.h"
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

/* Of vertices times morph targets, and indices, in all copies: many nodes may name one large mesh.
 */
#define MAX_BAKED_ITEMS 200000000U

static bool is_morphed(const model_node *node, const model_mesh *mesh)
{
    for (size_t i = 0; node->weights != NULL && i < mesh->target_count; i++) {
        if (node->weights[i] != 0) {
            return true;
        }
    }
    return false;
}

static bool is_skinned(const model_node *node, const model_mesh *mesh)
{
    return node->skin != NULL && mesh->influences != NULL;
}

static bool is_posed(const model *source, const model_node *node)
{
    return node->mesh != MODEL_NONE && (is_skinned(node, &source->meshes[node->mesh]) ||
                                        is_morphed(node, &source->meshes[node->mesh]));
}

static void *duplicate(const void *items, size_t size)
{
    void *copy = malloc(size + 1);
    return copy != NULL && size > 0 ? memcpy(copy, items, size) : copy;
}

static bool copy_rigid(model_mesh *to, model_mesh from)
{
    from.influences = NULL;
    from.shifts = NULL;
    from.target_count = 0;
    bool ok = mesh_clone_vertices(to, &from);
    for (size_t i = 0; ok && i < from.part_count; i++) {
        model_part part = from.parts[i];
        part.indices = duplicate(part.indices, part.index_count * sizeof *part.indices);
        part.alternatives =
            duplicate(part.alternatives, part.alternative_count * sizeof *part.alternatives);
        ok = part.indices != NULL && part.alternatives != NULL &&
             ARRAY_APPEND(to->parts, to->part_count, part);
        if (!ok) {
            model_part_free(&part);
        }
    }
    return ok;
}

static void morph_vertex(model_mesh *to, const model_mesh *from, size_t vertex,
                         const double *weights)
{
    for (size_t target = 0; target < from->target_count; target++) {
        const model_shift *shift = &from->shifts[vertex * from->target_count + target];
        for (size_t axis = 0; weights[target] != 0 && axis < 3; axis++) {
            to->positions[3 * vertex + axis] += weights[target] * shift->position[axis];
            if (to->normals != NULL) {
                to->normals[3 * vertex + axis] += (float)(weights[target] * shift->normal[axis]);
            }
            if (to->tangents != NULL) {
                to->tangents[4 * vertex + axis] += (float)(weights[target] * shift->tangent[axis]);
            }
        }
    }
}

/* A vertex without weights follows the first joint. */
static hi_mat4 blend_joints(const model_influence *influence, const hi_mat4 *joints)
{
    hi_mat4 sum = {.m[3][3] = 1};
    bool weighted = false;
    for (size_t i = 0; i < MODEL_INFLUENCES; i++) {
        const double weight = influence->weights[i];
        for (size_t k = 0; weight != 0 && k < 12; k++) {
            sum.m[k / 4][k % 4] += weight * joints[influence->joints[i]].m[k / 4][k % 4];
            weighted = true;
        }
    }
    return weighted ? sum : joints[0];
}

static void turn(const hi_mat4 *matrix, float *xyz)
{
    const hi_vec4 turned = hi_mat4_apply(*matrix, (hi_vec4){xyz[0], xyz[1], xyz[2], 0});
    const hi_vec3 unit = hi_vec3_unit((hi_vec3){turned.x, turned.y, turned.z});
    xyz[0] = (float)unit.x;
    xyz[1] = (float)unit.y;
    xyz[2] = (float)unit.z;
}

static void skin_vertex(model_mesh *mesh, size_t vertex, const hi_mat4 *matrix)
{
    const hi_vec3 point = hi_mat4_point(*matrix, mesh_position(mesh, vertex));
    memcpy(mesh->positions + 3 * vertex, (double[]){point.x, point.y, point.z}, 3 * sizeof(double));
    if (mesh->normals != NULL) {
        turn(matrix, mesh->normals + 3 * vertex);
    }
    if (mesh->tangents != NULL) {
        turn(matrix, mesh->tangents + 4 * vertex);
    }
}

static bool apply_skin(model *source, const model_node *node, const hi_mat4 *to_world,
                       model_mesh *copy)
{
    const model_skin *skin = node->skin;
    hi_mat4 *joints = calloc(skin->joint_count + 1, sizeof *joints);
    if (joints == NULL) {
        return false;
    }
    for (size_t i = 0; i < skin->joint_count; i++) {
        joints[i] = hi_mat4_mul(to_world[skin->joints[i].node], skin->joints[i].inverse_bind);
        for (int32_t above = skin->joints[i].node;
             above != MODEL_NONE && !source->nodes[above].held;
             above = source->nodes[above].parent) {
            source->nodes[above].held = true;
        }
    }
    for (size_t vertex = 0; vertex < copy->vertex_count; vertex++) {
        const hi_mat4 matrix = blend_joints(&source->meshes[node->mesh].influences[vertex], joints);
        skin_vertex(copy, vertex, &matrix);
    }
    free(joints);
    return true;
}

static bool bake_node(model *source, size_t index, const hi_mat4 *to_world)
{
    const int32_t baked = (int32_t)source->mesh_count;
    if (!ARRAY_APPEND(source->meshes, source->mesh_count, (model_mesh){0})) {
        return false;
    }
    model_node *node = &source->nodes[index];
    const model_mesh *mesh = &source->meshes[node->mesh];
    model_mesh *copy = &source->meshes[baked];
    if (!copy_rigid(copy, *mesh)) {
        return false;
    }
    for (size_t vertex = 0; node->weights != NULL && vertex < mesh->vertex_count; vertex++) {
        morph_vertex(copy, mesh, vertex, node->weights);
    }
    if (!is_skinned(node, mesh)) {
        node->mesh = baked;
        return true;
    }
    const bool ok = apply_skin(source, node, to_world, copy);
    const model_node root = {.parent = MODEL_NONE, .mesh = baked, .transform = hi_mat4_identity()};
    node->mesh = MODEL_NONE;
    return ok && ARRAY_APPEND(source->nodes, source->node_count, root);
}

static uint64_t count_items(const model *source)
{
    uint64_t items = 0;
    for (size_t i = 0; items <= MAX_BAKED_ITEMS && i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        if (is_posed(source, node)) {
            const model_mesh *mesh = &source->meshes[node->mesh];
            items += (uint64_t)mesh->vertex_count * (mesh->target_count + MODEL_INFLUENCES) + 1;
            items += node->skin != NULL ? node->skin->joint_count : 0;
            for (size_t part = 0; part < mesh->part_count; part++) {
                items += mesh->parts[part].index_count + MODEL_INFLUENCES;
            }
        }
    }
    return items;
}

bool pose_bake(const model_reader *reader)
{
    model *source = reader->model;
    const uint64_t items = count_items(source);
    if (items == 0 || items > MAX_BAKED_ITEMS) {
        return items == 0 || reader_fail(reader, "there are too many skinned or morphed vertices");
    }
    const size_t count = source->node_count;
    hi_mat4 *to_world = calloc(count, sizeof *to_world);
    bool ok = to_world != NULL;
    if (ok) {
        model_pose_transforms(source, NULL, 0, to_world);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = !is_posed(source, &source->nodes[i]) || bake_node(source, i, to_world);
    }
    free(to_world);
    return ok || reader_no_memory(reader);
}
