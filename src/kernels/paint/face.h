/* A triangle's plane in its mesh, and the way from there into the world. */
#ifndef HITHER_KERNELS_PAINT_FACE_H
#define HITHER_KERNELS_PAINT_FACE_H

#include "kernels/corners.h"
#include "scene/node.h"

/* Divides by four as well. */
VECTOR_OP vint3 to_world(const normal_matrix *matrix, vint3 normal)
{
    return (vint3){w_high(w_dot_row(matrix->m[0], normal)), w_high(w_dot_row(matrix->m[1], normal)),
                   w_high(w_dot_row(matrix->m[2], normal))};
}

VECTOR_OP vint3 scaled_up(vint3 edge)
{
    const vint zeros = v_leading_zeros(v_abs(edge.x) | v_abs(edge.y) | v_abs(edge.z) | 1);
    const vint up = v_max(zeros - 1, v_splat(0));
    return (vint3){edge.x << up, edge.y << up, edge.z << up};
}

/* From the first corner to the other two. */
typedef struct face_edges {
    vint3 b, c;
} face_edges;

VECTOR_OP face_edges edges_of(const mesh_cluster *cluster, vint triangles)
{
    const corners x = corners_in(cluster_positions(cluster, 0), triangles);
    const corners y = corners_in(cluster_positions(cluster, 1), triangles);
    const corners z = corners_in(cluster_positions(cluster, 2), triangles);
    return (face_edges){{x.b - x.a, y.b - y.a, z.b - z.a}, {x.c - x.a, y.c - y.a, z.c - z.a}};
}

/* Only its direction counts. */
VECTOR_OP vint3 cross_direction(vint3 first, vint3 second)
{
    const vint3 b = scaled_up(first);
    const vint3 c = scaled_up(second);
    return (vint3){w_high(w_cross(b.y, b.z, c.y, c.z)), w_high(w_cross(b.z, b.x, c.z, c.x)),
                   w_high(w_cross(b.x, b.y, c.x, c.y))};
}

VECTOR_OP vint3 face_normal(face_edges edges)
{
    return cross_direction(edges.b, edges.c);
}

#endif
