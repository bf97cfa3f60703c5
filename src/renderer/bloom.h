/* Choosing bloom's levels and their weights. */
#ifndef HITHER_RENDERER_BLOOM_H
#define HITHER_RENDERER_BLOOM_H

#include "pipeline/post/bloom.h"
#include "renderer/frame_plan.h"

/* Makes the frame note its glare in `bloom`, if it wants any. False if memory ran out. */
bool plan_bloom(bloom_plan *bloom, frame_plan *frame, const hi_frame_desc *desc,
                const screen *where);

#endif
