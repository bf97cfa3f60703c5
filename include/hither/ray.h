/* Asking what lies along a ray, or under a pixel. Any number of threads may ask, and draw, at once.
 *
 * Only triangles are hit, as they are now posed, and not where a cut-out drops them. The first
 * ray after a change prepares for those that follow, and so may fail with HI_ERROR_MEMORY. */
#ifndef HITHER_RAY_H
#define HITHER_RAY_H

#include <hither/render.h>

typedef struct hi_ray_desc {
    hi_vec3 origin, direction; /* The direction may have any length but 0. */
    double reach;              /* The greatest distance; 0 means any. */
    hi_cull cull;              /* Which triangles let it through from behind. */
    uint64_t reserved[8];
} hi_ray_desc;

typedef struct hi_hit {
    hi_node *node;     /* NULL if nothing was hit; all else is then zero. */
    uint64_t triangle; /* Counts the primitives of the mesh's parts in order, from 0. */
    hi_vec3 point;
    hi_vec3 normal; /* Of the triangle's plane, on the side that was hit; its length is 1. */
    double distance;
    bool from_behind;
    uint64_t reserved[8];
} hi_hit;

/* The nearest hit. Of two at one distance, the one that would be drawn. */
HI_API hi_status hi_scene_cast_ray(const hi_scene *scene, const hi_ray_desc *desc, hi_hit *hit,
                                   hi_error *error);
/* The nearest hit between the near and far planes, through the point (x, y) of the frame's target;
 * pixel centres lie at half-integers. It reads the frame's view, viewport, cull and size. The
 * distance counts from the eye, or in a parallel view from the near plane. */
HI_API hi_status hi_scene_pick(const hi_scene *scene, const hi_frame_desc *frame, double x,
                               double y, hi_hit *hit, hi_error *error);

#endif
