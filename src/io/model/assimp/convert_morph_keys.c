/* The morph channels of an animation. One of assimp's keys holds the weights of some targets; one
 * of the model's holds those of four in a row. */
#include "io/model/array.h"
#include "io/model/assimp/convert.h"

#include <math.h>

#define NO_FIRST_KEY 1e10

enum { LANES = 4 };

typedef struct morph_keys {
    const conversion *job;
    const char *name;
    struct aiMeshMorphKey *keys; /* Copies in order of time, which is in seconds. */
    size_t count;
    double start; /* In ticks. */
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
    if (star != NULL && job->is_fbx) {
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

/* Collada's keys come target by target. */
static void gather_keys(morph_keys *work, const struct aiMeshMorphAnim *source, double rate)
{
    const size_t targets = target_count(work->job->reader->model, work->node);
    for (unsigned i = 0; i < source->mNumKeys; i++) {
        struct aiMeshMorphKey key = source->mKeys[i];
        key.mTime = (key.mTime - work->start) / rate;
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

/* Between a target's own keys its weight is linear, and beyond them it holds. With none, it stays
 * at rest. */
static void fill_lane(const morph_keys *work, size_t target, double at_rest, model_key *keys)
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
    for (size_t i = first; i < first + LANES && i < target_count(source, work->node); i++) {
        fill_lane(work, i, source->nodes[work->node].weights[i], keys);
    }
    result->duration = fmax(result->duration, keys[work->count - 1].time);
    const model_morph_channel channel = {work->node, first, {keys, work->count, MODEL_LINEAR}};
    if (!ARRAY_APPEND(result->morphs, result->morph_count, channel)) {
        free(keys);
        return false;
    }
    return true;
}

/* Each track gets only the keys that concern it. */
static bool add_tracks(const morph_keys *all, model_animation *result)
{
    const size_t targets = target_count(all->job->reader->model, all->node);
    morph_keys some = *all;
    some.keys = calloc(all->count + 1, sizeof *some.keys);
    bool ok = some.keys != NULL;
    for (size_t first = 0; ok && first < targets; first += LANES) {
        some.count = 0;
        for (const struct aiMeshMorphKey *key = all->keys; key < all->keys + all->count; key++) {
            size_t lane = 0;
            while (lane < LANES && weight_in(key, first + lane) == NULL) {
                lane++;
            }
            some.keys[some.count] = *key;
            some.count += lane < LANES;
        }
        ok = some.count == 0 || add_four(&some, first, result);
    }
    free(some.keys);
    return ok;
}

static bool add_channel(const conversion *job, const struct aiMeshMorphAnim *source, double start,
                        double rate, model_animation *result)
{
    morph_keys work = {job, source->mName.data, .start = start,
                       .node = find_node(job, result, source->mName)};
    if (work.node == MODEL_NONE) {
        convert_omit(job, OMITTED_CHANNEL, work.name);
        return true;
    }
    work.keys = calloc((size_t)source->mNumKeys + 1, sizeof *work.keys);
    if (work.keys == NULL) {
        return false;
    }
    gather_keys(&work, source, rate);
    const bool ok = add_tracks(&work, result);
    free(work.keys);
    return ok;
}

bool convert_morph_keys(const conversion *job, const struct aiAnimation *source, double rate,
                        model_animation *result)
{
    /* In an FBX take with no range and no moving node, assimp counts from the stand-in with which
     * it began to look for the first key. */
    const double start = source->mDuration == -2 * NO_FIRST_KEY ? -NO_FIRST_KEY : 0;
    bool ok = true;
    for (unsigned i = 0; ok && i < source->mNumMorphMeshChannels; i++) {
        ok = add_channel(job, source->mMorphMeshChannels[i], start, rate, result);
    }
    return ok;
}
