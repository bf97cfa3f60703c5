/* The kernels that take vertices from a mesh's grid to the screen. */
#ifndef HITHER_KERNELS_GEOMETRY_GEOMETRY_H
#define HITHER_KERNELS_GEOMETRY_GEOMETRY_H

#include "kernels/tile.h"
#include "scene/instance.h"
#include "scene/pose.h"
#include "view/outcode.h"

/* clip_coords, in halves. */
typedef struct clip_vertices {
    VECTOR_ALIGNED int32_t high[CLIP_AXES][CLUSTER_VERTICES];
    int32_t low[CLIP_AXES][CLUSTER_VERTICES];
} clip_vertices;

static inline clip_coord clip_coord_of(const clip_vertices *clip, int32_t axis, int32_t vertex)
{
    return (clip_coord)clip->high[axis][vertex] * ((clip_coord)1 << 32) +
           (uint32_t)clip->low[axis][vertex];
}

static inline void clip_coord_store(clip_vertices *clip, int32_t axis, int32_t vertex,
                                    clip_coord value)
{
    clip->high[axis][vertex] = (int32_t)(value >> 32);
    clip->low[axis][vertex] = (int32_t)value;
}

/* A seventh plane just in front of the eye. It matters only where the near plane is closer than
 * the matrix can resolve, and keeps the divide safe there. */
#define CLIP_EYE CLIP_PLANE_COUNT
#define CLIP_PLANES_WITH_EYE (CLIP_PLANE_COUNT + 1)

typedef struct viewport_map {
    int32_t guard_bits;
    subpixel center_x, center_y;
    ratio30 depth_scale;
    depth30 depth_offset;
} viewport_map;

#define SNAP_BITS 7

/* Four words for each vertex of a batch. A set that can look up a word in 64 at little cost keeps
 * them field by field; the others, vertex by vertex, so that one load fetches all four. */
#define RECORD_FIELDS 4
typedef union record_table {
    VECTOR_ALIGNED int32_t field[RECORD_FIELDS][CLUSTER_VERTICES];
    int32_t record[CLUSTER_VERTICES][RECORD_FIELDS];
    int32_t word[CLUSTER_VERTICES * RECORD_FIELDS];
} record_table;

/* Two subpixels, a depth30 and an inverse_w. */
typedef enum screen_field { SCREEN_X, SCREEN_Y, SCREEN_DEPTH, SCREEN_NEARNESS } screen_field;

typedef struct screen_vertices {
    record_table places;
    pair16 snapped_by[CLUSTER_VERTICES]; /* The exact x and y less the above, in 1/128 subpixel. */
} screen_vertices;

/* Sets the positions, normals, bitangents and box of `result`, which is a copy of `rest`. */
typedef void deform_kernel(const deformation *pose, const mesh_cluster *rest,
                           const cluster_rig *rig, mesh_cluster *result);

/* A line through a mesh's grid, mainly along the last of `axes`. At each of its points, the
 * coordinate on another axis, less `slope` times that on the last, is from `low` to `high`. */
typedef struct grid_line {
    int32_t axes[3];
    ratio30 slope[2];
    int32_t low[2], high[2];
} grid_line;

/* Lists the triangles that do not lie wholly to one side of the line, and returns how many. */
typedef int32_t skewer_kernel(const grid_line *line, const mesh_cluster *cluster,
                              triangle_word kept[CLUSTER_PRIMITIVES]);

typedef void transform_kernel(const clip_matrix *matrix, const mesh_cluster *cluster,
                              clip_vertices *clip);
typedef void outcodes_kernel(const clip_vertices *clip, int32_t count, clip_coord slack,
                             int32_t codes[CLUSTER_VERTICES]);
/* Vertices outside the volume give unspecified values, and do no harm. */
typedef void divide_kernel(const clip_vertices *clip, int32_t count, const viewport_map *viewport,
                           screen_vertices *screen);

#endif
