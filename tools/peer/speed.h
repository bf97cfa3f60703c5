/* Both renderers timed on the same frames, taking turns. */
#ifndef HITHER_PEER_SPEED_H
#define HITHER_PEER_SPEED_H

#include "workloads/workload.h"

/* The mean frame time of each renderer's median round. */
typedef struct race {
    double hither_ms, peer_ms;
    size_t way;                /* OpenGL's, in those rounds. */
    double trial_ms[MAX_WAYS]; /* By which it was chosen, if there was a choice. */
} race;

race compare_speed(workload *load, hi_renderer *renderer, const settings *chosen);

#endif
