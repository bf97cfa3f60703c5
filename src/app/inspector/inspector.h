/* The inspector: a camera seen from outside, at any stage of its normalising transform.
 *
 * The observer is an ordinary camera in the world, at every stage. The inspector moves and scales
 * each stage's space so that the studied volume stays where it stood, at about the same size.
 */
#ifndef HITHER_APP_INSPECTOR_INSPECTOR_H
#define HITHER_APP_INSPECTOR_INSPECTOR_H

#include "app/inspector/inspection.h"

/* A pose that shows the whole volume from the side and a little above, at every stage. The
 * distance from its eye to its `at` is a good scale for flying. `up` is the world's vertical. */
hi_view_desc inspector_default_observer(const hi_view *studied, hi_vec3 up, double aspect);

/* Fills the target. The top left corner is left free for the HUD. */
bool inspector_draw(inspector *kept, hi_renderer *renderer, const inspection *what,
                    hi_error *error);
void inspector_free(inspector *kept);

#endif
