/* Makes one list of the morph targets of all meshes of a node. assimp cuts a mesh by material, so
 * targets of the same name are one. Those of the first mesh keep their numbers. */
#ifndef HITHER_IO_MODEL_ASSIMP_CONVERT_MORPHS_H
#define HITHER_IO_MODEL_ASSIMP_CONVERT_MORPHS_H

#include "io/model/assimp/convert.h"

typedef struct morph_builder {
    const conversion *job;
    const char **names;
    size_t count;
    /* For each in the list, the target of the mesh last matched, or NULL. */
    const struct aiAnimMesh **matched;
} morph_builder;

/* Lists the targets, and gives the node their weights. Both return false if memory is short. */
bool morph_builder_start(morph_builder *builder, const conversion *job, size_t node);
bool morph_builder_match(morph_builder *builder, const struct aiMesh *source);
/* Writes `count` shifts for a vertex of the mesh last matched. */
void morph_builder_shift(const morph_builder *builder, const struct aiMesh *source, unsigned vertex,
                         model_shift *shifts);
void morph_builder_free(morph_builder *builder);

#endif
