/* Stretching a frame that was drawn small. For the program: no part of the public API. */
#ifndef HITHER_RENDERER_ENLARGE_H
#define HITHER_RENDERER_ENLARGE_H

#include "base/thread_pool.h"

#include <hither/render.h>

/* Fills `to` with `from`, which is nowhere larger, filtered bilinearly on the renderer's threads.
 */
void renderer_enlarge(hi_renderer *renderer, const hi_target *from, const hi_target *to);

/* In renderer.c. The threads are free between frames. */
thread_pool *renderer_thread_pool(hi_renderer *renderer);

#endif
