#include "app/walk/oracle.h"

#include "scene/scene.h"

#include <check.h>
#include <math.h>
#include <stdlib.h>

static facet facet_of(const hi_node *node, const mesh_cluster *cluster, triangle_word triangle)
{
    const mesh_grid *grid = &node->mesh->grid;
    facet result = {.box = hi_box_empty()};
    for (int32_t i = 0; i < 3; i++) {
        const int32_t vertex = triangle_corner(triangle, i);
        const hi_vec3 steps = {cluster_positions(cluster, 0)[vertex],
                               cluster_positions(cluster, 1)[vertex],
                               cluster_positions(cluster, 2)[vertex]};
        result.corners[i] =
            hi_mat4_point(node->world, hi_vec3_add(grid->origin, hi_vec3_scale(steps, grid->step)));
        result.box = hi_box_include(result.box, result.corners[i]);
    }
    return result;
}

static soup empty_soup(size_t room)
{
    facet *facets = malloc((room + 1) * sizeof *facets);
    ck_assert_ptr_nonnull(facets);
    return (soup){facets, 0};
}

soup soup_of(const hi_scene *scene)
{
    soup all = empty_soup((size_t)hi_scene_triangle_count(scene));
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        for (size_t i = 0; node->drawable && i < node->mesh->cluster_count; i++) {
            const mesh_cluster *cluster = &node->mesh->clusters[i];
            for (size_t k = 0; k < cluster_triangle_count(cluster); k++)
                all.facets[all.count++] = facet_of(node, cluster, cluster_triangles(cluster)[k]);
        }
    }
    return all;
}

static bool boxes_meet(const hi_box *a, const hi_box *b, double margin)
{
    return a->min.x <= b->max.x + margin && b->min.x <= a->max.x + margin &&
           a->min.y <= b->max.y + margin && b->min.y <= a->max.y + margin &&
           a->min.z <= b->max.z + margin && b->min.z <= a->max.z + margin;
}

soup soup_near(const soup *all, hi_box box, double margin)
{
    soup near = empty_soup(all->count);
    for (size_t i = 0; i < all->count; i++) {
        if (boxes_meet(&all->facets[i].box, &box, margin))
            near.facets[near.count++] = all->facets[i];
    }
    return near;
}

static double volume(hi_vec3 a, hi_vec3 b, hi_vec3 c, hi_vec3 d)
{
    return hi_vec3_dot(hi_vec3_cross(hi_vec3_sub(b, a), hi_vec3_sub(c, a)), hi_vec3_sub(d, a));
}

/* By the signs of five tetrahedra. */
static bool crosses(const hi_vec3 c[3], hi_vec3 from, hi_vec3 to)
{
    if (volume(c[0], c[1], c[2], from) * volume(c[0], c[1], c[2], to) >= 0)
        return false;
    const double u = volume(from, to, c[0], c[1]), v = volume(from, to, c[1], c[2]),
                 w = volume(from, to, c[2], c[0]);
    return (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
}

bool soup_is_crossed(const soup *all, hi_vec3 from, hi_vec3 to)
{
    const hi_box box = hi_box_include((hi_box){from, from}, to);
    for (size_t i = 0; i < all->count; i++) {
        if (boxes_meet(&all->facets[i].box, &box, 0) && crosses(all->facets[i].corners, from, to))
            return true;
    }
    return false;
}

static double facet_distance(const hi_vec3 c[3], hi_vec3 point)
{
    const hi_vec3 normal =
        hi_vec3_unit(hi_vec3_cross(hi_vec3_sub(c[1], c[0]), hi_vec3_sub(c[2], c[0])));
    const double height = hi_vec3_dot(hi_vec3_sub(point, c[0]), normal);
    if (crosses(c, point, hi_vec3_sub(point, hi_vec3_scale(normal, 2 * height))))
        return fabs(height);
    double least = INFINITY;
    for (int32_t i = 0; i < 3; i++) {
        const hi_vec3 edge = hi_vec3_sub(c[(i + 1) % 3], c[i]), offset = hi_vec3_sub(point, c[i]);
        const double share = fmin(1, fmax(0, hi_vec3_dot(offset, edge) / hi_vec3_dot(edge, edge)));
        least = fmin(least, hi_vec3_length(hi_vec3_sub(offset, hi_vec3_scale(edge, share))));
    }
    return least;
}

double soup_distance(const soup *all, hi_vec3 point)
{
    const hi_box spot = {point, point};
    double least = INFINITY;
    for (size_t i = 0; i < all->count; i++) {
        if (boxes_meet(&all->facets[i].box, &spot, least))
            least = fmin(least, facet_distance(all->facets[i].corners, point));
    }
    return least;
}
