/* The outermost vertices of a world, which frame it far more closely than a box does. */
#ifndef HITHER_WORLD_OUTLINE_H
#define HITHER_WORLD_OUTLINE_H

#include "world/world.h"

/* Directions are told apart by a cube whose faces have this many cells a side. */
enum { OUTLINE_CELLS = 16, OUTLINE_POINTS = 6 * OUTLINE_CELLS * OUTLINE_CELLS };

typedef struct outline {
    hi_box box; /* Closely around all vertices, not only those below. */
    size_t count;
    hi_vec3 points[OUTLINE_POINTS]; /* The farthest from the middle in each direction. */
} outline;

/* Takes in all that the models' animations sweep through. `reach` is from world_reach, and not
 * empty. A world with no vertices, or too many to visit, gets its corners. */
void outline_trace(outline *result, world *loaded, hi_box reach);

#endif
