/* Playing a model's node animation. */
#ifndef HITHER_IO_MODEL_ANIMATION_H
#define HITHER_IO_MODEL_ANIMATION_H

#include "io/model/model.h"

/* Leaves out a key that is not finite or goes back in time. False if memory is short. */
bool model_track_add_key(model_track *track, model_key key);

/* Scales, then turns by a quaternion of any length, then moves. */
hi_mat4 model_compose(const double translation[3], const double rotation[4], const double scale[3]);
hi_mat4 model_channel_at(const model_channel *channel, double duration, double seconds);

/* What plays, of one or more animations. */
typedef struct model_playlist {
    const model_channel **channels; /* For each node; NULL where it stands still. */
    double duration;
} model_playlist;

/* As model_world_transforms. With `playing` NULL, the nodes are at rest. */
void model_pose_transforms(const model *source, const model_playlist *playing, double seconds,
                           hi_mat4 *transforms);

/* Copies what it needs. `nodes` says what each node of the model became. NULL if memory is short.
 */
model_motion *model_motion_create(const model *source, const model_playlist *playing,
                                  hi_node *const *nodes);

#endif
