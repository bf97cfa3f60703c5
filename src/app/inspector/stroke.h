/* Smooth lines over a finished picture. The renderer's own lines have hard edges. */
#ifndef HITHER_APP_INSPECTOR_STROKE_H
#define HITHER_APP_INSPECTOR_STROKE_H

#include "app/hud/paint.h"

typedef struct stroke {
    hi_vec3 from, to;
    argb ink;
    double weight; /* Its width, in the usual widths. */
    bool dashed;
    bool has_head; /* An arrow's, at `to`. */
    bool on_top;   /* Nothing hides it. */
} stroke;

/* The ends of what `view` shows of the line, in pixels of a frame of the target's size. False if it
 * shows nothing. */
bool stroke_project(const hi_target *target, const hi_mat4 *view, const stroke *line,
                    hi_vec3 ends[2]);
/* `width` is the usual one, in pixels. A camera indoors would be lost behind the walls, so where
 * target->depth hides the line it still shows, thin and dim. */
void stroke_draw(const hi_target *target, const hi_mat4 *view, const stroke *line, double width);

#endif
