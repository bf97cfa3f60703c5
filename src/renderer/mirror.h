/* The pass that draws the scene mirrored in a level plane, before the frame that reflects it. */
#ifndef HITHER_RENDERER_MIRROR_H
#define HITHER_RENDERER_MIRROR_H

#include "pipeline/pipeline.h"
#include "renderer/frame_plan.h"

typedef struct mirror {
    frame_plan plan;
    screen where;
    waterline line;
    mirror_rig rig;
    int32_t streak;
    buffer pixels, texels;
} mirror;

/* False if the frame shows no mirror. The plan has no shadows yet. */
bool mirror_plan(mirror *self, const frame_plan *frame, const hi_frame_desc *desc,
                 const screen *where);
/* Draws it, and hands the picture to `frame`. False if memory ran out. */
bool mirror_draw(mirror *self, pipeline *stages, frame_plan *frame);
void mirror_free(mirror *self);

#endif
