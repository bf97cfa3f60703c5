/* Clipping at a mirror's plane. Slanting the near plane would do it too, but would spoil the depths
 * from which lighting finds its points. */
#ifndef HITHER_PIPELINE_GEOMETRY_SHORE_H
#define HITHER_PIPELINE_GEOMETRY_SHORE_H

#include "pipeline/geometry/projector.h"

typedef enum footing {
    FOOTING_DRY,
    FOOTING_SUNK,
    FOOTING_AWASH,
    /* It also rises well above the plane. Its back faces are drawn, so that a lookup which strays
     * over its foot finds its own colour and not what lies behind it. */
    FOOTING_STANDING,
} footing;

footing footing_in(const height_form *form, const grid_box *box);

static inline footing footing_of(const instance *owner, const grid_box *box)
{
    return owner->height == NULL ? FOOTING_DRY : footing_in(owner->height, box);
}

/* Projects the parts of the cluster's triangles that lie above the plane. */
void project_ashore(projector *state, const batch_style *style);

#endif
