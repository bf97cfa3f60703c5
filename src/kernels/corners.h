/* Fetching what a vector of triangles has at its corners. */
#ifndef HITHER_KERNELS_CORNERS_H
#define HITHER_KERNELS_CORNERS_H

#include "kernels/arithmetic.h"

typedef struct corners {
    vint a, b, c;
} corners;

VECTOR_OP corners corners_in(const int32_t *table, vint triangles)
{
    return (corners){v_lookup64(table, triangles), v_lookup64(table, triangles >> 8),
                     v_lookup64(table, triangles >> 16)};
}

VECTOR_OP vint least_corner(corners values)
{
    return v_min(values.a, v_min(values.b, values.c));
}

VECTOR_OP vint greatest_corner(corners values)
{
    return v_max(values.a, v_max(values.b, values.c));
}

/* Twice the area; positive if the corners run clockwise on the screen. */
VECTOR_OP vwide signed_area(corners x, corners y)
{
    return w_cross(x.b - x.a, y.b - y.a, x.c - x.a, y.c - y.a);
}

#endif
