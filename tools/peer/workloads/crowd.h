/* Many copies of one skinned model, in rows, each at its own point of the animation. */
#ifndef HITHER_PEER_WORKLOADS_CROWD_H
#define HITHER_PEER_WORKLOADS_CROWD_H

#include "world/cast.h"

enum { CROWD_COLUMNS = 20, CROWD_ROWS = 10, CROWD_SIZE = CROWD_COLUMNS * CROWD_ROWS };

typedef struct crowd_figure {
    hi_vec3 at;
    double speed, phase; /* As in a cast_member. */
} crowd_figure;

/* For a model with these bounds. */
crowd_figure crowd_figure_at(size_t number, hi_box bounds);
hi_box crowd_bounds(hi_box bounds);
/* Free the result's members; the actors are the model's. */
world_cast crowd_place(hi_model *opened);

#endif
