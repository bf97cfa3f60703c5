/* A ray against one node's triangles. */
#ifndef HITHER_RENDERER_MESH_RAY_H
#define HITHER_RENDERER_MESH_RAY_H

#include "kernels/kernels.h"
#include "renderer/ray_walk.h"

#include <hither/ray.h>

typedef struct ray_search {
    ray_span span; /* Its direction has length 1. It ends at the best hit so far. */
    hi_cull cull;
    bool swaps_sides; /* Front and back, as a view through a mirror does. */
    const kernel_table *kernels;
    hi_hit best;
} ray_search;

/* The node is drawable. False if memory ran out. */
bool cast_at_node(ray_search *search, const hi_node *node);

#endif
