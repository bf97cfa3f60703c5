/* Reads the rarer formats through assimp, which runs in a child process because damaged
 * files make it crash, loop or take all memory. */
#include "io/file/contained.h"
#include "io/file/file_name.h"
#include "io/model/assimp/convert.h"
#include "io/model/assimp/ending.h"
#include "io/model/assimp/files.h"
#include "io/model/assimp/transfer.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The child's allowance grows with the file. Compressed formats expand a hundredfold. */
#define BASE_MEMORY ((uint64_t)512 << 20)
enum { MEMORY_PER_BYTE = 400, BASE_SECONDS = 2, BYTES_PER_SECOND = 200000 };

enum { DAMAGE_SIZE = 200 };

/* Some of assimp's readers go on past a bad index or an early end, and say so only in the log. */
static void watch_log(const char *message, char *damage)
{
    static const char *const signs[] = {"out-of-range indices", "Vertex index is out of range",
                                        "in the header is incorrect", "Faces with zero indices",
                                        "Unexpected EOF"};
    const char *after_prefix = strstr(message, ": ");
    for (size_t i = 0; damage[0] == '\0' && i < sizeof signs / sizeof *signs; i++) {
        if (after_prefix != NULL && strstr(message, signs[i]) != NULL) {
            (void)snprintf(damage, DAMAGE_SIZE, "%.*s", (int)strcspn(after_prefix + 2, ".\n"),
                           after_prefix + 2);
        }
    }
}

static const struct aiScene *import(const model_reader *reader, assimp_files *files, unsigned steps)
{
    static char damage[DAMAGE_SIZE]; /* The log stream stays attached for the life of the child. */
    const struct aiLogStream log = {watch_log, damage};
    aiAttachLogStream(&log);
    struct aiFileIO interface = assimp_files_interface(files);
    const struct aiScene *scene = aiImportFileEx(files->main.name, steps, &interface);
    const char *cause = aiGetErrorString();
    if (damage[0] != '\0') {
        reader_fail(reader, "the file is damaged or ends early: %s", damage);
        return NULL;
    }
    if (scene != NULL && scene->mRootNode != NULL) {
        return scene;
    }
    if (strstr(cause, "No suitable reader") != NULL) {
        reader_fail(reader,
                    "not a model in a known format (OBJ, PLY, STL, glTF, FBX, Collada, 3DS, ...)");
    } else if (strstr(cause, "bad_alloc") != NULL) {
        reader_fail(reader, "out of memory, or a count in the file is far too large");
    } else {
        reader_fail(reader, "damaged, cut short or of a kind that assimp cannot read: %s",
                    cause[0] != '\0' ? cause : "the file holds no scene");
    }
    return NULL;
}

static const struct aiScene *import_bytes(const model_reader *reader, const uint8_t *bytes,
                                          size_t size)
{
    assimp_files files = {.reader = reader, .main = {file_name_base(reader->file), bytes, size}};
    return import(reader, &files, aiProcess_GenUVCoords | aiProcess_TransformUVCoords);
}

/* assimp stumbles over white space before the first number of an element. */
static const struct aiScene *import_collada(const model_reader *reader)
{
    uint8_t *trimmed = malloc(reader->size + 1);
    if (trimmed == NULL) {
        reader_no_memory(reader);
        return NULL;
    }
    size_t size = 0;
    for (size_t at = 0; at < reader->size; at++) {
        if (size == 0 || trimmed[size - 1] != '>' || !isspace(reader->bytes[at])) {
            trimmed[size++] = reader->bytes[at];
        }
    }
    const struct aiScene *scene = import_bytes(reader, trimmed, size);
    free(trimmed);
    return scene;
}

static const struct aiScene *import_by_format(const model_reader *reader)
{
    return file_name_has_extension(reader->file, "dae") && reader_starts_with(reader, "<")
               ? import_collada(reader)
               : import_bytes(reader, reader->bytes, reader->size);
}

static bool import_in_child(const void *context, FILE *reply, hi_error *error)
{
    load_monitor unwatched = {0};
    model_reader reader = *(const model_reader *)context;
    reader.monitor = &unwatched;
    reader.error = error;
    const struct aiScene *scene = import_by_format(&reader);
    const bool ok = scene != NULL && convert_scene(&reader, scene);
    if (ok) {
        transfer_send(reader.model, reply);
    }
    return ok;
}

static bool receive(void *result, child_process *child)
{
    return transfer_receive(result, child);
}

static bool read_in_child(const model_reader *reader)
{
    const uint64_t size = reader->size;
    const child_job job = {.work = import_in_child,
                           .context = reader,
                           .receive = receive,
                           .result = reader->model,
                           .memory_bytes = BASE_MEMORY + size * MEMORY_PER_BYTE,
                           .cpu_seconds = BASE_SECONDS + size / BYTES_PER_SECOND,
                           .goes_on = monitor_goes_on,
                           .watcher = reader->monitor};
    return decode_contained(reader->file, &job, reader->error);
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
