/* Reading a mesh's descriptor. */
#ifndef HITHER_SCENE_PART_H
#define HITHER_SCENE_PART_H

#include <hither/scene.h>

static inline size_t corners_of(hi_primitive primitive)
{
    return 3 - (size_t)primitive;
}

/* Lines and points repeat their last corner. */
static inline uint32_t part_vertex(const hi_part_desc *part, size_t primitive, size_t corner)
{
    const size_t count = corners_of(part->primitive);
    const size_t index = primitive * count + (corner < count ? corner : count - 1);
    return part->indices != NULL ? part->indices[index] : (uint32_t)index;
}

static inline const float *uvs_of(const hi_mesh_desc *desc, int32_t set)
{
    return set == 0 ? desc->uvs : desc->more_uvs[set - 1];
}

static inline uint8_t count_uv_sets(const hi_mesh_desc *desc)
{
    uint8_t count = 0;
    while (count < HI_MAX_UV_SETS && uvs_of(desc, count) != NULL) {
        count++;
    }
    return count;
}

#endif
