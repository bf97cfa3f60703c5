/* Meshes that bend: skins and morph targets. Each node has its own pose of a shared mesh. */
#ifndef HITHER_POSE_H
#define HITHER_POSE_H

#include <hither/scene.h>

#define HI_MAX_JOINTS 65536
#define HI_MAX_WEIGHTS_PER_VERTEX 32
#define HI_MAX_MORPH_TARGETS 65536

/* What a weight of 1 adds to each vertex: x, y, z. Either may be NULL. */
typedef struct hi_morph_desc {
    const float *positions, *normals;
    uint64_t reserved[4];
} hi_morph_desc;

/* Morph targets apply first, and then the joints, whose matrices carry normals as they do any
 * direction. All numbers must be finite. */
struct hi_rig_desc {
    size_t joint_count; /* 0 for no skin. */
    size_t weights_per_vertex;
    /* That many of each for every vertex. Weights are never negative, and count in proportion. A
     * joint whose weight is 0 is ignored; a vertex with no weight at all follows its node. */
    const uint16_t *joints;
    const float *weights;
    const hi_morph_desc *targets;
    size_t target_count;
    uint64_t reserved[8];
};

/* A count is the rig's own, or 0 to keep that part of the pose. A node starts with every joint the
 * identity and every weight 0. */
typedef struct hi_pose_desc {
    /* Affine, from the mesh's space to the node's: a joint's transform times its inverse bind. */
    const hi_mat4 *joints;
    size_t joint_count;
    const double *morph_weights;
    size_t morph_weight_count;
    uint64_t reserved[8];
} hi_pose_desc;

/* The node's mesh must have a rig. Its vertices are moved by the next frame that may see them. */
HI_API hi_status hi_node_set_pose(hi_node *node, const hi_pose_desc *desc, hi_error *error);

#endif
