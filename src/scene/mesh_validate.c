#include "base/error.h"
#include "scene/material.h"
#include "scene/mesh.h"

#include <math.h>

#define MAX_ELEMENTS ((size_t)INT32_MAX)
/* Leaves room to square and multiply positions without overflow. */
#define MAX_POSITION 1e100

static hi_status validate_indices(const hi_part_desc *part, size_t number, size_t vertex_count,
                                  hi_error *error)
{
    if (part->indices == NULL && part->index_count > vertex_count) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "mesh: part %zu has no indices, and its index_count exceeds vertex_count",
                         number);
    }
    for (size_t i = 0; part->indices != NULL && i < part->index_count; i++) {
        if (part->indices[i] >= vertex_count) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "mesh: part %zu: indices[%zu] is %u, but there are %zu vertices",
                             number, i, part->indices[i], vertex_count);
        }
    }
    return HI_OK;
}

static hi_status validate_part(const hi_mesh_desc *desc, size_t number, const hi_scene *scene,
                               hi_error *error)
{
    const hi_part_desc *part = &desc->parts[number];
    if ((uint32_t)part->primitive > HI_POINTS) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: part %zu: primitive is no hi_primitive",
                         number);
    }
    if (part->index_count % corners_of(part->primitive) != 0) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "mesh: part %zu: index_count %zu is no multiple of %zu", number,
                         part->index_count, corners_of(part->primitive));
    }
    if (part->material != NULL && part->material->owner != scene) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "mesh: part %zu: the material belongs to another scene", number);
    }
    return validate_indices(part, number, desc->vertex_count, error);
}

static hi_status validate_vertices(const hi_mesh_desc *desc, hi_error *error)
{
    if (desc->vertex_count > MAX_ELEMENTS) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: vertex_count exceeds %zu", MAX_ELEMENTS);
    }
    if (desc->vertex_count > 0 && desc->positions == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: positions is NULL");
    }
    for (size_t i = 0; i < 3 * desc->vertex_count; i++) {
        if (!(fabs(desc->positions[i]) <= MAX_POSITION)) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "mesh: the position of vertex %zu is not a number within +-%g", i / 3,
                             MAX_POSITION);
        }
    }
    return HI_OK;
}

hi_status mesh_validate(const hi_mesh_desc *desc, const hi_scene *scene, hi_error *error)
{
    if (desc->part_count > 0 && desc->parts == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: parts is NULL");
    }
    hi_status status = validate_vertices(desc, error);
    size_t primitives = 0;
    for (size_t i = 0; i < desc->part_count && status == HI_OK; i++) {
        status = validate_part(desc, i, scene, error);
        primitives +=
            status == HI_OK ? desc->parts[i].index_count / corners_of(desc->parts[i].primitive) : 0;
    }
    if (status == HI_OK && primitives > MAX_ELEMENTS) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: more than %zu primitives", MAX_ELEMENTS);
    }
    return status;
}
