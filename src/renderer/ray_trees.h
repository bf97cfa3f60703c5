/* The trees that rays walk. They are made, and follow changes, only when a ray asks, so a scene
 * that is only drawn pays nothing for them. Any number of threads may ask at once. */
#ifndef HITHER_RENDERER_RAY_TREES_H
#define HITHER_RENDERER_RAY_TREES_H

#include "scene/scene.h"

/* Over the scene's `leaf_nodes`. Nodes that are not yet in it lead the scene's list. NULL when
 * memory runs out. */
const box_tree *tree_of_nodes(const hi_scene *scene);
/* Over a drawable node's clusters, on their grid and in their pose. NULL when memory runs out. */
const box_tree *tree_of_clusters(const hi_node *node);

/* A leaf of that tree: a whole cluster, or one triangle of a large one. */
typedef struct mesh_leaf {
    const mesh_cluster *cluster;
    const triangle_word *triangle; /* NULL for all. */
} mesh_leaf;

static inline mesh_leaf mesh_leaf_of(const hi_mesh *mesh, size_t number)
{
    if (number < mesh->cluster_count) {
        return (mesh_leaf){&mesh->clusters[number], NULL};
    }
    number -= mesh->cluster_count;
    const mesh_cluster *cluster = &mesh->clusters[number / CLUSTER_PRIMITIVES];
    return (mesh_leaf){cluster, cluster_triangles(cluster) + number % CLUSTER_PRIMITIVES};
}

/* Around all its vertices, which rounding may have put just outside its own box. */
hi_box box_for_rays(const hi_node *node);

#endif
