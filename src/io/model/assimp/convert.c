#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/assimp/collada_morphs.h"
#include "io/model/assimp/omissions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* assimp turns most formats upright by itself. */
static bool is_z_up(const char *file, const struct aiScene *scene)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (unsigned i = 0; facts != NULL && i < facts->mNumProperties; i++) {
        if (strcmp(facts->mKeys[i].data, "UpAxis") == 0 && facts->mValues[i].mType == AI_INT32) {
            return *(const int32_t *)facts->mValues[i].mData == 2;
        }
    }
    static const char *const z_up[] = {"amf", "blend", "cob", "hmp", "smd", NULL};
    return file_name_has_any_extension(file, z_up);
}

/* assimp also knows the format by its content, so the file's name does not tell. */
bool convert_format_is(const struct aiScene *scene, const char *word)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (unsigned i = 0; facts != NULL && i < facts->mNumProperties; i++) {
        const struct aiMetadataEntry *fact = &facts->mValues[i];
        if (strcmp(facts->mKeys[i].data, "SourceAsset_Format") == 0 && fact->mType == AI_AISTRING) {
            return strstr(((const struct aiString *)fact->mData)->data, word) != NULL;
        }
    }
    return false;
}

bool convert_matrix(const struct aiMatrix4x4 *source, hi_mat4 *matrix)
{
    *matrix = (hi_mat4){{{source->a1, source->a2, source->a3, source->a4},
                         {source->b1, source->b2, source->b3, source->b4},
                         {source->c1, source->c2, source->c3, source->c4},
                         {0, 0, 0, 1}}};
    double sum = 0;
    for (int i = 0; i < 12; i++) {
        sum += matrix->m[i / 4][i % 4];
    }
    return isfinite(sum);
}

static void keep_warning(void *context, const char *message)
{
    model *target = context;
    hi_error line = {0};
    (void)snprintf(line.message, sizeof line.message, "%s", message);
    (void)ARRAY_APPEND(target->warnings, target->warning_count, line);
}

static bool mend_morphs(conversion *job)
{
    if (file_name_has_extension(job->reader->file, "dae")) {
        return collada_restore_morphs(job->scene);
    }
    bool morphs = false;
    for (unsigned i = 0; i < job->scene->mNumMeshes; i++) {
        morphs = morphs || job->scene->mMeshes[i]->mNumAnimMeshes > 0;
    }
    const char *bytes = (const char *)job->reader->bytes;
    const text_span file = {bytes, bytes + job->reader->size};
    return !(morphs && job->is_fbx) || stated_weights_of_fbx(file, &job->weights);
}

static bool read_opacities(conversion *job)
{
    const char *bytes = (const char *)job->reader->bytes;
    const bool ok =
        !convert_format_is(job->scene, "Collada") ||
        collada_read_opacities((text_span){bytes, bytes + job->reader->size}, &job->opacities);
    /* Then the two lists cannot be matched up, and assimp's word stands. */
    if (job->opacities.count != job->scene->mNumMaterials) {
        job->opacities.count = 0;
    }
    return ok;
}

bool convert_scene(const model_reader *reader, const struct aiScene *scene, const bool *logged)
{
    load_monitor keeper = {.warn = keep_warning, .context = reader->model};
    model_reader keeping = *reader;
    keeping.monitor = &keeper;
    /* The pages of `sources` that stay untouched cost nothing. */
    conversion job = {.reader = &keeping,
                      .scene = scene,
                      .is_fbx = convert_format_is(scene, "FBX"),
                      .mappings = calloc(scene->mNumMaterials + 1, sizeof(uv_mapping)),
                      .omitted = (bool[OMISSION_COUNT]){false},
                      .sources = calloc(MODEL_MAX_NODES + 1, sizeof(void *))};
    const bool ok =
        job.mappings != NULL && job.sources != NULL && mend_morphs(&job) && read_opacities(&job)
            ? convert_materials(&job) && convert_nodes(&job) && convert_animations(&job)
            : reader_no_memory(reader);
    if (ok) {
        omissions_report(&job, logged);
    }
    if (is_z_up(reader->file, scene)) {
        reader->model->up = (hi_vec3){0, 0, 1};
    }
    free(job.mappings);
    free(job.sources);
    free(job.weights.items);
    free(job.opacities.items);
    free(job.names.nodes);
    return ok;
}
