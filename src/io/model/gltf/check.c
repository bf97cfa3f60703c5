/* What assimp would crash on, or misread without a word. Sizes are doubles, which cannot wrap. */
#include "io/model/gltf/accessor.h"
#include "platform/file.h"

#include <stdlib.h>
#include <string.h>

typedef struct checker {
    const model_reader *reader;
    gltf_file *file;
} checker;

typedef bool (*item_check)(const checker *job, const json_t *item, size_t index);

static bool check_each(const checker *job, const char *list, item_check check)
{
    const json_t *items = json_object_get(job->file->root, list);
    for (size_t i = 0; i < json_array_size(items); i++) {
        if (!check(job, json_array_get(items, i), i)) {
            return false;
        }
    }
    return true;
}

static bool check_extension(const checker *job, const json_t *item, size_t index)
{
    static const char *const handled[] = {
        "EXT_texture_webp",           "KHR_draco_mesh_compression",
        "KHR_lights_punctual",        "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_transmission", "KHR_materials_unlit",
        "KHR_mesh_quantization",      "KHR_texture_transform"};
    const char *name = json_is_string(item) ? json_string_value(item) : "";
    for (size_t i = 0; i < sizeof handled / sizeof *handled; i++) {
        if (strcmp(name, handled[i]) == 0) {
            return true;
        }
    }
    return reader_fail(job->reader, "extensionsRequired[%zu]: the extension %s is not supported",
                       index, name);
}

/* Of the optional extensions that are ignored, this one alone leaves objects out. */
static bool check_optional_extension(const checker *job, const json_t *item, size_t index)
{
    static const char instancing[] = "EXT_mesh_gpu_instancing";
    if (json_is_string(item) && strcmp(json_string_value(item), instancing) == 0) {
        reader_warn(job->reader,
                    "extensionsUsed[%zu]: ignored %s; drawing one of each set of copies", index,
                    instancing);
    }
    return true;
}

static bool check_buffer(const checker *job, const json_t *buffer, size_t index)
{
    const char *uri = gltf_string(buffer, "uri");
    double size = (double)strlen(uri) * 3 / 4;
    if (uri[0] == '\0') {
        size = (double)gltf_body_size(job->file);
    } else if (!gltf_is_data_uri(uri)) {
        char *found = reader_resolve(job->reader, job->reader->file, uri);
        file_facts facts;
        const bool exists = found != NULL && file_examine(found, &facts);
        free(found);
        if (!exists) {
            return reader_fail(job->reader, "buffers[%zu]: the file %s is not found", index, uri);
        }
        size = (double)facts.size;
        job->file->external_size += facts.size;
    }
    return gltf_number(buffer, "byteLength") <= size ||
           reader_fail(job->reader, "buffers[%zu]: its data ends early, after %.0f of %.0f bytes",
                       index, size, gltf_number(buffer, "byteLength"));
}

static bool check_view(const checker *job, const json_t *view, size_t index)
{
    const json_t *buffer = gltf_item(job->file, "buffers", json_object_get(view, "buffer"));
    const double end = gltf_number(view, "byteOffset") + gltf_number(view, "byteLength");
    return end <= gltf_number(buffer, "byteLength") ||
           reader_fail(job->reader, "bufferViews[%zu]: it ends at byte %.0f of a buffer of %.0f",
                       index, end, gltf_number(buffer, "byteLength"));
}

static bool check_accessor(const checker *job, const json_t *accessor, size_t index)
{
    const json_t *view_index = json_object_get(accessor, "bufferView");
    const json_t *view = gltf_item(job->file, "bufferViews", view_index);
    const double count = gltf_number(accessor, "count");
    const double size = (double)gltf_element_size(accessor);
    const double stride =
        gltf_number(view, "byteStride") > 0 ? gltf_number(view, "byteStride") : size;
    const double end = gltf_number(accessor, "byteOffset") + (count - 1) * stride + size;
    if (count < 0 || count > MODEL_MAX_INDICES ||
        (view_index != NULL && end > gltf_number(view, "byteLength"))) {
        return reader_fail(job->reader,
                           "accessors[%zu]: a count of %.0f is more than its data holds", index,
                           count);
    }
    return true;
}

/* An entry of `parents` is a node's index plus one. */
static bool find_parents(const checker *job, const json_t *nodes, size_t *parents)
{
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *children = json_object_get(json_array_get(nodes, i), "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const double child = json_number_value(json_array_get(children, k));
            if (gltf_item(job->file, "nodes", json_array_get(children, k)) == NULL) {
                return reader_fail(job->reader, "nodes[%zu]: its child %.0f does not exist", i,
                                   child);
            }
            if (parents[(size_t)child] != 0) {
                return reader_fail(job->reader,
                                   "nodes[%.0f]: it has two parents, or is part of a cycle", child);
            }
            parents[(size_t)child] = i + 1;
        }
    }
    return true;
}

static bool check_ancestry(const checker *job, const size_t *parents, size_t node)
{
    size_t depth = 0;
    for (size_t above = parents[node]; above != 0; above = parents[above - 1]) {
        if (above - 1 == node) {
            return reader_fail(job->reader, "nodes[%zu]: it is part of a cycle", node);
        }
        if (++depth >= MODEL_MAX_DEPTH) {
            return reader_fail(job->reader,
                               "nodes[%zu]: it hangs from a cycle, or is nested more than %u deep",
                               node, MODEL_MAX_DEPTH);
        }
    }
    return true;
}

static bool check_tree(const checker *job)
{
    const json_t *nodes = json_object_get(job->file->root, "nodes");
    size_t *parents = calloc(json_array_size(nodes) + 1, sizeof *parents);
    if (parents == NULL) {
        return reader_no_memory(job->reader);
    }
    bool ok = find_parents(job, nodes, parents);
    for (size_t i = 0; ok && i < json_array_size(nodes); i++) {
        ok = check_ancestry(job, parents, i);
    }
    free(parents);
    return ok;
}

bool gltf_check(const model_reader *reader, gltf_file *file)
{
    const checker job = {reader, file};
    return check_each(&job, "extensionsRequired", check_extension) &&
           check_each(&job, "extensionsUsed", check_optional_extension) &&
           check_each(&job, "buffers", check_buffer) &&
           check_each(&job, "bufferViews", check_view) &&
           check_each(&job, "accessors", check_accessor) && check_tree(&job) &&
           (json_array_size(json_object_get(file->root, "scenes")) > 0 ||
            reader_fail(reader, "there is nothing to draw: the file has no scene"));
}
