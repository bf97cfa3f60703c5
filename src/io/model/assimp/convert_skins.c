#include "io/model/assimp/convert_skins.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/mesh/influence.h"

/* A model_joint without padding. Meshes that are joined may bind one node differently. */
typedef struct joint_key {
    int64_t node;
    hi_mat4 inverse_bind;
} joint_key;

skin_builder skin_builder_start(const conversion *job, size_t node, const hi_mat4 *rest)
{
    skin_builder builder = {job, node, rest, .joints.key_size = sizeof(joint_key)};
    const struct aiNode *source = job->sources[node];
    for (unsigned i = 0; i < source->mNumMeshes; i++) {
        builder.is_needed |= job->scene->mMeshes[source->mMeshes[i]]->mNumBones > 0;
    }
    return builder;
}

static int32_t common_ancestor(const model_node *nodes, int32_t a, int32_t b)
{
    while (a != b) {
        int32_t *later = a > b ? &a : &b;
        *later = nodes[*later].parent;
    }
    return a;
}

/* Two characters in a file may name their bones alike, and a mesh may be named like a bone. So
 * the node without a mesh that is most closely related is meant. */
static int32_t find_bone(const skin_builder *builder, const char *name)
{
    const conversion *job = builder->job;
    const node_names found = node_names_find(&job->names, name);
    int32_t best = MODEL_NONE;
    int64_t best_rank = -1;
    for (size_t i = 0; i < found.count; i++) {
        const int32_t index = found.nodes[i].index;
        const int64_t rank =
            (job->sources[index]->mNumMeshes == 0 ? (int64_t)INT32_MAX : 0) +
            common_ancestor(job->reader->model->nodes, index, (int32_t)builder->node);
        best = rank > best_rank ? index : best;
        best_rank = rank > best_rank ? rank : best_rank;
    }
    return best;
}

/* assimp leaves an ASE offset unset, and leaves the mesh's transform out of a B3D one. Both formats
 * bind at rest. */
static hi_mat4 mend_offset(const skin_builder *builder, int32_t bone, hi_mat4 offset)
{
    static const char *const bound_at_rest[] = {"ase", "b3d", NULL};
    hi_mat4 inverse;
    const bool is_mended = file_name_has_any_extension(builder->job->reader->file, bound_at_rest) &&
                           hi_mat4_invert(builder->rest[bone], &inverse);
    return is_mended ? hi_mat4_mul(inverse, builder->rest[builder->node]) : offset;
}

static void add_weights(skin_builder *builder, const struct aiMesh *source,
                        const struct aiBone *bone, uint32_t joint)
{
    for (unsigned i = 0; i < bone->mNumWeights; i++) {
        const struct aiVertexWeight share = bone->mWeights[i];
        const influence_outcome outcome =
            share.mVertexId < source->mNumVertices
                ? influence_add(&builder->influences[share.mVertexId], joint, share.mWeight)
                : INFLUENCE_UNSOUND;
        if (outcome != INFLUENCE_KEPT) {
            convert_omit(builder->job,
                         outcome == INFLUENCE_CROWDED ? OMITTED_LIGHT_WEIGHT : OMITTED_WEIGHT,
                         bone->mName.data);
        }
    }
}

static bool add_bone(skin_builder *builder, const struct aiMesh *source, const struct aiBone *bone)
{
    if (bone == NULL || bone->mNumWeights == 0 || bone->mWeights == NULL) {
        return true;
    }
    const int32_t node = find_bone(builder, bone->mName.data);
    hi_mat4 offset;
    if (node == MODEL_NONE || !convert_matrix(&bone->mOffsetMatrix, &offset)) {
        convert_omit(builder->job, node == MODEL_NONE ? OMITTED_BONE : OMITTED_BIND,
                     bone->mName.data);
        return true;
    }
    uint32_t joint = 0;
    if (!key_set_add(&builder->joints, &(joint_key){node, mend_offset(builder, node, offset)},
                     &joint)) {
        return false;
    }
    add_weights(builder, source, bone, joint);
    return true;
}

/* The first joint is the mesh's own node, so that a vertex without weights follows that. */
bool skin_builder_weigh(skin_builder *builder, const struct aiMesh *source)
{
    if (!builder->is_needed) {
        return true;
    }
    free(builder->influences);
    builder->influences = calloc((size_t)source->mNumVertices + 1, sizeof *builder->influences);
    uint32_t first = 0;
    bool ok = builder->influences != NULL &&
              key_set_add(&builder->joints,
                          &(joint_key){(int64_t)builder->node, hi_mat4_identity()}, &first);
    for (unsigned i = 0; ok && i < source->mNumBones; i++) {
        ok = add_bone(builder, source, source->mBones[i]);
    }
    for (unsigned i = 0; ok && i < source->mNumVertices; i++) {
        (void)influence_normalize(&builder->influences[i]);
    }
    return ok;
}

bool skin_builder_finish(const skin_builder *builder)
{
    const size_t count = builder->joints.count;
    if (count == 0) {
        return true;
    }
    model *target = builder->job->reader->model;
    model_skin *skin = &target->skins[target->skin_count];
    if (!array_resize(&skin->joints, count, sizeof *skin->joints)) {
        return false;
    }
    const joint_key *keys = builder->joints.keys;
    for (size_t i = 0; i < count; i++) {
        skin->joints[i] = (model_joint){(int32_t)keys[i].node, keys[i].inverse_bind};
    }
    skin->joint_count = count;
    target->skin_count++;
    target->nodes[builder->node].skin = skin;
    return true;
}

void skin_builder_free(skin_builder *builder)
{
    key_set_free(&builder->joints);
    free(builder->influences);
}
