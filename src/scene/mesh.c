#include "scene/mesh.h"

#include "base/memory.h"
#include "math/quantize.h"
#include "scene/material.h"
#include "scene/partition.h"

#include <stdlib.h>
#include <string.h>

#define GROUP_CLUSTERS 16
#define MAX_LINE_WIDTH 64

typedef struct mesh_builder {
    const hi_mesh_desc *desc;
    grid_coord (*positions)[3];
    buffer clusters, words;
    size_t cluster_count, word_count;
    mesh_cluster prototype; /* What all clusters of the current part share. */
    uint32_t first_order;   /* How many primitives the earlier parts have. */
} mesh_builder;

/* Unused vertices do not count: they would spoil both framing and precision. */
static hi_box used_bounds(const hi_mesh_desc *desc)
{
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (const hi_part_desc *part = desc->parts; part != desc->parts + desc->part_count; part++) {
        for (size_t i = 0; i < part->index_count; i++) {
            const double *position = desc->positions + 3 * (part->indices ? part->indices[i] : i);
            for (int32_t axis = 0; axis < 3; axis++) {
                low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
                high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
            }
        }
    }
    return (hi_box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

static mesh_grid grid_around(hi_box bounds)
{
    const hi_vec3 center = hi_vec3_lerp(bounds.min, bounds.max, 0.5);
    const hi_vec3 size = hi_vec3_sub(bounds.max, bounds.min);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    /* A single point has no size; any step that is small beside its position will do. */
    const double span = fmax(longest > 0 ? longest * 1.001 : hi_vec3_length(center) / 1024, 1e-100);
    const double step = ldexp(1, binary_exponent(span) - GRID_BITS - 1);
    return (mesh_grid){{floor(center.x / step + 0.5) * step, floor(center.y / step + 0.5) * step,
                        floor(center.z / step + 0.5) * step},
                       step};
}

static void snap_positions(const mesh_builder *builder, mesh_grid grid)
{
    const double origin[3] = {grid.origin.x, grid.origin.y, grid.origin.z};
    const double scale = 1 / grid.step;
    const double limit = 1 << GRID_BITS;
    for (size_t i = 0; i < builder->desc->vertex_count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            const double offset = builder->desc->positions[3 * i + axis] - origin[axis];
            builder->positions[i][axis] = quantize(offset * scale, 1, -limit, limit);
        }
    }
}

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

static const float *uvs_of(const hi_mesh_desc *desc, int32_t set)
{
    return set == 0 ? desc->uvs : desc->more_uvs[set - 1];
}

static uint8_t count_uv_sets(const hi_mesh_desc *desc)
{
    uint8_t count = 0;
    while (count < HI_MAX_UV_SETS && uvs_of(desc, count) != NULL) {
        count++;
    }
    return count;
}

static double usable_uv(const float *uvs, uint32_t vertex, int32_t axis)
{
    const double value = uvs[2 * (size_t)vertex + (size_t)axis];
    return fabs(value) < 1 << UV_BITS ? value : 0;
}

static void store_uvs(mesh_cluster *cluster, int32_t set, const float *uvs,
                      const uint32_t *vertices)
{
    double largest = 0.5;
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

static void fill_cluster(const mesh_builder *builder, mesh_cluster *cluster,
                         const cluster_outline *outline)
{
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        for (int32_t axis = 0; axis < 3; axis++) {
            cluster_positions(cluster, axis)[i] = builder->positions[outline->vertices[i]][axis];
        }
    }
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        cluster_triangles(cluster)[i] = outline->triangles[i];
        cluster_order(cluster)[i] = builder->first_order + outline->primitives[i];
    }
    if (cluster->attributes & HAS_NORMALS) {
        store_normals(cluster, builder->desc->normals, outline->vertices);
    }
    if (cluster->attributes & HAS_BITANGENTS) {
        store_bitangents(cluster, builder->desc, outline->vertices);
    }
    for (int32_t set = 0; set < cluster->uv_sets; set++) {
        store_uvs(cluster, set, uvs_of(builder->desc, set), outline->vertices);
    }
    if (cluster->attributes & HAS_COLORS) {
        store_colors(cluster, builder->desc->colors, outline->vertices);
    }
    cluster_measure(cluster);
}

static bool add_cluster(void *context, const cluster_outline *outline)
{
    mesh_builder *builder = context;
    mesh_cluster cluster = builder->prototype;
    cluster.vertex_count = (uint8_t)outline->vertex_count;
    cluster.primitive_count = (uint8_t)outline->primitive_count;
    const size_t word_count = builder->word_count + cluster_word_count(&cluster);
    if (!buffer_reserve(&builder->words, (word_count + CLUSTER_VERTICES) * sizeof(int32_t)) ||
        !buffer_reserve(&builder->clusters, (builder->cluster_count + 1) * sizeof cluster)) {
        return false;
    }
    cluster.words = (int32_t *)builder->words.data + builder->word_count;
    fill_cluster(builder, &cluster, outline);
    memset(cluster.words + cluster_word_count(&cluster), 0, CLUSTER_VERTICES * sizeof(int32_t));
    ((mesh_cluster *)builder->clusters.data)[builder->cluster_count++] = cluster;
    builder->word_count = word_count;
    return true;
}

static bool add_part(mesh_builder *builder, const hi_part_desc *part, const hi_material *plain)
{
    const hi_mesh_desc *desc = builder->desc;
    const double width = part->width == 0 ? 1 : part->width;
    builder->prototype = (mesh_cluster){
        .primitive = (uint8_t)part->primitive,
        .attributes = (uint8_t)((desc->normals ? HAS_NORMALS : 0) |
                                (desc->normals && desc->tangents ? HAS_BITANGENTS : 0) |
                                (desc->colors ? HAS_COLORS : 0)),
        .uv_sets = count_uv_sets(desc),
        .line_width = (int16_t)quantize(width, SUBPIXEL_ONE, 0.125, MAX_LINE_WIDTH),
        .material = part->material != NULL ? part->material : plain,
    };
    const bool done =
        partition_part(part, (const grid_coord(*)[3])builder->positions, add_cluster, builder);
    builder->first_order += (uint32_t)(part->index_count / corners_of(part->primitive));
    return done;
}

/* Starting with enough keeps the words on huge pages; what is never touched costs nothing. */
static size_t likely_word_count(const hi_mesh_desc *desc)
{
    size_t indices = 0;
    for (size_t i = 0; i < desc->part_count; i++) {
        indices += desc->parts[i].index_count;
    }
    const size_t vertices = indices < 2 * desc->vertex_count ? indices : 2 * desc->vertex_count;
    return indices + 8 * vertices + CLUSTER_VERTICES;
}

static bool build_clusters(hi_mesh *mesh, const hi_mesh_desc *desc, const hi_material *plain)
{
    mesh_builder builder = {.desc = desc};
    builder.positions = memory_allocate(desc->vertex_count, sizeof *builder.positions);
    builder.words.capacity = likely_word_count(desc) * sizeof(int32_t);
    builder.words.data = memory_allocate(1, builder.words.capacity);
    bool done = builder.positions != NULL && builder.words.data != NULL;
    if (done) {
        snap_positions(&builder, mesh->grid);
    }
    for (size_t i = 0; done && i < desc->part_count; i++) {
        done = add_part(&builder, &desc->parts[i], plain);
    }
    free(builder.positions);
    mesh->clusters = builder.clusters.data;
    mesh->cluster_count = builder.cluster_count;
    mesh->words = builder.words.data;
    return done;
}

/* The words moved as their buffer grew, so the clusters only now learn their final address. */
static void link_clusters(hi_mesh *mesh)
{
    int32_t *words = mesh->words;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        mesh_cluster *cluster = &mesh->clusters[i];
        cluster->words = words;
        words += cluster_word_count(cluster);
        mesh->triangle_count += cluster_triangle_count(cluster);
        mesh->has_cones |= cluster->cone.spread < UNIT_ONE;
        mesh->casts_shadow |= cluster->primitive == HI_TRIANGLES && cluster->material->casts_shadow;
    }
    mesh->box = clusters_box(mesh->clusters, mesh->cluster_count);
}

static bool build_groups(hi_mesh *mesh)
{
    mesh->group_count = (mesh->cluster_count + GROUP_CLUSTERS - 1) / GROUP_CLUSTERS;
    mesh->groups = memory_allocate(mesh->group_count, sizeof *mesh->groups);
    for (size_t i = 0; mesh->groups != NULL && i < mesh->group_count; i++) {
        const size_t first = i * GROUP_CLUSTERS;
        const mesh_cluster *clusters = mesh->clusters + first;
        const uint32_t count =
            (uint32_t)min64(GROUP_CLUSTERS, (int64_t)(mesh->cluster_count - first));
        mesh->groups[i] = (cluster_group){clusters_box(clusters, count), (uint32_t)first, count};
    }
    return mesh->groups != NULL;
}

hi_mesh *mesh_create(const hi_mesh_desc *desc, const hi_material *plain)
{
    hi_mesh *mesh = memory_allocate_zeroed(1, sizeof *mesh);
    if (mesh == NULL) {
        return NULL;
    }
    mesh->bounds = desc->part_count > 0 ? used_bounds(desc) : hi_box_empty();
    if (mesh->bounds.min.x > mesh->bounds.max.x) {
        return mesh;
    }
    mesh->grid = grid_around(mesh->bounds);
    if (!build_clusters(mesh, desc, plain) || !build_groups(mesh)) {
        mesh_destroy(mesh);
        return NULL;
    }
    link_clusters(mesh);
    return mesh;
}

void mesh_destroy(hi_mesh *mesh)
{
    free(mesh->clusters);
    free(mesh->groups);
    free(mesh->words);
    free(mesh);
}
