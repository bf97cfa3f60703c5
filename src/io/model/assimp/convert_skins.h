/* Makes one skin of the bones of all meshes of a node. */
#ifndef HITHER_IO_MODEL_ASSIMP_CONVERT_SKINS_H
#define HITHER_IO_MODEL_ASSIMP_CONVERT_SKINS_H

#include "io/model/assimp/convert.h"
#include "io/model/mesh/key_set.h"

typedef struct skin_builder {
    const conversion *job;
    size_t node;
    const hi_mat4 *rest;
    bool is_needed; /* Some mesh has bones. If not, the functions below do nothing. */
    key_set joints;
    model_influence *influences; /* For each vertex of the mesh last weighed. */
} skin_builder;

skin_builder skin_builder_start(const conversion *job, size_t node, const hi_mat4 *rest);
/* These two return false if memory is short. The second adds the skin to the model, which has room
 * for it, and gives it to the node. */
bool skin_builder_weigh(skin_builder *builder, const struct aiMesh *source);
bool skin_builder_finish(const skin_builder *builder);
void skin_builder_free(skin_builder *builder);

#endif
