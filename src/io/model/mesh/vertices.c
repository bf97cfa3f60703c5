/* The vertex arrays of a mesh, handled together. */
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

bool mesh_resize(model_mesh *mesh, size_t count)
{
    return count <= MODEL_MAX_VERTICES &&
           array_resize(&mesh->positions, count, 3 * sizeof(double)) &&
           (mesh->normals == NULL || array_resize(&mesh->normals, count, 3 * sizeof(float))) &&
           (mesh->uvs == NULL || array_resize(&mesh->uvs, count, 2 * sizeof(float))) &&
           (mesh->colors == NULL || array_resize(&mesh->colors, count, 4)) &&
           (mesh->smoothing == NULL || array_resize(&mesh->smoothing, count, sizeof(uint32_t)));
}

bool mesh_allocate(model_mesh *mesh, size_t count, bool normals, bool uvs, bool colors)
{
    mesh->vertex_count = count;
    return (!normals || array_resize(&mesh->normals, 1, 1)) &&
           (!uvs || array_resize(&mesh->uvs, 1, 1)) &&
           (!colors || array_resize(&mesh->colors, 1, 1)) && mesh_resize(mesh, count);
}

static void copy_item(void *to, size_t to_index, const void *from, size_t from_index, size_t size)
{
    if (to != NULL && from != NULL) {
        memmove((char *)to + to_index * size, (const char *)from + from_index * size, size);
    }
}

void mesh_copy_vertex(model_mesh *to, size_t to_index, const model_mesh *from, size_t from_index)
{
    copy_item(to->positions, to_index, from->positions, from_index, 3 * sizeof(double));
    copy_item(to->normals, to_index, from->normals, from_index, 3 * sizeof(float));
    copy_item(to->uvs, to_index, from->uvs, from_index, 2 * sizeof(float));
    copy_item(to->colors, to_index, from->colors, from_index, 4);
    copy_item(to->smoothing, to_index, from->smoothing, from_index, sizeof(uint32_t));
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
