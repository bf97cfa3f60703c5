/* A model's nodes, joints and morph weights at a moment of its animation. */
#ifndef HITHER_IO_MODEL_ANIMATION_H
#define HITHER_IO_MODEL_ANIMATION_H

#include "io/model/model.h"

/* Leaves out a key that is not finite or goes back in time. False if memory is short. */
bool model_track_add_key(model_track *track, model_key key);

/* Scales, then turns by a quaternion of any length, then moves. */
hi_mat4 model_compose(const double translation[3], const double rotation[4], const double scale[3]);
/* The light as a node with that transform carries it. Its strength and range stay. */
hi_light light_moved(hi_light light, const hi_mat4 *transform);

/* What plays on one node. */
typedef struct node_role {
    const model_channel *channel;      /* May be NULL. */
    const model_morph_channel *morphs; /* The first of its own, which follow one another. */
    size_t morph_count;
    bool moves; /* By its own channel, or with a node above. */
} node_role;

/* What plays, of one or more animations. Zero is nothing. */
typedef struct model_playlist {
    size_t first, count;
    node_role *roles; /* For each node, unless `count` is 0. */
    double duration;
} model_playlist;

void model_playlist_free(model_playlist *playing);
/* Whether that node's mesh may look different from one moment to the next. */
bool model_playlist_changes(const model *source, const model_playlist *playing, size_t node);

/* Writes a matrix for each node, from its space to the model's. NULL plays nothing. */
void model_pose_transforms(const model *source, const model_playlist *playing, double seconds,
                           hi_mat4 *transforms);
/* The same, but it writes only those that move. The others must be at rest. */
void model_move_transforms(const model *source, const model_playlist *playing, double seconds,
                           hi_mat4 *transforms);
/* `count` is the number of morph targets in that node's mesh. */
void model_pose_weights(const model *source, const model_playlist *playing, double seconds,
                        size_t node, size_t count, double *weights);
/* From the mesh's space to the model's. Any past the skin's last are the identity. */
void model_skin_joints(const model_skin *skin, const hi_mat4 *transforms, size_t count,
                       hi_mat4 *joints);

static inline bool model_node_is_skinned(const model *source, const model_node *node)
{
    return node->skin != NULL && node->skin->joint_count > 0 &&
           source->meshes[node->mesh].influences != NULL;
}

/* A vertex without weights follows the first joint. */
model_influence model_influence_of(const model_mesh *mesh, size_t vertex);

#endif
