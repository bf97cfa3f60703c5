/* The inspector: a camera seen from outside, at any stage of its normalising transform.
 *
 * The observer is an ordinary camera in the world, at every stage. The axes and the canonical
 * volume stand still before it, and each step moves the scene and the studied volume.
 */
#ifndef HITHER_APP_INSPECTOR_INSPECTOR_H
#define HITHER_APP_INSPECTOR_INSPECTOR_H

#include "app/inspector/inspection.h"

/* Fills the target with all but the text. */
bool inspector_draw_scene(inspector *kept, hi_renderer *renderer, const inspection *what,
                          hi_error *error);
/* Adds the text for the scene last drawn. The target may be an enlargement of it. The top left
 * corner is left free for a HUD in the same font, and the bottom centre for notices. */
void inspector_annotate(const inspector *kept, const hi_target *target, const font *face);
/* Both, in a font that suits the target. */
bool inspector_draw(inspector *kept, hi_renderer *renderer, const inspection *what,
                    hi_error *error);
void inspector_free(inspector *kept);

#endif
