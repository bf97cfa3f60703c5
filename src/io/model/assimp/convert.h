/* From assimp's scene to a model. All of this runs in the child process. */
#ifndef HITHER_IO_MODEL_ASSIMP_CONVERT_H
#define HITHER_IO_MODEL_ASSIMP_CONVERT_H

#include "io/model/assimp/collada_opacity.h"
#include "io/model/assimp/names.h"
#include "io/model/assimp/stated_weights.h"
#include "io/model/reader.h"

#include <assimp/scene.h>

/* Which of a mesh's sets of texture coordinates a material uses, and the matrix that it applies. */
typedef struct uv_mapping {
    unsigned set;
    unsigned set_count; /* The most that a mesh with this material has. */
    double matrix[2][3];
} uv_mapping;

/* The kinds of things that are left out. Each gets one warning, however often it is met. */
typedef enum omission {
    OMITTED_BONE,
    OMITTED_BIND,
    OMITTED_WEIGHT,
    OMITTED_LIGHT_WEIGHT,
    OMITTED_TARGET,
    OMITTED_CHANNEL,
    OMITTED_KEY,
    OMITTED_ANIMATION,
    OMITTED_IN_BETWEEN,
    OMITTED_CURVE,
    OMITTED_GEOMETRY,
    OMITTED_OPENING,
    OMITTED_MODIFIER,
    OMITTED_MATERIAL,
    OMITTED_PROCEDURAL,
    OMITTED_LAYER,
    OMITTED_COORDINATES,
    OMITTED_GLOSS,
    OMITTED_MAP,
    OMISSION_COUNT
} omission;

typedef struct conversion {
    const model_reader *reader;
    const struct aiScene *scene;
    bool is_fbx;
    uv_mapping *mappings; /* One for each material. */
    bool *omitted;        /* By omission. */
    stated_weights weights;
    stated_opacities opacities;
    /* Filled in by convert_nodes. */
    const struct aiNode **sources; /* assimp's node for each node of the model. */
    node_names names;
} conversion;

/* Fills in the reader's model. Its warnings go into the model too. `logged` is by omission. */
bool convert_scene(const model_reader *reader, const struct aiScene *scene, const bool *logged);

/* Its steps, in order. Material N of the scene becomes material N of the model. Fills in the
 * mappings. */
bool convert_materials(const conversion *job);
/* The nodes with their meshes, skins and morph weights. */
bool convert_nodes(conversion *job);
bool convert_animations(const conversion *job);

/* Joins all meshes of the node into one, so that they share a grid, and gives the node its skin and
 * morph weights. `rest` holds each node's transform to the model's space. */
bool convert_meshes(const conversion *job, size_t node, const hi_mat4 *rest, model_mesh *mesh);
/* Adds the morph channels of `source` to `result`. `rate` is in ticks a second. */
bool convert_morph_keys(const conversion *job, const struct aiAnimation *source, double rate,
                        model_animation *result);

/* `name` may be NULL. */
void convert_omit(const conversion *job, omission kind, const char *name);
/* Whether the name of the importer that assimp chose has this word in it. */
bool convert_format_is(const struct aiScene *scene, const char *word);
/* False if it is not finite. */
bool convert_matrix(const struct aiMatrix4x4 *source, hi_mat4 *matrix);

#endif
