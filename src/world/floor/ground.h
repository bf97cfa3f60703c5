/* A ground: a pool of light with the world's shadow in it, blended over the backdrop. */
#ifndef HITHER_WORLD_FLOOR_GROUND_H
#define HITHER_WORLD_FLOOR_GROUND_H

#include "world/floor/shadow.h"

/* Few enough for one cluster, and enough to be sorted among a model's blended triangles. */
enum { GROUND_CELLS = 7, GROUND_TRIANGLES = 2 * GROUND_CELLS * GROUND_CELLS };

typedef struct ground {
    floor_piece piece;
    bool is_under_floor; /* The world has a floor of its own, which hides it from within. */
} ground;

/* `result` must be empty, and stays so on failure. */
bool ground_lay(ground *result, world *loaded, const shadow_desc *desc, hi_error *error);

#endif
