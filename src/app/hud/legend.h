/* What the colours of a diagnostic shading stand for. */
#ifndef HITHER_APP_HUD_LEGEND_H
#define HITHER_APP_HUD_LEGEND_H

#include "app/camera/director.h"

/* Draws at the top right. Only depth and overdraw have a
 * legend. `stats` are those of the shot's own picture. */
void legend_draw(const hi_target *target, const font *face, const shot *take,
                 const hi_stats *stats);

#endif
