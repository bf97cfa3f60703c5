/* How the wind moves a placed cloth. */
#ifndef HITHER_WORLD_WAVE_H
#define HITHER_WORLD_WAVE_H

#include <hither/scene.h>

/* A wave that travels is the sum of two that stand, a quarter of a turn apart in place and in time.
 * So the mesh has two morph targets for its swell, and then two for its ripple. */
enum { WAVE_TARGETS = 4 };

typedef struct wave {
    hi_node *node;
    double period, phase; /* Seconds, and the share of a period that has passed at time 0. */
} wave;

void wave_weights(const wave *w, double seconds, double weights[WAVE_TARGETS]);
void wave_pose(const wave *w, double seconds);

#endif
