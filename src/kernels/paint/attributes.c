/* What a cluster's vertices and faces bring to shading. */
#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/paint/face.h"

VECTOR_OP void store_normal(channel_table *table, int32_t i, vint3 normal)
{
    v_store(&table->channel[0][i], normal.x);
    v_store(&table->channel[1][i], normal.y);
    v_store(&table->channel[2][i], normal.z);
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

void KERNEL(face_normals)(const mesh_cluster *cluster, const triangle_word *triangles,
                          int32_t count, const normal_matrix *matrix, channel_table *normals)
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words = v_load(triangles + i);
        const vint3 normal = face_normal(edges_of(cluster, words));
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

VECTOR_OP vint gain_of_byte(vint word, int32_t shift, vint factor, color_use treatment)
{
    return treatment == COLORS_LINEAR ? (decode_srgb((word >> shift & 255) * FILTER_SCALE) + 1) >> 1
                                      : scale_byte(word, shift, factor);
}

void KERNEL(vertex_colors)(const mesh_cluster *cluster, gain_use use, color_use treatment,
                           channel_table *table)
{
    const argb *colors = cluster_colors(cluster);
    for (int32_t i = 0; i < cluster->vertex_count; i += LANES) {
        const vint color = v_load(colors + i);
        const vint factor =
            treatment == COLORS_LIT ? v_load(&table->channel[CHANNEL_GAIN][i]) : v_splat(UNIT_ONE);
        v_store(&table->channel[CHANNEL_GAIN][i], gain_of_byte(color, 0, factor, treatment));
        if (use == GAINS_COLOR) {
            v_store(&table->channel[CHANNEL_GAIN + 1][i],
                    gain_of_byte(color, 16, factor, treatment));
            v_store(&table->channel[CHANNEL_GAIN + 2][i],
                    gain_of_byte(color, 8, factor, treatment));
            v_store(&table->channel[CHANNEL_ALPHA][i], scale_byte(color, 24, v_splat(UNIT_ONE)));
        }
    }
}
