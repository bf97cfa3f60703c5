#include "renderer/ray_trees.h"

#include "pipeline/geometry/deform.h"

#include <math.h>

/* Every ray tries each node outside the tree. Allowing some spares a game that adds one in each
 * frame from building it in each. */
#define MOST_NEWCOMERS 32

hi_box box_for_rays(const hi_node *node)
{
    if (node == NULL || !node->drawable) {
        return hi_box_empty();
    }
    const hi_vec3 c = node->center, r = node->radius;
    const double slack = 1e-6 * (r.x + r.y + r.z) + 1e-14 * (fabs(c.x) + fabs(c.y) + fabs(c.z));
    if (!isfinite(slack)) {
        return hi_box_empty();
    }
    return (hi_box){{c.x - r.x - slack, c.y - r.y - slack, c.z - r.z - slack},
                    {c.x + r.x + slack, c.y + r.y + slack, c.z + r.z + slack}};
}

static hi_box node_box(const void *nodes, size_t leaf)
{
    return box_for_rays(((const hi_node *const *)nodes)[leaf]);
}

static bool has_many_newcomers(const hi_scene *scene)
{
    size_t count = 0;
    for (const hi_node *node = scene->nodes; node != NULL && !node->is_in_tree; node = node->next) {
        if (++count > MOST_NEWCOMERS) {
            return true;
        }
    }
    return false;
}

static bool list_leaf_nodes(hi_scene *scene)
{
    size_t count = 0;
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        count += node->mesh != NULL;
    }
    if (!buffer_reserve(&scene->leaf_nodes, count * sizeof(hi_node *))) {
        return false;
    }
    scene->leaf_count = 0;
    for (hi_node *node = scene->nodes; node != NULL; node = node->next) {
        node->is_in_tree = true;
        if (node->mesh != NULL) {
            node->leaf = (uint32_t)scene->leaf_count++;
            ((hi_node **)scene->leaf_nodes.data)[node->leaf] = node;
        }
    }
    return true;
}

static leaf_boxes leaves_of(const hi_scene *scene)
{
    return (leaf_boxes){node_box, scene->leaf_nodes.data, scene->leaf_count};
}

static bool follow_nodes(hi_scene *scene)
{
    leaf_boxes leaves = leaves_of(scene);
    if (!has_many_newcomers(scene) && box_tree_refit(&scene->node_tree, &leaves)) {
        return true;
    }
    if (!list_leaf_nodes(scene)) {
        return false;
    }
    leaves = leaves_of(scene);
    return box_tree_build(&scene->node_tree, &leaves);
}

const box_tree *tree_of_nodes(const hi_scene *scene)
{
    hi_scene *own = (hi_scene *)scene;
    box_tree *tree = &own->node_tree;
    if (!tree->is_current) {
        mutex_lock(&own->lock);
        tree->is_current = tree->is_current || follow_nodes(own);
        mutex_unlock(&own->lock);
    }
    return tree->is_current ? tree : NULL;
}

/* A step wider, so that a hit on a side of the box is not lost to rounding. */
static hi_box cluster_box(const void *clusters, size_t leaf)
{
    const mesh_cluster *cluster = (const mesh_cluster *)clusters + leaf;
    if (cluster->primitive != HI_TRIANGLES) {
        return hi_box_empty();
    }
    const grid_coord *c = cluster->box.center, *r = cluster->box.radius;
    return (hi_box){{c[0] - r[0] - 1, c[1] - r[1] - 1, c[2] - r[2] - 1},
                    {c[0] + r[0] + 1, c[1] + r[1] + 1, c[2] + r[2] + 1}};
}

static bool follow_clusters(const hi_node *node, box_tree *tree)
{
    if (node->pose != NULL) {
        deform_pose(kernels_for(best_isa()), node->pose);
    }
    const leaf_boxes leaves = {cluster_box, node->mesh->clusters, node->mesh->cluster_count};
    return box_tree_refit(tree, &leaves) || box_tree_build(tree, &leaves);
}

const box_tree *tree_of_clusters(const hi_node *node)
{
    box_tree *tree = &((hi_mesh *)node->mesh)->cluster_tree;
    if (!tree->is_current) {
        mutex_lock(&node->owner->lock);
        tree->is_current = tree->is_current || follow_clusters(node, tree);
        mutex_unlock(&node->owner->lock);
    }
    return tree->is_current ? tree : NULL;
}
