#include "kernels/corners.h"
#include "kernels/declare.h"

void KERNEL(transform)(const clip_matrix *matrix, const mesh_cluster *cluster, clip_vertices *clip)
{
    const grid_coord *x = cluster_positions(cluster, 0);
    const int32_t count = cluster->vertex_count;
    for (int32_t i = 0; i < count; i += LANES) {
        const vint3 position = {v_load(x + i), v_load(x + count + i),
                                v_load(x + count + count + i)};
        UNROLLED_FOR (axis, CLIP_AXES) {
            const vwide sum =
                w_add(w_dot_row(matrix->m[axis], position), w_splat(matrix->offset[axis]));
            v_store(&clip->high[axis][i], w_high(sum));
            v_store(&clip->low[axis][i], w_bits(sum, 0));
        }
    }
}

VECTOR_OP vwide load_clip(const clip_vertices *clip, int32_t axis, int32_t i)
{
    /* Widening takes the low half as signed, and the high half makes up for that. */
    const vint low = v_load(&clip->low[axis][i]);
    const vint high = v_load(&clip->high[axis][i]) - (low >> 31);
    return w_add(w_shift_up(w_widen(high), v_splat(32)), w_widen(low));
}

VECTOR_OP vint bit_if_negative(vwide distance, int32_t plane)
{
    return w_high(distance) >> 31 & 1 << plane;
}

void KERNEL(outcodes)(const clip_vertices *clip, int32_t count, clip_coord slack,
                      int32_t codes[CLUSTER_VERTICES])
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vwide x = load_clip(clip, CLIP_X, i);
        const vwide y = load_clip(clip, CLIP_Y, i);
        const vwide depth = load_clip(clip, CLIP_DEPTH, i);
        const vwide w = load_clip(clip, CLIP_W, i);
        v_store(codes + i, bit_if_negative(w_add(w, x), CLIP_LEFT) |
                               bit_if_negative(w_sub(w, x), CLIP_RIGHT) |
                               bit_if_negative(w_sub(w, y), CLIP_BOTTOM) |
                               bit_if_negative(w_add(w, y), CLIP_TOP) |
                               bit_if_negative(w_add(w_sub(w, depth), w_splat(slack)), CLIP_NEAR) |
                               bit_if_negative(w_add(depth, w_splat(slack)), CLIP_FAR) |
                               bit_if_negative(w_sub(w, w_splat(2 * slack)), CLIP_EYE));
    }
}

/* The top half of a coordinate after shifting it up by 0 to 63 bits. */
VECTOR_OP vint leading_half(const clip_vertices *clip, int32_t axis, int32_t i, vint shift)
{
    const vint low = v_load(&clip->low[axis][i]);
    const vmask far = v_greater(shift, v_splat(31));
    const vint upper = v_select(far, low, v_load(&clip->high[axis][i]));
    const vint lower = v_select(far, v_splat(0), v_shift_down(low, 1));
    return upper << (shift & 31) | lower >> (~shift & 31);
}

void KERNEL(divide)(const clip_vertices *clip, int32_t count, const viewport_map *viewport,
                    screen_vertices *screen)
{
    const viewport_map map = *viewport;
    /* Short loops, whose long chains the CPU can overlap. */
    vint shifts[CLUSTER_VERTICES / LANES];
    vint inverses[CLUSTER_VERTICES / LANES];
    for (int32_t i = 0; i < count; i += LANES) {
        /* Brings w into [2^29, 2^30), which leaves a bit to spare for the other three. */
        const vint headroom =
            headroom_of(v_load(&clip->high[CLIP_W][i]), v_load(&clip->low[CLIP_W][i]));
        shifts[i / LANES] = v_max(headroom - 1, v_splat(0));
        inverses[i / LANES] = leading_half(clip, CLIP_W, i, shifts[i / LANES]) << 1;
    }
    for (int32_t i = 0; i < count; i += LANES) {
        inverses[i / LANES] = v_reciprocal(inverses[i / LANES]);
    }
    for (int32_t i = 0; i < count; i += LANES) {
        const vint shift = shifts[i / LANES];
        const vint inverse = inverses[i / LANES];
        const vint x = v_mul_shift(leading_half(clip, CLIP_X, i, shift), inverse, 29);
        const vint y = v_mul_shift(leading_half(clip, CLIP_Y, i, shift), inverse, 29);
        vint depth = v_mul_shift(leading_half(clip, CLIP_DEPTH, i, shift), inverse, 29);
        depth = v_clamp(depth, 0, RATIO_ONE);
        if (map.depth_scale != RATIO_ONE) {
            depth = v_mul_shift(depth, v_splat(map.depth_scale), RATIO_BITS);
        }
        const int32_t half = 1 << (SNAP_BITS - 1);
        const vint fine_x = (x >> (RATIO_BITS - SNAP_BITS - map.guard_bits)) + half;
        const vint fine_y = (y >> (RATIO_BITS - SNAP_BITS - map.guard_bits)) + half;
        store_records(&screen->places, i,
                      (const vint[]){(fine_x >> SNAP_BITS) + map.center_x,
                                     (fine_y >> SNAP_BITS) + map.center_y, depth + map.depth_offset,
                                     shift << INVERSE_W_MANTISSA_BITS | inverse >> 6});
        v_store(screen->snapped_by + i,
                p_sub(p_join(fine_x, fine_y) & (2 * half - 1) * 0x10001, v_splat(half * 0x10001)));
    }
}
