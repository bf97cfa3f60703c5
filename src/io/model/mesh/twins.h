/* Twins are faces that lie in one place, back to back. Where a format does not state its sides, all
 * faces are drawn from both, and twins would fight for the same pixels. */
#ifndef HITHER_IO_MODEL_MESH_TWINS_H
#define HITHER_IO_MODEL_MESH_TWINS_H

#include "io/model/model.h"

/* Gives each twin a one-sided copy of its material, so parts and materials may be added. A model
 * without twins stays as it is. False if memory is short. */
bool model_part_twins(model *source);

/* The steps of that follow. */

typedef struct placed_mesh {
    const model_mesh *mesh;
    const hi_mat4 *transform; /* NULL for none. */
    int32_t mover;            /* Meshes that differ in this may move apart. */
    /* For each triangle of the parts that may have twins: how many of its places have one. */
    uint32_t *twin_counts;
} placed_mesh;

typedef struct twin_search {
    const model_material *materials;
    const placed_mesh *meshes;
    size_t mesh_count;
    int precision; /* Points count as one if they agree to this many bits of the whole extent. */
} twin_search;

/* Adds 1 to the count of each triangle that has a twin. False if memory is short. */
bool twins_find(const twin_search *search);

static inline bool twins_may_be_in(const model_material *materials, const model_part *part)
{
    return part->primitive == HI_TRIANGLES && part->material != MODEL_NONE &&
           !materials[part->material].sides_stated;
}

typedef struct twin_suspect {
    uint32_t corners[3]; /* The same number for the same point. */
    hi_vec3 normal;      /* Of unit length. */
    uint32_t *twin_count;
} twin_suspect;

/* As twins_find, among these triangles. */
bool twins_confirm(const twin_suspect *suspects, size_t count);

#endif
