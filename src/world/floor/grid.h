/* A grid of round steps that fades with distance, and the world's axes in red, green and blue. */
#ifndef HITHER_WORLD_FLOOR_GRID_H
#define HITHER_WORLD_FLOOR_GRID_H

#include "world/floor/site.h"

typedef struct grid {
    floor_piece piece;
    hi_box box;
    bool is_opaque;
} grid;

/* 1, 2 or 5 times a power of ten. */
double grid_step(const floor_site *site);
/* `result` must be empty, and stays so on failure. For a shading that does not blend, `behind` is
 * the colour to fade into; else NULL. */
bool grid_lay(grid *result, hi_scene *scene, const floor_site *site, const hi_color *behind,
              hi_error *error);

#endif
