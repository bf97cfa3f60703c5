/* Makes morph targets and morph channels of the nodes that carried them through assimp. */
#include "io/model/assimp/collada_morphs.h"

#include "io/model/array.h"

static bool is_carrier(const char *name)
{
    return strncmp(name, MORPH_CARRIER, strlen(MORPH_CARRIER)) == 0;
}

/* Both shapes are cut by material in the same way, so piece N of one belongs to piece N of the
 * other. A target without that piece is left empty. */
static bool add_target(const struct aiScene *scene, const struct aiNode *carrier, unsigned piece,
                       struct aiMesh *base)
{
    struct aiAnimMesh *target = calloc(1, sizeof *target);
    if (target == NULL ||
        !array_make_room(&base->mAnimMeshes, base->mNumAnimMeshes, sizeof(void *))) {
        free(target);
        return false;
    }
    base->mAnimMeshes[base->mNumAnimMeshes++] = target;
    base->mMethod = carrier->mTransformation.b4 != 0 ? aiMorphingMethod_MORPH_RELATIVE
                                                     : aiMorphingMethod_MORPH_NORMALIZED;
    *target = (struct aiAnimMesh){.mName = carrier->mName, .mWeight = carrier->mTransformation.a4};
    if (piece < carrier->mNumMeshes) {
        const struct aiMesh *shape = scene->mMeshes[carrier->mMeshes[piece]];
        target->mVertices = shape->mVertices;
        target->mNormals = shape->mNormals;
        target->mNumVertices = shape->mNumVertices;
    }
    return true;
}

/* The number of the mesh's target that this carrier became, or else the count. */
static unsigned find_target(const struct aiMesh *mesh, const char *carrier)
{
    unsigned number = 0;
    while (number < mesh->mNumAnimMeshes &&
           strcmp(mesh->mAnimMeshes[number]->mName.data, carrier) != 0) {
        number++;
    }
    return number;
}

/* Nodes may share a mesh, which then has the target already. */
static bool add_to_node(const struct aiScene *scene, const struct aiNode *carrier,
                        const struct aiNode *node)
{
    const char *base = carrier->mChildren[0]->mName.data + strlen(MORPH_CARRIER);
    bool ok = true;
    for (unsigned i = 0, piece = 0; ok && i < node->mNumMeshes; i++) {
        struct aiMesh *mesh = scene->mMeshes[node->mMeshes[i]];
        if (strcmp(mesh->mName.data, base) == 0) {
            ok = find_target(mesh, carrier->mName.data) < mesh->mNumAnimMeshes ||
                 add_target(scene, carrier, piece, mesh);
            piece++;
        }
    }
    return ok;
}

static bool add_key(struct aiMeshMorphAnim *channel, unsigned target, struct aiVectorKey source)
{
    if (!ARRAY_APPEND(channel->mKeys, channel->mNumKeys,
                      (struct aiMeshMorphKey){.mTime = source.mTime})) {
        return false;
    }
    struct aiMeshMorphKey *key = &channel->mKeys[channel->mNumKeys - 1];
    key->mValues = malloc(sizeof *key->mValues);
    key->mWeights = malloc(sizeof *key->mWeights);
    if (key->mValues == NULL || key->mWeights == NULL) {
        return false;
    }
    key->mValues[0] = target;
    key->mWeights[0] = source.mValue.x;
    key->mNumValuesAndWeights = 1;
    return true;
}

static bool add_channel(struct aiAnimation *animation, const struct aiNode *node,
                        const struct aiMesh *mesh)
{
    struct aiMeshMorphAnim *channel = calloc(1, sizeof *channel);
    if (channel == NULL || !array_make_room(&animation->mMorphMeshChannels,
                                            animation->mNumMorphMeshChannels, sizeof(void *))) {
        free(channel);
        return false;
    }
    animation->mMorphMeshChannels[animation->mNumMorphMeshChannels++] = channel;
    channel->mName = node->mName;
    bool ok = true;
    for (unsigned i = 0; i < animation->mNumChannels; i++) {
        const struct aiNodeAnim *source = animation->mChannels[i];
        const unsigned target = find_target(mesh, source->mNodeName.data);
        for (unsigned k = 0; ok && target < mesh->mNumAnimMeshes && k < source->mNumPositionKeys;
             k++) {
            ok = add_key(channel, target, source->mPositionKeys[k]);
        }
    }
    return ok;
}

/* A channel counts the targets of the node's first mesh that has any. */
static bool add_channels(const struct aiScene *scene, const struct aiNode *node)
{
    const struct aiMesh *mesh = NULL;
    for (unsigned i = node->mNumMeshes; i-- > 0;) {
        const struct aiMesh *other = scene->mMeshes[node->mMeshes[i]];
        mesh = other->mNumAnimMeshes > 0 ? other : mesh;
    }
    bool ok = true;
    for (unsigned i = 0; ok && mesh != NULL && i < scene->mNumAnimations; i++) {
        ok = add_channel(scene->mAnimations[i], node, mesh);
    }
    return ok;
}

static bool restore_below(const struct aiScene *scene, const struct aiNode *node,
                          struct aiNode *const *carriers, unsigned count)
{
    bool ok = true;
    for (unsigned i = 0; ok && i < count; i++) {
        ok = add_to_node(scene, carriers[i], node);
    }
    ok = ok && add_channels(scene, node);
    for (unsigned i = 0; ok && i < node->mNumChildren; i++) {
        ok = restore_below(scene, node->mChildren[i], carriers, count);
    }
    return ok;
}

/* Any morph channels that assimp made itself have no targets to move. */
static void drop_morph_channels(struct aiAnimation *animation)
{
    animation->mMorphMeshChannels = NULL;
    animation->mNumMorphMeshChannels = 0;
}

static void drop_carrier_channels(struct aiAnimation *animation)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < animation->mNumChannels; i++) {
        if (!is_carrier(animation->mChannels[i]->mNodeName.data)) {
            animation->mChannels[kept++] = animation->mChannels[i];
        }
    }
    animation->mNumChannels = kept;
}

/* Moves them behind the root's other children, in their order, and counts them. */
static unsigned detach_carriers(struct aiNode *root)
{
    const unsigned total = root->mNumChildren;
    for (unsigned i = total; i-- > 0;) {
        struct aiNode *child = root->mChildren[i];
        if (is_carrier(child->mName.data) && child->mNumChildren == 1 &&
            is_carrier(child->mChildren[0]->mName.data)) {
            root->mNumChildren--;
            for (unsigned k = i; k < root->mNumChildren; k++) {
                root->mChildren[k] = root->mChildren[k + 1];
            }
            root->mChildren[root->mNumChildren] = child;
        }
    }
    return total - root->mNumChildren;
}

bool collada_restore_morphs(const struct aiScene *scene)
{
    struct aiNode *root = scene->mRootNode;
    const unsigned count = detach_carriers(root);
    if (count == 0) {
        return true;
    }
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        drop_morph_channels(scene->mAnimations[i]);
    }
    const bool ok = restore_below(scene, root, root->mChildren + root->mNumChildren, count);
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        drop_carrier_channels(scene->mAnimations[i]);
    }
    return ok;
}
