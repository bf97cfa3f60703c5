/* From assimp's scene to a model. All of this runs in the child process. */
#ifndef HITHER_IO_MODEL_ASSIMP_CONVERT_H
#define HITHER_IO_MODEL_ASSIMP_CONVERT_H

#include "io/model/reader.h"

#include <assimp/scene.h>

/* Which of a mesh's sets of texture coordinates a material uses, and the matrix that it applies. */
typedef struct uv_mapping {
    unsigned set;
    double matrix[2][3];
} uv_mapping;

typedef struct conversion {
    const model_reader *reader;
    const struct aiScene *scene;
    uv_mapping *mappings; /* One for each material. */
    /* Filled in by convert_nodes. */
    const struct aiNode **sources; /* assimp's node for each node of the model. */
} conversion;

/* Fills in the reader's model. */
bool convert_scene(const model_reader *reader, const struct aiScene *scene);

/* Its steps, in order. Material N of the scene becomes material N of the model. Fills in the
 * mappings. */
bool convert_materials(const conversion *job);
/* The nodes with their meshes. */
bool convert_nodes(const conversion *job);
bool convert_animation(const conversion *job);

/* Joins all meshes of the node into one, so that they share a grid. */
bool convert_meshes(const conversion *job, const struct aiNode *node, model_mesh *mesh);

#endif
