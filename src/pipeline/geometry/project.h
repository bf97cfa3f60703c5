/* From a draw to batches on the screen: transform, clip, divide. */
#ifndef HITHER_PIPELINE_GEOMETRY_PROJECT_H
#define HITHER_PIPELINE_GEOMETRY_PROJECT_H

#include "pipeline/worker.h"

/* Returns a list, which may be empty. The result depends on the draw and the plan alone. */
batch *project(worker *self, const draw *item, arena *memory);

#endif
