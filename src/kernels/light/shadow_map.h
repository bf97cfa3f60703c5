/* Looking up how much of the sun a pixel sees. */
#ifndef HITHER_KERNELS_LIGHT_SHADOW_MAP_H
#define HITHER_KERNELS_LIGHT_SHADOW_MAP_H

#include "kernels/light/light_round.h"

#define FILTER_TEXELS 4
#define LAST_LOOKUP (SHADOW_SIZE - FILTER_TEXELS)

/* What is known of some blocks without looking up their pixels. */
typedef struct verdicts {
    block_set sunlit, shaded;
} verdicts;

/* Where some points lie in the map. */
typedef struct map_points {
    vint u, v;            /* Q8, of the first of 4x4 texels. */
    vint receiver;        /* The point's shadow_depth, in both halves. */
    int32_t index[LANES]; /* Of that texel. */
} map_points;

typedef struct round_shadow {
    shadow_lookup lookup;
    round_form to_map[3];
} round_shadow;

VECTOR_OP void prepare_shadow(const shadow_lookup *lookup, const pixel_list *pixels,
                              round_shadow *shadow)
{
    shadow->lookup = *lookup;
    UNROLLED_FOR (axis, 3) {
        prepare_form(&lookup->to_map[axis], pixels, &shadow->to_map[axis]);
    }
}

/* `at` is the column, row and depth. */
VECTOR_OP void locate_in_map(const vint at[3], map_points *points)
{
    const int32_t last = LAST_LOOKUP << SHADOW_TEXEL_BITS;
    const vint u = v_clamp(at[0], 0, last);
    const vint v = v_clamp(at[1], 0, last);
    points->u = u;
    points->v = v;
    points->receiver = p_twice(v_clamp(at[2] >> SHADOW_TEXEL_BITS, 0, INT16_MAX));
    v_store(points->index,
            p_dot(v >> SHADOW_TEXEL_BITS, v_splat(SHADOW_STRIDE)) + (u >> SHADOW_TEXEL_BITS));
}

/* The map is far larger than the cache. Neighbouring lanes mostly share these lines. */
VECTOR_OP void prefetch_casters(const shadow_depth *map, int32_t index)
{
    UNROLLED_FOR (down, FILTER_TEXELS) {
        __builtin_prefetch(map + index + (ptrdiff_t)down * SHADOW_STRIDE);
    }
}

/* Four rows of four texels, two to a word. */
VECTOR_OP void gather_casters(const shadow_depth *map, const map_points *points, vint casters[4][2])
{
    UNROLLED_FOR (down, 4) {
        v_load_pairs(map + (ptrdiff_t)down * SHADOW_STRIDE, points->index, sizeof *map,
                     &casters[down][0], &casters[down][1]);
    }
}

/* Compares against 4x4 texels and weights them as a box three texels wide, so that an edge fades
 * smoothly over that width. The result is a round's sun_seen. */
VECTOR_OP vint sun_visibility(const shadow_depth *map, const map_points *points)
{
    vint casters[4][2];
    gather_casters(map, points, casters);
    const vint down = p_twice(points->v & 255);
    vint columns[2];
    UNROLLED_FOR (half, 2) {
        vint dark[4]; /* -1 where the caster is nearer to the sun than the receiver. */
        UNROLLED_FOR (row, 4) {
            dark[row] = p_greater(casters[row][half], points->receiver);
        }
        columns[half] = p_add(p_mul(p_add(p_add(dark[0], dark[1]), dark[2]), p_splat(-256)),
                              p_mul(p_sub(dark[0], dark[3]), down));
    }
    const vint across = points->u & 255;
    const vint sum = p_dot(columns[0], 0x01000100 - across) + p_dot(columns[1], across << 16 | 256);
    /* The weights add up to 9 * 2^16. */
    return INT16_MIN + (((sum >> 4) * 29127 + (1 << 14)) >> 15);
}

/* What is added to a coordinate for a painted normal. */
VECTOR_OP vint along_normal(const shadow_lookup *lookup, int32_t axis, vint normal_xy,
                            vint normal_z)
{
    return (p_dot(normal_xy, v_splat(lookup->along_normal[axis][0])) +
            p_dot(normal_z, v_splat(lookup->along_normal[axis][1]))) >>
           UNIT_BITS;
}

VECTOR_OP vint map_coordinate(const shadow_lookup *lookup, int32_t axis, vint from_eye)
{
    const vint coarse = from_eye + lookup->at_eye[axis];
    if (lookup->coarseness == 0) {
        return coarse;
    }
    const int32_t limit = 1 << (30 - lookup->coarseness);
    return v_left(v_clamp(coarse, -limit, limit), lookup->coarseness);
}

KERNEL_STAGE void find_penumbra(const round_shadow *shadow, const surface_planes *planes,
                                light_round *round)
{
    const shadow_lookup lookup = shadow->lookup;
    map_points points[ROUND_BLOCKS][BLOCK_VECTORS];
    FOR_EACH_IN(i, round->penumbra)
    {
        FOR_BLOCK_LANES (first) {
            const vint xy = v_load(block_in(planes->normal_xy, &round->pixels, i)->pixel + first);
            const vint z = v_load(block_in(planes->normal_z, &round->pixels, i)->pixel + first);
            vint at[3];
            UNROLLED_FOR (axis, 3) {
                const vint from_eye =
                    coordinate_at_pixels(&shadow->to_map[axis], &round->places, i, first);
                at[axis] =
                    map_coordinate(&lookup, axis, from_eye) + along_normal(&lookup, axis, xy, z);
            }
            locate_in_map(at, &points[i][first / LANES]);
            prefetch_casters(
                lookup.map,
                points[i][first / LANES].index[first < BLOCK_PIXELS / 2 ? 0 : LANES - 1]);
        }
    }
    FOR_EACH_IN(i, round->penumbra)
    {
        FOR_PACKS(pack)
        {
            const map_points *sides = &points[i][(ptrdiff_t)2 * pack];
            round->sun_seen[i][pack] = p_pack(sun_visibility(lookup.map, &sides[0]),
                                              sun_visibility(lookup.map, &sides[1]));
        }
    }
}

#endif
