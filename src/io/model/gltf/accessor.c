#include "io/model/gltf/accessor.h"

#include "io/file/binary.h"
#include "io/model/gltf/buffer.h"

#include <math.h>
#include <stdlib.h>

typedef struct accessor_job {
    const model_reader *reader;
    const gltf_file *file;
    const json_t *accessor;
    double index;
} accessor_job;

/* Elements that all lie within their buffer. */
typedef struct element_run {
    const uint8_t *first;
    size_t stride;
} element_run;

static size_t component_size(double type)
{
    if (type >= GLTF_UNSIGNED_INT) {
        return 4;
    }
    return type >= GLTF_SHORT ? 2 : 1;
}

static size_t width_of(const json_t *accessor)
{
    const char *type = gltf_string(accessor, "type"); /* VECn, MATn or SCALAR. */
    const size_t side = strlen(type) == 4 ? (size_t)reader_clamp(type[3] - '0', 1, 4) : 1;
    return type[0] == 'M' ? side * side : side;
}

size_t gltf_element_size(const json_t *accessor)
{
    return width_of(accessor) * component_size(gltf_number(accessor, "componentType"));
}

static float decode(const uint8_t *bytes, double type, bool normalized)
{
    if (type == GLTF_FLOAT) {
        return binary_float(bytes, false);
    }
    const size_t size = component_size(type);
    const double range = (double)((uint64_t)1 << (8 * size));
    const double largest = (type == GLTF_BYTE || type == GLTF_SHORT ? range / 2 : range) - 1;
    const double stored = (double)binary_unsigned(bytes, size, false);
    const double value = stored > largest ? stored - range : stored;
    return (float)(normalized ? fmax(value / largest, -1) : value);
}

static void decode_element(const json_t *accessor, const uint8_t *bytes, size_t width,
                           float *numbers)
{
    const double type = gltf_number(accessor, "componentType");
    const bool normalized = json_is_true(json_object_get(accessor, "normalized"));
    for (size_t i = 0; i < width; i++) {
        numbers[i] = decode(bytes + i * component_size(type), type, normalized);
    }
}

/* `holder` has the members bufferView and byteOffset. */
static bool find_run(const accessor_job *job, const json_t *holder, double count,
                     size_t element_size, element_run *run)
{
    const json_t *view = gltf_item(job->file, "bufferViews", json_object_get(holder, "bufferView"));
    const input_file *buffer = gltf_buffer(job->file, json_object_get(view, "buffer"), job->reader);
    const double stated_stride = reader_clamp(gltf_number(view, "byteStride"), 0, UINT16_MAX);
    const double stride = fmax(floor(stated_stride), (double)element_size);
    const double start = gltf_number(view, "byteOffset") + gltf_number(holder, "byteOffset");
    if (buffer == NULL || start < 0 || count < 1 ||
        start + (count - 1) * stride + (double)element_size > (double)buffer->size) {
        reader_fail(job->reader, "accessors[%.0f]: its data is missing or ends early", job->index);
        return false;
    }
    *run = (element_run){buffer->bytes + (size_t)start, (size_t)stride};
    return true;
}

/* An accessor with no view is all zeros; the file's size keeps its count within reason. */
static bool read_dense(const accessor_job *job, gltf_values *values)
{
    const double count = gltf_number(job->accessor, "count");
    const bool has_view = json_object_get(job->accessor, "bufferView") != NULL;
    element_run run = {0};
    if (has_view && !find_run(job, job->accessor, count, gltf_element_size(job->accessor), &run)) {
        return false;
    }
    if (count < 1 || count > (double)(job->reader->size + job->file->external_size)) {
        return reader_fail(job->reader, "accessors[%.0f]: a count of %.0f does not fit the file",
                           job->index, count);
    }
    const size_t width = width_of(job->accessor);
    *values = (gltf_values){calloc((size_t)count, width * sizeof(float)), (size_t)count, width};
    if (values->numbers == NULL) {
        return reader_no_memory(job->reader);
    }
    for (size_t i = 0; has_view && i < values->count; i++) {
        decode_element(job->accessor, run.first + i * run.stride, width,
                       values->numbers + i * width);
    }
    return true;
}

static bool apply_sparse(const accessor_job *job, const json_t *sparse, const gltf_values *values)
{
    const json_t *indices = json_object_get(sparse, "indices");
    const size_t index_size = component_size(gltf_number(indices, "componentType"));
    const double count = gltf_number(sparse, "count");
    element_run places;
    element_run changes;
    if (!find_run(job, indices, count, index_size, &places) ||
        !find_run(job, json_object_get(sparse, "values"), count, gltf_element_size(job->accessor),
                  &changes)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)count; i++) {
        const size_t place = binary_unsigned(places.first + i * places.stride, index_size, false);
        if (place >= values->count) {
            return reader_fail(job->reader,
                               "accessors[%.0f]: sparse index %zu is out of range: there are %zu",
                               job->index, place, values->count);
        }
        decode_element(job->accessor, changes.first + i * changes.stride, values->width,
                       values->numbers + place * values->width);
    }
    return true;
}

bool gltf_read_accessor(const model_reader *reader, const gltf_file *file, const json_t *index,
                        gltf_values *values)
{
    const accessor_job job = {reader, file, gltf_item(file, "accessors", index),
                              json_number_value(index)};
    const json_t *sparse = json_object_get(job.accessor, "sparse");
    *values = (gltf_values){0};
    if (job.accessor == NULL) {
        return reader_fail(reader, "accessors[%.0f]: it does not exist", job.index);
    }
    if (read_dense(&job, values) && (sparse == NULL || apply_sparse(&job, sparse, values))) {
        return true;
    }
    free(values->numbers);
    *values = (gltf_values){0};
    return false;
}
