/* Light that was worked out ahead of time, and how a frame comes by it. */
#ifndef HITHER_RENDERER_BOUNCE_BOUNCE_H
#define HITHER_RENDERER_BOUNCE_BOUNCE_H

#include "kernels/light/pbr/pbr.h"
#include "renderer/screen.h"

typedef struct lattice {
    hi_vec3 origin; /* Of the first probe. */
    double step;
    int32_t size[3];
} lattice;

/* The side of the bricks over which hi_bounce_level averages, in probes. */
#define BRICK_SIDE 6

struct hi_bounce {
    lattice grid;
    bounce_cell *cells; /* NULL if nothing stands still. */
    double peak;        /* The radiance of a cell's largest value. */
    double surroundings_level;
    hi_vec3 up;
    float *brick_levels;
    int32_t bricks[3];
};

/* Leaves `rig->cells` NULL if the frame has no bounced light. `around` is the frame's. */
void build_bounce_rig(const hi_bounce *bounce, const surroundings *around, double exposure,
                      const eye_space *space, bounce_rig *rig);

#endif
