/* Frames that are drawn to be reflected. They are dimmed, so that 8 bits hold light above white. */
#ifndef HITHER_RENDERER_DIMMED_H
#define HITHER_RENDERER_DIMMED_H

#include <hither/render.h>

#define DIMMED_STOPS 3

/* `frame` with no target, view, tone curve or effects of its own; it may point to `sky`. Unlit
 * materials ignore the exposure, so the pass's `dimming` must be set as well. */
hi_frame_desc dimmed_frame(const hi_frame_desc *frame, hi_sky *sky);

#endif
