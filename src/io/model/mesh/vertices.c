/* The vertex arrays of a mesh, handled together. */
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

#include <stddef.h>

enum { ARRAY_COUNT = 7 + HI_MAX_UV_SETS };

typedef struct vertex_array {
    size_t offset; /* Of its pointer in a model_mesh. */
    size_t item_size;
} vertex_array;

/* The positions come first. */
static const vertex_array arrays[ARRAY_COUNT] = {
    {offsetof(model_mesh, positions), 3 * sizeof(double)},
    {offsetof(model_mesh, normals), 3 * sizeof(float)},
    {offsetof(model_mesh, tangents), 4 * sizeof(float)},
    {offsetof(model_mesh, uvs), 2 * sizeof(float)},
    {offsetof(model_mesh, more_uvs[0]), 2 * sizeof(float)},
    {offsetof(model_mesh, more_uvs[1]), 2 * sizeof(float)},
    {offsetof(model_mesh, more_uvs[2]), 2 * sizeof(float)},
    {offsetof(model_mesh, colors), 4},
    {offsetof(model_mesh, smoothing), sizeof(uint32_t)},
    {offsetof(model_mesh, influences), sizeof(model_influence)},
    {offsetof(model_mesh, shifts), sizeof(model_shift)}};

static char *items_of(const model_mesh *mesh, size_t array)
{
    char *items = NULL;
    memcpy(&items, (const char *)mesh + arrays[array].offset, sizeof items);
    return items;
}

static size_t item_size(const model_mesh *mesh, size_t array)
{
    const bool by_target = arrays[array].offset == offsetof(model_mesh, shifts);
    return arrays[array].item_size * (by_target ? mesh->target_count : 1);
}

/* Resizes each array that `pattern` has. */
static bool resize_as(model_mesh *mesh, const model_mesh *pattern, size_t count)
{
    bool ok = count <= MODEL_MAX_VERTICES;
    for (size_t i = 0; ok && i < ARRAY_COUNT; i++) {
        ok = (i > 0 && items_of(pattern, i) == NULL) ||
             array_resize((char *)mesh + arrays[i].offset, count, item_size(pattern, i));
    }
    return ok;
}

bool mesh_resize(model_mesh *mesh, size_t count)
{
    return resize_as(mesh, mesh, count);
}

bool mesh_clone_vertices(model_mesh *to, const model_mesh *from)
{
    if (!resize_as(to, from, from->vertex_count)) {
        return false;
    }
    to->vertex_count = from->vertex_count;
    to->target_count = from->target_count;
    for (size_t vertex = 0; vertex < from->vertex_count; vertex++) {
        mesh_copy_vertex(to, vertex, from, vertex);
    }
    return true;
}

bool mesh_allocate(model_mesh *mesh, size_t count, bool normals, bool uvs, bool colors)
{
    mesh->vertex_count = count;
    return (!normals || array_resize(&mesh->normals, 1, 1)) &&
           (!uvs || array_resize(&mesh->uvs, 1, 1)) &&
           (!colors || array_resize(&mesh->colors, 1, 1)) && mesh_resize(mesh, count);
}

void mesh_copy_vertex(model_mesh *to, size_t to_index, const model_mesh *from, size_t from_index)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < ARRAY_COUNT; i++) {
        const size_t size = item_size(from, i);
        if (items_of(to, i) != NULL && items_of(from, i) != NULL) {
            memmove(items_of(to, i) + to_index * size, items_of(from, i) + from_index * size, size);
        }
    }
}

bool mesh_set_colors(model_mesh *mesh, const float *rgba)
{
    if (!array_resize(&mesh->colors, mesh->vertex_count, 4)) {
        return false;
    }
    const size_t count = 4 * mesh->vertex_count;
    double scale = 255;
    for (size_t i = 0; i < count; i++) {
        scale = rgba[i] > 2 && rgba[i] < MESH_FULL_COLOR ? 1 : scale;
    }
    for (size_t i = 0; i < count; i++) {
        mesh->colors[i] = (uint8_t)reader_clamp(rgba[i] * scale + 0.5, 0, 255);
    }
    return true;
}
