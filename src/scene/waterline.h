/* What a mirror's pass keeps of the scene: all above its plane that is large enough to matter. */
#ifndef HITHER_SCENE_WATERLINE_H
#define HITHER_SCENE_WATERLINE_H

#include "scene/instance.h"

typedef struct waterline {
    hi_vec3 up;
    double level;
    double slack; /* What is this near the plane lies in it. */
    double tall;  /* What rises this high is no part of the mirror itself. */
    /* A node is left out if its radius is less than this times its w. */
    double least_radius;
} waterline;

/* The same for one node. The height of a point in its grid is weights . point + offset. */
struct height_form {
    int32_t weights[3];
    int64_t offset, slack, tall;
};

bool waterline_keeps(const waterline *line, const camera *viewer, const hi_node *node);
height_form height_form_of(const waterline *line, const hi_node *node);

/* How far a node's box reaches from its centre along a unit vector. */
double node_reach_along(const hi_node *node, hi_vec3 axis);

#endif
