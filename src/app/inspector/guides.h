/* The lines and names that the inspector draws into the scene: the volume and the axes. */
#ifndef HITHER_APP_INSPECTOR_GUIDES_H
#define HITHER_APP_INSPECTOR_GUIDES_H

#include "app/hud/text.h"
#include "app/inspector/exhibit.h"

/* `target` holds the scene and its depth. */
void guides_draw(const hi_target *target, const font *face, const exhibit *shown,
                 const hi_mat4 *view);

#endif
