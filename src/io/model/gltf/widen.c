/* assimp takes the bytes of integer vertex attributes for floats, so they are converted first. */
#include "io/model/gltf/accessor.h"

#include <stdlib.h>

typedef struct widening {
    const model_reader *reader;
    const gltf_file *file;
    FILE *floats;
    size_t size; /* Of what has been written. */
} widening;

static bool is_drawn(const char *attribute)
{
    return strcmp(attribute, "POSITION") == 0 || strcmp(attribute, "NORMAL") == 0 ||
           strstr(attribute, "TEXCOORD_") == attribute || strcmp(attribute, "COLOR_0") == 0;
}

static bool move_to_new_view(widening *job, json_t *accessor, const gltf_values *values)
{
    json_t *views = json_object_get(job->file->root, "bufferViews");
    const size_t size = values->count * values->width * sizeof(float);
    json_t *view = json_pack("{sIsIsI}", "buffer", (json_int_t)job->file->buffer_count,
                             "byteOffset", (json_int_t)job->size, "byteLength", (json_int_t)size);
    const json_int_t view_index = (json_int_t)json_array_size(views);
    job->size += size;
    json_object_del(accessor, "byteOffset");
    json_object_del(accessor, "sparse");
    return json_array_append_new(views, view) == 0 &&
           json_object_set_new(accessor, "bufferView", json_integer(view_index)) == 0 &&
           fwrite(values->numbers, size, 1, job->floats) == 1;
}

static bool widen_accessor(widening *job, const json_t *index)
{
    json_t *accessor = gltf_item(job->file, "accessors", index);
    if (!json_is_object(accessor) || gltf_number(accessor, "componentType") == GLTF_FLOAT) {
        return true;
    }
    bool ok = true;
    /* Draco's accessors have no data of their own, and its decoder makes the type asked for. */
    if (json_object_get(accessor, "bufferView") != NULL ||
        json_object_get(accessor, "sparse") != NULL) {
        gltf_values values;
        if (!gltf_read_accessor(job->reader, job->file, index, &values)) {
            return false;
        }
        ok = move_to_new_view(job, accessor, &values);
        free(values.numbers);
    }
    json_object_del(accessor, "normalized");
    return (ok && json_object_set_new(accessor, "componentType", json_integer(GLTF_FLOAT)) == 0) ||
           reader_no_memory(job->reader);
}

static bool widen_mesh(widening *job, const json_t *mesh)
{
    const json_t *primitives = json_object_get(mesh, "primitives");
    for (size_t i = 0; i < json_array_size(primitives); i++) {
        json_t *attributes = json_object_get(json_array_get(primitives, i), "attributes");
        for (void *at = json_object_iter(attributes); at != NULL;
             at = json_object_iter_next(attributes, at)) {
            if (is_drawn(json_object_iter_key(at)) &&
                !widen_accessor(job, json_object_iter_value(at))) {
                return false;
            }
        }
    }
    return true;
}

bool gltf_widen_attributes(const model_reader *reader, const gltf_file *file, FILE *floats)
{
    widening job = {reader, file, floats, 0};
    const json_t *meshes = json_object_get(file->root, "meshes");
    for (size_t i = 0; i < json_array_size(meshes); i++) {
        if (!widen_mesh(&job, json_array_get(meshes, i))) {
            return false;
        }
    }
    return job.size == 0 ||
           json_array_append_new(json_object_get(file->root, "buffers"),
                                 json_pack("{sssI}", "uri", GLTF_WIDENED_FILE, "byteLength",
                                           (json_int_t)job.size)) == 0 ||
           reader_no_memory(reader);
}
