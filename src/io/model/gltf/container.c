/* Takes the JSON out of a .gltf or .glb file, and puts it back in for assimp. */
#include "io/file/binary.h"
#include "io/file/file_name.h"
#include "io/model/gltf/gltf.h"

#include <stdlib.h>

/* The file's header and that of its first chunk. */
enum { GLB_SIZE_AT = 8, GLB_JSON_SIZE_AT = 12, GLB_JSON_AT = 20 };

static bool parse_json(const model_reader *reader, const uint8_t *bytes, size_t size,
                       gltf_file *file)
{
    text_document document;
    if (!text_decode(reader->file, bytes, size, &document, reader->error)) {
        return false;
    }
    json_error_t trouble;
    file->root = json_loadb(document.content.begin, text_length(document.content),
                            JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &trouble);
    text_free(&document);
    if (file->root == NULL) {
        const text_lines place = {.name = reader->file,
                                  .number = trouble.line > 0 ? (size_t)trouble.line : 1};
        return json_error_code(&trouble) == json_error_premature_end_of_input
                   ? text_fail(&place, reader->error, "the file ends early")
                   : text_fail(&place, reader->error, "bad JSON: %s", trouble.text);
    }
    if (gltf_string(json_object_get(file->root, "asset"), "version")[0] != '2') {
        gltf_close(file);
        return true;
    }
    const size_t buffer_count = json_array_size(json_object_get(file->root, "buffers"));
    file->buffers = calloc(buffer_count + 1, sizeof *file->buffers);
    file->buffer_count = file->buffers != NULL ? buffer_count : 0;
    return file->buffers != NULL || reader_no_memory(reader);
}

static bool open_binary(const model_reader *reader, gltf_file *file)
{
    if (reader->size < GLB_JSON_AT) {
        return reader_fail(reader, "byte %zu: the file ends early, within the header",
                           reader->size);
    }
    const size_t size = binary_unsigned(reader->bytes + GLB_SIZE_AT, 4, false);
    const size_t json_end =
        GLB_JSON_AT + binary_unsigned(reader->bytes + GLB_JSON_SIZE_AT, 4, false);
    if (size > reader->size || json_end > reader->size) {
        return reader_fail(reader, "byte %zu: the file ends early; its header declares %zu bytes",
                           reader->size, size > json_end ? size : json_end);
    }
    const size_t padded_end = (json_end + 3) / 4 * 4;
    const size_t tail_at = padded_end < reader->size ? padded_end : reader->size;
    file->is_binary = true;
    file->tail = reader->bytes + tail_at;
    file->tail_size = reader->size - tail_at;
    return parse_json(reader, reader->bytes + GLB_JSON_AT, json_end - GLB_JSON_AT, file);
}

bool gltf_open(const model_reader *reader, gltf_file *file)
{
    *file = (gltf_file){0};
    if (reader_starts_with(reader, "glTF")) {
        return open_binary(reader, file);
    }
    const bool is_text = file_name_has_extension(reader->file, "gltf") ||
                         file_name_has_extension(reader->file, "glb");
    return !is_text || parse_json(reader, reader->bytes, reader->size, file);
}

void gltf_close(gltf_file *file)
{
    for (size_t i = 0; i < file->buffer_count; i++) {
        input_file_close(&file->buffers[i]);
    }
    free(file->buffers);
    json_decref(file->root);
    *file = (gltf_file){0};
}

static void write_word(FILE *stream, size_t value)
{
    for (int byte = 0; byte < 4; byte++) {
        (void)fputc((int)(value >> (8 * byte) & 0xFF), stream);
    }
}

static void name_nodes_by_index(const gltf_file *file)
{
    const json_t *nodes = json_object_get(file->root, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_object_set_new(json_array_get(nodes, i), "name", json_sprintf("%zu", i));
    }
}

/* assimp does not know the extension, but passes on an image of any format. */
static void use_webp_sources(const gltf_file *file)
{
    const json_t *textures = json_object_get(file->root, "textures");
    for (size_t i = 0; i < json_array_size(textures); i++) {
        json_t *texture = json_array_get(textures, i);
        const json_t *webp =
            json_object_get(json_object_get(texture, "extensions"), "EXT_texture_webp");
        if (webp != NULL && json_object_get(texture, "source") == NULL) {
            json_object_set(texture, "source", json_object_get(webp, "source"));
        }
    }
}

bool gltf_write_for_assimp(const gltf_file *file, FILE *stream)
{
    name_nodes_by_index(file);
    use_webp_sources(file);
    if (json_object_get(file->root, "scene") == NULL) {
        json_object_set_new(file->root, "scene", json_integer(0));
    }
    char *json = json_dumps(file->root, JSON_COMPACT);
    if (json == NULL) {
        return false;
    }
    const size_t padding = (4 - strlen(json) % 4) % 4;
    if (file->is_binary) {
        (void)fputs("glTF", stream);
        write_word(stream, 2);
        write_word(stream, GLB_JSON_AT + strlen(json) + padding + file->tail_size);
        write_word(stream, strlen(json) + padding);
        (void)fputs("JSON", stream);
    }
    (void)fputs(json, stream);
    (void)fwrite("   ", 1, padding, stream);
    free(json);
    return file->tail_size == 0 || fwrite(file->tail, file->tail_size, 1, stream) == 1;
}

size_t gltf_node_index(const char *name)
{
    char *end = NULL;
    const size_t index = strtoul(name, &end, 10);
    return end != name && *end == '\0' ? index : SIZE_MAX;
}
