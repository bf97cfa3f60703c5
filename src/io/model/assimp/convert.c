#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/assimp/collada_morphs.h"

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

void convert_omit(const conversion *job, omission kind, const char *name)
{
    static const char *const messages[OMISSION_COUNT] = {
        [OMITTED_BONE] = "skipped bones that name no node",
        [OMITTED_BIND] = "skipped bones whose bind pose is not finite",
        [OMITTED_WEIGHT] = "skipped skin weights that are negative or out of range",
        [OMITTED_LIGHT_WEIGHT] = "kept only the 8 heaviest joints of a vertex",
        [OMITTED_TARGET] = "skipped morph targets that do not fit their mesh",
        [OMITTED_CHANNEL] = "skipped animation channels that name no node or morph target",
        [OMITTED_KEY] = "skipped animation keys that are not finite or go back in time"};
    if (!job->omitted[kind]) {
        job->omitted[kind] = true;
        reader_warn(job->reader, "%s, first at '%.60s'", messages[kind], name);
    }
}

/* assimp also knows the format by its content, so the file's name does not tell. */
static bool is_fbx(const struct aiScene *scene)
{
    const struct aiMetadata *facts = scene->mMetaData;
    for (unsigned i = 0; facts != NULL && i < facts->mNumProperties; i++) {
        const struct aiMetadataEntry *fact = &facts->mValues[i];
        if (strcmp(facts->mKeys[i].data, "SourceAsset_Format") == 0 && fact->mType == AI_AISTRING) {
            return strstr(((const struct aiString *)fact->mData)->data, "FBX") != NULL;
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

bool convert_scene(const model_reader *reader, const struct aiScene *scene)
{
    load_monitor keeper = {.warn = keep_warning, .context = reader->model};
    model_reader keeping = *reader;
    keeping.monitor = &keeper;
    /* The pages of `sources` that stay untouched cost nothing. */
    conversion job = {.reader = &keeping,
                      .scene = scene,
                      .is_fbx = is_fbx(scene),
                      .mappings = calloc(scene->mNumMaterials + 1, sizeof(uv_mapping)),
                      .omitted = (bool[OMISSION_COUNT]){false},
                      .sources = calloc(MODEL_MAX_NODES + 1, sizeof(void *))};
    const bool ok = job.mappings != NULL && job.sources != NULL && mend_morphs(&job)
                        ? convert_materials(&job) && convert_nodes(&job) && convert_animations(&job)
                        : reader_no_memory(reader);
    if (is_z_up(reader->file, scene)) {
        reader->model->up = (hi_vec3){0, 0, 1};
    }
    free(job.mappings);
    free(job.sources);
    free(job.weights.items);
    free(job.names.nodes);
    return ok;
}
