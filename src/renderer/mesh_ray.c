#include "renderer/mesh_ray.h"

#include "math/quantize.h"
#include "pipeline/batch.h"
#include "pipeline/paint/uvs.h"
#include "scene/levels.h"

/* Widens a box by more than the rounding of its test. */
#define BOX_SLACK 1e-12

/* The ray in a mesh's grid. Its triangles are sheared so that it runs along the third of `axes`,
 * after Woop, Benthin and Wald: two that share an edge then agree exactly on its side. */
typedef struct mesh_ray {
    ray_span span;
    int32_t axes[3];
    double shear[2];
    const hi_node *node;
    hi_cull cull;
    hi_hit *best;
    const mesh_cluster *cluster; /* Of the best hit, if it is this node's. */
    triangle_word triangle;
} mesh_ray;

ray_span ray_span_of(hi_vec3 origin, hi_vec3 direction, double nearest, double farthest)
{
    return (ray_span){{origin.x, origin.y, origin.z},
                      {direction.x, direction.y, direction.z},
                      {1 / direction.x, 1 / direction.y, 1 / direction.z},
                      nearest,
                      farthest};
}

/* A ray along a face gives NaN there, which the comparisons let pass. */
double ray_enters(const ray_span *ray, const double center[3], const double radius[3])
{
    double enters = ray->nearest, leaves = ray->farthest;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double offset = center[axis] - ray->origin[axis];
        const double reach =
            copysign(radius[axis] + (radius[axis] + fabs(offset)) * BOX_SLACK, ray->per_step[axis]);
        const double first = (offset - reach) * ray->per_step[axis];
        const double last = (offset + reach) * ray->per_step[axis];
        enters = first > enters ? first : enters;
        leaves = last < leaves ? last : leaves;
    }
    return enters <= leaves ? enters : INFINITY;
}

static double enters_box(const mesh_ray *ray, const grid_box *box)
{
    return ray_enters(&ray->span, (const double[]){box->center[0], box->center[1], box->center[2]},
                      (const double[]){box->radius[0], box->radius[1], box->radius[2]});
}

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
    const hi_hit *best = ray->best;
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
    const int32_t along = ray->axes[2];
    const grid_coord *depths = cluster_positions(cluster, along);
    const double first = depths[triangle_corner(triangle, 0)];
    const double depth = first + (depths[triangle_corner(triangle, 1)] - first) * shares[1] +
                         (depths[triangle_corner(triangle, 2)] - first) * shares[2];
    const double t = (depth - ray->span.origin[along]) * ray->span.per_step[along];
    const uint32_t primitive = cluster_order(cluster)[triangle_primitive(triangle)];
    const bool from_behind = (area > 0) == (ray->span.direction[along] > 0);
    const hi_material *material = material_for(ray->node, cluster);
    if (!beats_best(ray, t, primitive) ||
        (from_behind && material_culls_back(material, ray->cull)) ||
        (material->alpha_mode == HI_ALPHA_CUTOUT &&
         is_cut_out(material, cluster, triangle, shares))) {
        return;
    }
    *ray->best = (hi_hit){(hi_node *)ray->node, primitive, .distance = t, from_behind};
    ray->span.farthest = t;
    ray->cluster = cluster;
    ray->triangle = triangle;
}

static void cast_at_cluster(mesh_ray *ray, const mesh_cluster *cluster)
{
    double across[2][CLUSTER_VERTICES];
    const grid_coord *depths = cluster_positions(cluster, ray->axes[2]);
    for (int32_t axis = 0; axis < 2; axis++) {
        const grid_coord *values = cluster_positions(cluster, ray->axes[axis]);
        const double origin = ray->span.origin[ray->axes[axis]],
                     start = ray->span.origin[ray->axes[2]];
        for (int32_t i = 0; i < cluster->vertex_count; i++) {
            across[axis][i] = values[i] - origin - ray->shear[axis] * (depths[i] - start);
        }
    }
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word triangle = cluster_triangles(cluster)[i];
        double sides[3];
        for (int32_t corner = 0; corner < 3; corner++) {
            const int32_t b = triangle_corner(triangle, (corner + 1) % 3),
                          c = triangle_corner(triangle, (corner + 2) % 3);
            sides[corner] = across[0][b] * across[1][c] - across[1][b] * across[0][c];
        }
        if (((sides[0] > 0) | (sides[1] > 0) | (sides[2] > 0)) !=
            ((sides[0] < 0) | (sides[1] < 0) | (sides[2] < 0))) {
            try_crossing(ray, cluster, triangle, sides);
        }
    }
}

static void cast_at_group(mesh_ray *ray, const cluster_group *group)
{
    const mesh_cluster *clusters = ray->node->mesh->clusters + group->first_cluster;
    for (uint32_t i = 0; i < group->cluster_count; i++) {
        if (clusters[i].primitive == HI_TRIANGLES && enters_box(ray, &clusters[i].box) < INFINITY) {
            cast_at_cluster(ray, &clusters[i]);
        }
    }
}

static double enters_span(const mesh_ray *ray, size_t first, size_t end)
{
    const grid_box *box = mesh_span_box(ray->node->mesh, first, end);
    return box != NULL ? enters_box(ray, box) : ray->span.nearest;
}

/* The nearer half goes first, and mostly leaves nothing for the other. */
static void cast_at_span(mesh_ray *ray, size_t first, size_t end)
{
    if (end - first == 1) {
        cast_at_group(ray, &ray->node->mesh->groups[first]);
        return;
    }
    const size_t ends[3] = {first, span_middle(first, end), end};
    const double entries[2] = {enters_span(ray, first, ends[1]), enters_span(ray, ends[1], end)};
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t half = turn ^ (entries[1] < entries[0]);
        if (entries[half] < INFINITY && entries[half] <= ray->span.farthest) {
            cast_at_span(ray, ends[half], ends[half + 1]);
        }
    }
}

static hi_vec3 through(const hi_mat4 *matrix, hi_vec3 direction)
{
    const hi_vec4 result =
        hi_mat4_apply(*matrix, (hi_vec4){direction.x, direction.y, direction.z, 0});
    return (hi_vec3){result.x, result.y, result.z};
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
    const hi_vec3 normal =
        hi_vec3_unit(hi_vec3_cross(through(&ray->node->world, vector_of(edges[0])),
                                   through(&ray->node->world, vector_of(edges[1]))));
    return hi_vec3_scale(normal, hi_vec3_dot(normal, direction) > 0 ? -1 : 1);
}

static hi_vec3 column_of(const hi_mat4 *matrix, int32_t column)
{
    return (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]};
}

/* A node that is flattened along one of its axes has no inverse. That axis gets a thickness too
 * small to matter. */
static bool invert_world(hi_mat4 world, hi_mat4 *inverse)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        const hi_vec3 next = column_of(&world, (axis + 1) % 3);
        if (hi_vec3_length(column_of(&world, axis)) == 0) {
            const hi_vec3 thin =
                hi_vec3_scale(hi_vec3_unit(hi_vec3_cross(next, column_of(&world, (axis + 2) % 3))),
                              hi_vec3_length(next) * 1e-7);
            world.m[0][axis] = thin.x;
            world.m[1][axis] = thin.y;
            world.m[2][axis] = thin.z;
        }
    }
    return hi_mat4_invert(world, inverse);
}

static void choose_axes(mesh_ray *ray)
{
    const double *direction = ray->span.direction;
    const int32_t longer = fabs(direction[1]) > fabs(direction[0]) ? 1 : 0;
    const int32_t along = fabs(direction[2]) > fabs(direction[longer]) ? 2 : longer;
    ray->axes[2] = along;
    for (int32_t i = 0; i < 2; i++) {
        ray->axes[i] = (along + 1 + i) % 3;
        ray->shear[i] = direction[ray->axes[i]] / direction[along];
    }
}

void cast_at_node(const hi_node *node, hi_cull cull, ray_span *ray, hi_hit *best)
{
    hi_mat4 to_mesh;
    if (!invert_world(node->world, &to_mesh)) {
        return;
    }
    const mesh_grid *grid = &node->mesh->grid;
    const hi_vec3 origin = vector_of(ray->origin), direction = vector_of(ray->direction);
    const hi_vec3 offset = hi_vec3_sub(hi_mat4_point(to_mesh, origin), grid->origin);
    mesh_ray own = {ray_span_of(hi_vec3_scale(offset, 1 / grid->step),
                                hi_vec3_scale(through(&to_mesh, direction), 1 / grid->step),
                                ray->nearest, ray->farthest),
                    .node = node, cull, best};
    choose_axes(&own);
    cast_at_span(&own, 0, node->mesh->group_count);
    if (own.cluster != NULL) {
        ray->farthest = best->distance;
        best->point = hi_vec3_add(origin, hi_vec3_scale(direction, best->distance));
        best->normal = world_normal(&own, direction);
    }
}
