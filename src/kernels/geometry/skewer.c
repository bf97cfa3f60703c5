/* Finding the few triangles of a cluster that lie near a line. */
#include "kernels/arithmetic.h"
#include "kernels/declare.h"

/* A bit for each side of the line that a vertex is clearly on. */
VECTOR_OP vint sides_of(const grid_line *line, const mesh_cluster *cluster, int32_t first)
{
    const vint along = v_load(cluster_positions(cluster, line->axes[2]) + first);
    vint sides = v_splat(0);
    UNROLLED_FOR (i, 2) {
        const vint place = v_load(cluster_positions(cluster, line->axes[i]) + first) -
                           v_mul_shift(along, v_splat(line->slope[i]), RATIO_BITS);
        sides |= v_select(
            v_greater(v_splat(line->low[i]), place), v_splat(1 << 2 * i),
            v_select(v_greater(place, v_splat(line->high[i])), v_splat(2 << 2 * i), v_splat(0)));
    }
    return sides;
}

/* Four vertices share a word, which keeps the table small enough for registers. */
#define SIDE_WORDS 16

VECTOR_OP vint sides_at(const int32_t table[SIDE_WORDS], vint vertex)
{
    return v_lookup16(table, vertex & (SIDE_WORDS - 1)) >> (vertex >> 2 & 12);
}

int32_t KERNEL(skewer)(const grid_line *line, const mesh_cluster *cluster,
                       triangle_word kept[CLUSTER_PRIMITIVES])
{
    VECTOR_ALIGNED int32_t sides[SIDE_WORDS] = {0};
    for (int32_t i = 0; i < cluster->vertex_count; i += LANES) {
        int32_t *words = sides + i % SIDE_WORDS;
        v_store(words, v_load(words) | sides_of(line, cluster, i) << i / SIDE_WORDS * 4);
    }
    const triangle_word *triangles = cluster_triangles(cluster);
    const int32_t total = cluster->primitive_count;
    int32_t count = 0;
    for (int32_t i = 0; i < total; i += LANES) {
        const vint words = v_load(triangles + i);
        const vint shared =
            sides_at(sides, words) & sides_at(sides, words >> 8) & sides_at(sides, words >> 16);
        const uint32_t keep = mask_bits(v_equal(shared & 15, v_splat(0))) & live_lanes(total - i);
        v_store(kept + count, v_compress(words, keep));
        count += count_lanes(keep);
    }
    return count;
}
