/* Reads the rarer formats through assimp, which runs in a child process because damaged
 * files make it crash, loop or take all memory. */
#include "io/file/contained.h"
#include "io/model/assimp/ending.h"
#include "io/model/assimp/transfer.h"

/* The child's allowance grows with the file. Compressed formats expand a hundredfold. */
#define BASE_MEMORY ((uint64_t)512 << 20)
enum { MEMORY_PER_BYTE = 400, BASE_SECONDS = 2, BYTES_PER_SECOND = 200000 };

static bool receive(void *result, child_process *child)
{
    return transfer_receive(result, child);
}

static bool read_in_child(const model_reader *reader)
{
    const uint64_t size = reader->size;
    const child_job job = {.task = CONTAINED_ASSIMP,
                           .parts = {[CONTAINED_BYTES] = {reader->bytes, reader->size},
                                     [CONTAINED_SETTINGS] = {&reader->opens_files, sizeof(bool)}},
                           .receive = receive,
                           .result = reader->model,
                           .memory_bytes = BASE_MEMORY + size * MEMORY_PER_BYTE,
                           .cpu_seconds = BASE_SECONDS + size / BYTES_PER_SECOND,
                           .goes_on = monitor_goes_on,
                           .watcher = reader->monitor};
    return decode_contained(reader->file, job, reader->error);
}

/* Few of assimp's readers know UTF-16. No binary format begins like a byte-order mark. */
bool assimp_read(const model_reader *reader)
{
    model_reader plain = *reader;
    text_document document = {0};
    if (text_has_byte_order_mark(reader->bytes, reader->size)) {
        if (!text_decode(reader->file, reader->bytes, reader->size, &document, reader->error)) {
            return false;
        }
        plain.bytes = (const uint8_t *)document.content.begin;
        plain.size = text_length(document.content);
    }
    const bool ok = ending_check(&plain) && read_in_child(&plain);
    text_free(&document);
    return ok;
}
