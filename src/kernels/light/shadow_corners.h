/* Settling whole blocks by their corners. One whose four corners are all in the sun, or all deep in
 * the shade, is taken to be so throughout. */
#ifndef HITHER_KERNELS_LIGHT_SHADOW_CORNERS_H
#define HITHER_KERNELS_LIGHT_SHADOW_CORNERS_H

#include "kernels/light/shadow_map.h"

#define BLOCK_CORNERS 4
/* Between corners that lie more texels apart, a thin stripe of light or shade could slip through.
 */
#define WIDEST_CORNERS 10

typedef struct corner_list {
    VECTOR_ALIGNED int32_t x[ROUND_BLOCKS];
    int32_t y[ROUND_BLOCKS];
    depth30 depth[BLOCK_CORNERS][ROUND_BLOCKS];
    depth30 farthest[ROUND_BLOCKS], nearest[ROUND_BLOCKS];
    int32_t far_remoteness[ROUND_BLOCKS], slope[ROUND_BLOCKS], slope_up[ROUND_BLOCKS];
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
    FOR_EACH_IN(i, chosen)
    {
        list->x[count] = pixels->x[i];
        list->y[count] = pixels->y[i];
        list->farthest[count] = round->places.farthest[i];
        list->nearest[count] = round->places.nearest[i];
        list->far_remoteness[count] = round->places.far_remoteness[i];
        list->slope[count] = round->places.slope[i];
        list->slope_up[count] = round->places.slope_up[i];
        UNROLLED_FOR (corner, BLOCK_CORNERS) {
            list->depth[corner][count] =
                block_in(planes->depth, pixels, i)
                    ->pixel[block_pixel_at(corner_x(corner), corner_y(corner))];
        }
        list->normal_xy[count] =
            block_in(planes->normal_xy, pixels, i)->pixel[block_pixel_at(1, 1)];
        list->normal_z[count++] =
            block_in(planes->normal_z, pixels, i)->pixel[block_pixel_at(1, 1)];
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
    depth_terms terms[BLOCK_CORNERS];
    vint at[BLOCK_CORNERS][3];
    UNROLLED_FOR (corner, BLOCK_CORNERS) {
        const vint stored = v_load(list->depth[corner] + i);
        const vint nearer =
            v_left_each(stored - v_load(list->farthest + i), v_load(list->slope_up + i) & 31);
        terms[corner] = (depth_terms){(stored - places->depth_base) << places->depth_up,
                                      v_load(list->far_remoteness + i) -
                                          v_mul_shift(nearer, v_load(list->slope + i), 32)};
    }
    UNROLLED_FOR (axis, 3) {
        const tile_form *form = &shadow->to_map[axis].in_tile;
        const vint flat = form_at_depth_zero(form, x, y);
        const vint off_surface = along_normal(&shadow->lookup, axis, v_load(list->normal_xy + i),
                                              v_load(list->normal_z + i));
        UNROLLED_FOR (corner, BLOCK_CORNERS) {
            const vint from_eye =
                coordinate_of(form, flat + to_corner(form, corner), terms[corner]);
            at[corner][axis] = map_coordinate(&shadow->lookup, axis, from_eye) + off_surface;
        }
    }
    UNROLLED_FOR (corner, BLOCK_CORNERS) {
        locate_in_map(at[corner], &list->points[i / LANES][corner]);
    }
    for (int32_t lane = 0; lane < LANES; lane++) {
        prefetch_casters(shadow->lookup.map,
                         list->points[i / LANES][lane % 2 * (BLOCK_CORNERS - 1)].index[lane]);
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

VECTOR_OP uint32_t corners_lie_apart(const map_points points[BLOCK_CORNERS])
{
    const vint across = v_max(v_abs(points[1].u - points[0].u), v_abs(points[1].v - points[0].v));
    const vint down = v_max(v_abs(points[2].u - points[0].u), v_abs(points[2].v - points[0].v));
    return mask_bits(v_greater(v_max(across, down), v_splat(WIDEST_CORNERS << SHADOW_TEXEL_BITS)));
}

VECTOR_OP verdicts judge_corners(const shadow_lookup *lookup,
                                 const map_points points[BLOCK_CORNERS])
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

/* Takes the shaded blocks out of `sunny`, and those and the sunlit ones out of `penumbra`. */
KERNEL_STAGE void settle_by_corners(const round_shadow *shadow, const surface_planes *planes,
                                    light_round *round)
{
    const block_set chosen =
        round->penumbra & round->pixels.whole & round->places.shallow & ~round->partly_unlit;
    corner_list list;
    list_corners(round, planes, chosen, &list);
    for (int32_t i = 0; i < list.count; i += LANES) {
        locate_corners(shadow, &round->places, &list, i);
    }
    verdicts all = {0, 0};
    for (int32_t i = 0; i < list.count; i += LANES) {
        const verdicts some = judge_corners(&shadow->lookup, list.points[i / LANES]);
        const uint32_t trusted =
            ~(corners_miss_something(&list, i) | corners_lie_apart(list.points[i / LANES]));
        all.sunlit |= (some.sunlit & trusted) << i;
        all.shaded |= (some.shaded & trusted) << i;
    }
    round->sunny &= ~spread_bits(all.shaded, chosen);
    round->penumbra &= ~spread_bits(all.sunlit | all.shaded, chosen);
}

#endif
