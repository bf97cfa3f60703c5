/* Conservative tests on a whole box or cluster, before any vertex is touched. */
#ifndef HITHER_PIPELINE_GEOMETRY_BOUNDS_H
#define HITHER_PIPELINE_GEOMETRY_BOUNDS_H

#include "pipeline/plan.h"

typedef struct screen_bounds {
    pixel_rect area; /* Within the frame. */
    depth30 nearest;
    clip_coord greatest_w;
    bool may_need_clipping;
} screen_bounds;

/* False if nothing in the box can reach a pixel. `margin` widens it on the screen. */
bool bound_on_screen(const pass_plan *plan, const clip_matrix *matrix, const grid_box *box,
                     subpixel margin, screen_bounds *bounds);

/* True only if every triangle faces away even after its vertices are snapped to subpixels. */
bool faces_away(const cone_view *view, const mesh_cluster *cluster, clip_coord greatest_w);

#endif
