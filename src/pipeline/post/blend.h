/* Blended surfaces wait until the opaque ones are finished, and are then drawn back to front. */
#ifndef HITHER_PIPELINE_POST_BLEND_H
#define HITHER_PIPELINE_POST_BLEND_H

#include "pipeline/tile_state.h"

/* The triangles are clockwise, and are copied. The batch must outlive the tile. */
void defer_blended(worker *self, const batch *source, const triangle_word *triangles,
                   int32_t count);
void draw_blended(worker *self);

typedef struct blend_target {
    const block *depth;
    block *color;
    const depth30 *farthest; /* For each cell. */
} blend_target;

/* After draw_blended, draws the same triangles over other planes. */
void blend_again(worker *self, const blend_target *target);

#endif
