/* Finished pixels are worked on in rounds, one stage after another over a whole round. A stage is
 * a short loop whose turns do not depend on each other, so the CPU overlaps them; all the stages of
 * one block in a row would be a single long chain.
 *
 * A piece is one vector of a block's pixels. Two pieces make a couple, which fills one vector of
 * 16-bit halves. No pixel's value depends on which others it meets there. */
#ifndef HITHER_KERNELS_PIXEL_ROUND_H
#define HITHER_KERNELS_PIXEL_ROUND_H

#include "kernels/block_lanes.h"
#include "kernels/light.h"
#include "kernels/unit_vector.h"

#define ROUND_PIECES 32
#define ROUND_COUPLES (ROUND_PIECES / 2)

typedef struct pixel_round {
    /* Of each piece's first lane: the place in the tile, and the index into a plane's pixels. */
    VECTOR_ALIGNED int32_t x[ROUND_PIECES];
    int32_t y[ROUND_PIECES], index[ROUND_PIECES];
    uint32_t live[ROUND_PIECES]; /* One bit a lane. */
    int32_t pieces;              /* Always even. */
    int32_t left, top;           /* Of the tile. */
} pixel_round;

/* Takes fragments from number `next` on, and returns the first that it left. */
VECTOR_OP int32_t begin_round(const pixel_list *pixels, int32_t next, pixel_round *round)
{
    int32_t count = 0;
    for (; next < pixels->count && count + BLOCK_PIXELS / LANES <= ROUND_PIECES; next++) {
        const fragment whole = pixels->fragments[next];
        const int32_t number = fragment_block(whole);
        FOR_BLOCK_LANES (first) {
            round->x[count] = number % TILE_COLUMNS * BLOCK_SIZE + first % BLOCK_SIZE;
            round->y[count] = number / TILE_COLUMNS * BLOCK_SIZE + first / BLOCK_SIZE;
            round->index[count] = (pixels->in_order ? next : number) * BLOCK_PIXELS + first;
            round->live[count] = fragment_pixels(whole) >> first & ALL_LANES;
            count += round->live[count] != 0;
        }
    }
    if (count % 2 == 1) {
        round->index[count] = round->index[0];
        round->live[count++] = 0;
    }
    round->pieces = count;
    return next;
}

VECTOR_OP vint load_piece(const block *plane, const pixel_round *round, int32_t piece)
{
    return v_load((const int32_t *)plane + round->index[piece]);
}

/* The low and the high 16 bits of a plane's words. */
typedef struct split_words {
    vint low, high;
} split_words;

VECTOR_OP split_words load_couple(const block *plane, const pixel_round *round, int32_t couple)
{
    const vint a = load_piece(plane, round, 2 * couple);
    const vint b = load_piece(plane, round, 2 * couple + 1);
    return (split_words){p_pack(p_low(a), p_low(b)), p_pack(a >> 16, b >> 16)};
}

VECTOR_OP void store_couple(block *plane, const pixel_round *round, int32_t couple,
                            split_words words)
{
    UNROLLED_FOR (side, 2) {
        const int32_t piece = 2 * couple + side;
        v_store_where((int32_t *)plane + round->index[piece], mask_of(round->live[piece]),
                      side == 0 ? p_first(words.low, words.high) : p_second(words.low, words.high));
    }
}

/* All ones in the halves that hold pixels. */
VECTOR_OP vint live_halves(const pixel_round *round, int32_t couple)
{
    const uint32_t *live = round->live + (ptrdiff_t)2 * couple;
    return p_pack(v_select(mask_of(live[0]), v_splat(-1), v_splat(0)),
                  v_select(mask_of(live[1]), v_splat(-1), v_splat(0)));
}

/* A pixel_form made ready for one round, so that a piece costs one addition. */
typedef struct round_form {
    VECTOR_ALIGNED int32_t start[ROUND_PIECES];
    vint within_piece;
    int32_t per_depth;
} round_form;

VECTOR_OP void prepare_form(const pixel_form *form, const pixel_round *round, round_form *result)
{
    const int64_t half = 1 << (FORM_BITS - 1);
    const int32_t at_tile = (int32_t)((form->at_corner + form->per_column * round->left +
                                       form->per_row * round->top + half) >>
                                      FORM_BITS);
    const int32_t per_column = (int32_t)((form->per_column + half) >> FORM_BITS);
    const int32_t per_row = (int32_t)((form->per_row + half) >> FORM_BITS);
    result->within_piece = lane_x(0) * per_column + lane_y(0) * per_row;
    result->per_depth = form->per_depth;
    for (int32_t i = 0; i < ROUND_PIECES; i += LANES) {
        v_store(result->start + i,
                v_load(round->x + i) * per_column + v_load(round->y + i) * per_row + at_tile);
    }
}

VECTOR_OP void prepare_forms(const pixel_form forms[3], const pixel_round *round,
                             round_form results[3])
{
    UNROLLED_FOR (axis, 3) {
        prepare_form(&forms[axis], round, &results[axis]);
    }
}

VECTOR_OP vint form_at_depth_zero(const round_form *form, int32_t piece)
{
    return form->within_piece + form->start[piece];
}

/* The direction of three ratio30 forms. */
VECTOR_OP half3 ray_of(const round_form forms[3], int32_t couple)
{
    vint along[3];
    UNROLLED_FOR (axis, 3) {
        along[axis] = p_pack(form_at_depth_zero(&forms[axis], 2 * couple) >> 15,
                             form_at_depth_zero(&forms[axis], 2 * couple + 1) >> 15);
    }
    return direction_of((half3){along[0], along[1], along[2]});
}

/* A 4x4 ordered dither from 0 to 15, which keeps slow gradients from banding. */
VECTOR_OP vint dither(const pixel_round *round, int32_t couple)
{
    static const int32_t pattern[BLOCK_PIXELS] = {0, 8,  2, 10, 12, 4, 14, 6,
                                                  3, 11, 1, 9,  15, 7, 13, 5};
    const int32_t *index = round->index + (ptrdiff_t)2 * couple;
    return p_pack(v_load(pattern + (index[0] & (BLOCK_PIXELS - LANES))),
                  v_load(pattern + (index[1] & (BLOCK_PIXELS - LANES))));
}

/* `rounding` is from 0 to 15, and `alpha` lies in each half's top byte. */
VECTOR_OP split_words to_argb(half3 brightness, vint rounding, vint alpha)
{
    const half3 cut = half3_clamp(half3_add(brightness, (half3){rounding, rounding, rounding}), 0,
                                  BRIGHTNESS_WHITE + 15);
    const vint byte = p_splat(0xFF0);
    return (split_words){(cut.z & byte) >> 4 | (cut.y & byte) << 4, (cut.x & byte) >> 4 | alpha};
}

#endif
