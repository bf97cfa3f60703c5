/* Removes from a mesh what cannot be drawn. */
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

#include <math.h>

/* What is known of each vertex, until its entry becomes its new number. */
enum { VERTEX_UNUSED = 0, VERTEX_USED, VERTEX_NOT_FINITE };

typedef struct weeder {
    model_mesh *mesh;
    uint32_t *states;
    mesh_skips *skips;
    hi_box surface; /* Around the triangles that have area. Few meshes need it. */
    bool surface_known;
} weeder;

static bool is_finite(const weeder *job, const uint32_t *corners, size_t size)
{
    for (size_t k = 0; k < size; k++) {
        if (job->states[corners[k]] == VERTEX_NOT_FINITE) {
            return false;
        }
    }
    return true;
}

static bool has_area(const model_mesh *mesh, const uint32_t *corners)
{
    const hi_vec3 normal = mesh_triangle_normal(mesh, corners);
    return normal.x != 0 || normal.y != 0 || normal.z != 0;
}

static void find_surface(weeder *job)
{
    const model_mesh *mesh = job->mesh;
    job->surface = hi_box_empty();
    job->surface_known = true;
    for (size_t i = 0; i < mesh->part_count; i++) {
        const model_part *part = &mesh->parts[i];
        for (size_t at = 0; part->primitive == HI_TRIANGLES && at + 3 <= part->index_count;
             at += 3) {
            const uint32_t *corners = part->indices + at;
            const bool counts = is_finite(job, corners, 3) && has_area(mesh, corners);
            for (int k = 0; counts && k < 3; k++) {
                job->surface = hi_box_include(job->surface, mesh_position(mesh, corners[k]));
            }
        }
    }
}

static bool same_point(hi_vec3 a, hi_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* Three distinct points in a row, amid the surface, may well seal a T-junction, which rounding
 * would otherwise open into a crack. */
static bool may_seal_a_crack(weeder *job, const uint32_t *corners)
{
    if (!job->surface_known) {
        find_surface(job);
    }
    for (int k = 0; k < 3; k++) {
        const hi_vec3 point = mesh_position(job->mesh, corners[k]);
        const hi_box grown = hi_box_include(job->surface, point);
        if (same_point(point, mesh_position(job->mesh, corners[(k + 1) % 3])) ||
            !same_point(grown.min, job->surface.min) || !same_point(grown.max, job->surface.max)) {
            return false;
        }
    }
    return true;
}

static void weed_part(weeder *job, model_part *part)
{
    const size_t size = mesh_primitive_size(part->primitive);
    /* Another pose may give a triangle area. */
    const bool deforms = job->mesh->shifts != NULL || job->mesh->influences != NULL;
    size_t kept = 0;
    for (size_t at = 0; at + size <= part->index_count; at += size) {
        const uint32_t *corners = part->indices + at;
        if (!is_finite(job, corners, size)) {
            job->skips->not_finite++;
        } else if (size == 3 && !deforms && !has_area(job->mesh, corners) &&
                   !may_seal_a_crack(job, corners)) {
            job->skips->degenerate++;
        } else {
            for (size_t k = 0; k < size; k++) {
                job->states[corners[k]] = VERTEX_USED;
                part->indices[kept++] = corners[k];
            }
        }
    }
    part->index_count = kept;
    (void)array_resize(&part->indices, kept, sizeof *part->indices);
}

static void drop_empty_parts(model_mesh *mesh)
{
    size_t kept = 0;
    for (size_t i = 0; i < mesh->part_count; i++) {
        if (mesh->parts[i].index_count > 0) {
            mesh->parts[kept++] = mesh->parts[i];
        } else {
            model_part_free(&mesh->parts[i]);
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

static void keep_finite(float *values, size_t count)
{
    for (size_t i = 0; values != NULL && i < count; i++) {
        values[i] = isfinite(values[i]) ? values[i] : 0;
    }
}

static void tidy_attributes(model_mesh *mesh)
{
    for (size_t set = 0; set < HI_MAX_UV_SETS; set++) {
        keep_finite(mesh_uv_set(mesh, set), 2 * mesh->vertex_count);
    }
    keep_finite(mesh->tangents, 4 * mesh->vertex_count);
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
    weeder job = {.mesh = mesh, .states = states, .skips = skips};
    for (size_t i = 0; i < mesh->part_count; i++) {
        weed_part(&job, &mesh->parts[i]);
    }
    drop_empty_parts(mesh);
    drop_unused_vertices(mesh, states);
    free(states);
    tidy_attributes(mesh);
    return mesh_resize(mesh, mesh->vertex_count);
}
