/* Buffers and their views. Each is loaded when it is first needed. */
#include "io/model/gltf/data.h"

#include <stdlib.h>

bool gltf_is_data_uri(const char *uri)
{
    return strncmp(uri, "data:", strlen("data:")) == 0;
}

/* Both alphabets; -1 for anything else. */
static int32_t base64_digit(char letter)
{
    if (letter >= 'A' && letter <= 'Z') {
        return letter - 'A';
    }
    if (letter >= 'a' && letter <= 'z') {
        return letter - 'a' + 26;
    }
    if (letter >= '0' && letter <= '9') {
        return letter - '0' + 52;
    }
    if (letter == '+' || letter == '-') {
        return 62;
    }
    return letter == '/' || letter == '_' ? 63 : -1;
}

static bool decode_base64(const char *text, uint8_t *bytes, size_t *size)
{
    uint32_t bits = 0;
    for (size_t digits = 0; *text != '\0' && *text != '='; text++) {
        const int32_t digit = base64_digit(*text);
        if (digit >= 0) {
            bits = bits << 6 | (uint32_t)digit;
            if (digits++ % 4 != 0) {
                bytes[(*size)++] = (uint8_t)(bits >> (6 - 2 * ((digits - 1) % 4)));
            }
        } else if (strchr(" \t\r\n", *text) == NULL) {
            return false;
        }
    }
    return true;
}

bool gltf_decode_data_uri(gltf_file *file, const json_t *holder, const char *uri, input_file *data)
{
    static const char mark[] = ";base64,";
    const char *text = strstr(uri, mark);
    uint8_t *bytes = gltf_allocate(file, holder, strlen(uri), 1);
    *data = (input_file){.bytes = bytes, .storage = bytes};
    return bytes != NULL &&
           ((text != NULL && decode_base64(text + strlen(mark), bytes, &data->size)) ||
            gltf_fail(file, holder, "uri", "its data is not in base64"));
}

static bool load_buffer(gltf_file *file, gltf_item buffer)
{
    input_file *data = &buffer.slot->data;
    const char *uri = gltf_string(file, buffer.json, "uri", "");
    if (uri[0] == '\0') {
        *data = file->body;
        return data->bytes != NULL ||
               gltf_fail(file, buffer.json, NULL, "it has no uri, and the file no binary chunk");
    }
    if (gltf_is_data_uri(uri)) {
        return gltf_decode_data_uri(file, buffer.json, uri, data);
    }
    hi_error cause;
    char *found = reader_resolve(file->reader, file->reader->file, uri);
    if (found == NULL) {
        gltf_fail(file, buffer.json, NULL, "the file %s is not found", uri);
    } else if (!reader_open(file->reader, found, data, &cause)) {
        gltf_fail(file, buffer.json, NULL, "%s", cause.message);
    }
    free(found);
    gltf_grant(file, data->size);
    return !file->failed;
}

bool gltf_buffer_range(gltf_file *file, const json_t *holder, gltf_bytes *range)
{
    const gltf_item buffer = gltf_require(file, holder, "buffer", GLTF_BUFFERS);
    const size_t offset = gltf_size(file, holder, "byteOffset", 0);
    const size_t length = gltf_size(file, holder, "byteLength", 0);
    const size_t stated = gltf_size(file, buffer.json, "byteLength", 0);
    if (file->failed || (buffer.slot->data.bytes == NULL && !load_buffer(file, buffer))) {
        return false;
    }
    const input_file *data = &buffer.slot->data;
    if (stated > data->size || data->size == 0) {
        return gltf_fail(file, buffer.json, NULL, "its data ends early, after %zu of %zu bytes",
                         data->size, stated);
    }
    if (offset + length > data->size) {
        return gltf_fail(file, holder, NULL, "it ends at byte %zu of a buffer of %zu",
                         offset + length, data->size);
    }
    *range = (gltf_bytes){data->bytes + offset, length};
    return true;
}

bool gltf_view(gltf_file *file, gltf_item view, gltf_bytes *range)
{
    const json_t *packed = gltf_extension(file, view.json, "EXT_meshopt_compression");
    *range = (gltf_bytes){0};
    if (packed == NULL) {
        return view.json != NULL && gltf_buffer_range(file, view.json, range);
    }
    input_file *data = &view.slot->data;
    if (file->failed || (data->bytes == NULL && !gltf_decode_meshopt(file, packed, data))) {
        return false;
    }
    *range = (gltf_bytes){data->bytes, data->size};
    return true;
}
