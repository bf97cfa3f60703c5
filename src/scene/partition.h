/* Cutting one part of a mesh into compact clusters. */
#ifndef HITHER_SCENE_PARTITION_H
#define HITHER_SCENE_PARTITION_H

#include "scene/cluster.h"

/* The distinct vertices of some primitives, and the primitives in terms of those. */
typedef struct cluster_outline {
    uint32_t vertices[CLUSTER_VERTICES];
    uint32_t primitives[CLUSTER_PRIMITIVES]; /* Numbers within the part. */
    triangle_word triangles[CLUSTER_PRIMITIVES];
    int32_t vertex_count, primitive_count;
} cluster_outline;

/* Returns false to stop. */
typedef bool outline_sink(void *context, const cluster_outline *outline);

/* Hands over the clusters with neighbours next to each other. False if memory ran out or the sink
 * said stop. */
bool partition_part(const hi_part_desc *part, const grid_coord (*positions)[3], outline_sink *sink,
                    void *context);

#endif
