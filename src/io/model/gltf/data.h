/* From buffers, through views and accessors, to numbers. */
#ifndef HITHER_IO_MODEL_GLTF_DATA_H
#define HITHER_IO_MODEL_GLTF_DATA_H

#include "io/model/gltf/gltf.h"

typedef struct gltf_bytes {
    const uint8_t *bytes;
    size_t size;
} gltf_bytes;

bool gltf_is_data_uri(const char *uri);
bool gltf_decode_data_uri(gltf_file *file, const json_t *holder, const char *uri, input_file *data);
/* `holder` has the members buffer, byteOffset and byteLength. */
bool gltf_buffer_range(gltf_file *file, const json_t *holder, gltf_bytes *range);
/* Decompressed if need be. False if `view` is none. */
bool gltf_view(gltf_file *file, gltf_item view, gltf_bytes *range);
bool gltf_decode_meshopt(gltf_file *file, const json_t *extension, input_file *data);

typedef enum gltf_component {
    GLTF_BYTE = 5120,
    GLTF_UNSIGNED_BYTE,
    GLTF_SHORT,
    GLTF_UNSIGNED_SHORT,
    GLTF_INT,
    GLTF_UNSIGNED_INT,
    GLTF_FLOAT
} gltf_component;

enum { GLTF_MAX_WIDTH = 16 };

/* Elements that all lie within their buffer. Zero is an accessor that is absent. */
typedef struct gltf_accessor {
    const json_t *json;
    const uint8_t *bytes; /* NULL if all are zero. */
    size_t stride, count, width;
    gltf_component component;
    bool normalized;
} gltf_accessor;

static inline size_t gltf_component_size(gltf_component component)
{
    return (size_t)1 << ((component >= GLTF_SHORT) + (component >= GLTF_INT));
}

/* The accessor that a member names, with `least` to `most` components. Absent if there is no such
 * member, or on failure. */
gltf_accessor gltf_accessor_of(gltf_file *file, const json_t *holder, const char *key, size_t least,
                               size_t most);
/* The same for what a model can be drawn without. One of the wrong kind, or with fewer than `count`
 * elements, is warned of and absent. */
gltf_accessor gltf_optional_accessor(gltf_file *file, const json_t *holder, const char *key,
                                     size_t least, size_t most, size_t count);
/* Fails, unless the accessor is absent or has at least `count` elements. */
bool gltf_check_count(gltf_file *file, const gltf_accessor *accessor, size_t count);
/* Writes `width` values, and so none if the accessor is absent. */
void gltf_element(const gltf_accessor *accessor, size_t index, double *values);

/* A primitive's KHR_draco_mesh_compression, decoded. Zero is none. */
typedef struct gltf_draco {
    const json_t *names; /* Of the attributes; it gives their order. */
    gltf_accessor indices, *attributes;
    size_t attribute_count;
} gltf_draco;

bool gltf_decode_draco(gltf_file *file, const json_t *extension, gltf_draco *result);
/* NULL if that attribute is not compressed. */
const gltf_accessor *gltf_draco_attribute(const gltf_draco *draco, const char *name);
void gltf_draco_free(gltf_draco *draco);

#endif
