/* A cluster is a small, compact patch of a mesh with one material: the unit that is culled, binned
 * and transformed. Its size lets a vertex attribute stand in four AVX-512 registers. */
#ifndef HITHER_SCENE_CLUSTER_H
#define HITHER_SCENE_CLUSTER_H

#include "math/fixed.h"

#include <hither/scene.h>

#define CLUSTER_VERTICES 64
#define CLUSTER_PRIMITIVES 128
/* Up to here, texture coordinates have the same scale in all clusters of a mesh. */
#define LARGEST_COMMON_UV 64

/* One byte for each corner's vertex, then one for the primitive's number in its cluster. Lines and
 * points repeat their last corner. */
typedef int32_t triangle_word;
#define CORNER_MASK (CLUSTER_VERTICES - 1)
#define TRIANGLE_SEEN_FROM_BEHIND 0x80

static inline triangle_word triangle_of(int32_t a, int32_t b, int32_t c, int32_t primitive)
{
    return a | b << 8 | c << 16 | primitive << 24;
}

static inline int32_t triangle_corner(triangle_word triangle, int32_t corner)
{
    return triangle >> 8 * corner & CORNER_MASK;
}

static inline int32_t triangle_primitive(triangle_word triangle)
{
    return triangle >> 24;
}

typedef struct grid_box {
    grid_coord center[3], radius[3];
} grid_box;

static inline void grid_box_set_extent(grid_box *box, int32_t axis, grid_coord low, grid_coord high)
{
    box->center[axis] = low + (high - low) / 2;
    box->radius[axis] = high - box->center[axis];
}

/* Holds the normals of all the cluster's triangles. */
typedef struct normal_cone {
    int16_t axis[3]; /* unit14. */
    int16_t spread;  /* The sine of the half angle, unit14; UNIT_ONE if the cone is useless. */
    /* The least 2 * area / perimeter of a triangle, which says how far its vertices may be moved
     * before it turns over. */
    grid_coord stoutness;
} normal_cone;

/* Signed bytes, in 127ths: the way that a normal map's green points, and then 1 if its red points
 * along bitangent x normal, or -1. Unlike a tangent, it is carried into the world as a normal is.
 */
typedef int32_t bitangent;
#define BITANGENT_ONE 127

typedef enum vertex_attribute {
    HAS_NORMALS = 1 << 0,
    HAS_BITANGENTS = 1 << 1,
    HAS_COLORS = 1 << 2,
    COLORS_ARE_GREY = 1 << 3, /* And opaque, as baked shade is. One channel then does for four. */
} vertex_attribute;

typedef struct mesh_cluster {
    grid_box box;
    normal_cone cone;
    uint8_t vertex_count, primitive_count;
    uint8_t primitive;  /* hi_primitive. */
    uint8_t attributes; /* vertex_attribute bits. */
    uint8_t uv_sets;
    uint8_t uv_bits[HI_MAX_UV_SETS]; /* Fraction bits of their uv_coords. */
    int16_t line_width;              /* subpixel. */
    const hi_material *material;
    /* The arrays below, end to end in the order in which a frame needs them. Whole vectors may be
     * read from any of them: CLUSTER_VERTICES words follow the mesh's last cluster. */
    int32_t *words;
} mesh_cluster;

static inline uint32_t cluster_triangle_count(const mesh_cluster *cluster)
{
    return cluster->primitive == HI_TRIANGLES ? cluster->primitive_count : 0;
}

static inline grid_coord *cluster_positions(const mesh_cluster *cluster, int32_t axis)
{
    return cluster->words + (ptrdiff_t)axis * cluster->vertex_count;
}

static inline triangle_word *cluster_triangles(const mesh_cluster *cluster)
{
    return cluster_positions(cluster, 3);
}

/* Array 0 pairs x with y; array 1 holds z. All are unit14. */
static inline int32_t *cluster_normals(const mesh_cluster *cluster, int32_t array)
{
    return cluster_triangles(cluster) + cluster->primitive_count +
           (ptrdiff_t)array * cluster->vertex_count;
}

static inline argb *cluster_colors(const mesh_cluster *cluster)
{
    return (argb *)cluster_normals(cluster, (cluster->attributes & HAS_NORMALS ? 2 : 0) +
                                                (cluster->uv_sets > 0 ? 2 : 0));
}

/* Each primitive's place in the mesh as it was handed in, which breaks depth ties. */
static inline uint32_t *cluster_order(const mesh_cluster *cluster)
{
    return cluster_colors(cluster) + (cluster->attributes & HAS_COLORS ? cluster->vertex_count : 0);
}

static inline bitangent *cluster_bitangents(const mesh_cluster *cluster)
{
    return (bitangent *)cluster_order(cluster) + cluster->primitive_count;
}

/* The first set lies before the colours, and the others last. */
static inline uv_coord *cluster_uvs(const mesh_cluster *cluster, int32_t set, int32_t axis)
{
    const ptrdiff_t count = cluster->vertex_count;
    if (set == 0) {
        return (uv_coord *)cluster_colors(cluster) + (axis - 2) * count;
    }
    return cluster_bitangents(cluster) +
           ((cluster->attributes & HAS_BITANGENTS ? 1 : 0) + 2 * (set - 1) + axis) * count;
}

static inline size_t cluster_word_count(const mesh_cluster *cluster)
{
    const size_t arrays = 3U + (cluster->attributes & HAS_NORMALS ? 2U : 0U) +
                          2U * cluster->uv_sets + (cluster->attributes & HAS_COLORS ? 1U : 0U) +
                          (cluster->attributes & HAS_BITANGENTS ? 1U : 0U);
    return arrays * cluster->vertex_count + 2U * (size_t)cluster->primitive_count;
}

/* Fills in `box`, `cone` and COLORS_ARE_GREY from the arrays. */
void cluster_measure(mesh_cluster *cluster);
/* The smallest box around the boxes of `count` clusters. */
grid_box clusters_box(const mesh_cluster *clusters, size_t count);

#endif
