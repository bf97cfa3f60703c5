/* Gathering what a batch's triangles interpolate. The tables are the tile's, and hold until the
 * next call. */
#ifndef HITHER_PIPELINE_PAINT_VARYINGS_H
#define HITHER_PIPELINE_PAINT_VARYINGS_H

#include "pipeline/paint/uvs.h"
#include "pipeline/tile_state.h"

/* Some fragments of one batch, and the triangles that their slots stand for. */
typedef struct paint_task {
    const batch *source;
    triangle_list triangles;
    fragment_list list;
    gain_use gains;
} paint_task;

/* What vertex colours times light come to. */
gain_use gains_for(const batch *source, light_source light);
/* The task's gains, and normals if they are wanted. */
varyings find_varyings(worker *self, const paint_task *task, light_source light,
                       bool wants_normals);

/* These go from the cluster's vertices to the batch's, if clipping made those. */
void resample_uvs(const batch *source, plane_inputs *inputs, made_uvs *room);
void resample_bitangents(const batch *source, bitangent values[CLUSTER_VERTICES]);
/* The cluster's words. The task's own may be turned round, or be parts of a clipped triangle. */
void find_whole_triangles(const paint_task *task, triangle_word whole[TRIANGLE_SLOTS]);

#endif
