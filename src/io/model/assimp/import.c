/* Reads glTF and the rarer formats through assimp, which runs in a child process because damaged
 * files make it crash, loop or take all memory. */
#include "io/file/file_name.h"
#include "io/model/assimp/convert.h"
#include "io/model/assimp/end_mark.h"
#include "io/model/assimp/files.h"
#include "io/model/assimp/transfer.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <stdlib.h>
#include <string.h>

/* The child's allowance grows with the file. Compressed formats expand a hundredfold. */
#define BASE_MEMORY ((uint64_t)512 << 20)
enum { MEMORY_PER_BYTE = 400, BASE_SECONDS = 2, BYTES_PER_SECOND = 200000 };

enum { DAMAGE_SIZE = 200 };

typedef struct import_job {
    const model_reader *reader;
    const gltf_file *gltf;
} import_job;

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

static bool close_memory_stream(const model_reader *reader, FILE *stream)
{
    return (stream != NULL && fclose(stream) == 0) || reader_no_memory(reader);
}

static const struct aiScene *import_gltf(const import_job *job)
{
    assimp_files files = {job->reader,
                          {.name = job->gltf->is_binary ? "model.glb" : "model.gltf"},
                          {.name = GLTF_WIDENED_FILE}};
    char *main_bytes = NULL;
    char *float_bytes = NULL;
    FILE *main_stream = open_memstream(&main_bytes, &files.main.size);
    FILE *floats = open_memstream(&float_bytes, &files.extra.size);
    bool ok = (main_stream != NULL && floats != NULL) || reader_no_memory(job->reader);
    ok = ok && gltf_widen_attributes(job->reader, job->gltf, floats) &&
         (gltf_write_for_assimp(job->gltf, main_stream) || reader_no_memory(job->reader));
    ok = close_memory_stream(job->reader, main_stream) && ok;
    ok = close_memory_stream(job->reader, floats) && ok;
    files.main.bytes = main_bytes;
    files.extra.bytes = float_bytes;
    const struct aiScene *scene = ok ? import(job->reader, &files, 0) : NULL;
    free(main_bytes);
    free(float_bytes);
    return scene;
}

/* assimp turns most formats upright by itself. */
static bool is_z_up(const char *file, const struct aiScene *scene)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (unsigned i = 0; facts != NULL && i < facts->mNumProperties; i++) {
        if (strcmp(facts->mKeys[i].data, "UpAxis") == 0 && facts->mValues[i].mType == AI_INT32) {
            return *(const int32_t *)facts->mValues[i].mData == 2;
        }
    }
    static const char *const z_up[] = {"3mf", "amf", "blend", "cob", "hmp", "smd", NULL};
    return file_name_has_any_extension(file, z_up);
}

static bool import_in_child(const void *context, FILE *reply, hi_error *error)
{
    const import_job *parent = context;
    load_monitor unwatched = {0};
    model_reader reader = *parent->reader;
    reader.monitor = &unwatched;
    reader.error = error;
    assimp_files files = {.reader = &reader,
                          .main = {file_name_base(reader.file), reader.bytes, reader.size}};
    const struct aiScene *scene =
        parent->gltf->root != NULL
            ? import_gltf(&(import_job){&reader, parent->gltf})
            : import(&reader, &files, aiProcess_GenUVCoords | aiProcess_TransformUVCoords);
    if (scene == NULL) {
        return false;
    }
    const conversion job = {&reader, scene, parent->gltf,
                            calloc(scene->mNumMaterials + 1, sizeof(uv_mapping))};
    const bool ok = job.mappings != NULL ? convert_materials(&job) && convert_nodes(&job)
                                         : reader_no_memory(&reader);
    free(job.mappings);
    if (ok) {
        reader.model->up = is_z_up(reader.file, scene) ? (hi_vec3){0, 0, 1} : reader.model->up;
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
    gltf_file gltf;
    bool ok = gltf_open(reader, &gltf) && (gltf.root == NULL || gltf_check(reader, &gltf));
    if (ok) {
        const uint64_t size = reader->size + gltf.external_size;
        const child_job job = {.name = reader->file,
                               .work = import_in_child,
                               .context = &(import_job){reader, &gltf},
                               .receive = receive,
                               .result = reader->model,
                               .memory_bytes = BASE_MEMORY + size * MEMORY_PER_BYTE,
                               .cpu_seconds = BASE_SECONDS + size / BYTES_PER_SECOND,
                               .monitor = reader->monitor};
        ok = child_run(&job, reader->error);
    }
    gltf_close(&gltf);
    return ok;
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
    const bool ok = end_mark_check(&plain) && read_in_child(&plain);
    text_free(&document);
    return ok;
}
