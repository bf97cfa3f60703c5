#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"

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
    static const char *const z_up[] = {"3mf", "amf", "blend", "cob", "hmp", "smd", NULL};
    return file_name_has_any_extension(file, z_up);
}

bool convert_scene(const model_reader *reader, const struct aiScene *scene)
{
    /* The pages of `sources` that stay untouched cost nothing. */
    const conversion job = {.reader = reader,
                            .scene = scene,
                            .mappings = calloc(scene->mNumMaterials + 1, sizeof(uv_mapping)),
                            .sources = calloc(MODEL_MAX_NODES + 1, sizeof(void *))};
    const bool ok = job.mappings != NULL && job.sources != NULL
                        ? convert_materials(&job) && convert_nodes(&job) && convert_animation(&job)
                        : reader_no_memory(reader);
    if (is_z_up(reader->file, scene)) {
        reader->model->up = (hi_vec3){0, 0, 1};
    }
    free(job.mappings);
    free(job.sources);
    return ok;
}
