/* The morph channels of an animation. One of assimp's keys holds the weights of some targets; one
 * of the model's holds those of four in a row. */
#include "io/model/array.h"
#include "io/model/assimp/convert.h"

#include <math.h>

enum { LANES = 4 };

typedef struct morph_keys {
    const conversion *job;
    const char *name;
    struct aiMeshMorphKey *keys; /* Copies in order of time, which is in seconds. */
    size_t count;
    int32_t node;
} morph_keys;

static size_t target_count(const model *source, int32_t node)
{
    const int32_t mesh = source->nodes[node].mesh;
    return mesh != MODEL_NONE ? source->meshes[mesh].target_count : 0;
}

static bool has_channel(const model_animation *animation, int32_t node)
{
    for (size_t i = 0; i < animation->morph_count; i++) {
        if (animation->morphs[i].node == node) {
            return true;
        }
    }
    return false;
}

/* For FBX, assimp adds a star and a number to the node's name. */
static int32_t find_node(const conversion *job, const model_animation *result, struct aiString name)
{
    char *star = strrchr(name.data, '*');
    if (star != NULL && convert_is_format(job, "fbx")) {
        *star = '\0';
    }
    const node_names found = node_names_find(&job->names, name.data);
    for (size_t i = 0; i < found.count; i++) {
        const int32_t node = found.nodes[i].index;
        if (target_count(job->reader->model, node) > 0 && !has_channel(result, node)) {
            return node;
        }
    }
    return MODEL_NONE;
}

static int compare_times(const void *first, const void *second)
{
    const struct aiMeshMorphKey *a = first, *b = second;
    return (a->mTime > b->mTime) - (a->mTime < b->mTime);
}

static bool is_finite(const struct aiMeshMorphKey *key)
{
    double sum = key->mTime;
    for (unsigned i = 0; i < key->mNumValuesAndWeights; i++) {
        sum += key->mWeights[i];
    }
    return isfinite(sum);
}

/* assimp merges Collada's curves out of order. */
static void gather_keys(morph_keys *work, const struct aiMeshMorphAnim *source, double rate)
{
    const size_t targets = target_count(work->job->reader->model, work->node);
    for (unsigned i = 0; i < source->mNumKeys; i++) {
        struct aiMeshMorphKey key = source->mKeys[i];
        key.mTime /= rate;
        if (is_finite(&key)) {
            work->keys[work->count++] = key;
        } else {
            convert_omit(work->job, OMITTED_KEY, work->name);
        }
        for (unsigned k = 0; k < key.mNumValuesAndWeights; k++) {
            if (key.mValues[k] >= targets) {
                convert_omit(work->job, OMITTED_CHANNEL, work->name);
            }
        }
    }
    qsort(work->keys, work->count, sizeof *work->keys, compare_times);
}

/* NULL if the key says nothing of that target. */
static const double *weight_in(const struct aiMeshMorphKey *key, size_t target)
{
    for (unsigned i = 0; i < key->mNumValuesAndWeights; i++) {
        if (key->mValues[i] == target) {
            return &key->mWeights[i];
        }
    }
    return NULL;
}

/* Between a target's own keys its weight is linear, and beyond them it holds. False if it has none,
 * and then it stays at rest. */
static bool fill_lane(const morph_keys *work, size_t target, double at_rest, model_key *keys)
{
    const size_t lane = target % LANES;
    size_t filled = 0;
    for (size_t i = 0; i < work->count; i++) {
        const double *weight = weight_in(&work->keys[i], target);
        const model_key from = keys[filled > 0 ? filled - 1 : 0];
        const bool slopes = filled > 0 && keys[i].time > from.time;
        for (; weight != NULL && filled <= i; filled++) {
            const double t =
                slopes ? (keys[filled].time - from.time) / (keys[i].time - from.time) : 1;
            keys[filled].value[lane] = (1 - t) * from.value[lane] + t * *weight;
        }
    }
    for (size_t i = filled; i < work->count; i++) {
        keys[i].value[lane] = filled > 0 ? keys[filled - 1].value[lane] : at_rest;
    }
    return filled > 0;
}

static bool add_four(const morph_keys *work, size_t first, model_animation *result)
{
    const model *source = work->job->reader->model;
    model_key *keys = calloc(work->count + 1, sizeof *keys);
    if (keys == NULL) {
        return false;
    }
    for (size_t i = 0; i < work->count; i++) {
        keys[i].time = work->keys[i].mTime;
    }
    bool moves = false;
    for (size_t i = first; i < first + LANES && i < target_count(source, work->node); i++) {
        moves = fill_lane(work, i, source->nodes[work->node].weights[i], keys) || moves;
    }
    const model_morph_channel channel = {work->node, first, {keys, work->count, MODEL_LINEAR}};
    if (moves && ARRAY_APPEND(result->morphs, result->morph_count, channel)) {
        result->duration = fmax(result->duration, keys[work->count - 1].time);
        return true;
    }
    free(keys);
    return !moves;
}

static bool add_channel(const conversion *job, const struct aiMeshMorphAnim *source, double rate,
                        model_animation *result)
{
    morph_keys work = {job, source->mName.data, .node = find_node(job, result, source->mName)};
    if (work.node == MODEL_NONE) {
        convert_omit(job, OMITTED_CHANNEL, work.name);
        return true;
    }
    work.keys = calloc((size_t)source->mNumKeys + 1, sizeof *work.keys);
    bool ok = work.keys != NULL;
    if (ok) {
        gather_keys(&work, source, rate);
    }
    for (size_t first = 0; ok && first < target_count(job->reader->model, work.node);
         first += LANES) {
        ok = add_four(&work, first, result);
    }
    free(work.keys);
    return ok;
}

bool convert_morph_keys(const conversion *job, const struct aiAnimation *source, double rate,
                        model_animation *result)
{
    bool ok = true;
    for (unsigned i = 0; ok && i < source->mNumMorphMeshChannels; i++) {
        ok = add_channel(job, source->mMorphMeshChannels[i], rate, result);
    }
    return ok;
}
