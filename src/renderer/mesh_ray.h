/* A ray against one node's triangles. */
#ifndef HITHER_RENDERER_MESH_RAY_H
#define HITHER_RENDERER_MESH_RAY_H

#include "scene/node.h"

#include <hither/ray.h>

/* Its points are origin + t * direction, for t from `nearest` to `farthest`. */
typedef struct ray_span {
    double origin[3], direction[3], per_step[3]; /* The last is 1 / direction. */
    double nearest, farthest;
} ray_span;

ray_span ray_span_of(hi_vec3 origin, hi_vec3 direction, double nearest, double farthest);
/* The t at which it enters the box, or INFINITY. */
double ray_enters(const ray_span *ray, const double center[3], const double radius[3]);

/* `ray` has a direction of length 1. If it meets the node before `best`, or before its own end,
 * this replaces `best` and ends the ray there. The node's vertices are in their pose. */
void cast_at_node(const hi_node *node, hi_cull cull, ray_span *ray, hi_hit *best);

#endif
