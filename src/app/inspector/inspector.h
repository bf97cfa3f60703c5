/* The inspector: a camera seen from outside, at any stage of its normalising transform.
 *
 * The observer is an ordinary camera in the world, at every stage. The inspector moves and scales
 * each stage's space so that the studied volume stays where it stood, at about the same size.
 */
#ifndef HITHER_APP_INSPECTOR_INSPECTOR_H
#define HITHER_APP_INSPECTOR_INSPECTOR_H

#include "app/hud/text.h"
#include "app/inspector/stages.h"

#include <hither/hither.h>

/* What is kept between frames. Start from all zeros. */
typedef struct inspector {
    font *face;
    int32_t *depth;
    size_t depth_count;
    hi_target veil;
    hi_stats stats; /* Of the last frame: the inset's triangles, and the time of all passes. */
} inspector;

typedef struct inspection {
    const hi_scene *scene;
    /* The whole target and the look, as for the studied camera's own picture. Its view, viewport
     * and target.depth are not read. */
    const hi_frame_desc *frame;
    const hi_view *studied; /* Built for the target's aspect. */
    /* Only eye, at, look, up and fov are read. */
    const hi_view_desc *observer;
    /* From 0 to INSPECTOR_LAST_STAGE. Move it at an even pace: the inspector eases in and out. */
    double stage;
} inspection;

/* A pose that shows the whole volume from the side and a little above, at every stage. The
 * distance from its eye to its `at` is a good scale for flying. `up` is the world's vertical. */
hi_view_desc inspector_default_observer(const hi_view *studied, hi_vec3 up, double aspect);

/* Fills the target. The top left corner is left free for the HUD. */
bool inspector_draw(inspector *kept, hi_renderer *renderer, const inspection *what,
                    hi_error *error);
void inspector_free(inspector *kept);

#endif
