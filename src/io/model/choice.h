/* Choosing among a model's variants and animations, as a model_placement words it. */
#ifndef HITHER_IO_MODEL_CHOICE_H
#define HITHER_IO_MODEL_CHOICE_H

#include "io/model/animation.h"

/* NULL gives MODEL_NONE. */
bool model_choose_variant(const model *source, const char *wanted, int32_t *variant,
                          hi_error *error);
/* On success, free playing->channels. */
bool model_choose_animation(const model *source, const char *wanted, model_playlist *playing,
                            hi_error *error);
int32_t model_part_material(const model_part *part, int32_t variant);

#endif
