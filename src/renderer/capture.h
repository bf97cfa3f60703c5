/* What capturing an environment needs of the renderer. */
#ifndef HITHER_RENDERER_CAPTURE_H
#define HITHER_RENDERER_CAPTURE_H

#include <hither/render.h>

/* As hi_render, for a frame from dimmed_frame. */
hi_status render_dimmed(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                        hi_error *error);

#endif
