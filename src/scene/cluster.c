#include "scene/cluster.h"

#include "math/quantize.h"

grid_box clusters_box(const mesh_cluster *clusters, size_t count)
{
    grid_box box;
    for (int32_t axis = 0; axis < 3; axis++) {
        grid_coord low = INT32_MAX;
        grid_coord high = INT32_MIN;
        for (size_t i = 0; i < count; i++) {
            low = min32(low, clusters[i].box.center[axis] - clusters[i].box.radius[axis]);
            high = max32(high, clusters[i].box.center[axis] + clusters[i].box.radius[axis]);
        }
        grid_box_set_extent(&box, axis, low, high);
    }
    return box;
}

static grid_box measure_box(const mesh_cluster *cluster)
{
    grid_box box;
    for (int32_t axis = 0; axis < 3; axis++) {
        const grid_coord *values = cluster_positions(cluster, axis);
        grid_coord low = values[0];
        grid_coord high = values[0];
        for (int32_t i = 1; i < cluster->vertex_count; i++) {
            low = min32(low, values[i]);
            high = max32(high, values[i]);
        }
        grid_box_set_extent(&box, axis, low, high);
    }
    return box;
}

/* Returns the triangle's stoutness, or a little less. */
static double measure_triangle(const mesh_cluster *cluster, triangle_word triangle,
                               double normal[3])
{
    int64_t edge[2][3];
    double squares = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const grid_coord *values = cluster_positions(cluster, axis);
        const int64_t b = values[triangle_corner(triangle, 1)];
        const int64_t c = values[triangle_corner(triangle, 2)];
        edge[0][axis] = b - values[triangle_corner(triangle, 0)];
        edge[1][axis] = c - values[triangle_corner(triangle, 0)];
        squares += (double)(edge[0][axis] * edge[0][axis] + edge[1][axis] * edge[1][axis] +
                            (b - c) * (b - c));
    }
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t next = (axis + 1) % 3;
        const int32_t last = (axis + 2) % 3;
        normal[axis] = (double)(edge[0][next] * edge[1][last] - edge[0][last] * edge[1][next]);
    }
    const double area = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    if (area == 0) {
        return 0;
    }
    for (int32_t axis = 0; axis < 3; axis++) {
        normal[axis] *= 1 / area;
    }
    return area / sqrt(3 * squares);
}

static normal_cone measure_cone(const mesh_cluster *cluster)
{
    double normals[CLUSTER_PRIMITIVES][3];
    hi_vec3 sum = {0, 0, 0};
    double stoutness = INT32_MAX;
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const double own = measure_triangle(cluster, cluster_triangles(cluster)[i], normals[i]);
        stoutness = own < stoutness ? own : stoutness;
        sum = (hi_vec3){sum.x + normals[i][0], sum.y + normals[i][1], sum.z + normals[i][2]};
    }
    unit14 axis[3];
    quantize_direction(sum, axis);
    double cosine = 1;
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const double own =
            (normals[i][0] * axis[0] + normals[i][1] * axis[1] + normals[i][2] * axis[2]) /
            UNIT_ONE;
        cosine = own < cosine ? own : cosine;
    }
    if (cosine < 0.1 || stoutness < 1) {
        return (normal_cone){.spread = UNIT_ONE};
    }
    /* The rounded axis is up to 1e-4 too long or short. */
    cosine -= 2e-4;
    return (normal_cone){{(int16_t)axis[0], (int16_t)axis[1], (int16_t)axis[2]},
                         (int16_t)(sqrt(1 - cosine * cosine) * UNIT_ONE + 4),
                         (grid_coord)stoutness};
}

static bool colors_are_grey(const mesh_cluster *cluster)
{
    bool grey = (cluster->attributes & HAS_COLORS) != 0;
    for (int32_t i = 0; grey && i < cluster->vertex_count; i++) {
        const argb color = cluster_colors(cluster)[i];
        grey = color == (ARGB_OPAQUE | (color & 255) * 0x010101);
    }
    return grey;
}

void cluster_measure(mesh_cluster *cluster)
{
    cluster->attributes &= (uint8_t)~COLORS_ARE_GREY;
    cluster->attributes |= colors_are_grey(cluster) ? COLORS_ARE_GREY : 0;
    cluster->box = measure_box(cluster);
    cluster->cone = cluster->primitive == HI_TRIANGLES ? measure_cone(cluster)
                                                       : (normal_cone){.spread = UNIT_ONE};
}
