/* The numbers in a glTF file's buffers. */
#ifndef HITHER_IO_MODEL_GLTF_ACCESSOR_H
#define HITHER_IO_MODEL_GLTF_ACCESSOR_H

#include "io/model/gltf/gltf.h"

enum {
    GLTF_BYTE = 5120,
    GLTF_UNSIGNED_BYTE = 5121,
    GLTF_SHORT = 5122,
    GLTF_UNSIGNED_SHORT = 5123,
    GLTF_UNSIGNED_INT = 5125,
    GLTF_FLOAT = 5126
};

/* `count` elements of `width` numbers each. */
typedef struct gltf_values {
    float *numbers; /* From malloc. */
    size_t count, width;
} gltf_values;

/* In bytes. */
size_t gltf_element_size(const json_t *accessor);

/* `index` is the JSON number that refers to the accessor. Normalised integers become fractions.
 * On failure *values is empty. */
bool gltf_read_accessor(const model_reader *reader, const gltf_file *file, const json_t *index,
                        gltf_values *values);

#endif
