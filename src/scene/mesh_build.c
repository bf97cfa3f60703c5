#include "scene/mesh_build.h"

#include "base/memory.h"
#include "math/quantize.h"
#include "scene/partition.h"
#include "scene/vertices.h"

#include <stdlib.h>
#include <string.h>

#define GROUP_CLUSTERS 16
#define MAX_LINE_WIDTH 64

typedef struct mesh_builder {
    const hi_mesh_desc *desc;
    grid_coord (*positions)[3];
    buffer clusters, outlines;
    size_t cluster_count, outline_words;
    mesh_cluster prototype; /* What all clusters of the current part share. */
    uint32_t first_order;   /* How many primitives the earlier parts have. */
} mesh_builder;

/* Unused vertices do not count: they would spoil both framing and precision. */
static hi_box used_bounds(const hi_mesh_desc *desc)
{
    hi_box bounds = hi_box_empty();
    for (size_t i = 0; i < desc->part_count; i++) {
        include_vertices(&bounds, desc->positions, desc->parts[i].indices,
                         desc->parts[i].index_count);
    }
    return bounds;
}

/* Keeps the vertices' numbers, the triangles and their order, end to end. */
static bool add_cluster(void *context, const cluster_outline *outline)
{
    mesh_builder *builder = context;
    const size_t vertices = (size_t)outline->vertex_count,
                 primitives = (size_t)outline->primitive_count;
    const size_t words = builder->outline_words + vertices + 2 * primitives;
    if (!buffer_reserve(&builder->outlines, words * sizeof(uint32_t)) ||
        !buffer_reserve(&builder->clusters, (builder->cluster_count + 1) * sizeof(mesh_cluster))) {
        return false;
    }
    uint32_t *kept = (uint32_t *)builder->outlines.data + builder->outline_words;
    memcpy(kept, outline->vertices, vertices * sizeof *kept);
    memcpy(kept + vertices, outline->triangles, primitives * sizeof *kept);
    for (size_t i = 0; i < primitives; i++) {
        kept[vertices + primitives + i] = builder->first_order + outline->primitives[i];
    }
    mesh_cluster *cluster = (mesh_cluster *)builder->clusters.data + builder->cluster_count++;
    *cluster = builder->prototype;
    cluster->vertex_count = (uint8_t)vertices;
    cluster->primitive_count = (uint8_t)primitives;
    builder->outline_words = words;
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

static bool outline_clusters(mesh_builder *builder, hi_box bounds, const hi_material *plain)
{
    const hi_mesh_desc *desc = builder->desc;
    const mesh_grid grid = grid_around(bounds, 0);
    builder->positions = memory_allocate(desc->vertex_count, sizeof *builder->positions);
    bool done = builder->positions != NULL;
    for (size_t i = 0; done && i < desc->vertex_count; i++) {
        snap_to_grid(&grid, desc->positions + 3 * i, builder->positions[i]);
    }
    for (size_t i = 0; done && i < desc->part_count; i++) {
        done = add_part(builder, &desc->parts[i], plain);
    }
    memory_release(builder->positions);
    return done;
}

static bool allocate_arrays(hi_mesh *mesh)
{
    mesh->word_count = CLUSTER_VERTICES;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        mesh->word_count += cluster_word_count(&mesh->clusters[i]);
        mesh->source_count += mesh->clusters[i].vertex_count;
        mesh->triangle_count += cluster_triangle_count(&mesh->clusters[i]);
    }
    mesh->group_count = (mesh->cluster_count + GROUP_CLUSTERS - 1) / GROUP_CLUSTERS;
    mesh->words = memory_allocate(mesh->word_count, sizeof *mesh->words);
    mesh->sources = memory_allocate(mesh->source_count, sizeof *mesh->sources);
    mesh->groups = memory_allocate(mesh->group_count, sizeof *mesh->groups);
    return mesh->words != NULL && mesh->sources != NULL && mesh->groups != NULL;
}

static void lay_out(hi_mesh *mesh, const uint32_t *outlines)
{
    int32_t *words = mesh->words;
    uint32_t *sources = mesh->sources;
    for (mesh_cluster *cluster = mesh->clusters; cluster < mesh->clusters + mesh->cluster_count;
         cluster++) {
        const size_t vertices = cluster->vertex_count, primitives = cluster->primitive_count;
        cluster->words = words;
        memcpy(sources, outlines, vertices * sizeof *outlines);
        memcpy(cluster_triangles(cluster), outlines + vertices, primitives * sizeof *outlines);
        memcpy(cluster_order(cluster), outlines + vertices + primitives,
               primitives * sizeof *outlines);
        words += cluster_word_count(cluster);
        sources += vertices;
        outlines += vertices + 2 * primitives;
    }
    memset(words, 0, CLUSTER_VERTICES * sizeof *words);
    for (size_t i = 0; i < mesh->group_count; i++) {
        const size_t first = i * GROUP_CLUSTERS;
        mesh->groups[i] = (cluster_group){
            .first_cluster = (uint32_t)first,
            (uint32_t)min64(GROUP_CLUSTERS, (int64_t)(mesh->cluster_count - first))};
    }
}

static bool build_clusters(hi_mesh *mesh, const hi_mesh_desc *desc, const hi_material *plain)
{
    mesh->bounds = used_bounds(desc);
    if (mesh->bounds.min.x > mesh->bounds.max.x) {
        return true;
    }
    mesh_builder builder = {.desc = desc};
    bool done = outline_clusters(&builder, mesh->bounds, plain);
    mesh->clusters = builder.clusters.data;
    mesh->cluster_count = builder.cluster_count;
    done = done && allocate_arrays(mesh);
    if (done) {
        lay_out(mesh, builder.outlines.data);
    }
    free(builder.outlines.data);
    return done;
}

static bool note_materials(hi_mesh *mesh, const hi_mesh_desc *desc)
{
    mesh->part_count = desc->part_count;
    mesh->materials = memory_allocate(desc->part_count + 1, sizeof(hi_material *));
    for (size_t i = 0; mesh->materials != NULL && i < desc->part_count; i++) {
        mesh->materials[i] = desc->parts[i].material;
    }
    return mesh->materials != NULL;
}

static bool add_rig(hi_mesh *mesh, const hi_mesh_desc *desc)
{
    mesh->rig = desc->rig != NULL
                    ? rig_create(desc, mesh->clusters, mesh->cluster_count, mesh->sources)
                    : NULL;
    return desc->rig == NULL || mesh->rig != NULL;
}

hi_mesh *mesh_create(const hi_mesh_desc *desc, const hi_material *plain)
{
    hi_mesh *mesh = memory_allocate_zeroed(1, sizeof *mesh);
    if (mesh == NULL) {
        return NULL;
    }
    if (!note_materials(mesh, desc) || !build_clusters(mesh, desc, plain) || !add_rig(mesh, desc)) {
        mesh_destroy(mesh);
        return NULL;
    }
    mesh->vertex_count = desc->vertex_count;
    mesh_set_vertices(mesh, desc);
    mesh_find_casters(mesh);
    return mesh;
}

void mesh_destroy(hi_mesh *mesh)
{
    free(mesh->clusters);
    rig_destroy(mesh->rig);
    box_tree_free(&mesh->cluster_tree);
    void *const owned[] = {mesh->groups, mesh->words, mesh->sources, (void *)mesh->materials, mesh};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) {
        memory_release(owned[i]);
    }
}
