/* Reads the rarer formats through assimp, which runs in a child process because damaged
 * files make it crash, loop or take all memory. */
#include "io/file/contained.h"
#include "io/file/file_name.h"
#include "io/model/assimp/ending.h"
#include "io/model/assimp/transfer.h"

/* The child's allowance grows with the file. Compressed formats expand a hundredfold. */
#define BASE_MEMORY ((uint64_t)512 << 20)
enum { MEMORY_PER_BYTE = 400, BASE_SECONDS = 2, BYTES_PER_SECOND = 200000 };

static bool receive(void *result, child_process *child)
{
    return transfer_receive(result, child);
}

/* The decoder finds the model's other files there. */
static archive_volume volume_of(const model_reader *reader)
{
    static const char *const self_contained[] = {"fbx", "3ds", NULL};
    const size_t entry =
        reader->archive != NULL && !file_name_has_any_extension(reader->file, self_contained)
            ? archive_named(reader->archive, reader->file)
            : ARCHIVE_NONE;
    return entry != ARCHIVE_NONE ? archive_volume_of(reader->archive, entry) : (archive_volume){0};
}

static bool read_in_child(const model_reader *reader)
{
    const uint64_t size = reader->size;
    const archive_volume volume = volume_of(reader);
    const assimp_settings settings = {reader->opens_files, volume.name_length};
    const child_job job = {.task = CONTAINED_ASSIMP,
                           .parts = {[CONTAINED_BYTES] = {reader->bytes, reader->size},
                                     [CONTAINED_SETTINGS] = {&settings, sizeof settings},
                                     [CONTAINED_ARCHIVE] = {volume.bytes, volume.size}},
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
