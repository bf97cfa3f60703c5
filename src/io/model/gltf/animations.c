/* Animations of nodes and of morph weights. */
#include "io/model/animation.h"
#include "io/model/array.h"
#include "io/model/gltf/data.h"

#include <math.h>

static const char *const paths[MODEL_TRACK_COUNT] = {"translation", "rotation", "scale"};

typedef struct sampler {
    gltf_accessor times, values;
    model_interpolation interpolation;
    size_t elements; /* That make up one value: as many as there are morph targets, or one. */
} sampler;

typedef struct animation_job {
    gltf_file *file;
    const json_t *json;
    model_animation *result;
    size_t *channel_numbers; /* For each of the model's nodes, plus one. */
} animation_job;

/* The largest of the four is found first, which keeps the division sound. */
static void quaternion_of(const hi_vec3 axes[3], double quaternion[4])
{
    const hi_vec3 x = axes[0];
    const hi_vec3 y = axes[1];
    const hi_vec3 z = axes[2];
    const double multiples[4][4] = {{1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y},
                                    {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
                                    {x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
                                    {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    size_t best = 0;
    for (size_t i = 1; i < 4; i++) {
        best = multiples[i][i] > multiples[best][best] ? i : best;
    }
    for (size_t i = 0; i < 4; i++) {
        quaternion[i] = multiples[best][i] / (2 * sqrt(multiples[best][best]));
    }
}

static void decompose(const double columns[16], model_key rest[MODEL_TRACK_COUNT])
{
    hi_vec3 axes[3];
    for (size_t i = 0; i < 3; i++) {
        axes[i] = (hi_vec3){columns[4 * i], columns[4 * i + 1], columns[4 * i + 2]};
    }
    const double sign = hi_vec3_dot(axes[0], hi_vec3_cross(axes[1], axes[2])) < 0 ? -1 : 1;
    for (size_t i = 0; i < 3; i++) {
        rest[MODEL_TRANSLATION].value[i] = columns[12 + i];
        rest[MODEL_SCALE].value[i] = sign * hi_vec3_length(axes[i]);
        axes[i] = hi_vec3_scale(hi_vec3_unit(axes[i]), sign);
    }
    quaternion_of(axes, rest[MODEL_ROTATION].value);
}

/* An animated node may not have a matrix, but some do. */
void gltf_read_rest(gltf_file *file, const json_t *node, model_key rest[MODEL_TRACK_COUNT])
{
    rest[MODEL_TRANSLATION] = (model_key){0};
    rest[MODEL_ROTATION] = (model_key){.value = {0, 0, 0, 1}};
    rest[MODEL_SCALE] = (model_key){.value = {1, 1, 1}};
    for (size_t i = 0; i < MODEL_TRACK_COUNT; i++) {
        gltf_reals(file, node, paths[i], i == MODEL_ROTATION ? 4 : 3, rest[i].value);
    }
    double columns[16];
    if (gltf_reals(file, node, "matrix", 16, columns)) {
        decompose(columns, rest);
    }
}

static model_interpolation interpolation_of(gltf_file *file, const json_t *source)
{
    const char *name = gltf_string(file, source, "interpolation", "LINEAR");
    if (strcmp(name, "CUBICSPLINE") == 0) {
        return MODEL_CUBIC;
    }
    if (strcmp(name, "STEP") != 0 && strcmp(name, "LINEAR") != 0) {
        gltf_warn(file, source, "interpolation", "'%s' is unknown; using LINEAR", name);
    }
    return strcmp(name, "STEP") == 0 ? MODEL_STEP : MODEL_LINEAR;
}

static bool find_sampler(const animation_job *job, const json_t *channel, size_t width,
                         size_t elements, sampler *result)
{
    gltf_file *file = job->file;
    const json_t *source = json_array_get(json_object_get(job->json, "samplers"),
                                          gltf_size(file, channel, "sampler", SIZE_MAX));
    if (json_object_get(source, "input") == NULL || json_object_get(source, "output") == NULL) {
        gltf_warn(file, channel, NULL, "skipped, because it has no sampler with input and output");
        return false;
    }
    *result = (sampler){.times = gltf_optional_accessor(file, source, "input", 1, 1, 0),
                        .interpolation = interpolation_of(file, source),
                        .elements = elements};
    const size_t keys = result->times.count;
    if (!gltf_spend(file, source, keys, (elements + 3) / 4 * sizeof(model_key))) {
        return false;
    }
    const size_t per_key = elements * (result->interpolation == MODEL_CUBIC ? 3 : 1);
    result->values = gltf_optional_accessor(file, source, "output", width, width, keys * per_key);
    return result->values.json != NULL;
}

/* Up to four numbers of a value, from its element `first` on. */
static void read_value(const sampler *source, size_t value, size_t first, double numbers[4])
{
    for (size_t i = 0; i < 4 && first + i < source->elements; i++) {
        gltf_element(&source->values, value * source->elements + first + i, numbers + i);
    }
}

static void read_track(const animation_job *job, const sampler *source, size_t first,
                       model_track *track)
{
    const bool is_cubic = source->interpolation == MODEL_CUBIC;
    bool ok = true;
    track->interpolation = source->interpolation;
    for (size_t i = 0; ok && i < source->times.count; i++) {
        model_key key = {0};
        gltf_element(&source->times, i, &key.time);
        read_value(source, is_cubic ? 3 * i + 1 : i, first, key.value);
        if (is_cubic) {
            read_value(source, 3 * i, first, key.slope_in);
            read_value(source, 3 * i + 2, first, key.slope_out);
        }
        ok = gltf_had_memory(job->file, model_track_add_key(track, key));
    }
    if (track->count < source->times.count) {
        gltf_warn(job->file, source->times.json, NULL,
                  "skipped keys that go back in time or are not finite");
    }
    if (track->count > 0) {
        job->result->duration = fmax(job->result->duration, track->keys[track->count - 1].time);
    }
}

/* Its tracks begin with the node's own values. */
static model_channel *channel_for(const animation_job *job, gltf_item node)
{
    model_animation *result = job->result;
    size_t *number = &job->channel_numbers[node.slot->number - 1];
    if (*number != 0) {
        return &result->channels[*number - 1];
    }
    if (!ARRAY_APPEND(result->channels, result->channel_count,
                      (model_channel){.node = node.slot->number - 1})) {
        return NULL;
    }
    *number = result->channel_count;
    model_track *tracks = result->channels[*number - 1].tracks;
    model_key rest[MODEL_TRACK_COUNT];
    gltf_read_rest(job->file, node.json, rest);
    for (size_t i = 0; i < MODEL_TRACK_COUNT; i++) {
        if (!ARRAY_APPEND(tracks[i].keys, tracks[i].count, rest[i])) {
            return NULL;
        }
    }
    return &result->channels[*number - 1];
}

static void add_motion(const animation_job *job, const json_t *channel, gltf_item node, size_t path)
{
    sampler source;
    model_track track = {0};
    if (find_sampler(job, channel, path == MODEL_ROTATION ? 4 : 3, 1, &source)) {
        read_track(job, &source, 0, &track);
    }
    model_channel *result = track.count > 0 ? channel_for(job, node) : NULL;
    if (track.count > 0 && gltf_had_memory(job->file, result != NULL)) {
        free(result->tracks[path].keys);
        result->tracks[path] = track;
    } else {
        free(track.keys);
    }
}

static void add_morphs(const animation_job *job, const json_t *channel, int32_t node)
{
    const model *target = job->file->model;
    const int32_t mesh = target->nodes[node].mesh;
    const size_t count = mesh != MODEL_NONE ? target->meshes[mesh].target_count : 0;
    sampler source;
    if (count == 0 || !find_sampler(job, channel, 1, count, &source)) {
        return;
    }
    for (size_t first = 0; !job->file->failed && source.times.count > 0 && first < count;
         first += 4) {
        model_morph_channel morph = {.node = node, .first = first};
        read_track(job, &source, first, &morph.track);
        if (morph.track.count == 0 ||
            !gltf_had_memory(job->file,
                             ARRAY_APPEND(job->result->morphs, job->result->morph_count, morph))) {
            free(morph.track.keys);
        }
    }
}

/* A channel without a node belongs to an extension. */
static void add_channel(const animation_job *job, const json_t *channel)
{
    const json_t *target = gltf_object(job->file, channel, "target");
    const gltf_item node = gltf_follow(job->file, target, "node", GLTF_NODES);
    const char *path = gltf_string(job->file, target, "path", "");
    if (node.json == NULL || node.slot->number == 0) {
        return;
    }
    for (size_t i = 0; i < MODEL_TRACK_COUNT; i++) {
        if (strcmp(path, paths[i]) == 0) {
            add_motion(job, channel, node, i);
            return;
        }
    }
    if (strcmp(path, "weights") == 0) {
        add_morphs(job, channel, node.slot->number - 1);
    } else {
        gltf_warn(job->file, target, "path", "'%s' is unknown; skipped", path);
    }
}

static void read_animation(const animation_job *job)
{
    const json_t *channels = gltf_array(job->file, job->json, "channels");
    job->result->name = gltf_name(job->file, job->json);
    for (size_t i = 0; !job->file->failed && i < json_array_size(channels); i++) {
        add_channel(job, json_array_get(channels, i));
    }
    for (size_t i = 0; i < job->result->channel_count; i++) {
        job->channel_numbers[job->result->channels[i].node] = 0;
    }
}

void gltf_read_animations(gltf_file *file)
{
    model *target = file->model;
    const json_t *sources = gltf_array(file, file->root, "animations");
    const size_t count = json_array_size(sources);
    size_t *numbers = gltf_allocate(file, sources, target->node_count, sizeof *numbers);
    target->animations = gltf_allocate(file, sources, count, sizeof *target->animations);
    for (size_t i = 0; !file->failed && i < count; i++) {
        read_animation(&(animation_job){file, json_array_get(sources, i),
                                        &target->animations[target->animation_count++], numbers});
    }
    free(numbers);
}
