#include "scene/mesh.h"

#include "math/quantize.h"
#include "scene/material.h"

mesh_grid grid_around(hi_box bounds, double least_step)
{
    const hi_vec3 center = hi_vec3_lerp(bounds.min, bounds.max, 0.5);
    const hi_vec3 size = hi_vec3_sub(bounds.max, bounds.min);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    /* A single point has no size; any step that is small beside its position will do. */
    const double span = fmax(longest > 0 ? longest * 1.001 : hi_vec3_length(center) / 1024, 1e-100);
    const double step =
        ldexp(1, binary_exponent(fmax(span, ldexp(least_step, GRID_BITS + 1))) - GRID_BITS - 1);
    return (mesh_grid){{floor(center.x / step + 0.5) * step, floor(center.y / step + 0.5) * step,
                        floor(center.z / step + 0.5) * step},
                       step};
}

void snap_to_grid(const mesh_grid *grid, const double position[3], grid_coord result[3])
{
    const double origin[3] = {grid->origin.x, grid->origin.y, grid->origin.z};
    const double scale = 1 / grid->step;
    const double limit = 1 << GRID_BITS;
    for (int32_t axis = 0; axis < 3; axis++) {
        result[axis] = quantize((position[axis] - origin[axis]) * scale, 1, -limit, limit);
    }
}

void include_vertices(hi_box *box, const double *positions, const uint32_t *indices, size_t count)
{
    double low[3] = {box->min.x, box->min.y, box->min.z};
    double high[3] = {box->max.x, box->max.y, box->max.z};
    for (size_t i = 0; i < count; i++) {
        const double *position = positions + 3 * (indices != NULL ? indices[i] : i);
        for (int32_t axis = 0; axis < 3; axis++) {
            low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
            high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
        }
    }
    *box = (hi_box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

static double reach_along(const double row[4], hi_vec3 radius)
{
    return fabs(row[0]) * radius.x + fabs(row[1]) * radius.y + fabs(row[2]) * radius.z;
}

centered_box box_through(const hi_mat4 *matrix, hi_box box)
{
    const hi_vec3 radius = hi_vec3_scale(hi_vec3_sub(box.max, box.min), 0.5);
    return (centered_box){hi_mat4_point(*matrix, hi_vec3_add(box.min, radius)),
                          {reach_along(matrix->m[0], radius), reach_along(matrix->m[1], radius),
                           reach_along(matrix->m[2], radius)}};
}

static hi_vec3 vertex_position(const hi_mesh *mesh, const mesh_cluster *cluster, int32_t vertex)
{
    const hi_vec3 steps = {cluster_positions(cluster, 0)[vertex],
                           cluster_positions(cluster, 1)[vertex],
                           cluster_positions(cluster, 2)[vertex]};
    return hi_vec3_add(mesh->grid.origin, hi_vec3_scale(steps, mesh->grid.step));
}

static void measure_joints(const hi_mesh *mesh)
{
    hi_box *boxes = mesh->rig->joint_boxes;
    for (size_t joint = 0; joint <= mesh->rig->joint_count; joint++) {
        boxes[joint] = hi_box_empty();
    }
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        const cluster_rig *rig = &mesh->rig->clusters[i];
        const int32_t count = mesh->clusters[i].vertex_count;
        for (int32_t k = 0; k < rig->joint_count * count; k++) {
            if (rig->weights[k] > 0) {
                hi_box *box = &boxes[rig->joints[k / count]];
                *box = hi_box_include(*box, vertex_position(mesh, &mesh->clusters[i], k % count));
            }
        }
    }
}

void mesh_measure(hi_mesh *mesh)
{
    for (cluster_group *group = mesh->groups; group < mesh->groups + mesh->group_count; group++) {
        group->box = clusters_box(mesh->clusters + group->first_cluster, group->cluster_count);
    }
    mesh->box = clusters_box(mesh->clusters, mesh->cluster_count);
    box_tree_outdate(&mesh->cluster_tree);
    mesh->has_cones = false;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        mesh->has_cones |= mesh->clusters[i].cone.spread < UNIT_ONE;
    }
    if (mesh->rig != NULL) {
        measure_joints(mesh);
    }
}

void mesh_find_casters(hi_mesh *mesh)
{
    mesh->casts_shadow = false;
    for (size_t i = 0; !mesh->casts_shadow && i < mesh->cluster_count; i++) {
        mesh->casts_shadow =
            mesh->clusters[i].primitive == HI_TRIANGLES && mesh->clusters[i].material->casts_shadow;
    }
}
