/* The bytes of a glTF file's buffers: in the GLB itself, in a data URI or in another file. */
#ifndef HITHER_IO_MODEL_GLTF_BUFFER_H
#define HITHER_IO_MODEL_GLTF_BUFFER_H

#include "io/model/gltf/gltf.h"

/* Loaded on first use and kept until gltf_close(). NULL if it cannot be had. */
const input_file *gltf_buffer(const gltf_file *file, const json_t *index,
                              const model_reader *reader);

#endif
