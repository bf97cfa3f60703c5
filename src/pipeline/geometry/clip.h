/* Clipping in homogeneous coordinates, before the divide, so that nothing behind the eye can come
 * back mirrored. */
#ifndef HITHER_PIPELINE_GEOMETRY_CLIP_H
#define HITHER_PIPELINE_GEOMETRY_CLIP_H

#include "kernels/geometry/geometry.h"

typedef struct clip_vertex {
    clip_coord at[CLIP_AXES];
    ratio30 weight_b, weight_c; /* Of the primitive's second and third corner. */
} clip_vertex;

/* Each plane adds one vertex to a convex polygon, and it may be clipped twice. The rest is room for
 * what rounding does to a polygon that lies in a plane. */
#define POLYGON_CAPACITY 32

/* With two vertices, a line; with one, a point. */
typedef struct polygon {
    clip_vertex vertices[POLYGON_CAPACITY];
    int32_t count;
} polygon;

/* The first `corners` corners of a primitive. */
void polygon_from_primitive(const clip_vertices *clip, triangle_word primitive, int32_t corners,
                            polygon *shape);

/* Sutherland-Hodgman for a polygon, Cohen-Sutherland for a line. The count is 0 if nothing is left.
 * An intersection is within 2 clip_coord steps of the exact one. */
void clip_polygon(polygon *shape, clip_coord slack);

/* The same against one plane, from which each vertex has that distance; negative is outside. */
void clip_against(polygon *shape, const clip_coord *distances);

/* Whether a triangle would run clockwise on the screen; it need not be in front of the eye. */
bool runs_clockwise(const polygon *triangle);

#endif
