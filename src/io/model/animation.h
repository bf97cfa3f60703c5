/* Playing a model's node animation. */
#ifndef HITHER_IO_MODEL_ANIMATION_H
#define HITHER_IO_MODEL_ANIMATION_H

#include "io/model/model.h"

/* Copies the animation. `nodes` says what each node of the model became. NULL if memory is short.
 */
model_motion *model_motion_create(const model_animation *animation, hi_node *const *nodes);

#endif
