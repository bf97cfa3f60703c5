/* How a node of a scene file stands and moves. */
#ifndef HITHER_WORLD_MOTION_H
#define HITHER_WORLD_MOTION_H

#include <hither/scene.h>

typedef struct motion {
    hi_node *node;
    hi_vec3 at, scale;
    hi_vec3 turn;          /* Degrees about z, then x, then y. */
    double bearing, orbit; /* About the parent's y axis: degrees, and degrees a second. */
    hi_vec3 axis;          /* Of spin and sway, in the node's own space. */
    double spin, sway;     /* Degrees a second, and degrees to either side. */
    hi_vec3 travel, bob;   /* Covered once in each period, and to either side. */
    double period, phase;  /* Seconds, and the share of a period that has passed at time 0. */
    bool is_carried;       /* A node above it has a motion too. */
} motion;

bool motion_is_still(const motion *m);
hi_mat4 motion_at(const motion *m, double seconds);

#endif
