/* EXT_meshopt_compression. The filters are done here, because the library's round differently from
 * one instruction set to the next. */
#include "io/file/binary.h"
#include "io/model/gltf/data.h"

#include <math.h>
#include <meshoptimizer.h>

enum { MAX_STRIDE = 256 };

static int32_t load(const uint8_t *bytes, size_t size)
{
    const int32_t sign = 1 << (8 * size - 1);
    return ((int32_t)binary_unsigned(bytes, size, false) ^ sign) - sign;
}

static void store(uint8_t *bytes, size_t size, uint32_t value)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> (8 * i));
    }
}

static void store_unit(uint8_t *bytes, size_t size, double value)
{
    const double scaled = reader_clamp(value, -1, 1) * (size == 1 ? INT8_MAX : INT16_MAX);
    store(bytes, size, (uint32_t)(int32_t)(scaled + copysign(0.5, scaled)));
}

static void undo_octahedral(uint8_t *element, size_t stride)
{
    const size_t size = stride / 4;
    const double x = load(element, size);
    const double y = load(element + size, size);
    const double z = load(element + 2 * size, size) - fabs(x) - fabs(y);
    const double fold = fmax(-z, 0);
    const hi_vec3 unit = hi_vec3_unit((hi_vec3){x - copysign(fold, x), y - copysign(fold, y), z});
    store_unit(element, size, unit.x);
    store_unit(element + size, size, unit.y);
    store_unit(element + 2 * size, size, unit.z);
}

static void undo_quaternion(uint8_t *element, size_t stride)
{
    const size_t size = stride / 4;
    const int32_t last = load(element + 3 * size, size);
    double values[4];
    double rest = 1;
    for (size_t i = 0; i < 3; i++) {
        values[i + 1] = load(element + i * size, size) * sqrt(0.5) / (last | 3);
        rest -= values[i + 1] * values[i + 1];
    }
    values[0] = sqrt(fmax(rest, 0));
    for (size_t i = 0; i < 4; i++) {
        store_unit(element + (i + (size_t)(last & 3)) % 4 * size, size, values[i]);
    }
}

static void undo_exponential(uint8_t *element, size_t stride)
{
    for (uint8_t *word = element; word < element + stride; word += 4) {
        const float value = ldexpf((float)load(word, 3), load(word + 3, 1));
        uint32_t bits = 0;
        memcpy(&bits, &value, sizeof bits);
        store(word, 4, bits);
    }
}

static bool undo_filter(const char *name, uint8_t *bytes, size_t count, size_t stride)
{
    void (*undo)(uint8_t * element, size_t stride) = NULL;
    if (strcmp(name, "OCTAHEDRAL") == 0 && (stride == 4 || stride == 8)) {
        undo = undo_octahedral;
    } else if (strcmp(name, "QUATERNION") == 0 && stride == 8) {
        undo = undo_quaternion;
    } else if (strcmp(name, "EXPONENTIAL") == 0 && stride % 4 == 0) {
        undo = undo_exponential;
    }
    for (size_t i = 0; undo != NULL && i < count; i++) {
        undo(bytes + i * stride, stride);
    }
    return undo != NULL || strcmp(name, "NONE") == 0;
}

typedef int (*decoder)(void *out, size_t count, size_t stride, const unsigned char *in,
                       size_t size);

/* The library asserts these conditions. */
static decoder decoder_for(const char *mode, size_t count, size_t stride)
{
    const bool fits_indices = stride == 2 || stride == 4;
    if (strcmp(mode, "ATTRIBUTES") == 0 && stride > 0 && stride <= MAX_STRIDE && stride % 4 == 0) {
        return meshopt_decodeVertexBuffer;
    }
    if (strcmp(mode, "TRIANGLES") == 0 && fits_indices && count % 3 == 0) {
        return meshopt_decodeIndexBuffer;
    }
    return strcmp(mode, "INDICES") == 0 && fits_indices ? meshopt_decodeIndexSequence : NULL;
}

bool gltf_decode_meshopt(gltf_file *file, const json_t *extension, input_file *data)
{
    const size_t count = gltf_size(file, extension, "count", 0);
    const size_t stride = gltf_size(file, extension, "byteStride", 0);
    const decoder decode = decoder_for(gltf_string(file, extension, "mode", ""), count, stride);
    if (decode == NULL) {
        return gltf_fail(file, extension, "mode",
                         "it is unknown, or does not fit count and stride");
    }
    gltf_bytes packed;
    uint8_t *bytes = gltf_buffer_range(file, extension, &packed)
                         ? gltf_allocate(file, extension, count, stride)
                         : NULL;
    if (bytes == NULL) {
        return false;
    }
    *data = (input_file){.bytes = bytes, .size = count * stride, .storage = bytes};
    if (decode(bytes, count, stride, packed.bytes, packed.size) != 0) {
        return gltf_fail(file, extension, NULL, "its compressed data is damaged");
    }
    return undo_filter(gltf_string(file, extension, "filter", "NONE"), bytes, count, stride) ||
           gltf_fail(file, extension, "filter", "it is unknown, or does not fit the stride");
}
