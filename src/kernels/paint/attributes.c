/* What a cluster's vertices and faces bring to shading. */
#include "kernels/corners.h"
#include "kernels/declare.h"

VECTOR_OP void store_normal(channel_table *table, int32_t i, vint3 normal)
{
    v_store(&table->channel[0][i], normal.x);
    v_store(&table->channel[1][i], normal.y);
    v_store(&table->channel[2][i], normal.z);
}

/* Divides by four as well. */
VECTOR_OP vint3 to_world(const normal_matrix *matrix, vint3 normal)
{
    return (vint3){w_high(w_dot_row(matrix->m[0], normal)), w_high(w_dot_row(matrix->m[1], normal)),
                   w_high(w_dot_row(matrix->m[2], normal))};
}

void KERNEL(vertex_normals)(const mesh_cluster *cluster, const normal_matrix *matrix,
                            channel_table *normals)
{
    const int32_t *xy = cluster_normals(cluster, 0);
    const int32_t count = cluster->vertex_count;
    for (int32_t i = 0; matrix->is_identity && i < count; i += LANES) {
        const vint pair = v_load(xy + i);
        store_normal(normals, i, (vint3){p_low(pair), pair >> 16, v_load(xy + count + i)});
    }
    for (int32_t i = 0; !matrix->is_identity && i < count; i += LANES) {
        const vint pair = v_load(xy + i);
        const vint3 world =
            to_world(matrix, (vint3){pair << 16, pair & HIGH_HALF, v_load(xy + count + i) << 16});
        store_normal(normals, i,
                     matrix->stretches ? v_normalize(world)
                                       : (vint3){world.x >> 14, world.y >> 14, world.z >> 14});
    }
}

VECTOR_OP vint3 scaled_up(vint3 edge)
{
    const vint zeros = v_leading_zeros(v_abs(edge.x) | v_abs(edge.y) | v_abs(edge.z) | 1);
    const vint up = v_max(zeros - 1, v_splat(0));
    return (vint3){edge.x << up, edge.y << up, edge.z << up};
}

void KERNEL(face_normals)(const mesh_cluster *cluster, const triangle_word *triangles,
                          int32_t count, const normal_matrix *matrix, channel_table *normals)
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words = v_load(triangles + i);
        const corners x = corners_in(cluster_positions(cluster, 0), words);
        const corners y = corners_in(cluster_positions(cluster, 1), words);
        const corners z = corners_in(cluster_positions(cluster, 2), words);
        const vint3 b = scaled_up((vint3){x.b - x.a, y.b - y.a, z.b - z.a});
        const vint3 c = scaled_up((vint3){x.c - x.a, y.c - y.a, z.c - z.a});
        const vint3 normal = {w_high(w_cross(b.y, b.z, c.y, c.z)),
                              w_high(w_cross(b.z, b.x, c.z, c.x)),
                              w_high(w_cross(b.x, b.y, c.x, c.y))};
        store_normal(normals, i, v_normalize(to_world(matrix, scaled_up(normal))));
    }
}

void KERNEL(sunlight)(channel_table *table, int32_t count, const unit14 sun[3])
{
    const vint3 toward_sun = v_splat3(sun);
    for (int32_t i = 0; i < count; i += LANES) {
        const vint3 normal = {v_load(&table->channel[0][i]), v_load(&table->channel[1][i]),
                              v_load(&table->channel[2][i])};
        const vint facing = v_clamp(v_dot3(normal, toward_sun), 0, UNIT_ONE * UNIT_ONE);
        v_store(&table->channel[CHANNEL_GAIN][i], UNIT_ONE / 4 + (facing * 3 >> (UNIT_BITS + 2)));
    }
}

/* byte / 255 * factor. */
VECTOR_OP vint scale_byte(vint word, int32_t shift, vint factor)
{
    return ((word >> shift & 255) * 257 * factor + 0xC000) >> 16;
}

void KERNEL(vertex_colors)(const mesh_cluster *cluster, gain_use use, bool is_lit,
                           channel_table *table)
{
    const argb *colors = cluster_colors(cluster);
    for (int32_t i = 0; i < cluster->vertex_count; i += LANES) {
        const vint color = v_load(colors + i);
        const vint factor = is_lit ? v_load(&table->channel[CHANNEL_GAIN][i]) : v_splat(UNIT_ONE);
        v_store(&table->channel[CHANNEL_GAIN][i], scale_byte(color, 0, factor));
        if (use == GAINS_COLOR) {
            v_store(&table->channel[CHANNEL_GAIN + 1][i], scale_byte(color, 16, factor));
            v_store(&table->channel[CHANNEL_GAIN + 2][i], scale_byte(color, 8, factor));
            v_store(&table->channel[CHANNEL_ALPHA][i], scale_byte(color, 24, v_splat(UNIT_ONE)));
        }
    }
}
