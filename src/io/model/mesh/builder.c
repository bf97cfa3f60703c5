#include "io/model/array.h"
#include "io/model/mesh/mesh.h"

/* Some files change material with every face. Past this many parts, drawing order gives way, and
 * faces join an earlier part of their material. */
enum { PARTS_IN_FILE_ORDER = 1024 };

void mesh_use_material(mesh_builder *builder, int32_t material)
{
    if (material != builder->material) {
        builder->material = material;
        memset(builder->open_parts, 0, sizeof builder->open_parts);
    }
}

static size_t find_recent_part(const mesh_builder *builder, hi_primitive primitive)
{
    const model_mesh *mesh = builder->mesh;
    for (size_t back = 0; mesh->part_count >= PARTS_IN_FILE_ORDER && back < PARTS_IN_FILE_ORDER;
         back++) {
        const model_part *part = &mesh->parts[mesh->part_count - 1 - back];
        if (part->material == builder->material && part->primitive == primitive) {
            return mesh->part_count - back;
        }
    }
    return 0;
}

static model_part *open_part(mesh_builder *builder, hi_primitive primitive)
{
    model_mesh *mesh = builder->mesh;
    size_t *open = &builder->open_parts[primitive];
    if (*open == 0) {
        *open = find_recent_part(builder, primitive);
    }
    if (*open == 0) {
        const model_part fresh = {.primitive = primitive, .material = builder->material};
        if (!ARRAY_APPEND(mesh->parts, mesh->part_count, fresh)) {
            return NULL;
        }
        *open = mesh->part_count;
    }
    return &mesh->parts[*open - 1];
}

bool mesh_add_corner(mesh_builder *builder, uint32_t vertex)
{
    if (builder->corner_count == builder->corner_room) {
        const size_t room = builder->corner_room * 2 + 16;
        if (!array_resize(&builder->corners, room, sizeof *builder->corners)) {
            return reader_no_memory(builder->reader);
        }
        builder->corner_room = room;
    }
    builder->corners[builder->corner_count++] = vertex;
    return true;
}

/* Each primitive takes the next corner, and the one before it; a triangle, the first as well. */
static bool append_face(model_part *part, const uint32_t *corners, size_t count)
{
    const size_t size = mesh_primitive_size(part->primitive);
    bool ok = true;
    for (size_t last = size - 1; ok && last < count; last++) {
        for (size_t k = 0; ok && k < size; k++) {
            const size_t corner = size == 3 && k == 0 ? 0 : last + 1 + k - size;
            ok = ARRAY_APPEND(part->indices, part->index_count, corners[corner]);
        }
    }
    return ok;
}

bool mesh_end_face(mesh_builder *builder, hi_primitive primitive)
{
    const size_t count = builder->corner_count;
    builder->corner_count = 0;
    if (count == 0) {
        return true;
    }
    if (count < mesh_primitive_size(primitive)) {
        primitive = count == 2 ? HI_LINES : HI_POINTS;
    }
    const size_t size = mesh_primitive_size(primitive);
    builder->index_count += (count + 1 - size) * size;
    if (builder->index_count > MODEL_MAX_INDICES) {
        return reader_fail(builder->reader, "a mesh has more than %u triangles",
                           MODEL_MAX_INDICES / 3);
    }
    model_part *part = open_part(builder, primitive);
    bool ok = part != NULL;
    if (ok && primitive == HI_TRIANGLES && count > 3) {
        const pending_polygon polygon = {(uint32_t)(part - builder->mesh->parts),
                                         (uint32_t)part->index_count, (uint32_t)count};
        ok = ARRAY_APPEND(builder->polygons, builder->polygon_count, polygon);
    }
    return (ok && append_face(part, builder->corners, count)) || reader_no_memory(builder->reader);
}

bool mesh_add_point_cloud(mesh_builder *builder)
{
    bool ok = true;
    for (uint32_t vertex = 0; ok && vertex < builder->mesh->vertex_count; vertex++) {
        ok = mesh_add_corner(builder, vertex) && mesh_end_face(builder, HI_POINTS);
    }
    return ok;
}

void mesh_builder_free(mesh_builder *builder)
{
    free(builder->corners);
    free(builder->polygons);
    *builder = (mesh_builder){0};
}
