/* Finished pixels are worked on in rounds of blocks, one stage after another over a whole round. A
 * stage is a short loop whose turns do not depend on each other, so the CPU overlaps them; all the
 * stages of one block in a row would be a single long chain.
 *
 * Some stages take one block a lane, and find out which blocks need what. The others take one pixel
 * a half, and visit only those blocks. Every choice is made for a whole block, so it is the same at
 * every vector width. */
#ifndef HITHER_KERNELS_LIGHT_PIXEL_ROUND_H
#define HITHER_KERNELS_LIGHT_PIXEL_ROUND_H

#include "kernels/block_lanes.h"
#include "kernels/light/light.h"
#include "kernels/unit_vector.h"

#define ROUND_BLOCKS 32

/* One bit for each block of a round. */
typedef uint32_t block_set;

typedef struct pixel_round {
    /* Of each block's top left pixel, in the tile. */
    VECTOR_ALIGNED int32_t x[ROUND_BLOCKS];
    int32_t y[ROUND_BLOCKS];
    int32_t offset[ROUND_BLOCKS]; /* In bytes, within a plane. */
    int32_t live[ROUND_BLOCKS];   /* One bit a pixel. */
    int32_t count;
    block_set all, whole;
} pixel_round;

/* Takes the fragments from number `next` on. */
VECTOR_OP void begin_round(const pixel_list *pixels, int32_t next, pixel_round *round)
{
    round->count = min32(pixels->count - next, ROUND_BLOCKS);
    round->all = UINT32_MAX >> (ROUND_BLOCKS - round->count);
    block_set whole = 0;
    for (int32_t i = 0; i < ROUND_BLOCKS; i += LANES) {
        const vint fragments = i < round->count ? v_load(pixels->fragments + next + i) : v_splat(0);
        const vint number =
            pixels->in_order ? v_lane() + (next + i) : fragments & FRAGMENT_BLOCK_MASK;
        const vint live = v_shift_down(fragments, FRAGMENT_PIXELS_SHIFT);
        v_store(round->x + i, block_left(fragments));
        v_store(round->y + i, block_top(fragments));
        v_store(round->offset + i, number * (int32_t)sizeof(block));
        v_store(round->live + i, live);
        whole |= mask_bits(v_equal(live, v_splat(WHOLE_BLOCK))) << i;
    }
    round->whole = whole & round->all;
}

VECTOR_OP bool is_in(block_set set, uint64_t i)
{
    return set >> i & 1;
}

VECTOR_OP block *block_in(block *plane, const pixel_round *round, uint64_t i)
{
    return block_at(plane, (uint32_t)round->offset[i]);
}

/* The way back, with each value in both halves of its word, ready to be broadcast. */
VECTOR_OP void store_twice(pair16 *words, vint packed)
{
    v_store(words, p_first(packed, packed));
    v_store(words + LANES, p_second(packed, packed));
}

/* One bit for each half of a mask, in the order of load_packed. */
VECTOR_OP uint32_t packed_bits(vint mask)
{
    return mask_bits(v_negative(p_first(mask, mask))) | mask_bits(v_negative(p_second(mask, mask)))
                                                            << LANES;
}

/* A pixel_form within one tile. */
typedef struct tile_form {
    int32_t at_corner, per_column, per_row, per_depth;
} tile_form;

VECTOR_OP tile_form form_in_tile(const pixel_form *form, const pixel_list *pixels)
{
    const int64_t half = 1 << (FORM_BITS - 1);
    const int64_t at_corner =
        form->at_corner + form->per_column * pixels->left + form->per_row * pixels->top;
    return (tile_form){(int32_t)((at_corner + half) >> FORM_BITS),
                       (int32_t)((form->per_column + half) >> FORM_BITS),
                       (int32_t)((form->per_row + half) >> FORM_BITS), form->per_depth};
}

VECTOR_OP vint form_at_depth_zero(const tile_form *form, vint x, vint y)
{
    return x * form->per_column + y * form->per_row + form->at_corner;
}

/* A form made ready for a round, so that a vector of pixels costs one addition. */
typedef struct round_form {
    block in_block;
    int32_t start[ROUND_BLOCKS];
    tile_form in_tile;
    int32_t least_gain, most_gain; /* From a block's first pixel to any other. */
} round_form;

VECTOR_OP int32_t gain_in_block(const tile_form *form, int32_t sign)
{
    const int64_t sum =
        max64((int64_t)form->per_column * sign, 0) + max64((int64_t)form->per_row * sign, 0);
    return (int32_t)min64(sum * (BLOCK_SIZE - 1), INT32_MAX) * sign;
}

VECTOR_OP void prepare_form(const pixel_form *form, const pixel_list *pixels, round_form *result)
{
    const tile_form in_tile = form_in_tile(form, pixels);
    result->in_tile = in_tile;
    result->least_gain = gain_in_block(&in_tile, -1);
    result->most_gain = gain_in_block(&in_tile, 1);
    FOR_BLOCK_LANES (first) {
        v_store(result->in_block.pixel + first,
                lane_x(first) * in_tile.per_column + lane_y(first) * in_tile.per_row);
    }
}

VECTOR_OP void start_form(round_form *form, const pixel_round *round)
{
    const tile_form in_tile = form->in_tile;
    for (int32_t i = 0; i < ROUND_BLOCKS; i += LANES) {
        v_store(form->start + i,
                form_at_depth_zero(&in_tile, v_load(round->x + i), v_load(round->y + i)));
    }
}

VECTOR_OP vint form_at_pixels(const round_form *form, uint64_t i, int32_t first)
{
    return v_load(form->in_block.pixel + first) + form->start[i];
}

/* A 4x4 ordered dither from 0 to 15, which keeps slow gradients from banding. */
VECTOR_OP vint dither(int32_t pack)
{
    static const int32_t pattern[BLOCK_PIXELS] = {0, 8,  2, 10, 12, 4, 14, 6,
                                                  3, 11, 1, 9,  15, 7, 13, 5};
    return load_packed(pattern + side_of(pack, 0));
}

/* `rounding` is from 0 to 15, and `alpha` from 0 to 255. */
VECTOR_OP void store_brightness(block *colors, uint32_t live, int32_t pack, half3 brightness,
                                vint rounding, vint alpha)
{
    const half3 raised = half3_add(brightness, (half3){rounding, rounding, rounding});
    vint sides[2];
    p_to_colors((const vint[4]){p_shift_down(raised.z, 4), p_shift_down(raised.y, 4),
                                p_shift_down(raised.x, 4), alpha},
                sides);
    UNROLLED_FOR (side, 2) {
        int32_t *to = colors->pixel + side_of(pack, side);
        if (live == WHOLE_BLOCK) {
            v_store(to, sides[side]);
        } else {
            v_store_where(to, mask_of(live >> side_of(pack, side)), sides[side]);
        }
    }
}

#endif
