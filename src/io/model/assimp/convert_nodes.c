#include "io/model/assimp/convert.h"

#include "io/model/array.h"

#include <math.h>

typedef struct tree_walk {
    const conversion *job;
    /* For each of assimp's meshes, the last node that began its list with it, plus one. */
    size_t *last_users;
} tree_walk;

static hi_mat4 convert_matrix(const struct aiMatrix4x4 *m)
{
    return (hi_mat4){{{m->a1, m->a2, m->a3, m->a4},
                      {m->b1, m->b2, m->b3, m->b4},
                      {m->c1, m->c2, m->c3, m->c4},
                      {0, 0, 0, 1}}};
}

static bool convert_matrix_is_finite(const hi_mat4 *matrix)
{
    double sum = 0;
    for (int i = 0; i < 12; i++) {
        sum += matrix->m[i / 4][i % 4];
    }
    return isfinite(sum);
}

/* Nodes with the same list of meshes are instances of one mesh. */
static bool find_mesh(tree_walk *walk, const struct aiNode *node, int32_t *index)
{
    model *target = walk->job->reader->model;
    size_t nobody = 0;
    size_t *user = node->mMeshes[0] < walk->job->scene->mNumMeshes
                       ? &walk->last_users[node->mMeshes[0]]
                       : &nobody;
    const struct aiNode *earlier = *user != 0 ? walk->job->sources[*user - 1] : NULL;
    if (earlier != NULL && earlier->mNumMeshes == node->mNumMeshes &&
        memcmp(earlier->mMeshes, node->mMeshes, node->mNumMeshes * sizeof *node->mMeshes) == 0) {
        *index = target->nodes[*user - 1].mesh;
        return true;
    }
    *user = target->node_count + 1;
    *index = (int32_t)target->mesh_count;
    return (ARRAY_APPEND(target->meshes, target->mesh_count, (model_mesh){0}) ||
            reader_no_memory(walk->job->reader)) &&
           convert_meshes(walk->job, node, &target->meshes[*index]);
}

static bool add_node(tree_walk *walk, const struct aiNode *source, int32_t parent, unsigned depth)
{
    const model_reader *reader = walk->job->reader;
    model *target = reader->model;
    if (depth > MODEL_MAX_DEPTH || target->node_count > MODEL_MAX_NODES) {
        return reader_fail(reader, "there are more than %u nodes, or they nest more than %u deep",
                           MODEL_MAX_NODES, MODEL_MAX_DEPTH);
    }
    model_node node = {.parent = parent,
                       .mesh = MODEL_NONE,
                       .transform = convert_matrix(&source->mTransformation)};
    if (!convert_matrix_is_finite(&node.transform)) {
        return reader_fail(reader, "node '%s': its transform is not finite", source->mName.data);
    }
    const int32_t index = (int32_t)target->node_count;
    if (source->mNumMeshes > 0 && !find_mesh(walk, source, &node.mesh)) {
        return false;
    }
    if (!ARRAY_APPEND(target->nodes, target->node_count, node)) {
        return reader_no_memory(reader);
    }
    walk->job->sources[index] = source;
    bool ok = true;
    for (unsigned i = 0; ok && i < source->mNumChildren; i++) {
        ok = add_node(walk, source->mChildren[i], index, depth + 1);
    }
    return ok;
}

bool convert_nodes(const conversion *job)
{
    tree_walk walk = {job, calloc(job->scene->mNumMeshes + 1, sizeof(size_t))};
    const bool ok = walk.last_users != NULL ? add_node(&walk, job->scene->mRootNode, MODEL_NONE, 0)
                                            : reader_no_memory(job->reader);
    free(walk.last_users);
    return ok;
}
