/* Gathering the joints that carry one vertex. */
#ifndef HITHER_IO_MODEL_MESH_INFLUENCE_H
#define HITHER_IO_MODEL_MESH_INFLUENCE_H

#include "io/model/model.h"

typedef enum influence_outcome {
    INFLUENCE_KEPT,    /* Or the weight is 0. */
    INFLUENCE_CROWDED, /* There was no room, so the lightest weight is lost. */
    INFLUENCE_UNSOUND, /* The joint or the weight is negative, too large or NaN. */
} influence_outcome;

/* The influence starts as zero. */
influence_outcome influence_add(model_influence *influence, double joint, double weight);
/* Makes the weights add up to 1. False if there are none. */
bool influence_normalize(model_influence *influence);

#endif
