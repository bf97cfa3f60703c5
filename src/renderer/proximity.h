/* Where a scene's triangles come closest to a segment: what a capsule needs to stay out of them. */
#ifndef HITHER_RENDERER_PROXIMITY_H
#define HITHER_RENDERER_PROXIMITY_H

#include <hither/scene.h>

typedef struct proximity {
    double distance;
    hi_vec3 away; /* From the triangle to the segment; that long. Zero if none is within reach. */
} proximity;

/* Both sides of every triangle count, and so does what a cut-out drops. With none in reach, the
 * distance is `reach`. False if memory ran out. */
bool scene_proximity(const hi_scene *scene, hi_vec3 from, hi_vec3 to, double reach,
                     proximity *result);
/* The same distance from one point, asked once a frame: it looks at every node, which costs less
 * than keeping their tree. What there is no memory to search counts as out of reach. */
double scene_clearance(const hi_scene *scene, hi_vec3 point, double reach);

#endif
