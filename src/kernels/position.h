/* From pixels and their depths back to places in the world: a box around each block, and each
 * pixel's own point for the blocks that need it. */
#ifndef HITHER_KERNELS_POSITION_H
#define HITHER_KERNELS_POSITION_H

#include "kernels/pixel_round.h"

/* What any coordinate of a point needs; see unprojection. */
typedef struct depth_terms {
    vint depth, remoteness;
} depth_terms;

typedef struct round_places {
    round_form divisor, numerator[3];
    depth30 depth_base;
    int32_t depth_up, remoteness_down;

    VECTOR_ALIGNED depth30 farthest[ROUND_BLOCKS];
    depth30 nearest[ROUND_BLOCKS];
    eye_coord low[3][ROUND_BLOCKS], high[3][ROUND_BLOCKS];

    depth_terms terms[ROUND_BLOCKS][BLOCK_PIXELS / LANES];
    vint3 position[ROUND_BLOCKS][BLOCK_PIXELS / LANES];
} round_places;

VECTOR_OP void prepare_places(const unprojection *to_eye, const pixel_list *pixels,
                              round_places *places)
{
    prepare_form(&to_eye->divisor, pixels, &places->divisor);
    UNROLLED_FOR (axis, 3) {
        prepare_form(&to_eye->numerator[axis], pixels, &places->numerator[axis]);
    }
    places->depth_base = to_eye->depth_base;
    places->depth_up = to_eye->depth_up;
    places->remoteness_down = to_eye->remoteness_down;
}

/* `flat` is the form's value at depth zero. */
VECTOR_OP vint form_at_depth(const tile_form *form, vint flat, vint depth)
{
    return form->per_depth == 0
               ? flat
               : flat + v_mul_shift(depth, v_splat(form->per_depth), FORM_DEPTH_BITS);
}

VECTOR_OP depth_terms terms_of(const round_places *places, vint flat_divisor, vint stored)
{
    const vint depth = (stored - places->depth_base) << places->depth_up;
    const vint divisor =
        v_max(form_at_depth(&places->divisor.in_tile, flat_divisor, depth), v_splat(1));
    const vint up = v_leading_zeros(divisor) - 1;
    return (depth_terms){depth,
                         v_reciprocal(divisor << up) >> v_clamp(places->remoteness_down - up, 0, 31)};
}

VECTOR_OP vint coordinate_of(const tile_form *numerator, vint flat, depth_terms terms)
{
    return v_mul_shift(form_at_depth(numerator, flat, terms.depth), terms.remoteness, 32);
}

KERNEL_STAGE void find_depth_ranges(round_places *places, block *plane, const pixel_round *round)
{
    for (int32_t i = 0; i < round->count; i++) {
        const block *depths = block_in(plane, round, (uint64_t)i);
        const uint32_t live = (uint32_t)round->live[i];
        vint least = v_splat(INT32_MAX);
        vint most = v_splat(0);
        FOR_BLOCK_LANES (first) {
            const vint depth = v_load_once(depths->pixel + first);
            const vint lowered = live == WHOLE_BLOCK ? depth : v_select(mask_of(live >> first), depth, v_splat(0));
            const vint raised = live == WHOLE_BLOCK ? depth : v_select(mask_of(live >> first), depth, v_splat(INT32_MAX));
            least = first == 0 ? raised : v_min(least, raised);
            most = first == 0 ? lowered : v_max(most, lowered);
        }
        places->farthest[i] = v_least(least);
        places->nearest[i] = ~v_least(~most);
    }
}

/* The least and the most that a form gains from a block's first pixel to any other. */
VECTOR_OP int32_t gain_in_block(const tile_form *form, int32_t sign)
{
    const int64_t sum = max64((int64_t)form->per_column * sign, 0) + max64((int64_t)form->per_row * sign, 0);
    return (int32_t)min64(sum * (BLOCK_SIZE - 1), INT32_MAX) * sign;
}

/* The box around the first pixel's ray between the two depths, widened to the other pixels'. */
KERNEL_STAGE void find_boxes(round_places *places, const pixel_round *round)
{
    UNROLLED_FOR (axis, 3) {
        start_form(&places->numerator[axis], round);
    }
    const tile_form *divisor = &places->divisor.in_tile;
    for (int32_t i = 0; i < round->count; i += LANES) {
        const vint flat = v_load(places->divisor.start + i);
        const depth_terms far = terms_of(places, flat + gain_in_block(divisor, -1), v_load(places->farthest + i));
        const depth_terms near = terms_of(places, flat + gain_in_block(divisor, 1), v_load(places->nearest + i));
        const vint widest = v_max(far.remoteness, near.remoteness);
        UNROLLED_FOR (axis, 3) {
            const tile_form *form = &places->numerator[axis].in_tile;
            const vint start = v_load(places->numerator[axis].start + i);
            const vint a = coordinate_of(form, start, far);
            const vint b = coordinate_of(form, start, near);
            v_store(places->low[axis] + i, v_min(a, b) + v_mul_shift(v_splat(gain_in_block(form, -1)), widest, 32));
            v_store(places->high[axis] + i, v_max(a, b) + v_mul_shift(v_splat(gain_in_block(form, 1)), widest, 32));
        }
    }
}

KERNEL_STAGE void unproject_depths(round_places *places, block *plane, const pixel_round *round,
                                   block_set chosen)
{
    FOR_EACH_IN (i, chosen) {
        const block *depths = block_in(plane, round, i);
        FOR_BLOCK_LANES (first) {
            places->terms[i][first / LANES] = terms_of(
                places, form_at_pixels(&places->divisor, i, first), v_load(depths->pixel + first));
        }
    }
}

VECTOR_OP vint coordinate_at_pixels(const round_form *numerator, const round_places *places,
                                    uint64_t i, int32_t first)
{
    return coordinate_of(&numerator->in_tile, form_at_pixels(numerator, i, first),
                         places->terms[i][first / LANES]);
}

KERNEL_STAGE void find_positions(round_places *places, block_set chosen)
{
    FOR_EACH_IN (i, chosen) {
        FOR_BLOCK_LANES (first) {
            places->position[i][first / LANES] =
                (vint3){coordinate_at_pixels(&places->numerator[0], places, i, first),
                        coordinate_at_pixels(&places->numerator[1], places, i, first),
                        coordinate_at_pixels(&places->numerator[2], places, i, first)};
        }
    }
}

/* (point - position) >> down for a couple, saturated to 16 bits. */
VECTOR_OP half3 offset_to(const eye_coord point[3], const vint3 position[2], int32_t down)
{
    return (half3){p_pack((point[0] - position[0].x) >> down, (point[0] - position[1].x) >> down),
                   p_pack((point[1] - position[0].y) >> down, (point[1] - position[1].y) >> down),
                   p_pack((point[2] - position[0].z) >> down, (point[2] - position[1].z) >> down)};
}

VECTOR_OP const vint3 *couple_positions(const round_places *places, uint64_t i, int32_t couple)
{
    return &places->position[i][(ptrdiff_t)2 * couple];
}

#endif
