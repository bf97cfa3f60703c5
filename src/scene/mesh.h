/* A mesh: clusters on one integer grid, gathered into groups that are culled together. */
#ifndef HITHER_SCENE_MESH_H
#define HITHER_SCENE_MESH_H

#include "scene/asset.h"
#include "scene/box_tree.h"
#include "scene/part.h"
#include "scene/rig.h"

typedef struct cluster_group {
    grid_box box;
    uint32_t first_cluster, cluster_count;
} cluster_group;

/* position = origin + step * grid_coord. The step is a power of two and the origin a multiple of
 * it, so that most positions which came from floats lie on the grid exactly. */
typedef struct mesh_grid {
    hi_vec3 origin;
    double step;
} mesh_grid;

struct hi_mesh {
    asset held;
    mesh_grid grid;
    hi_box bounds;
    grid_box box;
    mesh_cluster *clusters;
    cluster_group *groups;
    int32_t *words;
    size_t cluster_count, group_count;
    uint64_t triangle_count;
    bool has_cones, casts_shadow;
    box_tree cluster_tree; /* For rays. */

    /* The shape of a pose has none of these. */
    uint32_t *sources; /* For each cluster's vertices in turn, their numbers as handed in. */
    size_t source_count, vertex_count, word_count, part_count;
    const hi_material **materials; /* One for each part. */
    mesh_rig *rig;                 /* May be NULL. */
};

/* With steps of at least `least_step`. */
mesh_grid grid_around(hi_box bounds, double least_step);
void snap_to_grid(const mesh_grid *grid, const double position[3], grid_coord result[3]);
/* NULL `indices` means 0, 1, 2, ... */
void include_vertices(hi_box *box, const double *positions, const uint32_t *indices, size_t count);

typedef struct centered_box {
    hi_vec3 center, radius;
} centered_box;

/* Around what an affine matrix makes of the box. */
centered_box box_through(const hi_mat4 *matrix, hi_box box);

/* From its clusters, of which it has some, finds all its other boxes. */
void mesh_measure(hi_mesh *mesh);
void mesh_find_casters(hi_mesh *mesh);

#endif
