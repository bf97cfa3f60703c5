#include "io/model/assimp/convert.h"

#include "io/model/animation.h"
#include "io/model/array.h"

#include <assimp/cimport.h>
#include <math.h>

/* What assimp assumes where a file does not say. */
#define DEFAULT_TICKS_PER_SECOND 25.0

static model_key vector_key(double time, struct aiVector3D v)
{
    return (model_key){.time = time, .value = {v.x, v.y, v.z}};
}

static model_key rotation_key(double time, struct aiQuaternion q)
{
    return (model_key){.time = time, .value = {q.x, q.y, q.z, q.w}};
}

static bool copy_tracks(model_track *tracks, const struct aiNodeAnim *source, double rate)
{
    bool ok = true;
    for (unsigned i = 0; ok && i < source->mNumPositionKeys; i++) {
        const struct aiVectorKey *key = &source->mPositionKeys[i];
        ok = model_track_add_key(&tracks[MODEL_TRANSLATION],
                                 vector_key(key->mTime / rate, key->mValue));
    }
    for (unsigned i = 0; ok && i < source->mNumRotationKeys; i++) {
        const struct aiQuatKey *key = &source->mRotationKeys[i];
        ok = model_track_add_key(&tracks[MODEL_ROTATION],
                                 rotation_key(key->mTime / rate, key->mValue));
    }
    for (unsigned i = 0; ok && i < source->mNumScalingKeys; i++) {
        const struct aiVectorKey *key = &source->mScalingKeys[i];
        ok = model_track_add_key(&tracks[MODEL_SCALE], vector_key(key->mTime / rate, key->mValue));
    }
    return ok;
}

/* A track without keys keeps the node's own value. */
static bool complete_tracks(model_track *tracks, const struct aiNode *node)
{
    struct aiVector3D scale;
    struct aiVector3D translation;
    struct aiQuaternion rotation;
    aiDecomposeMatrix(&node->mTransformation, &scale, &rotation, &translation);
    const model_key rest[MODEL_TRACK_COUNT] = {vector_key(0, translation),
                                               rotation_key(0, rotation), vector_key(0, scale)};
    bool ok = true;
    for (int i = 0; ok && i < MODEL_TRACK_COUNT; i++) {
        ok = tracks[i].count > 0 || ARRAY_APPEND(tracks[i].keys, tracks[i].count, rest[i]);
    }
    return ok;
}

typedef struct animator {
    const conversion *job;
    bool *wants_channel; /* For each node: it carries a mesh, and no earlier animation moves it. */
} animator;

static bool add_channel(const animator *work, const struct aiNodeAnim *source, double rate)
{
    model *target = work->job->reader->model;
    size_t node = 0;
    while (node < target->node_count &&
           !(work->wants_channel[node] &&
             strcmp(work->job->sources[node]->mName.data, source->mNodeName.data) == 0)) {
        node++;
    }
    if (node == target->node_count) {
        return true;
    }
    work->wants_channel[node] = false;
    model_animation *result = target->animations;
    return ARRAY_APPEND(result->channels, result->channel_count,
                        (model_channel){.node = (int32_t)node}) &&
           copy_tracks(result->channels[result->channel_count - 1].tracks, source, rate);
}

static bool add_channels(const animator *work)
{
    const struct aiScene *scene = work->job->scene;
    bool ok = true;
    for (unsigned i = 0; ok && i < scene->mNumAnimations; i++) {
        const struct aiAnimation *animation = scene->mAnimations[i];
        const double rate =
            animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : DEFAULT_TICKS_PER_SECOND;
        for (unsigned k = 0; ok && k < animation->mNumChannels; k++) {
            ok = add_channel(work, animation->mChannels[k], rate);
        }
    }
    return ok || reader_no_memory(work->job->reader);
}

static bool finish_channels(const animator *work)
{
    model_animation *result = work->job->reader->model->animations;
    for (size_t i = 0; i < result->channel_count; i++) {
        model_channel *channel = &result->channels[i];
        if (!complete_tracks(channel->tracks, work->job->sources[channel->node])) {
            return reader_no_memory(work->job->reader);
        }
        for (int k = 0; k < MODEL_TRACK_COUNT; k++) {
            const model_track *track = &channel->tracks[k];
            result->duration = fmax(result->duration, track->keys[track->count - 1].time);
        }
    }
    return true;
}

static bool is_skinned(const struct aiScene *scene)
{
    for (unsigned i = 0; i < scene->mNumMeshes; i++) {
        if (scene->mMeshes[i]->mNumBones > 0) {
            return true;
        }
    }
    return false;
}

/* Some exporters write one animation for each object, so all play together; where two move the same
 * node, the first wins. A skinned model stays still, or what it carries would walk off alone. */
bool convert_animation(const conversion *job)
{
    model *target = job->reader->model;
    if (is_skinned(job->scene) || job->scene->mNumAnimations == 0) {
        return true;
    }
    if (!ARRAY_APPEND(target->animations, target->animation_count, (model_animation){0})) {
        return reader_no_memory(job->reader);
    }
    const animator work = {job, calloc(target->node_count, sizeof(bool))};
    if (work.wants_channel == NULL) {
        return reader_no_memory(job->reader);
    }
    for (size_t i = target->node_count; i-- > 0;) {
        const model_node *node = &target->nodes[i];
        work.wants_channel[i] = work.wants_channel[i] || node->mesh != MODEL_NONE;
        if (work.wants_channel[i] && node->parent != MODEL_NONE) {
            work.wants_channel[node->parent] = true;
        }
    }
    const bool ok = add_channels(&work) && finish_channels(&work);
    free(work.wants_channel);
    return ok;
}
