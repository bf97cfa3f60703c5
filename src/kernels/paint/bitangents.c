/* The axes along which a normal map tilts a surface. */
#include "kernels/declare.h"
#include "kernels/paint/face.h"
#include "kernels/paint/fragment_round.h"

VECTOR_OP vint world_bitangent(const hi_node *node, vint3 in_mesh, vint mirrored)
{
    return bitangent_of(v_normalize(to_world(&node->normals, in_mesh)),
                        node->mirrored ? ~mirrored : mirrored);
}

void KERNEL(vertex_bitangents)(const mesh_cluster *cluster, const hi_node *node,
                               bitangent at_vertices[CLUSTER_VERTICES])
{
    for (int32_t i = 0; i < cluster->vertex_count; i += LANES) {
        const vint own = v_load(cluster_bitangents(cluster) + i);
        v_store(at_vertices + i, node->normals.is_identity
                                     ? own
                                     : world_bitangent(node, bitangent_direction(own), own >> 31));
    }
}

/* b * for_b - c * for_c, where all have been scaled up alike. */
VECTOR_OP vint3 mix_edges(face_edges edges, vint for_b, vint for_c)
{
    const vint3 b = edges.b, c = edges.c;
    const vint size = v_abs(b.x) | v_abs(b.y) | v_abs(b.z) | v_abs(c.x) | v_abs(c.y) | v_abs(c.z);
    const vint up = v_max(v_leading_zeros(size | 1) - 1, v_splat(0));
    return (vint3){w_high(w_cross(b.x << up, c.x << up, for_c, for_b)),
                   w_high(w_cross(b.y << up, c.y << up, for_c, for_b)),
                   w_high(w_cross(b.z << up, c.z << up, for_c, for_b))};
}

/* The way in which v falls fastest lies square to the normal, and to the line along which v stays
 * the same. */
void KERNEL(face_bitangents)(const mesh_cluster *cluster, const hi_node *node,
                             const triangle_word *triangles, int32_t count, const plane_inputs *uvs,
                             bitangent at_faces[TRIANGLE_SLOTS])
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words = v_load(triangles + i);
        const corners u = corners_in(uvs->u, words);
        const corners v = corners_in(uvs->v, words);
        const vint3 rise = scaled_up((vint3){v.b - v.a, v.c - v.a, v_splat(0)});
        const face_edges edges = edges_of(cluster, words);
        const vint3 falling = cross_direction(mix_edges(edges, rise.y, rise.x), face_normal(edges));
        const vint mirrored = ~w_high(w_cross(u.b - u.a, v.b - v.a, u.c - u.a, v.c - v.a)) >> 31;
        v_store(at_faces + i, world_bitangent(node, scaled_up(falling), mirrored));
    }
}

/* Two of the four bytes, times 128. */
VECTOR_OP vint byte_pair(vint bytes, int32_t odd)
{
    return p_shift_down((odd ? bytes : bytes << 8) & p_splat(-256), 1);
}

VECTOR_OP vint share_as_gain(const paint_planes *planes, lane_slots slots, const sample_point *at,
                             int32_t plane)
{
    const vint share = share_at(planes, slots, at, plane)
                       << (per_triangle(slots, planes->boost) & 31);
    return p_twice(v_clamp(share >> (2 * UNIT_BITS - 15), 0, GAIN_ONE));
}

typedef struct corner_table {
    VECTOR_ALIGNED bitangent at[3][TRIANGLE_SLOTS];
} corner_table;

VECTOR_OP vint mix_corners(const paint_planes *planes, const corner_table *table,
                           const fragment *fragments)
{
    const lane_slots slots = slots_of(fragments);
    const vint frags = v_load(fragments);
    const anchor from = anchor_of(frags);
    const sample_point at = sample_at(planes, slots, (block_left(frags) << 1) + from.x,
                                      (block_top(frags) << 1) + from.y);
    const vint shares[2] = {share_as_gain(planes, slots, &at, PLANE_B),
                            share_as_gain(planes, slots, &at, PLANE_C)};
    vint bytes = v_splat(0);
    UNROLLED_FOR (odd, 2) {
        const vint first = byte_pair(per_triangle(slots, table->at[0]), odd);
        vint sum = first;
        UNROLLED_FOR (other, 2) {
            const vint change =
                p_sub(byte_pair(per_triangle(slots, table->at[other + 1]), odd), first);
            sum = p_add_saturated(sum, p_scale(change, shares[other]));
        }
        bytes |= p_even_bytes(p_clamp(p_scale(sum, p_splat(256)), -BITANGENT_ONE, BITANGENT_ONE))
                 << 8 * odd;
    }
    return bytes;
}

/* Seen from behind, all three axes turn round. */
VECTOR_OP void list_corners(const bitangent_job *job, corner_table *table)
{
    for (int32_t i = 0; i < job->triangles->count; i += LANES) {
        const vint words = v_load(job->triangles->words + i);
        const vint flip = (words & TRIANGLE_SEEN_FROM_BEHIND) << 24 >> 31;
        if (job->planes == NULL) {
            v_store(table->at[0] + i, b_sub(v_load(job->given + i) ^ flip, flip));
            continue;
        }
        const corners own = corners_in(job->given, words);
        v_store(table->at[0] + i, b_sub(own.a ^ flip, flip));
        v_store(table->at[1] + i, b_sub(own.b ^ flip, flip));
        v_store(table->at[2] + i, b_sub(own.c ^ flip, flip));
    }
}

void KERNEL(paint_bitangents)(const bitangent_job *shared_job)
{
    const bitangent_job job = *shared_job;
    corner_table table;
    list_corners(&job, &table);
    for (int32_t base = 0; base < job.list.count; base += ROUND) {
        const fragment *fragments = job.list.fragments + base;
        const int32_t count = min32(job.list.count - base, ROUND);
        bitangent values[ROUND];
        for (int32_t i = 0; i < count; i += LANES) {
            v_store(values + i, job.planes != NULL
                                    ? mix_corners(job.planes, &table, fragments + i)
                                    : per_triangle(slots_of(fragments + i), table.at[0]));
        }
        for (int32_t i = 0; i < count; i++) {
            block *to = job.output + (job.list.in_order ? base + i : fragment_block(fragments[i]));
            const vint pixels = v_splat_from(fragments + i);
            FOR_BLOCK_LANES (first) {
                v_store_where(to->pixel + first, fragment_mask(pixels, first), v_splat(values[i]));
            }
        }
    }
}
