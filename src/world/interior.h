/* Telling a model that can be entered from one that is only looked at. */
#ifndef HITHER_WORLD_INTERIOR_H
#define HITHER_WORLD_INTERIOR_H

#include <hither/scene.h>

typedef enum interior {
    INTERIOR_NONE = 0,
    INTERIOR_CLOSED,  /* A tenth of its box has its fronts on nearly every side. */
    INTERIOR_CUTAWAY, /* And its walls have no backs, so that the rooms show from outside. */
} interior;

/* It fails only if memory is short. */
bool interior_find(const hi_scene *scene, interior *result, hi_error *error);

#endif
