/* The least and the greatest depth in each part of a shadow map; see shadow_lookup. */
#ifndef HITHER_RENDERER_SHADOW_BOUNDS_H
#define HITHER_RENDERER_SHADOW_BOUNDS_H

#include "kernels/light/light.h"

/* One more entry is read, and not used. */
#define BOUNDS_ENTRIES (BOUNDS_LEVELS * BOUNDS_SIDE * BOUNDS_SIDE + 1)

void find_shadow_bounds(const shadow_depth *map, pair16 bounds[BOUNDS_ENTRIES]);

#endif
