#include "io/model/bounds.h"

#include "io/model/choice.h"
#include "io/model/mesh/mesh.h"

#include <math.h>
#include <stdlib.h>

/* Of vertices times morph targets, and indices, in all nodes that bend: each has its own copy of
 * the mesh, and many may name one large one. */
#define MAX_BENDING_ITEMS 200000000U

typedef struct first_pose {
    const model *source;
    model_playlist playing;
    hi_mat4 *transforms;
} first_pose;

static hi_box include_point(hi_box bounds, hi_vec3 point)
{
    return isfinite(point.x + point.y + point.z) ? hi_box_include(bounds, point) : bounds;
}

static hi_box include_box(hi_box bounds, hi_box box, const hi_mat4 *transform)
{
    for (int corner = 0; corner < 8; corner++) {
        const hi_vec3 local = {(corner & 1) != 0 ? box.max.x : box.min.x,
                               (corner & 2) != 0 ? box.max.y : box.min.y,
                               (corner & 4) != 0 ? box.max.z : box.min.z};
        bounds = include_point(bounds, hi_mat4_point(*transform, local));
    }
    return bounds;
}

static bool bends(const model *source, const model_node *node)
{
    return node->mesh != MODEL_NONE &&
           (model_node_is_skinned(source, node) || source->meshes[node->mesh].target_count > 0);
}

static hi_vec3 morphed(const model_mesh *mesh, size_t vertex, const double *weights)
{
    hi_vec3 point = mesh_position(mesh, vertex);
    for (size_t target = 0; target < mesh->target_count; target++) {
        const float *shift = mesh->shifts[vertex * mesh->target_count + target].position;
        point = hi_vec3_add(
            point, hi_vec3_scale((hi_vec3){shift[0], shift[1], shift[2]}, weights[target]));
    }
    return point;
}

static hi_vec3 skinned(hi_vec3 point, model_influence influence, const hi_mat4 *joints)
{
    hi_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < MODEL_INFLUENCES; i++) {
        if (influence.weights[i] > 0) {
            sum = hi_vec3_add(sum, hi_vec3_scale(hi_mat4_point(joints[influence.joints[i]], point),
                                                 influence.weights[i]));
        }
    }
    return sum;
}

static bool include_bent(const first_pose *pose, size_t index, hi_box *bounds)
{
    const model_node *node = &pose->source->nodes[index];
    const model_mesh *mesh = &pose->source->meshes[node->mesh];
    const size_t joint_count =
        model_node_is_skinned(pose->source, node) ? node->skin->joint_count : 0;
    hi_mat4 *joints = calloc(joint_count + 1, sizeof *joints);
    double *weights = calloc(mesh->target_count + 1, sizeof *weights);
    const bool ok = joints != NULL && weights != NULL;
    if (ok) {
        model_skin_joints(node->skin, pose->transforms, joint_count, joints);
        model_pose_weights(pose->source, &pose->playing, 0, index, mesh->target_count, weights);
    }
    for (size_t vertex = 0; ok && vertex < mesh->vertex_count; vertex++) {
        const hi_vec3 point = morphed(mesh, vertex, weights);
        *bounds = include_point(
            *bounds, joint_count > 0 ? skinned(point, model_influence_of(mesh, vertex), joints)
                                     : hi_mat4_point(pose->transforms[index], point));
    }
    free(joints);
    free(weights);
    return ok;
}

static bool include_nodes(const first_pose *pose, const hi_box *mesh_bounds, hi_box *bounds)
{
    const model *source = pose->source;
    model_pose_transforms(source, &pose->playing, 0, pose->transforms);
    *bounds = hi_box_empty();
    bool ok = true;
    for (size_t i = 0; ok && i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        if (bends(source, node)) {
            ok = include_bent(pose, i, bounds);
        } else if (node->mesh != MODEL_NONE) {
            *bounds = include_box(*bounds, mesh_bounds[node->mesh], &pose->transforms[i]);
        }
    }
    return ok;
}

static uint64_t count_items(const model_mesh *mesh, const model_skin *skin)
{
    uint64_t items = (uint64_t)mesh->vertex_count * (mesh->target_count + MODEL_INFLUENCES) + 1;
    for (size_t part = 0; part < mesh->part_count; part++) {
        items += mesh->parts[part].index_count + MODEL_INFLUENCES;
    }
    /* A pose has room for a matrix or two for each joint. */
    return items + (skin != NULL ? 64 * skin->joint_count : 0);
}

bool reader_find_bounds(const model_reader *reader, const hi_box *mesh_bounds)
{
    model *result = reader->model;
    uint64_t items = 0;
    for (size_t i = 0; i < result->node_count; i++) {
        model_node *node = &result->nodes[i];
        if (node->mesh != MODEL_NONE && result->meshes[node->mesh].part_count == 0) {
            node->mesh = MODEL_NONE;
        }
        items += bends(result, node) ? count_items(&result->meshes[node->mesh], node->skin) : 0;
        if (items > MAX_BENDING_ITEMS) {
            return reader_fail(reader, "there are too many skinned or morphed vertices");
        }
    }
    first_pose pose = {result, .transforms = calloc(result->node_count + 1, sizeof(hi_mat4))};
    const bool ok = pose.transforms != NULL &&
                    model_choose_animation(result, NULL, &pose.playing, NULL) &&
                    include_nodes(&pose, mesh_bounds, &result->bounds);
    model_playlist_free(&pose.playing);
    free(pose.transforms);
    return ok || reader_no_memory(reader);
}
