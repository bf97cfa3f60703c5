/* Painting physically based surfaces: from fragments to the tile's surface_store. */
#ifndef HITHER_PIPELINE_PAINT_PHYSICAL_H
#define HITHER_PIPELINE_PAINT_PHYSICAL_H

#include "pipeline/paint/varyings.h"

/* The tasks have one material and the same gains, and all or none take light. The planes get the
 * normals as they are before any normal map. */
void paint_physically(worker *self, const paint_task *tasks, size_t count,
                      const surface_planes *planes);

#endif
