/* A mesh's skin and morph targets, rearranged as the library takes them. */
#ifndef HITHER_IO_PLAY_RIG_H
#define HITHER_IO_PLAY_RIG_H

#include "io/model/model.h"

#include <hither/pose.h>

typedef struct rig_arrays {
    hi_rig_desc desc;
    uint16_t *joints;
    float *weights, *offsets;
    hi_morph_desc *targets;
} rig_arrays;

/* False if memory is short. Free the arrays either way. */
bool rig_arrays_fill(const model_mesh *mesh, bool is_skinned, rig_arrays *arrays);
void rig_arrays_free(rig_arrays *arrays);

#endif
