/* A mesh's skin and morph targets, cut up as its clusters are. */
#ifndef HITHER_SCENE_RIG_H
#define HITHER_SCENE_RIG_H

#include "scene/cluster.h"

#include <hither/pose.h>

/* A target's offsets are grid_coords on a grid of its own, without an origin. */
typedef struct morph_target {
    double step;
    hi_box reach; /* Around all its offsets, and zero. */
} morph_target;

/* x, y and z of a position, then of a normal in Q13, paired as a cluster's are. */
#define MORPH_ARRAYS 5
#define MORPH_NORMAL_BITS 13

/* The joints and targets that touch one cluster. Each array of values has one for each vertex, and
 * whole vectors may be read from it. */
typedef struct cluster_rig {
    int32_t joint_count, target_count;
    const int32_t *joints, *targets;
    const ratio30 *weights; /* An array for each joint; a vertex's add up to exactly 1. */
    const int32_t *offsets; /* MORPH_ARRAYS arrays for each target. */
} cluster_rig;

typedef struct mesh_rig {
    /* After the caller's joints comes one that never moves, for vertices with no weight. */
    size_t joint_count, target_count;
    hi_box *joint_boxes; /* Around the vertices that each one moves, before any morph. */
    morph_target *targets;
    cluster_rig *clusters;
    int32_t *words;
} mesh_rig;

/* `sources` has each cluster's vertices in turn. NULL when memory runs out. The boxes are not set.
 */
mesh_rig *rig_create(const hi_mesh_desc *desc, const mesh_cluster *clusters, size_t cluster_count,
                     const uint32_t *sources);
/* Accepts NULL. */
void rig_destroy(mesh_rig *rig);

#endif
