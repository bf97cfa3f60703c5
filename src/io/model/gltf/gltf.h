/* The JSON of a glTF 2 file. assimp trusts too much of it and passes on too little, so it is read
 * here first. */
#ifndef HITHER_IO_MODEL_GLTF_GLTF_H
#define HITHER_IO_MODEL_GLTF_GLTF_H

#include "io/model/reader.h"

#include <jansson.h>
#include <string.h>

#define DEGREES_PER_RADIAN 57.29577951308232

/* The name by which assimp asks for what gltf_widen_attributes() wrote. */
#define GLTF_WIDENED_FILE "hither-widened.bin"

enum { GLB_CHUNK_HEADER_SIZE = 8 };

typedef struct gltf_file {
    json_t *root; /* NULL for any other format, glTF 1 included. */
    bool is_binary;
    const uint8_t *tail; /* The chunks of a GLB that follow the JSON. */
    size_t tail_size;
    uint64_t external_size; /* Of the buffers in other files. */
    input_file *buffers;    /* See gltf_buffer(). */
    size_t buffer_count;
} gltf_file;

/* Succeeds, with no root, if this is not glTF 2. Close it either way. */
bool gltf_open(const model_reader *reader, gltf_file *file);
void gltf_close(gltf_file *file);

/* Refuses unknown required extensions, node cycles, and data that lies outside its buffer. */
bool gltf_check(const model_reader *reader, gltf_file *file);

/* Writes integer vertex attributes to `floats`, and points the JSON at them there. */
bool gltf_widen_attributes(const model_reader *reader, const gltf_file *file, FILE *floats);

/* The file as assimp is to see it: plain UTF-8, and each node named by its index, because assimp
 * finds nodes by name and names need not be unique. */
bool gltf_write_for_assimp(const gltf_file *file, FILE *stream);

/* These take the name of a node as it was given to assimp. The root that assimp adds has no index,
 * and gives SIZE_MAX. */
size_t gltf_node_index(const char *name);
model_camera gltf_camera(const gltf_file *file, const char *node, const hi_mat4 *to_world);

/* Adds channels to the model; a track that the file lacks stays empty. `model_nodes` holds the
 * model's node for each of the file's, or MODEL_NONE for one that is not to move. */
bool gltf_read_animations(const model_reader *reader, const gltf_file *file,
                          const int32_t *model_nodes);

static inline size_t gltf_node_count(const gltf_file *file)
{
    return json_array_size(json_object_get(file->root, "nodes"));
}

/* NULL if `index` is no number or out of range. */
static inline json_t *gltf_element(const json_t *array, const json_t *index)
{
    return json_is_number(index) && json_number_value(index) >= 0 && json_number_value(index) < 1e9
               ? json_array_get(array, (size_t)json_number_value(index))
               : NULL;
}

static inline json_t *gltf_item(const gltf_file *file, const char *list, const json_t *index)
{
    return gltf_element(json_object_get(file->root, list), index);
}

/* Of the buffer within a GLB. */
static inline size_t gltf_body_size(const gltf_file *file)
{
    return file->tail_size > GLB_CHUNK_HEADER_SIZE ? file->tail_size - GLB_CHUNK_HEADER_SIZE : 0;
}

static inline bool gltf_is_data_uri(const char *uri)
{
    return strncmp(uri, "data:", strlen("data:")) == 0;
}

/* 0 if there is none. */
static inline double gltf_number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

/* "" if there is none. */
static inline const char *gltf_string(const json_t *object, const char *key)
{
    const char *value = json_string_value(json_object_get(object, key));
    return value != NULL ? value : "";
}

#endif
