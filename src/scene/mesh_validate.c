#include "scene/mesh_validate.h"

#include "base/error.h"
#include "scene/material.h"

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
    if (part->material != NULL && part->material->held.owner != scene) {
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

static hi_status validate_skin(const hi_rig_desc *rig, size_t vertex_count, hi_error *error)
{
    if (rig->joint_count > HI_MAX_JOINTS ||
        rig->weights_per_vertex - 1 >= HI_MAX_WEIGHTS_PER_VERTEX) {
        return error_set(
            error, HI_ERROR_ARGUMENT,
            "rig: %zu joints and %zu weights_per_vertex; they must be from 1 to %d and %d",
            rig->joint_count, rig->weights_per_vertex, HI_MAX_JOINTS, HI_MAX_WEIGHTS_PER_VERTEX);
    }
    if (vertex_count > 0 && (rig->joints == NULL || rig->weights == NULL)) {
        return error_set(error, HI_ERROR_ARGUMENT, "rig: joints or weights is NULL");
    }
    for (size_t i = 0; i < vertex_count * rig->weights_per_vertex; i++) {
        const size_t vertex = i / rig->weights_per_vertex;
        if (!(rig->weights[i] >= 0 && isfinite(rig->weights[i]))) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "rig: vertex %zu has a weight that is negative or not finite", vertex);
        }
        if (rig->weights[i] > 0 && rig->joints[i] >= rig->joint_count) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "rig: vertex %zu names joint %d, but there are %zu", vertex,
                             rig->joints[i], rig->joint_count);
        }
    }
    return HI_OK;
}

static bool are_finite(const float *values, size_t count)
{
    bool finite = true;
    for (size_t i = 0; values != NULL && i < count; i++) {
        finite &= isfinite(values[i]) != 0;
    }
    return finite;
}

static hi_status validate_rig(const hi_rig_desc *rig, size_t vertex_count, hi_error *error)
{
    if (rig->target_count > HI_MAX_MORPH_TARGETS ||
        (rig->target_count > 0 && rig->targets == NULL)) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "rig: targets is NULL, or there are more than %d", HI_MAX_MORPH_TARGETS);
    }
    for (size_t i = 0; i < rig->target_count; i++) {
        if (!are_finite(rig->targets[i].positions, 3 * vertex_count) ||
            !are_finite(rig->targets[i].normals, 3 * vertex_count)) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "rig: target %zu has an offset that is not finite", i);
        }
    }
    return rig->joint_count > 0 ? validate_skin(rig, vertex_count, error) : HI_OK;
}

static const char *array_that_it_lacks(const mesh_cluster *cluster, const hi_mesh_desc *desc)
{
    for (int32_t set = cluster->uv_sets; set < HI_MAX_UV_SETS; set++) {
        if (uvs_of(desc, set) != NULL) {
            return set == 0 ? "uvs" : "more_uvs";
        }
    }
    return desc->normals != NULL && (cluster->attributes & HAS_NORMALS) == 0       ? "normals"
           : desc->colors != NULL && (cluster->attributes & HAS_COLORS) == 0       ? "colors"
           : desc->tangents != NULL && (cluster->attributes & HAS_BITANGENTS) == 0 ? "tangents"
                                                                                   : NULL;
}

hi_status mesh_validate_change(const hi_mesh *mesh, const hi_mesh_desc *desc, hi_error *error)
{
    if (desc->vertex_count != mesh->vertex_count) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "mesh: vertex_count is %zu, but the mesh has %zu", desc->vertex_count,
                         mesh->vertex_count);
    }
    const char *lacking =
        mesh->cluster_count > 0 ? array_that_it_lacks(mesh->clusters, desc) : NULL;
    if (lacking != NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: it was added without %s", lacking);
    }
    if (desc->tangents != NULL && desc->normals == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: new tangents need the normals too");
    }
    return desc->positions != NULL ? validate_vertices(desc, error) : HI_OK;
}

hi_status mesh_validate(const hi_mesh_desc *desc, const hi_scene *scene, hi_error *error)
{
    if (desc->part_count > 0 && desc->parts == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "mesh: parts is NULL");
    }
    hi_status status = validate_vertices(desc, error);
    if (status == HI_OK && desc->rig != NULL) {
        status = validate_rig(desc->rig, desc->vertex_count, error);
    }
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
