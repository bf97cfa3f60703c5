/* Accessors are read in place, element by element; only a sparse one is copied. */
#include "io/file/binary.h"
#include "io/model/gltf/data.h"

#include <math.h>

enum { MAX_STRIDE = UINT16_MAX };

/* Nothing uses the smaller matrices, whose columns are padded. */
static size_t width_of(const char *type)
{
    static const char *const names[GLTF_MAX_WIDTH + 1] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    size_t width = GLTF_MAX_WIDTH;
    while (width > 0 && (names[width] == NULL || strcmp(type, names[width]) != 0)) {
        width--;
    }
    return width;
}

static gltf_component component_of(gltf_file *file, const json_t *holder)
{
    const size_t type = gltf_size(file, holder, "componentType", 0);
    if (type < GLTF_BYTE || type > GLTF_FLOAT) {
        gltf_fail(file, holder, "componentType", "it is missing or unknown");
        return GLTF_FLOAT;
    }
    return (gltf_component)type;
}

static size_t element_size(const gltf_accessor *accessor)
{
    return accessor->width * gltf_component_size(accessor->component);
}

/* Sets `bytes` and `stride`. `holder` has the member byteOffset. */
static bool locate(gltf_file *file, const json_t *holder, gltf_item view, gltf_accessor *run)
{
    const size_t size = element_size(run);
    const size_t offset = gltf_size(file, holder, "byteOffset", 0);
    const size_t stride = gltf_size(file, view.json, "byteStride", 0);
    gltf_bytes range;
    if (!gltf_view(file, view, &range)) {
        return false;
    }
    run->stride = stride > 0 ? stride : size;
    if (run->stride < size || run->stride > MAX_STRIDE) {
        return gltf_fail(file, view.json, "byteStride", "%zu does not fit elements of %zu bytes",
                         stride, size);
    }
    const uint64_t length = run->count > 0 ? (uint64_t)(run->count - 1) * run->stride + size : 0;
    if (run->count > range.size || offset + length > range.size) {
        return gltf_fail(file, holder, NULL, "a count of %zu is more than its data holds",
                         run->count);
    }
    run->bytes = range.bytes + offset;
    return true;
}

static bool locate_sparse(gltf_file *file, const json_t *sparse, const char *key,
                          gltf_accessor *run)
{
    const json_t *holder = gltf_object(file, sparse, key);
    if (holder == NULL) {
        return gltf_fail(file, sparse, key, "it is missing");
    }
    run->count = gltf_size(file, sparse, "count", 0);
    run->component = run->component != 0 ? run->component : component_of(file, holder);
    return locate(file, holder, gltf_require(file, holder, "bufferView", GLTF_VIEWS), run);
}

static bool apply_sparse(gltf_file *file, const json_t *sparse, const gltf_accessor *base,
                         input_file *data)
{
    const size_t size = element_size(base);
    gltf_accessor places = {.width = 1};
    gltf_accessor changes = *base;
    if (!locate_sparse(file, sparse, "indices", &places) ||
        !locate_sparse(file, sparse, "values", &changes) || changes.bytes == NULL ||
        !gltf_spend(file, sparse, places.count, size)) {
        return false;
    }
    uint8_t *bytes = gltf_allocate(file, base->json, base->count, size);
    *data = (input_file){.bytes = bytes, .storage = bytes};
    for (size_t i = 0; bytes != NULL && base->bytes != NULL && i < base->count; i++) {
        memcpy(bytes + i * size, base->bytes + i * base->stride, size);
    }
    for (size_t i = 0; bytes != NULL && i < places.count; i++) {
        const size_t place =
            (size_t)binary_unsigned(places.bytes + i * places.stride, element_size(&places), false);
        if (place >= base->count) {
            return gltf_fail(file, base->json, NULL,
                             "sparse index %zu is out of range: there are %zu", place, base->count);
        }
        memcpy(bytes + place * size, changes.bytes + i * changes.stride, size);
    }
    return bytes != NULL;
}

static bool find_elements(gltf_file *file, gltf_item item, gltf_accessor *accessor)
{
    const gltf_item view = gltf_follow(file, item.json, "bufferView", GLTF_VIEWS);
    const json_t *sparse = gltf_object(file, item.json, "sparse");
    if (accessor->count > MODEL_MAX_INDICES) {
        return gltf_fail(file, item.json, NULL, "a count of %zu is over the limit of %u",
                         accessor->count, MODEL_MAX_INDICES);
    }
    if (file->failed || (view.json != NULL && !locate(file, item.json, view, accessor))) {
        return false;
    }
    if (sparse != NULL) {
        input_file *data = &item.slot->data;
        if (data->bytes == NULL && !apply_sparse(file, sparse, accessor, data)) {
            return false;
        }
        accessor->bytes = data->bytes;
        accessor->stride = element_size(accessor);
    }
    return !file->failed;
}

gltf_accessor gltf_accessor_of(gltf_file *file, const json_t *holder, const char *key, size_t least,
                               size_t most)
{
    if (json_object_get(holder, key) == NULL) {
        return (gltf_accessor){0};
    }
    const gltf_item item = gltf_require(file, holder, key, GLTF_ACCESSORS);
    const char *type = gltf_string(file, item.json, "type", "");
    gltf_accessor accessor = {.json = item.json,
                              .count = gltf_size(file, item.json, "count", SIZE_MAX),
                              .width = width_of(type),
                              .component = component_of(file, item.json),
                              .normalized = gltf_flag(file, item.json, "normalized")};
    if (accessor.count == SIZE_MAX) {
        gltf_fail(file, item.json, "count", "it is missing");
    }
    if (accessor.width < least || accessor.width > most) {
        gltf_fail(file, item.json, "type", "'%s' does not suit %s", type, key);
    }
    return !file->failed && find_elements(file, item, &accessor) ? accessor : (gltf_accessor){0};
}

gltf_accessor gltf_optional_accessor(gltf_file *file, const json_t *holder, const char *key,
                                     size_t least, size_t most, size_t count)
{
    const json_t *json = gltf_follow(file, holder, key, GLTF_ACCESSORS).json;
    if (json == NULL) {
        return (gltf_accessor){0};
    }
    const char *type = gltf_string(file, json, "type", "");
    const double component = gltf_real(file, json, "componentType", 0);
    const size_t stated = gltf_size(file, json, "count", SIZE_MAX);
    if (width_of(type) < least || width_of(type) > most) {
        gltf_warn(file, json, NULL, "ignored, because its type '%s' does not suit %s", type, key);
    } else if (component < GLTF_BYTE || component > GLTF_FLOAT) {
        gltf_warn(file, json, NULL, "ignored, because its componentType is missing or unknown");
    } else if (stated < count) {
        gltf_warn(file, json, NULL, "ignored, because it has %zu elements where %zu are needed",
                  stated, count);
    } else {
        return gltf_accessor_of(file, holder, key, least, most);
    }
    return (gltf_accessor){0};
}

bool gltf_check_count(gltf_file *file, const gltf_accessor *accessor, size_t count)
{
    return accessor->json == NULL || accessor->count >= count ||
           gltf_fail(file, accessor->json, NULL, "it has %zu elements where %zu are needed",
                     accessor->count, count);
}

static double decode_integer(const gltf_accessor *accessor, const uint8_t *bytes)
{
    const size_t size = gltf_component_size(accessor->component);
    const bool is_signed = (accessor->component - GLTF_BYTE) % 2 == 0;
    const double range = (double)((uint64_t)1 << (8 * size));
    const double largest = (is_signed ? range / 2 : range) - 1;
    const double stored = (double)binary_unsigned(bytes, size, false);
    const double value = stored > largest ? stored - range : stored;
    return accessor->normalized ? fmax(value / largest, -1) : value;
}

void gltf_element(const gltf_accessor *accessor, size_t index, double *values)
{
    const size_t size = gltf_component_size(accessor->component);
    for (size_t i = 0; i < accessor->width; i++) {
        values[i] = 0;
        if (accessor->bytes != NULL) {
            const uint8_t *bytes = accessor->bytes + index * accessor->stride + i * size;
            values[i] = accessor->component == GLTF_FLOAT ? binary_float(bytes, false)
                                                          : decode_integer(accessor, bytes);
        }
    }
}
