/* Gathering what a batch's triangles interpolate. The tables are the tile's, and hold until the
 * next call. */
#ifndef HITHER_PIPELINE_PAINT_VARYINGS_H
#define HITHER_PIPELINE_PAINT_VARYINGS_H

#include "pipeline/tile_state.h"

/* Some fragments of one batch, and the triangles that their slots stand for. */
typedef struct paint_task {
    const batch *source;
    triangle_list triangles;
    fragment_list list;
    gain_use gains;
} paint_task;

/* Room for the texture coordinates of vertices that clipping made. */
typedef struct made_uvs {
    uv_coord u[CLUSTER_VERTICES], v[CLUSTER_VERTICES];
} made_uvs;

/* What vertex colours times light come to. */
gain_use gains_for(const batch *source, light_source light);
/* The task's gains, and normals if they are wanted. */
varyings find_varyings(worker *self, const paint_task *task, light_source light,
                       bool wants_normals);
void add_uvs(plane_inputs *inputs, const batch *source, made_uvs *room);

#endif
