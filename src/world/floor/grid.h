/* A grid of round steps that fades with distance, and the world's axes in red, green and blue. */
#ifndef HITHER_WORLD_FLOOR_GRID_H
#define HITHER_WORLD_FLOOR_GRID_H

#include "world/floor/site.h"

typedef struct grid {
    floor_piece piece;
    hi_box box;
} grid;

/* 1, 2 or 5 times a power of ten. */
double grid_step(const floor_site *site);
/* `result` must be empty, and stays so on failure. */
bool grid_lay(grid *result, hi_scene *scene, const floor_site *site, hi_error *error);

#endif
