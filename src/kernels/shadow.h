/* Looking up how much of the sun a pixel sees. A block whose four corners are all in the sun, or
 * all deep in the shade, is taken to be so throughout. The others are looked up pixel by pixel. */
#ifndef HITHER_KERNELS_SHADOW_H
#define HITHER_KERNELS_SHADOW_H

#include "kernels/light_round.h"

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
    const int32_t last = (SHADOW_SIZE - SHADOW_MARGIN / 2) << SHADOW_TEXEL_BITS;
    const vint u = v_clamp(at[0], 0, last);
    const vint v = v_clamp(at[1], 0, last);
    points->u = u;
    points->v = v;
    points->receiver = p_twice(v_clamp(at[2] >> SHADOW_TEXEL_BITS, 0, INT16_MAX));
    v_store(points->index,
            p_dot(v >> SHADOW_TEXEL_BITS, v_splat(SHADOW_STRIDE)) + (u >> SHADOW_TEXEL_BITS));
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
 * smoothly over that width. The result is a gain15. */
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
    return GAIN_ONE - ((sum >> 4) * 29127 >> 15);
}

/* What is added to a coordinate for a painted normal. */
VECTOR_OP vint along_normal(const shadow_lookup *lookup, int32_t axis, vint normal_xy, vint normal_z)
{
    return (p_dot(normal_xy, v_splat(lookup->along_normal[axis][0])) +
            p_dot(normal_z, v_splat(lookup->along_normal[axis][1]))) >> UNIT_BITS;
}

VECTOR_OP vint map_coordinate(const shadow_lookup *lookup, int32_t axis, vint from_eye)
{
    const vint coarse = from_eye + lookup->at_eye[axis];
    if (lookup->coarseness == 0) {
        return coarse;
    }
    const int32_t limit = 1 << (30 - lookup->coarseness);
    return v_clamp(coarse, -limit, limit) << lookup->coarseness;
}

/* ---- By the corners, one block a lane ---- */

#define BLOCK_CORNERS 4

typedef struct corner_list {
    VECTOR_ALIGNED int32_t x[ROUND_BLOCKS];
    int32_t y[ROUND_BLOCKS];
    depth30 depth[BLOCK_CORNERS][ROUND_BLOCKS];
    depth30 farthest[ROUND_BLOCKS], nearest[ROUND_BLOCKS];
    pair16 normal_xy[ROUND_BLOCKS], normal_z[ROUND_BLOCKS]; /* Of a pixel in the middle. */
    map_points points[ROUND_BLOCKS / LANES][BLOCK_CORNERS];
    int32_t count;
} corner_list;

VECTOR_OP int32_t corner_x(int32_t corner)
{
    return corner % 2 * (BLOCK_SIZE - 1);
}

VECTOR_OP int32_t corner_y(int32_t corner)
{
    return corner / 2 * (BLOCK_SIZE - 1);
}

VECTOR_OP void list_corners(const light_round *round, const surface_planes *planes,
                            block_set chosen, corner_list *list)
{
    const pixel_round *pixels = &round->pixels;
    int32_t count = 0;
    FOR_EACH_IN (i, chosen) {
        list->x[count] = pixels->x[i];
        list->y[count] = pixels->y[i];
        list->farthest[count] = round->places.farthest[i];
        list->nearest[count] = round->places.nearest[i];
        UNROLLED_FOR (corner, BLOCK_CORNERS) {
            list->depth[corner][count] =
                block_in(planes->depth, pixels, i)->pixel[block_pixel_at(corner_x(corner), corner_y(corner))];
        }
        list->normal_xy[count] = block_in(planes->normal_xy, pixels, i)->pixel[block_pixel_at(1, 1)];
        list->normal_z[count++] = block_in(planes->normal_z, pixels, i)->pixel[block_pixel_at(1, 1)];
    }
    list->count = count;
}

VECTOR_OP int32_t to_corner(const tile_form *form, int32_t corner)
{
    return form->per_column * corner_x(corner) + form->per_row * corner_y(corner);
}

VECTOR_OP void locate_corners(const round_shadow *shadow, const round_places *places,
                              corner_list *list, int32_t i)
{
    const vint x = v_load(list->x + i);
    const vint y = v_load(list->y + i);
    const tile_form *divisor = &places->divisor.in_tile;
    const vint flat_divisor = form_at_depth_zero(divisor, x, y);
    depth_terms terms[BLOCK_CORNERS];
    vint at[BLOCK_CORNERS][3];
    UNROLLED_FOR (corner, BLOCK_CORNERS) {
        terms[corner] = terms_of(places, flat_divisor + to_corner(divisor, corner), v_load(list->depth[corner] + i));
    }
    UNROLLED_FOR (axis, 3) {
        const tile_form *form = &shadow->to_map[axis].in_tile;
        const vint flat = form_at_depth_zero(form, x, y);
        const vint off_surface = along_normal(&shadow->lookup, axis, v_load(list->normal_xy + i), v_load(list->normal_z + i));
        UNROLLED_FOR (corner, BLOCK_CORNERS) {
            const vint from_eye = coordinate_of(form, flat + to_corner(form, corner), terms[corner]);
            at[corner][axis] = map_coordinate(&shadow->lookup, axis, from_eye) + off_surface;
        }
    }
    UNROLLED_FOR (corner, BLOCK_CORNERS) {
        locate_in_map(at[corner], &list->points[i / LANES][corner]);
    }
}

/* Where some pixel lies well before or behind all the corners, as on a thin rod between them. */
VECTOR_OP uint32_t corners_miss_something(const corner_list *list, int32_t i)
{
    vint least = v_load(list->depth[0] + i);
    vint most = least;
    UNROLLED_FOR (other, BLOCK_CORNERS - 1) {
        least = v_min(least, v_load(list->depth[other + 1] + i));
        most = v_max(most, v_load(list->depth[other + 1] + i));
    }
    const vint beyond = v_max(least - v_load(list->farthest + i), v_load(list->nearest + i) - most);
    return mask_bits(v_greater(beyond, least >> 8));
}

/* One bit for each entry of the list. */
typedef struct verdicts {
    block_set sunlit, shaded;
} verdicts;

VECTOR_OP verdicts judge_corners(const shadow_lookup *lookup, const map_points points[BLOCK_CORNERS])
{
    vint highest = p_splat(INT16_MIN); /* The casters' height over the receiver. */
    vint lowest = p_splat(INT16_MAX);
    for (int32_t corner = 0; corner < BLOCK_CORNERS; corner++) {
        vint casters[4][2];
        gather_casters(lookup->map, &points[corner], casters);
        vint most = p_max(casters[0][0], casters[0][1]);
        vint least = p_min(casters[0][0], casters[0][1]);
        UNROLLED_FOR (row, 3) {
            most = p_max(most, p_max(casters[row + 1][0], casters[row + 1][1]));
            least = p_min(least, p_min(casters[row + 1][0], casters[row + 1][1]));
        }
        highest = p_max(highest, p_sub(most, points[corner].receiver));
        lowest = p_min(lowest, p_sub(least, points[corner].receiver));
    }
    return (verdicts){mask_bits(v_equal(p_greater(highest, v_splat(0)), v_splat(0))),
                      mask_bits(v_equal(p_greater(lowest, p_splat(lookup->deep)), v_splat(-1)))};
}

/* Hands the bits out, from the lowest, to the members of a set. */
VECTOR_OP block_set spread_bits(uint32_t bits, block_set members)
{
#ifdef __BMI2__
    return __builtin_ia32_pdep_si(bits, members);
#else
    block_set result = 0;
    for (; members != 0; members &= members - 1, bits >>= 1) {
        result |= members & -members & -(bits & 1);
    }
    return result;
#endif
}

/* Takes the shaded blocks out of `sunny`, and leaves in `penumbra` those that are in doubt. */
KERNEL_STAGE void survey_shadows(const round_shadow *shadow, const surface_planes *planes,
                                 light_round *round)
{
    const block_set chosen = round->sunny & round->pixels.whole & ~round->partly_unlit;
    corner_list list;
    list_corners(round, planes, chosen, &list);
    for (int32_t i = 0; i < list.count; i += LANES) {
        locate_corners(shadow, &round->places, &list, i);
    }
    verdicts all = {0, 0};
    for (int32_t i = 0; i < list.count; i += LANES) {
        const verdicts some = judge_corners(&shadow->lookup, list.points[i / LANES]);
        const uint32_t trusted = ~corners_miss_something(&list, i);
        all.sunlit |= (some.sunlit & trusted) << i;
        all.shaded |= (some.shaded & trusted) << i;
    }
    round->sunny &= ~spread_bits(all.shaded, chosen);
    round->penumbra = round->sunny & ~spread_bits(all.sunlit, chosen);
}

/* ---- Pixel by pixel ---- */

KERNEL_STAGE void find_penumbra(round_shadow *shadow, const surface_planes *planes,
                                light_round *round)
{
    const shadow_lookup lookup = shadow->lookup;
    map_points points[ROUND_BLOCKS][BLOCK_PIXELS / LANES];
    UNROLLED_FOR (axis, 3) {
        start_form(&shadow->to_map[axis], &round->pixels);
    }
    FOR_EACH_IN (i, round->penumbra) {
        FOR_BLOCK_LANES (first) {
            const vint xy = v_load(block_in(planes->normal_xy, &round->pixels, i)->pixel + first);
            const vint z = v_load(block_in(planes->normal_z, &round->pixels, i)->pixel + first);
            vint at[3];
            UNROLLED_FOR (axis, 3) {
                const vint from_eye = coordinate_at_pixels(&shadow->to_map[axis], &round->places, i, first);
                at[axis] = map_coordinate(&lookup, axis, from_eye) + along_normal(&lookup, axis, xy, z);
            }
            locate_in_map(at, &points[i][first / LANES]);
        }
    }
    FOR_EACH_IN (i, round->penumbra) {
        FOR_COUPLES (couple) {
            const map_points *sides = &points[i][(ptrdiff_t)2 * couple];
            round->surfaces[i][couple].sun_seen =
                p_pack(sun_visibility(lookup.map, &sides[0]), sun_visibility(lookup.map, &sides[1]));
        }
    }
}

#endif
