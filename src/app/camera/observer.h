/* The inspector's second camera, which looks at the first. */
#ifndef HITHER_APP_CAMERA_OBSERVER_H
#define HITHER_APP_CAMERA_OBSERVER_H

#include "app/camera/director.h"
#include "app/inspector/inspector.h"

/* Where the flags put it, else where it sees all of the shot's volume. */
camera observer_place(const director *set, const shot *take);
/* Like director_draw, but from outside. */
bool observer_draw(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                   const camera *observer, double stage, hi_error *error);

#endif
