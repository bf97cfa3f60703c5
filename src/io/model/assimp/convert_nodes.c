#include "io/model/assimp/convert.h"

#include "io/file/binary.h"
#include "io/model/animation.h"
#include "io/model/array.h"

typedef struct mesh_search {
    const conversion *job;
    hi_mat4 *rest;
    /* For each of assimp's meshes, the last node that began its list with it, plus one. */
    size_t *last_users;
} mesh_search;

static bool check_meshes(const conversion *job, const struct aiNode *node)
{
    const struct aiScene *scene = job->scene;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        const unsigned index = node->mMeshes[i];
        const struct aiMesh *mesh = index < scene->mNumMeshes ? scene->mMeshes[index] : NULL;
        if (mesh == NULL || mesh->mMaterialIndex >= scene->mNumMaterials) {
            return reader_fail(job->reader, "mesh %u or its material does not exist", index);
        }
    }
    return true;
}

static bool add_node(const conversion *job, const struct aiNode *source, int32_t parent,
                     unsigned depth)
{
    const model_reader *reader = job->reader;
    model *target = reader->model;
    if (depth > MODEL_MAX_DEPTH || target->node_count > MODEL_MAX_NODES) {
        return reader_fail(reader, "there are more than %u nodes, or they nest more than %u deep",
                           MODEL_MAX_NODES, MODEL_MAX_DEPTH);
    }
    model_node node = {.parent = parent, .mesh = MODEL_NONE};
    if (!convert_matrix(&source->mTransformation, &node.transform)) {
        return reader_fail(reader, "node '%s': its transform is not finite", source->mName.data);
    }
    const int32_t index = (int32_t)target->node_count;
    if (!ARRAY_APPEND(target->nodes, target->node_count, node)) {
        return reader_no_memory(reader);
    }
    job->sources[index] = source;
    bool ok = check_meshes(job, source);
    for (unsigned i = 0; ok && i < source->mNumChildren; i++) {
        ok = add_node(job, source->mChildren[i], index, depth + 1);
    }
    return ok;
}

/* assimp 5.2 lays the bones of a Half-Life model side by side, though each transform counts from a
 * parent. The file's table of bones names the parents. */
static void nest_half_life_bones(const conversion *job)
{
    enum { COUNT_AT = 140, TABLE_AT = 144, BONE_SIZE = 112, PARENT_AT = 32, WORD = 4 };
    const model_reader *reader = job->reader;
    const node_names found = node_names_find(&job->names, "<MDL_bones>");
    if (found.count == 0 || !reader_starts_with(reader, "IDST") || reader->size < TABLE_AT + WORD) {
        return;
    }
    const int32_t holder = found.nodes[0].index;
    const uint64_t count = binary_unsigned(reader->bytes + COUNT_AT, WORD, false);
    const uint64_t table = binary_unsigned(reader->bytes + TABLE_AT, WORD, false);
    if (count != job->sources[holder]->mNumChildren || table + count * BONE_SIZE > reader->size) {
        return;
    }
    for (uint64_t bone = 0; bone < count; bone++) {
        const uint64_t parent =
            binary_unsigned(reader->bytes + table + bone * BONE_SIZE + PARENT_AT, WORD, false);
        if (parent < bone) {
            reader->model->nodes[(uint64_t)holder + 1 + bone].parent = holder + 1 + (int32_t)parent;
        }
    }
}

/* A skin belongs to one node, whose place in the tree decides which bones are meant. */
static bool can_share(const conversion *job, size_t earlier, const struct aiNode *node)
{
    const struct aiNode *other = job->sources[earlier];
    return job->reader->model->nodes[earlier].skin == NULL &&
           other->mNumMeshes == node->mNumMeshes &&
           memcmp(other->mMeshes, node->mMeshes, node->mNumMeshes * sizeof *node->mMeshes) == 0;
}

static bool share_mesh(const model *source, const model_node *earlier, model_node *node)
{
    const size_t count = source->meshes[earlier->mesh].target_count;
    node->mesh = earlier->mesh;
    if (count > 0 && array_resize(&node->weights, count, sizeof *node->weights)) {
        memcpy(node->weights, earlier->weights, count * sizeof *node->weights);
    }
    return count == 0 || node->weights != NULL;
}

/* Nodes with the same list of meshes are instances of one mesh. */
static bool find_mesh(const mesh_search *search, size_t index)
{
    const conversion *job = search->job;
    model *target = job->reader->model;
    model_node *node = &target->nodes[index];
    size_t *user = &search->last_users[job->sources[index]->mMeshes[0]];
    if (*user != 0 && can_share(job, *user - 1, job->sources[index])) {
        return share_mesh(target, &target->nodes[*user - 1], node) || reader_no_memory(job->reader);
    }
    *user = index + 1;
    node->mesh = (int32_t)target->mesh_count;
    return (ARRAY_APPEND(target->meshes, target->mesh_count, (model_mesh){0}) ||
            reader_no_memory(job->reader)) &&
           convert_meshes(job, index, search->rest, &target->meshes[node->mesh]);
}

static bool add_meshes(const conversion *job)
{
    model *target = job->reader->model;
    const mesh_search search = {job, calloc(target->node_count + 1, sizeof(hi_mat4)),
                                calloc(job->scene->mNumMeshes + 1, sizeof(size_t))};
    /* Nodes point into this array, so it must never move. */
    target->skins = calloc(target->node_count + 1, sizeof *target->skins);
    const bool has_room = search.rest != NULL && search.last_users != NULL && target->skins != NULL;
    bool ok = has_room;
    if (ok) {
        model_pose_transforms(target, NULL, 0, search.rest);
    }
    for (size_t i = 0; ok && i < target->node_count; i++) {
        ok = job->sources[i]->mNumMeshes == 0 || find_mesh(&search, i);
    }
    free(search.rest);
    free(search.last_users);
    return has_room ? ok : reader_no_memory(job->reader);
}

/* The whole tree comes first, since a mesh's bones may be anywhere in it. */
bool convert_nodes(conversion *job)
{
    if (!add_node(job, job->scene->mRootNode, MODEL_NONE, 0)) {
        return false;
    }
    if (!node_names_sort(job->sources, job->reader->model->node_count, &job->names)) {
        return reader_no_memory(job->reader);
    }
    nest_half_life_bones(job);
    return add_meshes(job);
}
