/* Playing a model's node animation. */
#ifndef HITHER_IO_MODEL_ANIMATION_H
#define HITHER_IO_MODEL_ANIMATION_H

#include "io/model/model.h"

/* Leaves out a key that is not finite or goes back in time. False if memory is short. */
bool model_track_add_key(model_track *track, model_key key);

/* Copies the animation. `nodes` says what each node of the model became. NULL if memory is short.
 */
model_motion *model_motion_create(const model_animation *animation, hi_node *const *nodes);

#endif
