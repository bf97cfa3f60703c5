/* Removes from a mesh what cannot be drawn. */
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

#include <math.h>

/* What is known of each vertex, until its entry becomes its new number. */
enum { VERTEX_UNUSED = 0, VERTEX_USED, VERTEX_NOT_FINITE };

static bool has_state(const uint32_t *states, const uint32_t *corners, size_t size, uint32_t state)
{
    return states[corners[0]] == state || states[corners[size / 2]] == state ||
           states[corners[size - 1]] == state;
}

static bool has_area(const model_mesh *mesh, const uint32_t *corners)
{
    const hi_vec3 normal = mesh_triangle_normal(mesh, corners);
    return normal.x != 0 || normal.y != 0 || normal.z != 0;
}

static void mark_used(const model_mesh *mesh, const model_part *part, uint32_t *states)
{
    const size_t size = mesh_primitive_size(part->primitive);
    for (size_t at = 0; at + size <= part->index_count; at += size) {
        const uint32_t *corners = part->indices + at;
        if (!has_state(states, corners, size, VERTEX_NOT_FINITE) &&
            (size < 3 || has_area(mesh, corners))) {
            states[corners[0]] = states[corners[size / 2]] = states[corners[size - 1]] =
                VERTEX_USED;
        }
    }
}

/* A flat triangle between three points of the surface is kept: it seals a T-junction, which
 * rounding would open into a crack. */
static bool is_degenerate(const model_mesh *mesh, const uint32_t *states, const uint32_t *corners)
{
    for (int k = 0; k < 3; k++) {
        const hi_vec3 a = mesh_position(mesh, corners[k]);
        const hi_vec3 b = mesh_position(mesh, corners[(k + 1) % 3]);
        if (a.x == b.x && a.y == b.y && a.z == b.z) {
            return true;
        }
    }
    return has_state(states, corners, 3, VERTEX_UNUSED);
}

static bool is_drawable(const model_mesh *mesh, const uint32_t *states, const uint32_t *corners,
                        size_t size, mesh_skips *skips)
{
    if (has_state(states, corners, size, VERTEX_NOT_FINITE)) {
        skips->not_finite++;
        return false;
    }
    if (size == 3 && is_degenerate(mesh, states, corners)) {
        skips->degenerate++;
        return false;
    }
    return true;
}

static void weed_part(const model_mesh *mesh, model_part *part, const uint32_t *states,
                      mesh_skips *skips)
{
    const size_t size = mesh_primitive_size(part->primitive);
    size_t kept = 0;
    for (size_t at = 0; at + size <= part->index_count; at += size) {
        if (is_drawable(mesh, states, part->indices + at, size, skips)) {
            for (size_t k = 0; k < size; k++) {
                part->indices[kept++] = part->indices[at + k];
            }
        }
    }
    part->index_count = kept;
    (void)array_resize(&part->indices, kept, sizeof *part->indices);
}

static void weed_parts(model_mesh *mesh, uint32_t *states, mesh_skips *skips)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        mark_used(mesh, &mesh->parts[i], states);
    }
    size_t kept = 0;
    for (size_t i = 0; i < mesh->part_count; i++) {
        weed_part(mesh, &mesh->parts[i], states, skips);
        if (mesh->parts[i].index_count > 0) {
            mesh->parts[kept++] = mesh->parts[i];
        } else {
            free(mesh->parts[i].indices);
        }
    }
    mesh->part_count = kept;
}

/* A stray vertex far away would spoil both the framing and the mesh's grid. */
static void drop_unused_vertices(model_mesh *mesh, uint32_t *states)
{
    uint32_t kept = 0;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (states[vertex] == VERTEX_USED) {
            if (kept != vertex) {
                mesh_copy_vertex(mesh, kept, mesh, vertex);
            }
            states[vertex] = kept++;
        }
    }
    for (size_t i = 0; kept != mesh->vertex_count && i < mesh->part_count; i++) {
        const model_part *part = &mesh->parts[i];
        for (size_t at = 0; at < part->index_count; at++) {
            part->indices[at] = states[part->indices[at]];
        }
    }
    mesh->vertex_count = kept;
}

static void tidy_attributes(model_mesh *mesh)
{
    for (size_t i = 0; mesh->uvs != NULL && i < 2 * mesh->vertex_count; i++) {
        mesh->uvs[i] = isfinite(mesh->uvs[i]) ? mesh->uvs[i] : 0;
    }
    for (size_t vertex = 0; mesh->normals != NULL && vertex < mesh->vertex_count; vertex++) {
        float *normal = mesh->normals + 3 * vertex;
        const double length = hi_vec3_length((hi_vec3){normal[0], normal[1], normal[2]});
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] = length > 0 && isfinite(length) ? (float)(normal[axis] / length) : 0;
        }
    }
}

bool mesh_weed(model_mesh *mesh, mesh_skips *skips)
{
    uint32_t *states = calloc(mesh->vertex_count + 1, sizeof *states);
    if (states == NULL) {
        return false;
    }
    for (size_t i = 0; i < 3 * mesh->vertex_count; i++) {
        if (!(fabs(mesh->positions[i]) <= MODEL_MAX_COORDINATE)) {
            states[i / 3] = VERTEX_NOT_FINITE;
        }
    }
    weed_parts(mesh, states, skips);
    drop_unused_vertices(mesh, states);
    free(states);
    tidy_attributes(mesh);
    return mesh_resize(mesh, mesh->vertex_count);
}
