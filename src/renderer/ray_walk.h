/* Walking a ray through a tree of boxes, nearer boxes first. */
#ifndef HITHER_RENDERER_RAY_WALK_H
#define HITHER_RENDERER_RAY_WALK_H

#include "scene/box_tree.h"

/* Its points are origin + t * direction, for t from `nearest` to `farthest`. */
typedef struct ray_span {
    double origin[3], direction[3], per_step[3]; /* The last is 1 / direction. */
    double nearest, farthest;
} ray_span;

ray_span ray_span_of(hi_vec3 origin, hi_vec3 direction, double nearest, double farthest);
bool ray_meets_box(const ray_span *ray, hi_box box);

typedef struct waiting_child {
    double entry;
    tree_child child;
} waiting_child;

typedef struct ray_walk {
    const box_branch *branches;
    const ray_span *ray; /* It may be cut short between leaves. */
    size_t count;
    waiting_child waiting[BOX_TREE_DEPTH * BRANCH_WIDTH];
} ray_walk;

void walk_begin(ray_walk *walk, const box_tree *tree, const ray_span *ray);
/* The next leaf whose box the ray meets, or -1. */
int32_t walk_next(ray_walk *walk);

#endif
