#include "io/model/gltf/buffer.h"

#include <stdlib.h>

/* Stops at the padding. */
static bool decode_base64(const char *text, input_file *buffer)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = strspn(text, digits);
    uint8_t *bytes = malloc(length + 1);
    if (bytes == NULL) {
        return false;
    }
    size_t size = 0;
    uint32_t bits = 0;
    for (size_t i = 0; i < length; i++) {
        bits = bits << 6 | (uint32_t)(strchr(digits, text[i]) - digits);
        if (i % 4 != 0) {
            bytes[size++] = (uint8_t)(bits >> (6 - 2 * (i % 4)));
        }
    }
    *buffer = (input_file){.bytes = bytes, .size = size, .storage = bytes};
    return true;
}

static bool load(const gltf_file *file, const char *uri, const model_reader *reader,
                 input_file *buffer)
{
    if (uri[0] == '\0') {
        if (gltf_body_size(file) > 0) {
            *buffer = (input_file){.bytes = file->tail + GLB_CHUNK_HEADER_SIZE,
                                   .size = gltf_body_size(file)};
        }
        return buffer->bytes != NULL;
    }
    if (gltf_is_data_uri(uri)) {
        const char *mark = strstr(uri, ";base64,");
        return mark != NULL && decode_base64(mark + strlen(";base64,"), buffer);
    }
    char *found = reader_resolve(reader, reader->file, uri);
    const bool opened = found != NULL && input_file_open(found, buffer, NULL);
    free(found);
    return opened;
}

const input_file *gltf_buffer(const gltf_file *file, const json_t *index,
                              const model_reader *reader)
{
    const json_t *source = gltf_item(file, "buffers", index);
    if (source == NULL || json_number_value(index) >= (double)file->buffer_count) {
        return NULL;
    }
    input_file *buffer = &file->buffers[(size_t)json_number_value(index)];
    const bool loaded =
        buffer->bytes != NULL || load(file, gltf_string(source, "uri"), reader, buffer);
    return loaded ? buffer : NULL;
}
