/* From the frame that a mirror's pass drew to the texels that lighting reads. */
#ifndef HITHER_PIPELINE_POST_MIRROR_H
#define HITHER_PIPELINE_POST_MIRROR_H

#include "base/memory.h"
#include "base/thread_pool.h"
#include "pipeline/plan.h"

/* `streak` is how many texels apart the taps of the widest blur lie; at least 1. The result lies in
 * `memory`, and is NULL if that ran out. */
const mirror_texel *blur_mirror(const pass_plan *drawn, int32_t streak, buffer *memory,
                                thread_pool *threads);

#endif
