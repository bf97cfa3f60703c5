#include "scene/vertices.h"

#include "math/quantize.h"

static void store_normals(const mesh_cluster *cluster, const float *normals,
                          const uint32_t *vertices)
{
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        const float *normal = normals + 3 * (size_t)vertices[i];
        const double x = normal[0];
        const double y = normal[1];
        const double z = normal[2];
        const double length = sqrt(x * x + y * y + z * z);
        const double scale = length > 0 ? 1 / length : 0;
        cluster_normals(cluster, 0)[i] =
            pair16_of(quantize(x * scale, UNIT_ONE, -1, 1), quantize(y * scale, UNIT_ONE, -1, 1));
        cluster_normals(cluster, 1)[i] = quantize(z * scale, UNIT_ONE, -1, 1);
    }
}

static void store_bitangents(const mesh_cluster *cluster, const hi_mesh_desc *desc,
                             const uint32_t *vertices)
{
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        const float *normal = desc->normals + 3 * (size_t)vertices[i];
        const float *tangent = desc->tangents + 4 * (size_t)vertices[i];
        const double sign = tangent[3] < 0 ? -1 : 1;
        const hi_vec3 across =
            hi_vec3_unit(hi_vec3_cross((hi_vec3){normal[0], normal[1], normal[2]},
                                       (hi_vec3){tangent[0], tangent[1], tangent[2]}));
        const double values[4] = {across.x * sign, across.y * sign, across.z * sign, sign};
        uint32_t bytes = 0;
        for (int32_t byte = 0; byte < 4; byte++) {
            bytes |= (uint32_t)(uint8_t)quantize(values[byte], BITANGENT_ONE, -1, 1) << 8 * byte;
        }
        cluster_bitangents(cluster)[i] = (bitangent)bytes;
    }
}

static double usable_uv(const float *uvs, uint32_t vertex, int32_t axis)
{
    const double value = uvs[2 * (size_t)vertex + (size_t)axis];
    return fabs(value) < 1 << UV_BITS ? value : 0;
}

/* Unless its coordinates run far, all of a mesh's clusters have one scale for them. Its picture
 * then does not depend on how it was cut up. */
static double common_uv_size(const float *uvs, size_t vertex_count)
{
    double largest = 0.5;
    for (size_t i = 0; uvs != NULL && i < 2 * vertex_count; i++) {
        largest = clamp_real(fabs(usable_uv(uvs, (uint32_t)(i / 2), (int32_t)(i % 2))), largest,
                             INFINITY);
    }
    return largest <= LARGEST_COMMON_UV ? largest : 0.5;
}

static void store_uvs(mesh_cluster *cluster, int32_t set, const float *uvs,
                      const uint32_t *vertices, double largest)
{
    for (int32_t i = 0; i < 2 * cluster->vertex_count; i++) {
        largest = clamp_real(fabs(usable_uv(uvs, vertices[i / 2], i % 2)), largest, INFINITY);
    }
    cluster->uv_bits[set] = (uint8_t)(UV_BITS - binary_exponent(largest));
    const double one = 1 << cluster->uv_bits[set];
    for (int32_t i = 0; i < 2 * cluster->vertex_count; i++) {
        cluster_uvs(cluster, set, i % 2)[i / 2] =
            (uv_coord)round_to_int64(usable_uv(uvs, vertices[i / 2], i % 2) * one);
    }
}

static void store_colors(const mesh_cluster *cluster, const uint8_t *colors,
                         const uint32_t *vertices)
{
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        const uint8_t *rgba = colors + 4 * (size_t)vertices[i];
        cluster_colors(cluster)[i] =
            (argb)rgba[3] << 24 | (argb)rgba[0] << 16 | (argb)rgba[1] << 8 | rgba[2];
    }
}

static void store_positions(const mesh_cluster *cluster, const mesh_grid *grid,
                            const double *positions, const uint32_t *vertices)
{
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        grid_coord snapped[3];
        snap_to_grid(grid, positions + 3 * (size_t)vertices[i], snapped);
        for (int32_t axis = 0; axis < 3; axis++) {
            cluster_positions(cluster, axis)[i] = snapped[axis];
        }
    }
}

static void fill_cluster(mesh_cluster *cluster, const mesh_grid *grid, const hi_mesh_desc *desc,
                         const double uv_sizes[HI_MAX_UV_SETS], const uint32_t *vertices)
{
    if (desc->positions != NULL) {
        store_positions(cluster, grid, desc->positions, vertices);
    }
    if (desc->normals != NULL) {
        store_normals(cluster, desc->normals, vertices);
    }
    if (desc->normals != NULL && desc->tangents != NULL) {
        store_bitangents(cluster, desc, vertices);
    }
    for (int32_t set = 0; set < cluster->uv_sets; set++) {
        if (uvs_of(desc, set) != NULL) {
            store_uvs(cluster, set, uvs_of(desc, set), vertices, uv_sizes[set]);
        }
    }
    if (desc->colors != NULL) {
        store_colors(cluster, desc->colors, vertices);
    }
    cluster_measure(cluster);
}

void mesh_set_vertices(hi_mesh *mesh, const hi_mesh_desc *desc)
{
    if (mesh->cluster_count == 0) {
        return;
    }
    if (desc->positions != NULL) {
        mesh->bounds = hi_box_empty();
        include_vertices(&mesh->bounds, desc->positions, mesh->sources, mesh->source_count);
        mesh->grid = grid_around(mesh->bounds, 0);
    }
    double uv_sizes[HI_MAX_UV_SETS] = {0};
    for (int32_t set = 0; set < mesh->clusters->uv_sets; set++) {
        uv_sizes[set] = common_uv_size(uvs_of(desc, set), desc->vertex_count);
    }
    const uint32_t *vertices = mesh->sources;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        fill_cluster(&mesh->clusters[i], &mesh->grid, desc, uv_sizes, vertices);
        vertices += mesh->clusters[i].vertex_count;
    }
    mesh_measure(mesh);
}
