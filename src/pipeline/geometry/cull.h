/* The first phase of a pass: from the scene's items to draws in bins. */
#ifndef HITHER_PIPELINE_GEOMETRY_CULL_H
#define HITHER_PIPELINE_GEOMETRY_CULL_H

#include "pipeline/worker.h"

void cull_items(worker *self, const scene_item *items, size_t count);

#endif
