#include "renderer/mesh_ray.h"

#include "math/quantize.h"
#include "pipeline/batch.h"
#include "pipeline/paint/uvs.h"
#include "renderer/ray_trees.h"
#include "scene/levels.h"

/* As a share of its size: the least thickness that a node's transform may leave it. */
#define THINNEST 1e-8

/* The ray in a mesh's grid. Its triangles are sheared so that it runs along the last of its axes,
 * after Woop, Benthin and Wald: two that share an edge then agree exactly on its side. */
typedef struct mesh_ray {
    ray_span span;
    grid_line line;
    double shear[2];
    const hi_node *node;
    ray_search *search;
    const mesh_cluster *cluster; /* Of the best hit, if it is this node's. */
    triangle_word triangle;
} mesh_ray;

static double mixed(const int32_t *values, triangle_word triangle, const double shares[3])
{
    return values[triangle_corner(triangle, 0)] * shares[0] +
           values[triangle_corner(triangle, 1)] * shares[1] +
           values[triangle_corner(triangle, 2)] * shares[2];
}

static int32_t texel_at(double coordinate, int32_t size, hi_wrap wrap)
{
    const double repeated = wrap == HI_WRAP_CLAMP ? clamp_real(coordinate, 0, 1)
                                                  : coordinate - 2 * floor(coordinate / 2);
    return wrap_index((int32_t)(repeated * size), size, wrap);
}

/* By the nearest texel of the full-size texture. */
static bool is_cut_out(const hi_material *material, const mesh_cluster *cluster,
                       triangle_word triangle, const double shares[3])
{
    double alpha = (double)(material->color.green_alpha >> 16) / GAIN_ONE * 255;
    if (cluster->attributes & HAS_COLORS) {
        double own = 0;
        for (int32_t corner = 0; corner < 3; corner++) {
            own +=
                (cluster_colors(cluster)[triangle_corner(triangle, corner)] >> 24) * shares[corner];
        }
        alpha *= own / 255;
    }
    const hi_texture *texture = material->texture.texture;
    if (texture != NULL) {
        plane_inputs uvs;
        made_uvs room;
        map_uvs(cluster, &material->texture.mapping, &uvs, &room);
        const int32_t x = texel_at(ldexp(mixed(uvs.u, triangle, shares), -uvs.uv_bits),
                                   texture->width, texture->wrap_u);
        const int32_t y = texel_at(ldexp(mixed(uvs.v, triangle, shares), -uvs.uv_bits),
                                   texture->height, texture->wrap_v);
        alpha *=
            (texture->texels[level_of(texture, 0).start + (ptrdiff_t)y * texture->stride + x] >>
             24) /
            255.0;
    }
    return alpha + 0.5 < material->alpha_cutoff;
}

static bool beats_best(const mesh_ray *ray, double t, uint32_t primitive)
{
    const hi_hit *best = &ray->search->best;
    if (t != ray->span.farthest || best->node == NULL) {
        return t >= ray->span.nearest && t <= ray->span.farthest;
    }
    return best->node == ray->node ? primitive < best->triangle
                                   : ray->node->order < best->node->order;
}

/* `sides` are twice the areas that the ray cuts the triangle into; none opposes another. */
static void try_crossing(mesh_ray *ray, const mesh_cluster *cluster, triangle_word triangle,
                         const double sides[3])
{
    const double area = sides[0] + sides[1] + sides[2];
    const double shares[3] = {sides[0] / area, sides[1] / area, sides[2] / area};
    const int32_t along = ray->line.axes[2];
    const grid_coord *depths = cluster_positions(cluster, along);
    const double first = depths[triangle_corner(triangle, 0)];
    const double depth = first + (depths[triangle_corner(triangle, 1)] - first) * shares[1] +
                         (depths[triangle_corner(triangle, 2)] - first) * shares[2];
    const double t = (depth - ray->span.origin[along]) * ray->span.per_step[along];
    const uint32_t primitive = cluster_order(cluster)[triangle_primitive(triangle)];
    const bool from_behind =
        ((area > 0) == (ray->span.direction[along] > 0)) != ray->search->swaps_sides;
    const hi_material *material = material_for(ray->node, cluster);
    if (!beats_best(ray, t, primitive) ||
        (from_behind && material_culls_back(material, ray->search->cull)) ||
        (material->alpha_mode == HI_ALPHA_CUTOUT &&
         is_cut_out(material, cluster, triangle, shares))) {
        return;
    }
    ray->search->best = (hi_hit){(hi_node *)ray->node, primitive, .distance = t, from_behind};
    ray->span.farthest = t;
    ray->cluster = cluster;
    ray->triangle = triangle;
}

static void try_triangle(mesh_ray *ray, const mesh_cluster *cluster, triangle_word triangle)
{
    const int32_t *axes = ray->line.axes;
    double across[3][2], sides[3];
    for (int32_t corner = 0; corner < 3; corner++) {
        const int32_t vertex = triangle_corner(triangle, corner);
        const double depth =
            cluster_positions(cluster, axes[2])[vertex] - ray->span.origin[axes[2]];
        for (int32_t i = 0; i < 2; i++) {
            across[corner][i] = cluster_positions(cluster, axes[i])[vertex] -
                                ray->span.origin[axes[i]] - ray->shear[i] * depth;
        }
    }
    for (int32_t corner = 0; corner < 3; corner++) {
        const double *b = across[(corner + 1) % 3], *c = across[(corner + 2) % 3];
        sides[corner] = b[0] * c[1] - b[1] * c[0];
    }
    if (((sides[0] > 0) | (sides[1] > 0) | (sides[2] > 0)) !=
        ((sides[0] < 0) | (sides[1] < 0) | (sides[2] < 0))) {
        try_crossing(ray, cluster, triangle, sides);
    }
}

static void cast_at_leaf(mesh_ray *ray, mesh_leaf leaf)
{
    const mesh_cluster *cluster = leaf.cluster;
    if (leaf.triangle != NULL) {
        try_triangle(ray, cluster, *leaf.triangle);
        return;
    }
    triangle_word near[CLUSTER_PRIMITIVES];
    const int32_t count = ray->search->kernels->skewer(&ray->line, cluster, near);
    for (int32_t i = 0; i < count; i++) {
        try_triangle(ray, cluster, near[i]);
    }
}

/* The part of a transform that turns and stretches. */
typedef struct linear_map {
    double m[3][3];
} linear_map;

static linear_map linear_part(const hi_mat4 *matrix, double factor)
{
    linear_map result;
    for (int32_t i = 0; i < 9; i++) {
        result.m[i / 3][i % 3] = matrix->m[i / 3][i % 3] * factor;
    }
    return result;
}

static hi_vec3 through(const linear_map *map, hi_vec3 v)
{
    const double(*m)[3] = map->m;
    return (hi_vec3){m[0][0] * v.x + m[0][1] * v.y + m[0][2] * v.z,
                     m[1][0] * v.x + m[1][1] * v.y + m[1][2] * v.z,
                     m[2][0] * v.x + m[2][1] * v.y + m[2][2] * v.z};
}

static double largest_entry(const linear_map *map)
{
    double largest = 0;
    for (int32_t i = 0; i < 9; i++) {
        largest = clamp_real(fabs(map->m[i / 3][i % 3]), largest, INFINITY);
    }
    return largest;
}

/* The inverse times the determinant, which is returned. */
static double adjugate_of(const linear_map *map, linear_map *result)
{
    const double(*m)[3] = map->m;
    for (int32_t row = 0; row < 3; row++) {
        const double *a = m[(row + 1) % 3], *b = m[(row + 2) % 3];
        result->m[0][row] = a[1] * b[2] - a[2] * b[1];
        result->m[1][row] = a[2] * b[0] - a[0] * b[2];
        result->m[2][row] = a[0] * b[1] - a[1] * b[0];
    }
    return m[0][0] * result->m[0][0] + m[0][1] * result->m[1][0] + m[0][2] * result->m[2][0];
}

/* A flattened node has no inverse. Its cofactors then map the lost direction onto the plane's
 * normal, so adding a trace of them gives it a thickness. One that is only a line gives NaN. */
static linear_map world_to_grid(const hi_node *node)
{
    linear_map map = linear_part(&node->world, 1), inverse;
    const double shrink = 1 / largest_entry(&map);
    map = linear_part(&node->world, shrink);
    double determinant = adjugate_of(&map, &inverse);
    const double area = largest_entry(&inverse);
    if (fabs(determinant) < THINNEST / 4 * area) {
        const double trace = (node->mirrored ? -THINNEST : THINNEST) / area;
        for (int32_t i = 0; i < 9; i++) {
            map.m[i / 3][i % 3] += trace * inverse.m[i % 3][i / 3];
        }
        determinant = adjugate_of(&map, &inverse);
    }
    const double factor = shrink / (determinant * node->mesh->grid.step);
    for (int32_t i = 0; i < 9; i++) {
        inverse.m[i / 3][i % 3] *= factor;
    }
    return inverse;
}

static hi_vec3 vector_of(const double values[3])
{
    return (hi_vec3){values[0], values[1], values[2]};
}

static hi_vec3 world_normal(const mesh_ray *ray, hi_vec3 direction)
{
    double edges[2][3];
    for (int32_t i = 0; i < 6; i++) {
        const grid_coord *values = cluster_positions(ray->cluster, i % 3);
        edges[i / 3][i % 3] = values[triangle_corner(ray->triangle, 1 + i / 3)] -
                              values[triangle_corner(ray->triangle, 0)];
    }
    const linear_map world = linear_part(&ray->node->world, 1);
    const hi_vec3 normal = hi_vec3_unit(
        hi_vec3_cross(through(&world, vector_of(edges[0])), through(&world, vector_of(edges[1]))));
    return hi_vec3_scale(normal, hi_vec3_dot(normal, direction) > 0 ? -1 : 1);
}

/* The line is thick enough for the kernel's rounding, and for that of a distant origin. */
static void aim(mesh_ray *ray)
{
    const double *origin = ray->span.origin, *direction = ray->span.direction;
    const int32_t longer = fabs(direction[1]) > fabs(direction[0]) ? 1 : 0;
    const int32_t along = fabs(direction[2]) > fabs(direction[longer]) ? 2 : longer;
    const double slack = 4 + 1e-14 * fabs(origin[along]);
    ray->line.axes[2] = along;
    for (int32_t i = 0; i < 2; i++) {
        const int32_t axis = ray->line.axes[i] = (along + 1 + i) % 3;
        ray->shear[i] = direction[axis] * ray->span.per_step[along];
        const double place = origin[axis] - ray->shear[i] * origin[along];
        ray->line.slope[i] = quantize(ray->shear[i], RATIO_ONE, -1, 1);
        ray->line.low[i] = quantize(place - slack, 1, -INT32_MAX, INT32_MAX);
        ray->line.high[i] = quantize(place + slack, 1, -INT32_MAX, INT32_MAX);
    }
}

static ray_span span_on_grid(const ray_span *span, const hi_node *node)
{
    const linear_map to_grid = world_to_grid(node);
    const hi_vec3 middle = hi_mat4_point(node->world, node->mesh->grid.origin);
    return ray_span_of(through(&to_grid, hi_vec3_sub(vector_of(span->origin), middle)),
                       through(&to_grid, vector_of(span->direction)), span->nearest,
                       span->farthest);
}

bool cast_at_node(ray_search *search, const hi_node *node)
{
    const box_tree *tree = tree_of_clusters(node);
    if (tree == NULL) {
        return false;
    }
    mesh_ray ray = {span_on_grid(&search->span, node), .node = node, search};
    aim(&ray);
    ray_walk walk;
    walk_begin(&walk, tree, &ray.span);
    for (int32_t leaf = walk_next(&walk); leaf >= 0; leaf = walk_next(&walk)) {
        cast_at_leaf(&ray, mesh_leaf_of(node->mesh, (size_t)leaf));
    }
    if (ray.cluster != NULL) {
        const hi_vec3 direction = vector_of(search->span.direction);
        hi_hit *best = &search->best;
        search->span.farthest = best->distance;
        best->point =
            hi_vec3_add(vector_of(search->span.origin), hi_vec3_scale(direction, best->distance));
        best->normal = world_normal(&ray, direction);
    }
    return true;
}
