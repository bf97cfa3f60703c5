/* Choosing among a model's variants, animations and cameras, each by name or by number from 0. A
 * wrong choice fails with the list to choose from. */
#ifndef HITHER_IO_MODEL_CHOICE_H
#define HITHER_IO_MODEL_CHOICE_H

#include "io/model/animation.h"

/* NULL gives MODEL_NONE. */
bool model_choose_variant(const model *source, const char *wanted, int32_t *variant,
                          hi_error *error);
/* As hi_actor_play does. On failure nothing plays. */
bool model_choose_animation(const model *source, const char *wanted, model_playlist *playing,
                            hi_error *error);
bool model_check_animation(const model *source, const char *wanted, hi_error *error);
bool model_choose_camera(const model *source, const char *wanted, size_t *index, hi_error *error);
int32_t model_part_material(const model_part *part, int32_t variant);

#endif
