/* Takes the JSON, and the binary chunk, out of a .gltf or .glb file. */
#include "io/file/binary.h"
#include "io/file/file_name.h"
#include "io/model/gltf/gltf.h"

/* The file's header and that of its first chunk. */
enum { GLB_SIZE_AT = 8, GLB_JSON_SIZE_AT = 12, GLB_JSON_AT = 20, CHUNK_HEADER_SIZE = 8 };

static bool check_version(gltf_file *file)
{
    const json_t *asset = json_object_get(file->root, "asset");
    const json_t *version = json_object_get(asset, "version");
    const char *least = gltf_string(file, asset, "minVersion", "2.0");
    const int32_t major = json_is_string(version)
                              ? json_string_value(version)[0] - '0'
                              : (int32_t)reader_clamp(json_real_value(version), 0, 9);
    const json_t *meshes = json_object_get(file->root, "meshes");
    if (major == 1 || json_is_object(meshes)) {
        json_decref(file->root);
        file->root = NULL;
        return true;
    }
    if (major != 2) {
        return gltf_fail(file, file->root, "asset.version", "it is neither glTF 1 nor glTF 2");
    }
    return strcmp(least, "2.0") <= 0 ||
           gltf_fail(file, asset, "minVersion", "glTF %s is not supported", least);
}

static bool parse_json(gltf_file *file, const uint8_t *bytes, size_t size)
{
    /* As reals, 4.0 is a count, and an identifier of 64 bits is no error. */
    static const size_t flags = JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL;
    const model_reader *reader = file->reader;
    text_document document;
    if (!text_decode(reader->file, bytes, size, &document, reader->error)) {
        return false;
    }
    json_error_t trouble;
    file->root = json_loadb(document.content.begin, text_length(document.content), flags, &trouble);
    text_free(&document);
    if (file->root != NULL) {
        return check_version(file);
    }
    const text_lines place = {.name = reader->file,
                              .number = trouble.line > 0 ? (size_t)trouble.line : 1};
    return json_error_code(&trouble) == json_error_premature_end_of_input
               ? text_fail(&place, reader->error, "the file ends early")
               : text_fail(&place, reader->error, "bad JSON: %s", trouble.text);
}

static void find_body(gltf_file *file, uint64_t at)
{
    const model_reader *reader = file->reader;
    while (at + CHUNK_HEADER_SIZE <= reader->size && file->body.bytes == NULL) {
        const uint64_t length = binary_unsigned(reader->bytes + at, 4, false);
        const uint64_t left = reader->size - at - CHUNK_HEADER_SIZE;
        if (memcmp(reader->bytes + at + 4, "BIN", 3) == 0) {
            file->body = (input_file){.bytes = reader->bytes + at + CHUNK_HEADER_SIZE,
                                      .size = (size_t)(length < left ? length : left)};
        }
        at += CHUNK_HEADER_SIZE + (length + 3) / 4 * 4;
    }
}

static bool open_binary(gltf_file *file)
{
    const model_reader *reader = file->reader;
    if (reader->size < GLB_JSON_AT) {
        return reader_fail(reader, "byte %zu: the file ends early, within the header",
                           reader->size);
    }
    const uint64_t size = binary_unsigned(reader->bytes + GLB_SIZE_AT, 4, false);
    const uint64_t json_end =
        GLB_JSON_AT + binary_unsigned(reader->bytes + GLB_JSON_SIZE_AT, 4, false);
    if (size > reader->size || json_end > reader->size) {
        return reader_fail(reader, "byte %zu: the file ends early; its header declares %llu bytes",
                           reader->size, (unsigned long long)(size > json_end ? size : json_end));
    }
    /* Not every writer pads the JSON. */
    find_body(file, (json_end + 3) / 4 * 4);
    find_body(file, json_end);
    return parse_json(file, reader->bytes + GLB_JSON_AT, (size_t)json_end - GLB_JSON_AT);
}

/* No other format of models is JSON. Left to assimp, it would lose most of its materials. */
static bool is_json_object(const model_reader *reader)
{
    const char *wanted = "{\"";
    size_t at = reader_starts_with(reader, "\xEF\xBB\xBF") ? 3 : 0;
    for (; at < reader->size && *wanted != '\0'; at++) {
        const char letter = (char)reader->bytes[at];
        if (letter == *wanted) {
            wanted++;
        } else if (letter == '\0' || strchr(" \t\r\n", letter) == NULL) {
            return false;
        }
    }
    return *wanted == '\0';
}

bool gltf_recognize(const model_reader *reader)
{
    static const char *const extensions[] = {"gltf", "glb", NULL};
    return file_name_has_any_extension(reader->file, extensions) ||
           reader_starts_with(reader, "glTF") || is_json_object(reader);
}

bool gltf_open(gltf_file *file)
{
    return reader_starts_with(file->reader, "glTF")
               ? open_binary(file)
               : parse_json(file, file->reader->bytes, file->reader->size);
}
