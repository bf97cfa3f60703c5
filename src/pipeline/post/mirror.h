/* From the frame that a mirror's pass drew to the texels that lighting reads. */
#ifndef HITHER_PIPELINE_POST_MIRROR_H
#define HITHER_PIPELINE_POST_MIRROR_H

#include "base/memory.h"
#include "base/thread_pool.h"
#include "pipeline/plan.h"

/* Gives the rig its two pictures, which lie in `memory`. `streak` is how many texels apart the
 * taps of the widest blur lie; at least 1. False when memory runs out. */
bool blur_mirror(const pass_plan *drawn, int32_t streak, buffer *memory, thread_pool *threads,
                 mirror_rig *rig);

#endif
