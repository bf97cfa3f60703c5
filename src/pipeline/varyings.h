/* Gathering what a batch's triangles interpolate. The tables are the tile's, and hold until the
 * next call. */
#ifndef HITHER_PIPELINE_VARYINGS_H
#define HITHER_PIPELINE_VARYINGS_H

#include "pipeline/tile_state.h"

typedef struct triangle_list {
    const batch *source;
    int32_t count;
    triangle_word words[TRIANGLE_SLOTS];
} triangle_list;

/* Room for the texture coordinates of vertices that clipping made. */
typedef struct made_uvs {
    uv_coord u[CLUSTER_VERTICES], v[CLUSTER_VERTICES];
} made_uvs;

/* Vertex colours times light. */
varyings color_varyings(worker *self, const triangle_list *list, light_source light);
varyings normal_varyings(worker *self, const triangle_list *list);
/* A light of 1 everywhere. */
varyings constant_varyings(const worker *self, const triangle_list *list);

void add_uvs(varyings *inputs, const batch *source, made_uvs *room);

#endif
