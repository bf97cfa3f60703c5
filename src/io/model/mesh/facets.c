/* Flat faces, for the parts that ask for them. */
#include "io/model/mesh/mesh.h"

#include <stdlib.h>

static bool facet_part(model_mesh *mesh, model_part *part)
{
    if (!mesh_resize(mesh, mesh->vertex_count + part->index_count)) {
        return false;
    }
    for (uint32_t *corners = part->indices; corners < part->indices + part->index_count;
         corners += 3) {
        const hi_vec3 normal = hi_vec3_unit(mesh_triangle_normal(mesh, corners));
        for (size_t k = 0; k < 3; k++) {
            float *xyz = mesh->normals + 3 * mesh->vertex_count;
            mesh_copy_vertex(mesh, mesh->vertex_count, mesh, corners[k]);
            corners[k] = (uint32_t)mesh->vertex_count++;
            xyz[0] = (float)normal.x;
            xyz[1] = (float)normal.y;
            xyz[2] = (float)normal.z;
        }
    }
    part->faceted = false;
    return true;
}

bool mesh_facet(model_mesh *mesh)
{
    bool any_faceted = false;
    bool any_smooth = false;
    for (size_t i = 0; i < mesh->part_count; i++) {
        any_faceted |= mesh->parts[i].faceted;
        any_smooth |= !mesh->parts[i].faceted && mesh->parts[i].primitive == HI_TRIANGLES;
    }
    if (any_faceted && !any_smooth) {
        free(mesh->normals);
        mesh->normals = NULL;
    }
    bool ok = true;
    for (size_t i = 0; ok && any_smooth && i < mesh->part_count; i++) {
        ok = !mesh->parts[i].faceted || facet_part(mesh, &mesh->parts[i]);
    }
    return ok;
}
