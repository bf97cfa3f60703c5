/* Smooth lines over a finished picture. The renderer's own lines have hard edges. */
#ifndef HITHER_APP_INSPECTOR_STROKE_H
#define HITHER_APP_INSPECTOR_STROKE_H

#include "app/hud/paint.h"

typedef struct stroke {
    hi_vec3 from, to;
    argb ink;
} stroke;

/* `width` is in pixels. A camera indoors would be lost behind the walls, so where target->depth
 * hides the line it still shows, thin and dim. */
void stroke_draw(const hi_target *target, const hi_mat4 *view, const stroke *line, double width);

#endif
