/* The texture coordinates that a map takes from a cluster. */
#ifndef HITHER_PIPELINE_PAINT_UVS_H
#define HITHER_PIPELINE_PAINT_UVS_H

#include "kernels/paint/paint.h"
#include "scene/uv_mapping.h"

/* Room for texture coordinates that the cluster does not hold as they are needed. */
typedef struct made_uvs {
    uv_coord u[CLUSTER_VERTICES], v[CLUSTER_VERTICES];
} made_uvs;

/* Sets u, v and uv_bits. A set that the cluster lacks is zero throughout. */
void map_uvs(const mesh_cluster *cluster, const uv_mapping *mapping, plane_inputs *inputs,
             made_uvs *room);

#endif
