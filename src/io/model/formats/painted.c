#include "io/model/formats/painted.h"

#include "io/model/array.h"
#include "io/model/surface.h"

enum { OPAQUE_MATERIAL, BLENDED_MATERIAL };

_Static_assert(sizeof(painted_corner) == 40, "a key has no padding");

bool painted_begin(painted_mesh *target, const model_reader *reader)
{
    *target = (painted_mesh){.builder = {.reader = reader, .mesh = reader_add_only_mesh(reader)},
                             .corners.key_size = sizeof(painted_corner)};
    return target->builder.mesh != NULL;
}

bool painted_add_corner(painted_mesh *target, painted_corner corner)
{
    const uint8_t *rgba = corner.rgba;
    target->has_normals |= corner.normal[0] != 0 || corner.normal[1] != 0 || corner.normal[2] != 0;
    target->has_colors |= (rgba[0] & rgba[1] & rgba[2] & rgba[3]) != UINT8_MAX;
    target->face_is_clear |= rgba[3] != UINT8_MAX;
    uint32_t vertex = 0;
    return (key_set_add(&target->corners, &corner, &vertex) ||
            reader_no_memory(target->builder.reader)) &&
           mesh_add_corner(&target->builder, vertex);
}

bool painted_end_face(painted_mesh *target, hi_primitive primitive)
{
    const bool blends =
        target->face_is_clear && primitive == HI_TRIANGLES && target->builder.corner_count > 2;
    target->face_is_clear = false;
    target->has_clear_faces |= blends;
    mesh_use_material(&target->builder, blends ? BLENDED_MATERIAL : OPAQUE_MATERIAL);
    return mesh_end_face(&target->builder, primitive);
}

static bool add_materials(const painted_mesh *target, double brightness)
{
    model *result = target->builder.reader->model;
    const model_material opaque = model_default_material(brightness);
    model_material blended = opaque;
    blended.desc.alpha_mode = HI_ALPHA_BLEND;
    return ARRAY_APPEND(result->materials, result->material_count, opaque) &&
           (!target->has_clear_faces ||
            ARRAY_APPEND(result->materials, result->material_count, blended));
}

bool painted_finish(painted_mesh *target, double brightness)
{
    model_mesh *mesh = target->builder.mesh;
    if (!add_materials(target, brightness) ||
        !mesh_allocate(mesh, target->corners.count, target->has_normals, false,
                       target->has_colors)) {
        return reader_no_memory(target->builder.reader);
    }
    const painted_corner *corners = target->corners.keys;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        memcpy(mesh->positions + 3 * i, &corners[i].position, sizeof corners[i].position);
        if (target->has_normals) {
            memcpy(mesh->normals + 3 * i, corners[i].normal, sizeof corners[i].normal);
        }
        if (target->has_colors) {
            memcpy(mesh->colors + 4 * i, corners[i].rgba, sizeof corners[i].rgba);
        }
    }
    return mesh_cut_polygons(&target->builder);
}

void painted_free(painted_mesh *target)
{
    mesh_builder_free(&target->builder);
    key_set_free(&target->corners);
}
