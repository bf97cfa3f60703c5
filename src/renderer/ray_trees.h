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

/* Around all its vertices, which rounding may have put just outside its own box. */
hi_box box_for_rays(const hi_node *node);

#endif
