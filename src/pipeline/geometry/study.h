/* Showing, through one camera, what another does with each triangle. */
#ifndef HITHER_PIPELINE_GEOMETRY_STUDY_H
#define HITHER_PIPELINE_GEOMETRY_STUDY_H

#include "pipeline/geometry/projector.h"

/* Projects the cluster's triangles in the colours of their fates. `facing` is the studied camera's
 * rule; the observer sees both sides. */
void study_triangles(projector *state, facing_rule facing);

/* Cuts a line or point to the studied volume if the plan asks for that. False if nothing is left.
 */
bool study_crop(const projector *state, triangle_word primitive, polygon *shape);

#endif
