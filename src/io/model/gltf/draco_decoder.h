/* Draco has only a C++ interface; this is the way to it. */
#ifndef HITHER_IO_MODEL_GLTF_DRACO_DECODER_H
#define HITHER_IO_MODEL_GLTF_DRACO_DECODER_H

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It is followed by count x width components, which are of a glTF componentType. */
typedef struct draco_array {
    uint32_t count, width, component;
} draco_array;

/* Gives the stream to write to. It is called once nothing can fail. */
typedef FILE *draco_output(const void *context);

/* Writes an array of the indices, then one for each of the attributes with these ids. Returns NULL,
 * or the cause of a failure. */
const char *draco_decode(const uint8_t *bytes, size_t size, const uint32_t *ids, size_t id_count,
                         draco_output *open, const void *context);

#ifdef __cplusplus
}
#endif

#endif
