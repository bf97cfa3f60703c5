/* Frames in memory of the program's own. */
#ifndef HITHER_APP_HUD_CANVAS_H
#define HITHER_APP_HUD_CANVAS_H

#include "app/cli/options.h"

/* Starts from a zeroed target; free its `pixels` when done. The content is left unspecified. */
bool canvas_resize(hi_target *canvas, frame_size size, hi_error *error);
/* From the renderer's premultiplied colours to the straight ones of a PNG. */
void canvas_unpremultiply(const hi_target *canvas);

#endif
