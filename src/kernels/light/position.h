/* From pixels and their depths back to places in the world: a box around each block, and each
 * pixel's own point for the blocks that need it. */
#ifndef HITHER_KERNELS_LIGHT_POSITION_H
#define HITHER_KERNELS_LIGHT_POSITION_H

#include "kernels/light/pixel_round.h"

/* What any coordinate of a point needs; see unprojection. */
typedef struct depth_terms {
    vint depth, remoteness;
} depth_terms;

typedef struct round_places {
    round_form divisor, numerator[3];

    /* For each block. */
    vint least_lanes[ROUND_BLOCKS], most_lanes[ROUND_BLOCKS]; /* On the way to the next two. */
    depth30 farthest[ROUND_BLOCKS], nearest[ROUND_BLOCKS];
    depth_terms far[ROUND_BLOCKS / LANES], near[ROUND_BLOCKS / LANES]; /* At those depths. */
    /* Where a block is shallow, remoteness falls by slope * ((depth - farthest) << up) / 2^32. */
    int32_t far_remoteness[ROUND_BLOCKS], slope[ROUND_BLOCKS], slope_up[ROUND_BLOCKS];
    eye_coord low[3][ROUND_BLOCKS], high[3][ROUND_BLOCKS];

    /* For each pixel. */
    depth_terms terms[ROUND_BLOCKS][BLOCK_VECTORS];
    vint3 position[ROUND_BLOCKS][BLOCK_VECTORS];

    block_set shallow;
    depth30 depth_base;
    int32_t depth_up, remoteness_down;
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
    const vint depth = v_left(stored - places->depth_base, places->depth_up);
    const vint divisor =
        v_max(form_at_depth(&places->divisor.in_tile, flat_divisor, depth), v_splat(1));
    const vint up = v_leading_zeros(divisor) - 1;
    return (depth_terms){depth, v_right_each(v_reciprocal(v_left_each(divisor, up)),
                                             v_clamp(places->remoteness_down - up, 0, 31))};
}

VECTOR_OP vint coordinate_of(const tile_form *numerator, vint flat, depth_terms terms)
{
    return v_mul_shift(form_at_depth(numerator, flat, terms.depth), terms.remoteness, 32);
}

VECTOR_OP void find_depth_range(round_places *places, const block *depths, uint64_t i,
                                uint32_t live)
{
    vint least = v_splat(INT32_MAX);
    vint most = v_splat(0);
    FOR_BLOCK_LANES (first) {
        const vint depth = v_load_once(depths->pixel + first);
        const vint lowered =
            live == WHOLE_BLOCK ? depth : v_select(mask_of(live >> first), depth, v_splat(0));
        const vint raised = live == WHOLE_BLOCK
                                ? depth
                                : v_select(mask_of(live >> first), depth, v_splat(INT32_MAX));
        least = first == 0 ? raised : v_min(least, raised);
        most = first == 0 ? lowered : v_max(most, lowered);
    }
    places->least_lanes[i] = least;
    places->most_lanes[i] = ~most;
}

KERNEL_STAGE void find_depth_ranges(round_places *places, block *plane, const pixel_round *round)
{
    FOR_EACH_IN(i, round->whole)
    {
        find_depth_range(places, block_in(plane, round, i), i, WHOLE_BLOCK);
    }
    FOR_EACH_IN(i, round->all & ~round->whole)
    {
        find_depth_range(places, block_in(plane, round, i), i, (uint32_t)round->live[i]);
    }
    for (int32_t i = 0; i < round->count; i += LANES) {
        v_store(places->farthest + i, v_least_of_each(places->least_lanes + i));
        v_store(places->nearest + i, ~v_least_of_each(places->most_lanes + i));
    }
}

/* A block is shallow if its distances differ by less than 2^-this of themselves. A straight line
 * through both ends then errs by under 1/64 of that difference. */
#define SHALLOW_BITS 4

KERNEL_STAGE void find_depth_ends(round_places *places, const pixel_round *round)
{
    const tile_form *divisor = &places->divisor.in_tile;
    block_set shallow = 0;
    start_form(&places->divisor, round);
    for (int32_t i = 0; i < round->count; i += LANES) {
        const vint flat = v_load(places->divisor.start + i);
        const vint farthest = v_load(places->farthest + i);
        const vint nearest = v_load(places->nearest + i);
        const depth_terms far = terms_of(places, flat + places->divisor.least_gain, farthest);
        const depth_terms near = terms_of(places, flat + places->divisor.most_gain, nearest);
        const vint fall = far.remoteness - near.remoteness;
        const vint up = v_max(v_leading_zeros((nearest - farthest) | 1) - 1, v_splat(0));
        places->far[i / LANES] = far;
        places->near[i / LANES] = near;
        v_store(places->far_remoteness + i, far.remoteness);
        v_store(places->slope_up + i, up);
        v_store(places->slope + i,
                v_mul_shift(fall, v_rough_reciprocal(((nearest - farthest) << up | 1 << 30) >> 15),
                            13));
        shallow |= mask_bits(v_greater(near.remoteness >> SHALLOW_BITS, v_abs(fall))) << i;
    }
    /* With a slanted near plane, distance does not go by depth alone. */
    places->shallow = (divisor->per_column | divisor->per_row) == 0 ? shallow : 0;
}

typedef struct coordinate_range {
    vint low, high;
} coordinate_range;

/* Over LANES blocks: along the first pixel's ray between the two depths, widened to the other
 * pixels' rays. The form must have been started. */
VECTOR_OP coordinate_range range_of(const round_form *numerator, const round_places *places,
                                    int32_t i)
{
    const tile_form *form = &numerator->in_tile;
    const depth_terms far = places->far[i / LANES];
    const depth_terms near = places->near[i / LANES];
    const vint widest = v_max(far.remoteness, near.remoteness);
    const vint a = coordinate_of(form, v_load(numerator->start + i), far);
    const vint b = coordinate_of(form, v_load(numerator->start + i), near);
    return (coordinate_range){v_min(a, b) + v_mul_shift(v_splat(numerator->least_gain), widest, 32),
                              v_max(a, b) + v_mul_shift(v_splat(numerator->most_gain), widest, 32)};
}

KERNEL_STAGE void find_boxes(round_places *places, const pixel_round *round)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        start_form(&places->numerator[axis], round);
        for (int32_t i = 0; i < round->count; i += LANES) {
            const coordinate_range range = range_of(&places->numerator[axis], places, i);
            v_store(places->low[axis] + i, range.low);
            v_store(places->high[axis] + i, range.high);
        }
    }
}

KERNEL_STAGE void unproject_depths(round_places *places, block *plane, const pixel_round *round,
                                   block_set chosen)
{
    const vint base = v_splat(places->depth_base);
    const int32_t depth_up = places->depth_up;
    FOR_EACH_IN(i, chosen & places->shallow)
    {
        const block *depths = block_in(plane, round, i);
        const vint farthest = v_splat(places->farthest[i]);
        const int32_t up = places->slope_up[i];
        const vint slope = v_splat(places->slope[i]);
        const vint far_remoteness = v_splat(places->far_remoteness[i]);
        FOR_BLOCK_LANES (first) {
            const vint stored = v_load_once(depths->pixel + first);
            places->terms[i][first / LANES] = (depth_terms){
                v_left(stored - base, depth_up),
                far_remoteness - v_mul_shift(v_left(stored - farthest, up), slope, 32)};
        }
    }
    FOR_EACH_IN(i, chosen & ~places->shallow)
    {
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
    const round_form *forms = places->numerator;
    if ((forms[0].in_tile.per_depth | forms[1].in_tile.per_depth | forms[2].in_tile.per_depth) !=
        0) {
        FOR_EACH_IN(i, chosen)
        {
            FOR_BLOCK_LANES (first) {
                places->position[i][first / LANES] =
                    (vint3){coordinate_at_pixels(&forms[0], places, i, first),
                            coordinate_at_pixels(&forms[1], places, i, first),
                            coordinate_at_pixels(&forms[2], places, i, first)};
            }
        }
        return;
    }
    /* In a perspective view, a point is just its ray times its remoteness. */
    FOR_EACH_IN(i, chosen)
    {
        vint3 positions[BLOCK_VECTORS];
        FOR_BLOCK_LANES (first) {
            const vint remoteness = v_load_once(&places->terms[i][first / LANES].remoteness);
            positions[first / LANES] =
                (vint3){v_mul_shift(form_at_pixels(&forms[0], i, first), remoteness, 32),
                        v_mul_shift(form_at_pixels(&forms[1], i, first), remoteness, 32),
                        v_mul_shift(form_at_pixels(&forms[2], i, first), remoteness, 32)};
        }
        FOR_BLOCK_LANES (first) {
            places->position[i][first / LANES] = positions[first / LANES];
        }
    }
}

/* (point - position) >> down for a pack, saturated to 16 bits. */
VECTOR_OP half3 offset_to(const eye_coord point[3], const vint3 position[2], int32_t down)
{
    return (half3){
        p_pack(v_right(point[0] - position[0].x, down), v_right(point[0] - position[1].x, down)),
        p_pack(v_right(point[1] - position[0].y, down), v_right(point[1] - position[1].y, down)),
        p_pack(v_right(point[2] - position[0].z, down), v_right(point[2] - position[1].z, down))};
}

VECTOR_OP const vint3 *pack_positions(const round_places *places, uint64_t i, int32_t pack)
{
    return &places->position[i][(ptrdiff_t)2 * pack];
}

#endif
