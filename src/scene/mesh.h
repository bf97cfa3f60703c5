/* A mesh: clusters on one integer grid, gathered into groups that are culled together. */
#ifndef HITHER_SCENE_MESH_H
#define HITHER_SCENE_MESH_H

#include "scene/cluster.h"
#include "scene/part.h"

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
    mesh_grid grid;
    hi_box bounds;
    grid_box box;
    mesh_cluster *clusters;
    cluster_group *groups;
    int32_t *words;
    size_t cluster_count, group_count;
    uint64_t triangle_count;
    bool has_cones, casts_shadow;
    const hi_scene *owner;
    hi_mesh *next;
};

hi_status mesh_validate(const hi_mesh_desc *desc, const hi_scene *scene, hi_error *error);
/* Takes a valid descriptor. Parts with no material get `plain`. NULL when memory runs out. */
hi_mesh *mesh_create(const hi_mesh_desc *desc, const hi_material *plain);
void mesh_destroy(hi_mesh *mesh);

#endif
