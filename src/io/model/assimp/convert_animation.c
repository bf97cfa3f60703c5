#include "io/model/assimp/convert.h"

#include "base/cstring.h"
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

/* What is known of a node. */
typedef struct node_use {
    bool matters; /* It is a joint or has a mesh, or so does one below it. */
    bool is_joint;
    size_t moved_by; /* The number of the last animation to do so, plus one. */
} node_use;

typedef struct animator {
    const conversion *job;
    node_use *uses;
} animator;

static void find_uses(const model *source, node_use *uses)
{
    for (size_t i = 0; i < source->skin_count; i++) {
        /* The first is the mesh's own node. */
        for (size_t k = 1; k < source->skins[i].joint_count; k++) {
            uses[source->skins[i].joints[k].node].is_joint = true;
        }
    }
    for (size_t i = source->node_count; i-- > 0;) {
        const model_node *node = &source->nodes[i];
        uses[i].matters = uses[i].matters || uses[i].is_joint || node->mesh != MODEL_NONE;
        if (uses[i].matters && node->parent != MODEL_NONE) {
            uses[node->parent].matters = true;
        }
    }
}

/* Of nodes with one name, each channel takes the next, joints first. Some exporters write an
 * animation for each object, so one that no animation moves yet comes before the others. */
static int32_t choose_node(const animator *work, node_names found)
{
    const size_t current = work->job->reader->model->animation_count;
    int32_t best = MODEL_NONE;
    int best_rank = -1;
    for (size_t i = 0; i < found.count; i++) {
        const node_use *use = &work->uses[found.nodes[i].index];
        const int rank = use->is_joint ? 2 : use->moved_by == 0;
        if (use->matters && use->moved_by != current && rank > best_rank) {
            best = found.nodes[i].index;
            best_rank = rank;
        }
    }
    return best;
}

static bool fill_channel(const conversion *job, const struct aiNodeAnim *source, double rate,
                         model_channel *channel)
{
    model_track *tracks = channel->tracks;
    const bool ok = copy_tracks(tracks, source, rate);
    if (ok && (tracks[MODEL_TRANSLATION].count < source->mNumPositionKeys ||
               tracks[MODEL_ROTATION].count < source->mNumRotationKeys ||
               tracks[MODEL_SCALE].count < source->mNumScalingKeys)) {
        convert_omit(job, OMITTED_KEY, source->mNodeName.data);
    }
    return ok && complete_tracks(tracks, job->sources[channel->node]);
}

/* assimp spreads an FBX node's transform over a chain of helpers above it. Gives the one of `node`
 * that is the parent of `below`, or MODEL_NONE. */
static int32_t pivot_above(const conversion *job, int32_t node, int32_t below)
{
    static const char tag[] = "_$AssimpFbx$_";
    const int32_t parent = job->reader->model->nodes[below].parent;
    const char *name = job->sources[node]->mName.data;
    const char *other = parent != MODEL_NONE ? job->sources[parent]->mName.data : "";
    const bool is_pivot = strncmp(other, name, strlen(name)) == 0 &&
                          strncmp(other + strlen(name), tag, strlen(tag)) == 0;
    return is_pivot ? parent : MODEL_NONE;
}

/* A channel for an FBX node itself holds its whole transform, so its helpers must then add none. */
static bool still_pivots(const conversion *job, int32_t node, model_animation *result)
{
    const model_key none[MODEL_TRACK_COUNT] = {
        {.value = {0, 0, 0}}, {.value = {0, 0, 0, 1}}, {.value = {1, 1, 1}}};
    bool ok = true;
    for (int32_t pivot = pivot_above(job, node, node); ok && pivot != MODEL_NONE;
         pivot = pivot_above(job, node, pivot)) {
        ok = ARRAY_APPEND(result->channels, result->channel_count, (model_channel){.node = pivot});
        for (int k = 0; ok && k < MODEL_TRACK_COUNT; k++) {
            ok = model_track_add_key(&result->channels[result->channel_count - 1].tracks[k],
                                     none[k]);
        }
    }
    return ok;
}

static bool add_channel(const animator *work, const struct aiNodeAnim *source, double rate,
                        model_animation *result)
{
    const node_names found = node_names_find(&work->job->names, source->mNodeName.data);
    const int32_t node = choose_node(work, found);
    if (found.count == 0) {
        convert_omit(work->job, OMITTED_CHANNEL, source->mNodeName.data);
    }
    if (node == MODEL_NONE) {
        return true;
    }
    work->uses[node].moved_by = work->job->reader->model->animation_count;
    if (!ARRAY_APPEND(result->channels, result->channel_count, (model_channel){.node = node})) {
        return false;
    }
    model_channel *channel = &result->channels[result->channel_count - 1];
    const bool ok = fill_channel(work->job, source, rate, channel);
    for (int k = 0; ok && k < MODEL_TRACK_COUNT; k++) {
        const model_track *track = &channel->tracks[k];
        result->duration = fmax(result->duration, track->keys[track->count - 1].time);
    }
    return ok && still_pivots(work->job, node, result);
}

static bool add_animation(const animator *work, const struct aiAnimation *source)
{
    model *target = work->job->reader->model;
    if (!ARRAY_APPEND(target->animations, target->animation_count, (model_animation){0})) {
        return false;
    }
    model_animation *result = &target->animations[target->animation_count - 1];
    const bool has_name = source->mName.data[0] != '\0';
    result->name = has_name ? string_copy(source->mName.data) : NULL;
    const double rate =
        source->mTicksPerSecond > 0 ? source->mTicksPerSecond : DEFAULT_TICKS_PER_SECOND;
    bool ok = !has_name || result->name != NULL;
    for (unsigned i = 0; ok && i < source->mNumChannels; i++) {
        ok = add_channel(work, source->mChannels[i], rate, result);
    }
    return ok && convert_morph_keys(work->job, source, rate, result);
}

bool convert_animations(const conversion *job)
{
    const model *target = job->reader->model;
    const animator work = {job, calloc(target->node_count + 1, sizeof(node_use))};
    bool ok = work.uses != NULL;
    if (ok) {
        find_uses(target, work.uses);
    }
    for (unsigned i = 0; ok && i < job->scene->mNumAnimations; i++) {
        ok = add_animation(&work, job->scene->mAnimations[i]);
    }
    free(work.uses);
    return ok || reader_no_memory(job->reader);
}
