/* KHR_draco_mesh_compression. The decoder runs in a child process, as it trusts its input. */
#include "io/file/contained.h"
#include "io/model/gltf/data.h"
#include "io/model/gltf/draco_decoder.h"

#include <stdlib.h>

enum { BASE_SECONDS = 2, BYTES_PER_SECOND = 200000 };

typedef struct draco_job {
    gltf_file *file;
    const json_t *extension;
    gltf_bytes packed;
    uint32_t *ids;
    gltf_draco *result;
} draco_job;

static bool receive_array(const draco_job *job, child_process *child, gltf_accessor *accessor)
{
    draco_array header;
    if (!child_read(child, &header, sizeof header) || header.width == 0) {
        return false;
    }
    const gltf_component component = (gltf_component)header.component;
    const size_t stride = header.width * gltf_component_size(component);
    uint8_t *bytes = gltf_allocate(job->file, job->extension, header.count, stride);
    *accessor = (gltf_accessor){job->extension, bytes,     stride, header.count,
                                header.width,   component, false};
    return bytes != NULL && (header.count == 0 || child_read(child, bytes, header.count * stride));
}

static bool receive(void *context, child_process *child)
{
    const draco_job *job = context;
    bool ok = receive_array(job, child, &job->result->indices);
    for (size_t i = 0; ok && i < job->result->attribute_count; i++) {
        ok = receive_array(job, child, &job->result->attributes[i]);
    }
    return ok;
}

static void run_decoder(draco_job *job)
{
    gltf_file *file = job->file;
    json_t *names = (json_t *)job->result->names;
    uint32_t *id = job->ids;
    for (void *at = json_object_iter(names); at != NULL; at = json_object_iter_next(names, at)) {
        *id++ = (uint32_t)gltf_size(file, names, json_object_iter_key(at), 0);
    }
    const size_t id_bytes = job->result->attribute_count * sizeof *job->ids;
    const child_job child = {.task = CONTAINED_DRACO,
                             .parts = {[CONTAINED_BYTES] = {job->packed.bytes, job->packed.size},
                                       [CONTAINED_SETTINGS] = {job->ids, id_bytes}},
                             .receive = receive,
                             .result = job,
                             .memory_bytes = file->allowance,
                             .cpu_seconds = BASE_SECONDS + job->packed.size / BYTES_PER_SECOND,
                             .goes_on = monitor_goes_on,
                             .watcher = file->reader->monitor};
    hi_error cause;
    if (!file->failed && !decode_contained("Draco", child, &cause)) {
        gltf_fail(file, job->extension, NULL, "%s", cause.message);
    }
}

bool gltf_decode_draco(gltf_file *file, const json_t *extension, gltf_draco *result)
{
    result->names = gltf_object(file, extension, "attributes");
    const size_t count = json_object_size(result->names);
    draco_job job = {.file = file, .extension = extension, .result = result};
    job.ids = gltf_allocate(file, extension, count, sizeof *job.ids);
    result->attributes = gltf_allocate(file, extension, count, sizeof *result->attributes);
    if (gltf_view(file, gltf_require(file, extension, "bufferView", GLTF_VIEWS), &job.packed) &&
        job.ids != NULL && result->attributes != NULL) {
        result->attribute_count = count;
        run_decoder(&job);
    }
    free(job.ids);
    return !file->failed;
}

const gltf_accessor *gltf_draco_attribute(const gltf_draco *draco, const char *name)
{
    json_t *names = (json_t *)draco->names;
    void *at = json_object_iter(names);
    for (size_t i = 0; i < draco->attribute_count; i++, at = json_object_iter_next(names, at)) {
        if (strcmp(json_object_iter_key(at), name) == 0) {
            return &draco->attributes[i];
        }
    }
    return NULL;
}

void gltf_draco_free(gltf_draco *draco)
{
    for (size_t i = 0; i < draco->attribute_count; i++) {
        free((void *)draco->attributes[i].bytes);
    }
    free((void *)draco->indices.bytes);
    free(draco->attributes);
}
