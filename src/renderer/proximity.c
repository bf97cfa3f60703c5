#include "renderer/proximity.h"

#include "math/quantize.h"
#include "renderer/ray_trees.h"

#include <math.h>

/* Points count from the segment's start, which keeps their precision far from the origin. */
typedef struct search {
    hi_vec3 start, along;
    double low[3], high[3]; /* Around the segment. */
    double least_square;
    hi_vec3 away;
    bool failed;
} search;

/* From the space of a tree to that of the search. */
typedef struct placement {
    double m[3][4];
} placement;

static void offer(search *found, hi_vec3 away)
{
    const double square = hi_vec3_dot(away, away);
    if (square < found->least_square) {
        found->least_square = square;
        found->away = away;
    }
}

static double share_of(double part, double whole)
{
    return whole > 0 ? clamp_real(part / whole, 0, 1) : 0;
}

static void try_edge(search *found, hi_vec3 from, hi_vec3 to)
{
    const hi_vec3 along = found->along, edge = hi_vec3_sub(to, from);
    const double aa = hi_vec3_dot(along, along), ae = hi_vec3_dot(along, edge),
                 ee = hi_vec3_dot(edge, edge), af = hi_vec3_dot(along, from),
                 ef = hi_vec3_dot(edge, from);
    /* Where the two lines are closest, then each in turn as close to the other as its ends let. */
    const double guess = share_of(af * ee - ef * ae, aa * ee - ae * ae);
    const double on_edge = share_of(guess * ae - ef, ee);
    const double on_segment = share_of(on_edge * ae + af, aa);
    offer(found, hi_vec3_sub(hi_vec3_scale(along, on_segment),
                             hi_vec3_add(from, hi_vec3_scale(edge, on_edge))));
}

static bool lies_over(const hi_vec3 corners[3], hi_vec3 normal, hi_vec3 point)
{
    for (int32_t i = 0; i < 3; i++) {
        const hi_vec3 edge = hi_vec3_sub(corners[(i + 1) % 3], corners[i]);
        if (hi_vec3_dot(hi_vec3_cross(edge, hi_vec3_sub(point, corners[i])), normal) < 0) {
            return false;
        }
    }
    return true;
}

static void try_triangle(search *found, const hi_vec3 corners[3])
{
    const hi_vec3 normal = hi_vec3_unit(
        hi_vec3_cross(hi_vec3_sub(corners[1], corners[0]), hi_vec3_sub(corners[2], corners[0])));
    const double first = -hi_vec3_dot(corners[0], normal), rise = hi_vec3_dot(found->along, normal);
    const double nearest = rise != 0 ? clamp_real(-first / rise, 0, 1) : 0;
    const double height = first + nearest * rise;
    if (height * height >= found->least_square) {
        return;
    }
    if (hi_vec3_dot(normal, normal) > 0) {
        const double shares[3] = {nearest, 0, 1};
        for (int32_t i = 0; i < 3; i++) {
            if (lies_over(corners, normal, hi_vec3_scale(found->along, shares[i]))) {
                offer(found, hi_vec3_scale(normal, first + shares[i] * rise));
            }
        }
    }
    for (int32_t i = 0; i < 3; i++) {
        try_edge(found, corners[i], corners[(i + 1) % 3]);
    }
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double smaller(double a, double b)
{
    return a < b ? a : b;
}

static double square_gap(const search *found, int32_t axis, double low, double high)
{
    const double gap = larger(0, larger(low - found->high[axis], found->low[axis] - high));
    return gap * gap;
}

static double placed(const placement *place, int32_t axis, double x, double y, double z)
{
    const double *row = place->m[axis];
    return row[0] * x + row[1] * y + row[2] * z + row[3];
}

static bool box_is_near(const search *found, const placement *place, hi_box box)
{
    const hi_vec3 a = box.min, b = box.max;
    double square = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double *row = place->m[axis];
        const double middle =
            placed(place, axis, (a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2);
        const double width =
            fabs(row[0]) * (b.x - a.x) + fabs(row[1]) * (b.y - a.y) + fabs(row[2]) * (b.z - a.z);
        square += square_gap(found, axis, middle - width / 2, middle + width / 2);
    }
    return a.x <= b.x && square < found->least_square;
}

typedef struct descent {
    const box_tree *tree;
    placement place;
    size_t count;
    tree_child waiting[BOX_TREE_DEPTH * BRANCH_WIDTH];
} descent;

static void descend(descent *way, const box_tree *tree, placement place)
{
    way->tree = tree;
    way->place = place;
    way->waiting[0] = 0;
    way->count = tree != NULL;
}

/* The next leaf whose box is nearer than the best so far, or -1. */
static int32_t next_leaf(descent *way, const search *found)
{
    while (way->count > 0) {
        const tree_child next = way->waiting[--way->count];
        if (next < 0) {
            return ~next;
        }
        const box_branch *branch = &way->tree->branches[next];
        for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
            const double(*low)[BRANCH_WIDTH] = branch->sides[0];
            const double(*high)[BRANCH_WIDTH] = branch->sides[1];
            const hi_box box = {{low[0][i], low[1][i], low[2][i]},
                                {high[0][i], high[1][i], high[2][i]}};
            if (branch->children[i] != NO_CHILD && box_is_near(found, &way->place, box)) {
                way->waiting[way->count++] = branch->children[i];
            }
        }
    }
    return -1;
}

static void try_if_near(search *found, const placement *place, const mesh_cluster *cluster,
                        triangle_word triangle)
{
    const grid_coord *x = cluster_positions(cluster, 0), *y = cluster_positions(cluster, 1),
                     *z = cluster_positions(cluster, 2);
    double at[3][3], square = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        double *values = at[axis];
        for (int32_t corner = 0; corner < 3; corner++) {
            const int32_t vertex = triangle_corner(triangle, corner);
            values[corner] = placed(place, axis, x[vertex], y[vertex], z[vertex]);
        }
        square += square_gap(found, axis, smaller(values[0], smaller(values[1], values[2])),
                             larger(values[0], larger(values[1], values[2])));
        if (square >= found->least_square) {
            return;
        }
    }
    try_triangle(found, (hi_vec3[]){{at[0][0], at[1][0], at[2][0]},
                                    {at[0][1], at[1][1], at[2][1]},
                                    {at[0][2], at[1][2], at[2][2]}});
}

/* A bit for each side of the segment's box that a vertex lies too far beyond. */
static void find_outcodes(const search *found, const placement *place, const mesh_cluster *cluster,
                          uint8_t codes[CLUSTER_VERTICES])
{
    const grid_coord *x = cluster_positions(cluster, 0), *y = cluster_positions(cluster, 1),
                     *z = cluster_positions(cluster, 2);
    const double reach = sqrt(found->least_square);
    for (int32_t vertex = 0; vertex < cluster->vertex_count; vertex++) {
        uint32_t code = 0;
        for (int32_t axis = 0; axis < 3; axis++) {
            const double at = placed(place, axis, x[vertex], y[vertex], z[vertex]);
            code = code << 2 | (uint32_t)(at < found->low[axis] - reach) << 1 |
                   (uint32_t)(at > found->high[axis] + reach);
        }
        codes[vertex] = (uint8_t)code;
    }
}

static void search_cluster(search *found, const placement *place, const mesh_cluster *cluster)
{
    uint8_t codes[CLUSTER_VERTICES] = {0};
    find_outcodes(found, place, cluster, codes);
    for (size_t i = 0; i < cluster_triangle_count(cluster); i++) {
        const triangle_word triangle = cluster_triangles(cluster)[i];
        if ((codes[triangle_corner(triangle, 0)] & codes[triangle_corner(triangle, 1)] &
             codes[triangle_corner(triangle, 2)]) == 0) {
            try_if_near(found, place, cluster, triangle);
        }
    }
}

static placement placement_of(const hi_mat4 *matrix, double step, hi_vec3 offset)
{
    const double(*m)[4] = matrix->m;
    return (placement){{{m[0][0] * step, m[0][1] * step, m[0][2] * step, offset.x},
                        {m[1][0] * step, m[1][1] * step, m[1][2] * step, offset.y},
                        {m[2][0] * step, m[2][1] * step, m[2][2] * step, offset.z}}};
}

static void search_node(search *found, const hi_node *node)
{
    const box_tree *tree = tree_of_clusters(node);
    found->failed |= tree == NULL;
    const mesh_grid *grid = &node->mesh->grid;
    const hi_vec3 offset = hi_vec3_sub(hi_mat4_point(node->world, grid->origin), found->start);
    descent way;
    descend(&way, tree, placement_of(&node->world, grid->step, offset));
    for (int32_t number = next_leaf(&way, found); number >= 0; number = next_leaf(&way, found)) {
        const mesh_leaf leaf = mesh_leaf_of(node->mesh, (size_t)number);
        if (leaf.triangle != NULL) {
            try_if_near(found, &way.place, leaf.cluster, *leaf.triangle);
        } else {
            search_cluster(found, &way.place, leaf.cluster);
        }
    }
}

double scene_clearance(const hi_scene *scene, hi_vec3 point, double reach)
{
    search found = {.start = point, .least_square = reach * reach};
    const hi_mat4 identity = hi_mat4_identity();
    const placement place = placement_of(&identity, 1, hi_vec3_scale(point, -1));
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        const hi_vec3 apart = hi_vec3_sub(node->center, point);
        if (node->drawable && fabs(apart.x) <= 2 * node->radius.x + reach &&
            box_is_near(&found, &place, box_for_rays(node))) {
            search_node(&found, node);
        }
    }
    return sqrt(found.least_square);
}

bool scene_proximity(const hi_scene *scene, hi_vec3 from, hi_vec3 to, double reach,
                     proximity *result)
{
    const box_tree *tree = tree_of_nodes(scene);
    const hi_vec3 along = hi_vec3_sub(to, from);
    search found = {.start = from,
                    .along = along,
                    .low = {smaller(along.x, 0), smaller(along.y, 0), smaller(along.z, 0)},
                    .high = {larger(along.x, 0), larger(along.y, 0), larger(along.z, 0)},
                    .least_square = reach * reach,
                    .failed = tree == NULL};
    const hi_mat4 identity = hi_mat4_identity();
    const hi_node *const *leaves = scene->leaf_nodes.data;
    descent way;
    descend(&way, tree, placement_of(&identity, 1, hi_vec3_scale(from, -1)));
    for (int32_t leaf = next_leaf(&way, &found); leaf >= 0; leaf = next_leaf(&way, &found)) {
        search_node(&found, leaves[leaf]);
    }
    for (const hi_node *node = scene->nodes; node != NULL && !node->is_in_tree; node = node->next) {
        if (box_is_near(&found, &way.place, box_for_rays(node))) {
            search_node(&found, node);
        }
    }
    *result = (proximity){sqrt(found.least_square), found.away};
    return !found.failed;
}
