/* Turning one cluster's primitives into batches. Triangles that need no clipping keep the cluster's
 * vertices; what is clipped, and every line and point, gets vertices of its own. */
#ifndef HITHER_PIPELINE_GEOMETRY_PROJECTOR_H
#define HITHER_PIPELINE_GEOMETRY_PROJECTOR_H

#include "pipeline/geometry/clip.h"
#include "pipeline/worker.h"

typedef struct projector {
    clip_vertices clip;
    int32_t outcodes[CLUSTER_VERTICES]; /* Set only if the draw may need clipping. */
    clip_vertices made;                 /* The vertices of `open`. */
    worker *self;
    arena *memory;
    const draw *item;
    batch *finished;
    /* The batch of made vertices that is being filled. */
    batch *open;
    vertex_origin *open_origins;
    triangle_word *open_triangles;
} projector;

void projector_begin(projector *state, worker *self, const draw *item, arena *memory);
/* Returns the list of batches. */
batch *projector_end(projector *state);

/* These clip what they are given. The list has at most CLUSTER_PRIMITIVES triangles. */
void project_triangles(projector *state, const triangle_word *triangles, int32_t count,
                       const batch_style *style);
void project_polygon(projector *state, triangle_word primitive, polygon *shape,
                     const batch_style *style);

#endif
