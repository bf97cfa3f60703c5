/* What the probe draws on the picture itself: crosshair, outline, names and two insets. */
#ifndef HITHER_APP_PROBE_MARKS_H
#define HITHER_APP_PROBE_MARKS_H

#include "app/probe/findings.h"

/* The target must still hold the bare frame. All keeps clear of `panel`, which is drawn later. */
void marks_draw(const hi_target *target, const font *face, const findings *found, hi_rect panel);

#endif
