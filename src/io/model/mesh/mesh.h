/* Building and tidying a model_mesh. */
#ifndef HITHER_IO_MODEL_MESH_MESH_H
#define HITHER_IO_MODEL_MESH_MESH_H

#include "io/model/reader.h"

/* A polygon that stands in its part as a fan, until the positions are known. */
typedef struct pending_polygon {
    uint32_t part, first_index, corner_count;
} pending_polygon;

/* Start as {.reader = ..., .mesh = ...}. A false result has set the reader's error. */
typedef struct mesh_builder {
    const model_reader *reader;
    model_mesh *mesh;
    int32_t material;
    size_t open_parts[HI_POINTS + 1]; /* For each primitive, a part's number plus one. */
    uint32_t *corners;                /* Of the face being gathered. */
    size_t corner_count, corner_room;
    pending_polygon *polygons;
    size_t polygon_count, index_count;
} mesh_builder;

/* Later faces have this material. They follow all earlier ones in drawing order. */
void mesh_use_material(mesh_builder *builder, int32_t material);
bool mesh_add_corner(mesh_builder *builder, uint32_t vertex);
/* Ends the face whose corners were added: a polygon, a chain of lines, or points. A polygon with
 * fewer than three corners becomes a line or a point. */
bool mesh_end_face(mesh_builder *builder, hi_primitive primitive);
/* Shows each vertex as a point. */
bool mesh_add_point_cloud(mesh_builder *builder);
/* Cuts the concave polygons properly. Call it once the positions are in place. */
bool mesh_cut_polygons(mesh_builder *builder);
void mesh_builder_free(mesh_builder *builder);

/* Makes the positions and the arrays asked for, their contents unset. */
bool mesh_allocate(model_mesh *mesh, size_t count, bool normals, bool uvs, bool colors);
/* Makes room for `count` vertices in positions, and in each other array that the mesh has. */
bool mesh_resize(model_mesh *mesh, size_t count);
/* `to` starts empty. */
bool mesh_clone_vertices(model_mesh *to, const model_mesh *from);
void mesh_copy_vertex(model_mesh *to, size_t to_index, const model_mesh *from, size_t from_index);
/* Stands for a channel that the file leaves out: full strength on either scale. */
#define MESH_FULL_COLOR 1e9F
/* Sets the colours from four floats a vertex, which run to 1 or, if any is well above, to 255. */
bool mesh_set_colors(model_mesh *mesh, const float *rgba);

/* Gives each triangle of the faceted parts the normal of its plane, or takes all normals away if
 * that says the same. False if memory is short. */
bool mesh_facet(model_mesh *mesh);

typedef struct mesh_skips {
    size_t not_finite, degenerate;
} mesh_skips;

/* Drops primitives that cannot be drawn, then empty parts and unused vertices; counts the first in
 * *skips; gives normals unit length, or zero. False if memory is short. */
bool mesh_weed(model_mesh *mesh, mesh_skips *skips);

static inline hi_vec3 mesh_position(const model_mesh *mesh, size_t vertex)
{
    const double *xyz = mesh->positions + 3 * vertex;
    return (hi_vec3){xyz[0], xyz[1], xyz[2]};
}

/* The normal times twice the area. Spelled out, because it runs several times for each triangle. */
static inline hi_vec3 mesh_triangle_normal(const model_mesh *mesh, const uint32_t corners[3])
{
    const hi_vec3 a = mesh_position(mesh, corners[0]);
    const hi_vec3 b = mesh_position(mesh, corners[1]);
    const hi_vec3 c = mesh_position(mesh, corners[2]);
    const hi_vec3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const hi_vec3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    return (hi_vec3){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
}

static inline float *mesh_uv_set(const model_mesh *mesh, size_t set)
{
    return set == 0 ? mesh->uvs : mesh->more_uvs[set - 1];
}

static inline size_t mesh_primitive_size(hi_primitive primitive)
{
    return 3 - (size_t)primitive;
}

#endif
