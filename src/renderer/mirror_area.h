/* Where on the screen a mirror may show. */
#ifndef HITHER_RENDERER_MIRROR_AREA_H
#define HITHER_RENDERER_MIRROR_AREA_H

#include "renderer/frame_plan.h"

/* In pixels of the pass, and not cut to them; empty if nothing smooth lies in the plane. A node
 * counts if it comes within `tolerance` times its w of that. */
hi_box mirror_area(const frame_plan *frame, const hi_frame_desc *desc, const screen *where,
                   double tolerance);

#endif
