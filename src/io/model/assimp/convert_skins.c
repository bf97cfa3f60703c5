/* glTF places a skinned mesh by its joints, and not by its own node. The two often differ: Blender
 * hangs a character that is upright already under an armature that is turned and scaled. */
#include "io/model/assimp/convert.h"

#include "io/model/array.h"

/* The highest joint that bears weight. It carries all meshes of its skin, in their bind pose. */
typedef struct skin_anchor {
    const struct aiBone *bone; /* NULL if there is none. */
    int32_t node;
} skin_anchor;

/* NULL for a node without a skin. */
static skin_anchor *anchor_for(const conversion *job, const struct aiNode *node,
                               skin_anchor *anchors)
{
    const json_t *holder = json_array_get(json_object_get(job->gltf->root, "nodes"),
                                          gltf_node_index(node->mName.data));
    const json_t *index = json_object_get(holder, "skin");
    return gltf_item(job->gltf, "skins", index) != NULL ? &anchors[(size_t)json_number_value(index)]
                                                        : NULL;
}

static void raise_anchor(const conversion *job, const struct aiMesh *mesh, skin_anchor *anchor)
{
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        const size_t index = gltf_node_index(bone->mName.data);
        const int32_t node =
            index < gltf_node_count(job->gltf) ? job->gltf_nodes[index] : MODEL_NONE;
        /* assimp gives an idle joint one weight of zero. */
        const bool bears_weight = bone->mNumWeights > 0 && bone->mWeights[0].mWeight > 0;
        if (node != MODEL_NONE && bears_weight && (anchor->bone == NULL || node < anchor->node)) {
            *anchor = (skin_anchor){bone, node};
        }
    }
}

static bool hang_from(const skin_anchor *anchor, model *target, size_t holder)
{
    const model_node carrier = {.parent = anchor->node,
                                .mesh = target->nodes[holder].mesh,
                                .transform = convert_matrix(&anchor->bone->mOffsetMatrix)};
    if (!convert_matrix_is_finite(&carrier.transform)) {
        return true;
    }
    target->nodes[holder].mesh = MODEL_NONE;
    return ARRAY_APPEND(target->nodes, target->node_count, carrier);
}

bool convert_skins(const conversion *job)
{
    model *target = job->reader->model;
    const size_t skin_count = json_array_size(json_object_get(job->gltf->root, "skins"));
    const size_t node_count = skin_count > 0 ? target->node_count : 0;
    skin_anchor *anchors = calloc(skin_count + 1, sizeof *anchors);
    bool ok = anchors != NULL;
    for (size_t i = 0; ok && i < node_count; i++) {
        const struct aiNode *node = job->sources[i];
        skin_anchor *anchor = anchor_for(job, node, anchors);
        for (unsigned k = 0; anchor != NULL && k < node->mNumMeshes; k++) {
            raise_anchor(job, job->scene->mMeshes[node->mMeshes[k]], anchor);
        }
    }
    for (size_t i = 0; ok && i < node_count; i++) {
        const skin_anchor *anchor = anchor_for(job, job->sources[i], anchors);
        ok = anchor == NULL || anchor->bone == NULL || hang_from(anchor, target, i);
    }
    free(anchors);
    return ok || reader_no_memory(job->reader);
}
