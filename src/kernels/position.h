/* From a pixel and its depth back to its place in the world. */
#ifndef HITHER_KERNELS_POSITION_H
#define HITHER_KERNELS_POSITION_H

#include "kernels/pixel_round.h"

/* For each piece of a round; see unprojection. */
typedef struct round_depths {
    vint depth[ROUND_PIECES], remoteness[ROUND_PIECES];
} round_depths;

VECTOR_OP vint form_at(const round_form *form, int32_t piece, vint depth)
{
    const vint flat = form_at_depth_zero(form, piece);
    return form->per_depth == 0
               ? flat
               : flat + v_mul_shift(depth, v_splat(form->per_depth), FORM_DEPTH_BITS);
}

KERNEL_STAGE void unproject_depths(const unprojection *to_eye, const block *plane,
                                   const pixel_round *round, round_depths *result)
{
    round_form form;
    prepare_form(&to_eye->divisor, round, &form);
    const int32_t base = to_eye->depth_base;
    const int32_t depth_up = to_eye->depth_up;
    const int32_t down = to_eye->remoteness_down;
    for (int32_t piece = 0; piece < round->pieces; piece++) {
        const vint depth = (load_piece(plane, round, piece) - base) << depth_up;
        const vint divisor = v_max(form_at(&form, piece, depth), v_splat(1));
        const vint up = v_leading_zeros(divisor) - 1;
        result->depth[piece] = depth;
        result->remoteness[piece] = v_reciprocal(divisor << up) >> v_clamp(down - up, 0, 31);
    }
}

VECTOR_OP vint coordinate_of(const round_form *numerator, const round_depths *depths, int32_t piece)
{
    return v_mul_shift(form_at(numerator, piece, depths->depth[piece]), depths->remoteness[piece],
                       32);
}

#endif
