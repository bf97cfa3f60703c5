/* Looking up how much of the sun a pixel sees. */
#ifndef HITHER_KERNELS_SHADOW_H
#define HITHER_KERNELS_SHADOW_H

#include "kernels/screen_space.h"

/* 1 in each half whose caster is not nearer to the sun than the receiver. */
VECTOR_OP vint unblocked(vint casters, vint receiver_plus_one)
{
    return p_min(p_max(p_sub(receiver_plus_one, casters), v_splat(0)), v_splat(0x10001));
}

/* Compares against 4x4 texels and weights them as a box three texels wide, so that an edge fades
 * smoothly over that width. The result is unit14. */
VECTOR_OP vint sun_visibility(const shadow_lookup *shadow, vint3 position, vint3 normal)
{
    const int32_t limit = 1 << (30 - shadow->coarseness);
    vint at[3];
    UNROLLED_FOR (axis, 3) {
        at[axis] = (v_clamp(form_at(&shadow->to_map[axis], position), -limit, limit)
                    << shadow->coarseness) +
                   (v_dot3(normal, v_splat3(shadow->along_normal[axis])) >> UNIT_BITS);
    }
    const int32_t last = (SHADOW_SIZE - 6) << SHADOW_TEXEL_BITS;
    const vint u = v_clamp(at[0], 0, last);
    const vint v = v_clamp(at[1], 0, last);
    const vint receiver = p_twice(v_clamp(at[2] >> SHADOW_TEXEL_BITS, 0, INT16_MAX - 1) + 1);
    const vint index = (v >> SHADOW_TEXEL_BITS) * SHADOW_SIZE + (u >> SHADOW_TEXEL_BITS);
    const vint down = p_twice(v & 255);
    vint left = v_splat(0);
    vint right = v_splat(0);
    UNROLLED_FOR (row, 4) {
        vint first;
        vint second;
        v_load_pairs(shadow->map + (ptrdiff_t)row * SHADOW_SIZE, index, sizeof(shadow_depth),
                     &first, &second);
        const vint whole = v_splat(0x01000100);
        const vint weight = row == 0 ? whole - down : row == 3 ? down : whole;
        left += p_mul(unblocked(first, receiver), weight);
        right += p_mul(unblocked(second, receiver), weight);
    }
    const vint across = u & 255;
    const vint sum = p_dot(left, 0x01000100 - across) + p_dot(right, across << 16 | 256);
    /* The weights add up to 9 * 2^16. */
    return (sum >> 4) * 29128 >> 16;
}

#endif
