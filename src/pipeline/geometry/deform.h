/* Before any pass: moving the vertices of posed meshes. Any number of threads may ask for it at
 * once. */
#ifndef HITHER_PIPELINE_GEOMETRY_DEFORM_H
#define HITHER_PIPELINE_GEOMETRY_DEFORM_H

#include "base/thread_pool.h"
#include "pipeline/plan.h"

/* All that the plan may draw, and with `for_shadows`, every caster. */
void deform_for_frame(const pass_plan *plan, bool for_shadows, thread_pool *threads);
/* Its node is drawable, and the caller holds the scene's lock. */
void deform_pose(const kernel_table *kernels, mesh_pose *pose);

#endif
