/* Animation keys. assimp drops the interpolation and the tangents, and misreads integers. */
#include "io/model/animation.h"
#include "io/model/array.h"
#include "io/model/gltf/accessor.h"

#include <stdlib.h>

/* A key of a cubic spline is stored as three elements. */
enum { SLOPE_IN, SPLINE_VALUE, SLOPE_OUT, SPLINE_ELEMENTS };

static model_interpolation interpolation_of(const json_t *sampler)
{
    const char *name = gltf_string(sampler, "interpolation");
    if (strcmp(name, "CUBICSPLINE") == 0) {
        return MODEL_CUBIC;
    }
    return strcmp(name, "STEP") == 0 ? MODEL_STEP : MODEL_LINEAR;
}

static void copy_element(const gltf_values *values, size_t index, double element[4])
{
    for (size_t i = 0; i < values->width; i++) {
        element[i] = values->numbers[index * values->width + i];
    }
}

static bool add_keys(model_track *track, const gltf_values *times, const gltf_values *values)
{
    bool ok = true;
    for (size_t i = 0; ok && i < times->count; i++) {
        model_key key = {.time = times->numbers[i]};
        if (track->interpolation == MODEL_CUBIC) {
            copy_element(values, SPLINE_ELEMENTS * i + SLOPE_IN, key.slope_in);
            copy_element(values, SPLINE_ELEMENTS * i + SPLINE_VALUE, key.value);
            copy_element(values, SPLINE_ELEMENTS * i + SLOPE_OUT, key.slope_out);
        } else {
            copy_element(values, i, key.value);
        }
        ok = model_track_add_key(track, key);
    }
    return ok;
}

static bool read_track(const model_reader *reader, const gltf_file *file, const json_t *sampler,
                       size_t width, model_track *track)
{
    const json_t *output = json_object_get(sampler, "output");
    gltf_values times = {0};
    gltf_values values = {0};
    track->interpolation = interpolation_of(sampler);
    bool ok = gltf_read_accessor(reader, file, json_object_get(sampler, "input"), &times) &&
              gltf_read_accessor(reader, file, output, &values);
    const size_t needed = times.count * (track->interpolation == MODEL_CUBIC ? SPLINE_ELEMENTS : 1);
    if (ok && (times.width != 1 || values.width != width || values.count < needed)) {
        ok = reader_fail(reader, "accessors[%.0f]: its animation needs %zu elements of type VEC%zu",
                         json_number_value(output), needed, width);
    }
    ok = ok && (add_keys(track, &times, &values) || reader_no_memory(reader));
    free(times.numbers);
    free(values.numbers);
    return ok;
}

/* MODEL_NONE for what is not played, such as morph weights. */
static int track_of(const json_t *target)
{
    static const char *const paths[MODEL_TRACK_COUNT] = {"translation", "rotation", "scale"};
    for (int track = 0; track < MODEL_TRACK_COUNT; track++) {
        if (strcmp(gltf_string(target, "path"), paths[track]) == 0) {
            return track;
        }
    }
    return MODEL_NONE;
}

/* The first animation to move a node keeps it. */
typedef struct node_claim {
    const json_t *animation;
    size_t channel; /* In the model. */
} node_claim;

typedef struct animation_job {
    const model_reader *reader;
    const gltf_file *file;
    const int32_t *model_nodes;
    node_claim *claims;
} animation_job;

static bool read_channel(const animation_job *job, const json_t *animation, const json_t *channel)
{
    const json_t *target = json_object_get(channel, "target");
    const int track = track_of(target);
    if (track == MODEL_NONE ||
        gltf_item(job->file, "nodes", json_object_get(target, "node")) == NULL) {
        return true;
    }
    const size_t node = (size_t)gltf_number(target, "node");
    node_claim *claim = &job->claims[node];
    model_animation *result = job->reader->model->animations;
    if (claim->animation == NULL && job->model_nodes[node] != MODEL_NONE) {
        *claim = (node_claim){animation, result->channel_count};
        if (!ARRAY_APPEND(result->channels, result->channel_count,
                          (model_channel){.node = job->model_nodes[node]})) {
            return reader_no_memory(job->reader);
        }
    }
    if (claim->animation != animation || result->channels[claim->channel].tracks[track].count > 0) {
        return true;
    }
    const json_t *sampler =
        gltf_element(json_object_get(animation, "samplers"), json_object_get(channel, "sampler"));
    return read_track(job->reader, job->file, sampler, track == MODEL_ROTATION ? 4 : 3,
                      &result->channels[claim->channel].tracks[track]);
}

bool gltf_read_animations(const model_reader *reader, const gltf_file *file,
                          const int32_t *model_nodes)
{
    const animation_job job = {reader, file, model_nodes,
                               calloc(gltf_node_count(file) + 1, sizeof(node_claim))};
    if (job.claims == NULL) {
        return reader_no_memory(reader);
    }
    const json_t *animations = json_object_get(file->root, "animations");
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(animations); i++) {
        const json_t *animation = json_array_get(animations, i);
        const json_t *channels = json_object_get(animation, "channels");
        for (size_t k = 0; ok && animation != NULL && k < json_array_size(channels); k++) {
            ok = read_channel(&job, animation, json_array_get(channels, k));
        }
    }
    free(job.claims);
    return ok;
}
