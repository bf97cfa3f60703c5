#include "io/model/assimp/convert_morphs.h"

#include "io/model/array.h"

#include <math.h>

/* A mesh may have several targets of one name, and each needs a place of its own. */
static size_t find_place(const morph_builder *builder, const char *name)
{
    size_t place = 0;
    while (place < builder->count &&
           (builder->matched[place] != NULL || strcmp(builder->names[place], name) != 0)) {
        place++;
    }
    return place;
}

bool morph_builder_match(morph_builder *builder, const struct aiMesh *source)
{
    for (size_t place = 0; place < builder->count; place++) {
        builder->matched[place] = NULL;
    }
    for (unsigned i = 0; i < source->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *target = source->mAnimMeshes[i];
        const size_t place = find_place(builder, target->mName.data);
        if (place == builder->count &&
            !(array_make_room(&builder->matched, builder->count, sizeof(void *)) &&
              ARRAY_APPEND(builder->names, builder->count, target->mName.data))) {
            return false;
        }
        builder->matched[place] = target;
    }
    return true;
}

static double default_weight(const conversion *job, const struct aiAnimMesh *target)
{
    if (job->is_fbx) {
        return stated_weights_find(&job->weights, target->mName.data);
    }
    return isfinite(target->mWeight) ? target->mWeight : 0;
}

bool morph_builder_start(morph_builder *builder, const conversion *job, size_t node)
{
    *builder = (morph_builder){.job = job};
    const struct aiNode *source = job->sources[node];
    model_node *result = &job->reader->model->nodes[node];
    size_t weighed = 0;
    bool ok = true;
    for (unsigned i = 0; ok && i < source->mNumMeshes; i++) {
        ok = morph_builder_match(builder, job->scene->mMeshes[source->mMeshes[i]]);
        while (ok && weighed < builder->count) {
            const struct aiAnimMesh *target = builder->matched[weighed];
            const double weight = target != NULL ? default_weight(job, target) : 0;
            ok = ARRAY_APPEND(result->weights, weighed, weight);
        }
    }
    return ok;
}

static hi_vec3 vector_of(struct aiVector3D v)
{
    return (hi_vec3){v.x, v.y, v.z};
}

/* False, and nothing is written, if it is too large or NaN. */
static bool store(hi_vec3 shift, float *xyz)
{
    const bool is_sound = fabs(shift.x) + fabs(shift.y) + fabs(shift.z) < MODEL_MAX_COORDINATE;
    if (is_sound) {
        memcpy(xyz, (const float[]){(float)shift.x, (float)shift.y, (float)shift.z},
               3 * sizeof *xyz);
    }
    return is_sound;
}

/* A target is a whole shape, unless the mesh says that it is a difference already. */
static bool find_shift(const struct aiMesh *source, const struct aiAnimMesh *target,
                       unsigned vertex, model_shift *shift)
{
    const double share = source->mMethod == aiMorphingMethod_MORPH_RELATIVE ? 0 : 1;
    if (target->mNormals != NULL && source->mNormals != NULL) {
        const hi_vec3 from = hi_vec3_unit(vector_of(source->mNormals[vertex]));
        const hi_vec3 to = vector_of(target->mNormals[vertex]);
        (void)store(share == 0 ? to : hi_vec3_sub(hi_vec3_unit(to), from), shift->normal);
    }
    return target->mVertices == NULL ||
           store(hi_vec3_sub(vector_of(target->mVertices[vertex]),
                             hi_vec3_scale(vector_of(source->mVertices[vertex]), share)),
                 shift->position);
}

void morph_builder_shift(const morph_builder *builder, const struct aiMesh *source, unsigned vertex,
                         model_shift *shifts)
{
    for (size_t place = 0; place < builder->count; place++) {
        const struct aiAnimMesh *target = builder->matched[place];
        shifts[place] = (model_shift){0};
        if (target != NULL && (target->mNumVertices != source->mNumVertices ||
                               !find_shift(source, target, vertex, &shifts[place]))) {
            convert_omit(builder->job, OMITTED_TARGET, source->mName.data);
        }
    }
}

void morph_builder_free(morph_builder *builder)
{
    free(builder->names);
    free(builder->matched);
}
