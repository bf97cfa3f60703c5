#include "pipeline/paint/uvs.h"

#define LARGEST_UV (((int64_t)1 << (UV_BITS + UV_OFFSET_BITS - 1)) - 1)

/* With UV_OFFSET_BITS. */
static int64_t transformed(const uv_mapping *mapping, int32_t row, const plane_inputs *inputs,
                           int32_t vertex)
{
    const int64_t product = (int64_t)mapping->matrix[row][0] * inputs->u[vertex] +
                            (int64_t)mapping->matrix[row][1] * inputs->v[vertex];
    const int32_t down = inputs->uv_bits + mapping->matrix_bits - UV_OFFSET_BITS;
    const int64_t limit = LARGEST_UV >> max32(-down, 0);
    const int64_t bounded = max64(min64(product >> max32(down, 0), limit), -limit);
    return bounded * ((int64_t)1 << max32(-down, 0)) + mapping->offset[row];
}

static void transform_uvs(const uv_mapping *mapping, int32_t count, plane_inputs *inputs,
                          made_uvs *room)
{
    int64_t wide[2][CLUSTER_VERTICES];
    int64_t largest = (int64_t)LARGEST_COMMON_UV << (UV_OFFSET_BITS - 1);
    for (int32_t i = 0; i < count; i++) {
        wide[0][i] = transformed(mapping, 0, inputs, i);
        wide[1][i] = transformed(mapping, 1, inputs, i);
        largest |= abs64(wide[0][i]) | abs64(wide[1][i]);
    }
    inputs->uv_bits = UV_BITS - bit_length((uint64_t)largest >> UV_OFFSET_BITS);
    for (int32_t i = 0; i < count; i++) {
        room->u[i] = (uv_coord)(wide[0][i] >> (UV_OFFSET_BITS - inputs->uv_bits));
        room->v[i] = (uv_coord)(wide[1][i] >> (UV_OFFSET_BITS - inputs->uv_bits));
    }
    inputs->u = room->u;
    inputs->v = room->v;
}

void map_uvs(const mesh_cluster *cluster, const uv_mapping *mapping, plane_inputs *inputs,
             made_uvs *room)
{
    static const uv_coord origin[CLUSTER_VERTICES] = {0};
    const bool has_set = mapping->set < cluster->uv_sets;
    inputs->u = has_set ? cluster_uvs(cluster, mapping->set, 0) : origin;
    inputs->v = has_set ? cluster_uvs(cluster, mapping->set, 1) : origin;
    inputs->uv_bits = cluster->uv_bits[mapping->set];
    if (mapping->transforms) {
        transform_uvs(mapping, cluster->vertex_count, inputs, room);
    }
}
