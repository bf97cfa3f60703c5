/* Runs assimp, inside hither-decoder. */
#include "io/decoder/tasks.h"
#include "io/file/file_name.h"
#include "io/model/assimp/convert.h"
#include "io/model/assimp/files.h"
#include "io/model/assimp/omissions.h"
#include "io/model/assimp/transfer.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DAMAGE_SIZE = 200 };

/* By omission. The process reads only one file. */
static bool logged[OMISSION_COUNT];

/* Some of assimp's readers go on past a bad index or an early end, and say so only in the log. */
static void watch_log(const char *message, char *damage)
{
    static const char *const signs[] = {"out-of-range indices", "Vertex index is out of range",
                                        "in the header is incorrect", "Faces with zero indices",
                                        "Unexpected EOF"};
    omissions_note_log(message, logged);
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

/* NULL if the model lies in none. */
static archive *open_archive(const child_part *parts)
{
    const assimp_settings *settings = parts[CONTAINED_SETTINGS].bytes;
    const char *file = parts[CONTAINED_NAME].bytes;
    const child_part zip = parts[CONTAINED_ARCHIVE];
    char *name =
        zip.size > 0 ? text_copy((text_span){file, file + settings->archive_name_length}) : NULL;
    archive *result = name != NULL ? archive_open(name, zip.bytes, zip.size, NULL, NULL) : NULL;
    free(name);
    return result;
}

/* Nothing is freed, as the process ends after this one job. */
bool decode_with_assimp(const child_request *request, hi_error *error)
{
    const child_part *parts = request->parts;
    const assimp_settings *settings = parts[CONTAINED_SETTINGS].bytes;
    load_monitor unwatched = {0};
    model result = {.up = {0, 1, 0}};
    const model_reader reader = {.file = parts[CONTAINED_NAME].bytes,
                                 .bytes = parts[CONTAINED_BYTES].bytes,
                                 .size = parts[CONTAINED_BYTES].size,
                                 .opens_files = settings->opens_files != 0,
                                 .monitor = &unwatched,
                                 .model = &result,
                                 .error = error,
                                 .archive = open_archive(parts)};
    const struct aiScene *scene = import_by_format(&reader);
    const bool ok = scene != NULL && convert_scene(&reader, scene, logged);
    if (ok) {
        transfer_send(&result, child_begin_reply(request));
    }
    archive_close(reader.archive);
    return ok;
}
