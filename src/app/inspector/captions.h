/* The inspector's panels: the stage strip with its story, the legend and the matrices. */
#ifndef HITHER_APP_INSPECTOR_CAPTIONS_H
#define HITHER_APP_INSPECTOR_CAPTIONS_H

#include "app/hud/text.h"
#include "app/inspector/layout.h"

#include <hither/view.h>

void captions_draw(const hi_target *target, const font *face, const layout *page,
                   const hi_view *studied, double position);

#endif
