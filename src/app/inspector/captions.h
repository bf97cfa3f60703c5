/* The inspector's panels: the row of stages, the legend and the current matrix. */
#ifndef HITHER_APP_INSPECTOR_CAPTIONS_H
#define HITHER_APP_INSPECTOR_CAPTIONS_H

#include "app/hud/text.h"

#include <hither/view.h>

/* Whether the panels fit side by side in a frame of this size. */
bool captions_fit(const hi_target *target, const font *face);
void captions_draw(const hi_target *target, const font *face, const hi_view *studied,
                   double position);

#endif
