/* Looking up how much of the sun a pixel sees. */
#ifndef HITHER_KERNELS_SHADOW_H
#define HITHER_KERNELS_SHADOW_H

#include "kernels/screen_space.h"

/* 1 in each half whose caster is not nearer to the sun than the receiver. */
VECTOR_OP vint unblocked(vint casters, vint receiver_plus_one)
{
    return v_shift_down(p_sub(casters, receiver_plus_one), 15) & 0x10001;
}

/* Four rows of four texels from (column, row), two to a word. */
VECTOR_OP void gather_casters(const shadow_depth *map, vint column, vint row, vint casters[4][2])
{
#ifdef HAS_TEXEL_WINDOW
    if (v_load_half_window(map, SHADOW_SIZE, column, row, casters)) {
        return;
    }
#endif
    UNROLLED_FOR (down, 4) {
        v_load_pairs(map + (ptrdiff_t)down * SHADOW_SIZE, row * SHADOW_SIZE + column, sizeof *map,
                     &casters[down][0], &casters[down][1]);
    }
}

/* Compares against 4x4 texels and weights them as a box three texels wide, so that an edge fades
 * smoothly over that width. The result is a gain15. */
VECTOR_OP vint sun_visibility(const shadow_lookup *shadow, vint3 position, packed3 normal)
{
    vint at[3];
    UNROLLED_FOR (axis, 3) {
        at[axis] = form_at(&shadow->to_map[axis], position);
        if (shadow->coarseness > 0) {
            const int32_t limit = 1 << (30 - shadow->coarseness);
            at[axis] = v_clamp(at[axis], -limit, limit) << shadow->coarseness;
        }
        at[axis] += packed_dot(normal, packed_splat(shadow->along_normal[axis])) >> UNIT_BITS;
    }
    /* A window reaches two texels back and six on. */
    const vint u = v_clamp(at[0], 2 << SHADOW_TEXEL_BITS, (SHADOW_SIZE - 6) << SHADOW_TEXEL_BITS);
    const vint v = v_clamp(at[1], 2 << SHADOW_TEXEL_BITS, (SHADOW_SIZE - 6) << SHADOW_TEXEL_BITS);
    const vint receiver = p_twice(v_clamp(at[2] >> SHADOW_TEXEL_BITS, 0, INT16_MAX - 1) + 1);
    vint casters[4][2];
    gather_casters(shadow->map, u >> SHADOW_TEXEL_BITS, v >> SHADOW_TEXEL_BITS, casters);
    const vint down = p_twice(v & 255);
    vint columns[2];
    UNROLLED_FOR (half, 2) {
        const vint top = unblocked(casters[0][half], receiver);
        const vint upper =
            top + unblocked(casters[1][half], receiver) + unblocked(casters[2][half], receiver);
        columns[half] =
            p_add(upper << 8, p_mul(p_sub(unblocked(casters[3][half], receiver), top), down));
    }
    const vint across = u & 255;
    const vint sum = p_dot(columns[0], 0x01000100 - across) + p_dot(columns[1], across << 16 | 256);
    /* The weights add up to 9 * 2^16. */
    return (sum >> 4) * 29127 >> 15;
}

#endif
