/* From assimp's scene to a model. All of this runs in the child process. */
#ifndef HITHER_IO_MODEL_ASSIMP_CONVERT_H
#define HITHER_IO_MODEL_ASSIMP_CONVERT_H

#include "io/model/gltf/gltf.h"

#include <assimp/scene.h>

/* Which of a mesh's sets of texture coordinates a material uses, and the matrix that it applies. */
typedef struct uv_mapping {
    unsigned set;
    double matrix[2][3];
} uv_mapping;

typedef struct conversion {
    const model_reader *reader;
    const struct aiScene *scene;
    const gltf_file *gltf;
    uv_mapping *mappings; /* One for each material. */
} conversion;

/* Material N of the scene becomes material N of the model. Fills in the mappings. */
bool convert_materials(const conversion *job);
/* Joins all meshes of the node into one, so that they share a grid. */
bool convert_meshes(const conversion *job, const struct aiNode *node, model_mesh *mesh);
/* The nodes with their meshes, the camera and the animation. */
bool convert_nodes(const conversion *job);
/* `sources` holds assimp's node for each node of the model. */
bool convert_animation(const conversion *job, const struct aiNode *const *sources);

#endif
