/* Looking up how much of the sun a pixel sees. */
#ifndef HITHER_KERNELS_SHADOW_H
#define HITHER_KERNELS_SHADOW_H

#include "kernels/position.h"

/* Where a piece's pixels lie in the map. */
typedef struct map_points {
    vint u, v;            /* Q8, of the first of 4x4 texels. */
    vint receiver;        /* One more than the pixel's shadow_depth, in both halves. */
    int32_t index[LANES]; /* Of that texel. */
} map_points;

/* `at` is the column, row and depth. */
VECTOR_OP void locate_in_map(const vint at[3], map_points *points)
{
    /* A window reaches two texels back and six on. */
    const vint u = v_clamp(at[0], 2 << SHADOW_TEXEL_BITS, (SHADOW_SIZE - 6) << SHADOW_TEXEL_BITS);
    const vint v = v_clamp(at[1], 2 << SHADOW_TEXEL_BITS, (SHADOW_SIZE - 6) << SHADOW_TEXEL_BITS);
    points->u = u;
    points->v = v;
    points->receiver = p_twice(v_clamp(at[2] >> SHADOW_TEXEL_BITS, 0, INT16_MAX - 1) + 1);
    v_store(points->index,
            p_dot(v >> SHADOW_TEXEL_BITS, v_splat(SHADOW_STRIDE)) + (u >> SHADOW_TEXEL_BITS));
}

/* Four rows of four texels, two to a word. */
VECTOR_OP void gather_casters(const shadow_depth *map, const map_points *points, vint casters[4][2])
{
#ifdef HAS_TEXEL_WINDOW
    if (v_load_half_window(map, SHADOW_STRIDE, points->u >> SHADOW_TEXEL_BITS,
                           points->v >> SHADOW_TEXEL_BITS, casters)) {
        return;
    }
#endif
    UNROLLED_FOR (down, 4) {
        v_load_pairs(map + (ptrdiff_t)down * SHADOW_STRIDE, points->index, sizeof *map,
                     &casters[down][0], &casters[down][1]);
    }
}

/* Compares against 4x4 texels and weights them as a box three texels wide, so that an edge fades
 * smoothly over that width. The result is a gain15. */
VECTOR_OP vint sun_visibility(const shadow_depth *map, const map_points *points)
{
    vint casters[4][2];
    gather_casters(map, points, casters);
    const vint down = p_twice(points->v & 255);
    vint columns[2];
    UNROLLED_FOR (half, 2) {
        vint lit[4]; /* -1 where the caster is not nearer to the sun than the receiver. */
        UNROLLED_FOR (row, 4) {
            lit[row] = p_sign(p_sub(casters[row][half], points->receiver));
        }
        columns[half] = p_add(p_mul(p_add(p_add(lit[0], lit[1]), lit[2]), p_splat(-256)),
                              p_mul(p_sub(lit[0], lit[3]), down));
    }
    const vint across = points->u & 255;
    const vint sum = p_dot(columns[0], 0x01000100 - across) + p_dot(columns[1], across << 16 | 256);
    /* The weights add up to 9 * 2^16. */
    return (sum >> 4) * 29127 >> 15;
}

VECTOR_OP vint along_normal(const pair16 weights[2], vint normal_xy, vint normal_z)
{
    return p_dot(normal_xy, v_splat(weights[0])) + p_dot(normal_z, v_splat(weights[1]));
}

VECTOR_OP vint map_coordinate(const shadow_lookup *shadow, int32_t axis, vint from_eye)
{
    const vint coarse = from_eye + shadow->at_eye[axis];
    if (shadow->coarseness == 0) {
        return coarse;
    }
    const int32_t limit = 1 << (30 - shadow->coarseness);
    return v_clamp(coarse, -limit, limit) << shadow->coarseness;
}

/* Gives each piece its share of the sun, which is none where the surface is turned away. */
KERNEL_STAGE void find_shadows(const shadow_lookup *lookup, const surface_planes *planes,
                               const pixel_round *round, const round_depths *depths,
                               vint seen[ROUND_PIECES])
{
    const shadow_lookup shadow = *lookup;
    round_form forms[3];
    prepare_forms(shadow.to_map, round, forms);
    map_points points[ROUND_PIECES];
    int32_t sunward[ROUND_PIECES];
    int32_t count = 0;
    for (int32_t piece = 0; piece < round->pieces; piece++) {
        const vint facing = along_normal(shadow.to_sun, load_piece(planes->normal_xy, round, piece),
                                         load_piece(planes->normal_z, round, piece));
        seen[piece] = -facing >> 31;
        sunward[count] = piece;
        count += (mask_bits(v_negative(-facing)) & round->live[piece]) != 0;
    }
    for (int32_t i = 0; i < count; i++) {
        const vint xy = load_piece(planes->normal_xy, round, sunward[i]);
        const vint z = load_piece(planes->normal_z, round, sunward[i]);
        vint at[3];
        UNROLLED_FOR (axis, 3) {
            at[axis] =
                map_coordinate(&shadow, axis, coordinate_of(&forms[axis], depths, sunward[i])) +
                (along_normal(shadow.along_normal[axis], xy, z) >> UNIT_BITS);
        }
        locate_in_map(at, &points[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        seen[sunward[i]] &= sun_visibility(shadow.map, &points[i]);
    }
}

#endif
