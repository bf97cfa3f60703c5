/* The inspector's second camera, which looks at the first. */
#ifndef HITHER_APP_CAMERA_OBSERVER_H
#define HITHER_APP_CAMERA_OBSERVER_H

#include "app/camera/director.h"
#include "app/inspector/inspector.h"

/* Planes fitted from inside a scene make a poor exhibit: hither touches the eye, and yon lies
 * behind the backdrop, which makes a parallel volume a needle. This draws them in toward what the
 * camera looks at, and shoots again. Planes that were given stay. */
bool observer_close_in(director *set, double time, shot *take, hi_error *error);
/* Where the flags put it, else where it sees the shot's volume at every stage. */
camera observer_place(const director *set, const shot *take);
/* Like director_draw, but from outside. */
bool observer_draw(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                   const camera *observer, double stage, hi_error *error);
/* The same without the text, which inspector_annotate adds once the picture is enlarged. */
bool observer_draw_scene(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                         const camera *observer, double stage, hi_error *error);

#endif
