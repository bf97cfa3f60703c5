/* Animation keys. assimp drops the interpolation and the tangents, and misreads integers. */
#include "io/model/animation.h"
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

bool gltf_read_tracks(const model_reader *reader, const gltf_file *file, size_t animation,
                      const char *node, model_track *tracks)
{
    const json_t *source = json_array_get(json_object_get(file->root, "animations"), animation);
    const json_t *channels = json_object_get(source, "channels");
    const json_t *moved = gltf_node_named(file, node);
    bool ok = true;
    for (size_t i = 0; ok && moved != NULL && i < json_array_size(channels); i++) {
        const json_t *channel = json_array_get(channels, i);
        const json_t *target = json_object_get(channel, "target");
        const bool moves_node = gltf_item(file, "nodes", json_object_get(target, "node")) == moved;
        const int track = moves_node ? track_of(target) : MODEL_NONE;
        if (track != MODEL_NONE && tracks[track].count == 0) {
            const json_t *sampler = gltf_element(json_object_get(source, "samplers"),
                                                 json_object_get(channel, "sampler"));
            ok = read_track(reader, file, sampler, track == MODEL_ROTATION ? 4 : 3, &tracks[track]);
        }
    }
    return ok;
}
