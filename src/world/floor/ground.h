/* A ground: the world's shadow, blended over the backdrop. */
#ifndef HITHER_WORLD_FLOOR_GROUND_H
#define HITHER_WORLD_FLOOR_GROUND_H

#include "world/floor/shadow.h"

/* For a world that has no backdrop of its own. Its lower half is an endless floor, at no cost. */
extern const hi_sky GROUND_BACKDROP;

typedef struct ground {
    floor_piece piece;       /* Empty if there is no shadow. */
    uint64_t triangle_count; /* All in one cluster. */
    bool is_under_floor;     /* The world has a floor of its own, which hides it from within. */
} ground;

/* `result` must be empty, and stays so on failure. */
bool ground_lay(ground *result, world *loaded, const shadow_desc *desc, hi_error *error);

#endif
