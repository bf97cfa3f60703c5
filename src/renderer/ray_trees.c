#include "renderer/ray_trees.h"

#include "pipeline/geometry/deform.h"

#include <math.h>

/* Every ray tries each node outside the tree. Allowing some spares a game that adds one in each
 * frame from building it in each. */
#define MOST_NEWCOMERS 32
/* Most rays in a building cross the boxes of its few widest clusters, and miss their triangles. So
 * one with this many times the mean area, and this share of the sum, gives a leaf to each. */
#define WIDE_TIMES_MEAN 4
#define WIDE_SHARE (1.0 / 2048)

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
    return box_for_rays(((hi_node **)((const buffer *)nodes)->data)[leaf]);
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

static bool follow_nodes(hi_scene *scene)
{
    box_tree *tree = &scene->node_tree;
    const leaf_boxes leaves = {node_box, &scene->leaf_nodes};
    return (!has_many_newcomers(scene) && box_tree_refit(tree, &leaves)) ||
           (list_leaf_nodes(scene) && box_tree_build(tree, &leaves, NULL, scene->leaf_count));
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

static grid_box triangle_box(const mesh_cluster *cluster, triangle_word triangle)
{
    grid_box box;
    for (int32_t axis = 0; axis < 3; axis++) {
        const grid_coord *values = cluster_positions(cluster, axis);
        const grid_coord a = values[triangle_corner(triangle, 0)],
                         b = values[triangle_corner(triangle, 1)],
                         c = values[triangle_corner(triangle, 2)];
        grid_box_set_extent(&box, axis, min32(a, min32(b, c)), max32(a, max32(b, c)));
    }
    return box;
}

/* A step wider, so that a hit on a side of the box is not lost to rounding. */
static hi_box mesh_leaf_box(const void *mesh, size_t number)
{
    const mesh_leaf leaf = mesh_leaf_of(mesh, number);
    const grid_box box =
        leaf.triangle != NULL ? triangle_box(leaf.cluster, *leaf.triangle) : leaf.cluster->box;
    const grid_coord *c = box.center, *r = box.radius;
    return (hi_box){{c[0] - r[0] - 1, c[1] - r[1] - 1, c[2] - r[2] - 1},
                    {c[0] + r[0] + 1, c[1] + r[1] + 1, c[2] + r[2] + 1}};
}

static double area_of(const mesh_cluster *cluster)
{
    const double x = cluster->box.radius[0], y = cluster->box.radius[1], z = cluster->box.radius[2];
    return x * y + y * z + z * x;
}

/* A pose is refitted too often to gain, and a vast mesh has no numbers to spare. */
static double widest_whole_area(const hi_node *node)
{
    const hi_mesh *mesh = node->mesh;
    if (node->pose != NULL || mesh->cluster_count > INT32_MAX / (CLUSTER_PRIMITIVES + 1)) {
        return INFINITY;
    }
    double sum = 0;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        sum += area_of(&mesh->clusters[i]);
    }
    return sum * fmax(WIDE_TIMES_MEAN / (double)mesh->cluster_count, WIDE_SHARE);
}

/* Returns how many there are. `numbers` may be NULL. */
static size_t list_mesh_leaves(const hi_mesh *mesh, double widest, int32_t *numbers)
{
    size_t count = 0;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        const size_t triangles = cluster_triangle_count(&mesh->clusters[i]);
        const bool is_wide = area_of(&mesh->clusters[i]) > widest;
        const size_t first = is_wide ? mesh->cluster_count + i * CLUSTER_PRIMITIVES : i;
        const size_t own = is_wide || triangles == 0 ? triangles : 1;
        for (size_t k = 0; numbers != NULL && k < own; k++) {
            numbers[count + k] = (int32_t)(first + k);
        }
        count += own;
    }
    return count;
}

static bool build_over_clusters(const hi_node *node, box_tree *tree, const leaf_boxes *leaves)
{
    const double widest = widest_whole_area(node);
    int32_t *numbers = memory_allocate(list_mesh_leaves(node->mesh, widest, NULL), sizeof *numbers);
    const bool done =
        numbers != NULL &&
        box_tree_build(tree, leaves, numbers, list_mesh_leaves(node->mesh, widest, numbers));
    memory_release(numbers);
    return done;
}

static bool follow_clusters(const hi_node *node, box_tree *tree)
{
    if (node->pose != NULL) {
        deform_pose(kernels_for(best_isa()), node->pose);
    }
    const leaf_boxes leaves = {mesh_leaf_box, node->mesh};
    return box_tree_refit(tree, &leaves) || build_over_clusters(node, tree, &leaves);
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
