/* Reading and filtering a block's texels, and making its colours of them. */
#ifndef HITHER_KERNELS_PAINT_FILTER_H
#define HITHER_KERNELS_PAINT_FILTER_H

#include "kernels/paint/fragment_round.h"
#include "kernels/paint/split_taps.h"

/* Fixed for each copy of the loops, so that the compiler drops what is not needed. */
typedef struct sampling {
    int32_t levels; /* 1 or 2. */
    bool filtered;
    bool alpha_only;
    bool anisotropic;
} sampling;

/* The texels around a point: the upper row and the lower, each as v_load_zipped gives it. */
typedef struct texel_taps {
    vint rows[2][2];
} texel_taps;

/* `weights` pairs the gain15 of the right taps with that of the lower ones. */
VECTOR_OP wide_color filter_colors(const texel_taps *taps, vint weights, bool filtered)
{
    const vint across = (filtered ? b_spread(weights) : v_splat(0)) ^ 0x007F007F;
    wide_color rows[2];
    UNROLLED_FOR (row, 1 + filtered) {
        rows[row] =
            (wide_color){b_dot(taps->rows[row][0], across), b_dot(taps->rows[row][1], across)};
    }
    return filtered ? lerp_color(rows[0], rows[1], p_twice_high(weights)) : rows[0];
}

/* Alpha alone, and more finely: at the rim of a cut-out, one level decides a whole pixel. The
 * weights go to the nearest 1/256, as OpenGL's renderers have them. */
VECTOR_OP wide_color filter_alpha(const texel_taps *taps, vint weights)
{
    const vint fine = p_add_saturated(weights & p_splat(0x7FC0), weights & p_splat(0x40));
    vint rows[2];
    UNROLLED_FOR (row, 2) {
        const vint zipped = taps->rows[row][1];
        rows[row] = p_lerp(p_even_bytes(zipped), p_odd_bytes(zipped), p_twice(fine));
    }
    return (wide_color){v_splat(0),
                        p_mul(p_lerp(rows[0], rows[1], p_twice_high(fine)), p_splat(FILTER_SCALE))};
}

VECTOR_OP wide_color filter_taps(sampling how, const texel_taps *taps, vint fraction)
{
    const vint weights = (fraction & p_splat((1 << TEXEL_FRACTION_BITS) - 1))
                         << (15 - TEXEL_FRACTION_BITS);
    return how.alpha_only ? filter_alpha(taps, weights)
                          : filter_colors(taps, weights, how.filtered);
}

VECTOR_OP wide_color sample_level(sampling how, const argb *texels, ptrdiff_t stride,
                                  const texel_block *where, int32_t first)
{
    texel_taps taps = {0};
    UNROLLED_FOR (row, 1 + how.filtered) {
        v_load_zipped(texels + row * stride, where->index.pixel + first, taps.rows[row]);
    }
    return filter_taps(how, &taps, v_load(where->fraction.pixel + first));
}

/* `blend` is the block's level_blend. */
VECTOR_OP void sample_tap(sampling how, const argb *texels, ptrdiff_t stride,
                          const texel_block *where, const block *blend, bool is_split,
                          wide_color colors[BLOCK_VECTORS])
{
    texel_block halves[2];
    if (is_split) {
        split_tap(where, blend, stride, halves);
    }
    FOR_BLOCK_LANES (first) {
        colors[first / LANES] = sample_level(how, texels, stride, is_split ? halves : where, first);
    }
    for (int32_t first = 0; is_split && first < BLOCK_PIXELS; first += LANES) {
        colors[first / LANES] =
            lerp_color(colors[first / LANES], sample_level(how, texels, stride, halves + 1, first),
                       p_splat((GAIN_ONE + 1) / 2));
    }
}

VECTOR_OP void sample_anisotropic(const argb *texels, ptrdiff_t stride,
                                  const texel_block *first_tap, const texel_block *second_tap,
                                  const block *blend, wide_color colors[BLOCK_VECTORS])
{
    const sampling how = {1, true, false, false};
    if (!any_in_block(blend, -1)) {
        sample_tap(how, texels, stride, first_tap, blend, false, colors);
        return;
    }
    wide_color taps[2][BLOCK_VECTORS];
    if (any_in_block(blend, HIGH_HALF)) {
        sample_tap(how, texels, stride, first_tap, blend, true, taps[0]);
        sample_tap(how, texels, stride, second_tap, blend, true, taps[1]);
    } else {
        sample_tap(how, texels, stride, first_tap, blend, false, taps[0]);
        sample_tap(how, texels, stride, second_tap, blend, false, taps[1]);
    }
    FOR_BLOCK_LANES (first) {
        colors[first / LANES] = lerp_color(taps[0][first / LANES], taps[1][first / LANES],
                                           p_twice(v_load(blend->pixel + first)));
    }
}

/* The one place where a textured colour is rounded to bytes. */
VECTOR_OP vint layer_color(const texture_layer *layer, gain_use gains, int32_t target,
                           int32_t first, wide_color texel)
{
    wide_color own = tint_lanes(layer->color);
    if (gains != GAINS_NONE) {
        const vint more =
            gains == GAINS_COLOR ? v_load(&layer->more_gains[target].pixel[first]) : v_splat(0);
        own = scale_color(gains_of(gains, v_load(&layer->output[target].pixel[first]), more), own);
    }
    const vint to_byte = p_splat((GAIN_ONE + 1) / FILTER_SCALE);
    return narrow_color(scale_color(scale_color(texel, own), (wide_color){to_byte, to_byte})) |
           (int32_t)layer->set_bits;
}

/* Up to a round of fragments whose texels have been located. */
typedef struct located_blocks {
    fragment_list round;
    int32_t base;    /* The first one's number in its list. */
    uint64_t chosen; /* One bit a fragment. */
    bool are_queued; /* Those share their blocks with other surfaces. */
    const texel_block *texels[MAX_TAP_LEVELS];
    const block *level_blend;
} located_blocks;

VECTOR_OP void paint_blocks(const texture_layer *shared_layer, const located_blocks *shared_blocks,
                            sampling how, gain_use gains, bool are_queued)
{
    /* Local copies cannot be changed by the stores, and so stay in registers. */
    const texture_layer layer = *shared_layer;
    const located_blocks blocks = *shared_blocks;
    const argb *const texels = layer.texture->texels;
    const ptrdiff_t stride = layer.texture->stride;
    FOR_EACH_IN(i, blocks.chosen)
    {
        const fragment *frag = blocks.round.fragments + i;
        const int32_t target =
            !are_queued && blocks.round.in_order ? blocks.base + (int32_t)i : fragment_block(*frag);
        const vint pixels = v_splat_from(frag);
        wide_color filtered[BLOCK_VECTORS];
        if (how.anisotropic) {
            sample_anisotropic(texels, stride, &blocks.texels[0][i], &blocks.texels[1][i],
                               &blocks.level_blend[i], filtered);
        }
        FOR_BLOCK_LANES (first) {
            wide_color texel = how.anisotropic
                                   ? filtered[first / LANES]
                                   : sample_level(how, texels, stride, &blocks.texels[0][i], first);
            if (how.levels == 2 && !how.anisotropic) {
                texel = lerp_color(texel,
                                   sample_level(how, texels, stride, &blocks.texels[1][i], first),
                                   v_load(&blocks.level_blend[i].pixel[first]));
            }
            const vint color = layer_color(&layer, gains, target, first, texel);
            if (are_queued) {
                v_store_where(&layer.output[target].pixel[first], fragment_mask(pixels, first),
                              color);
            } else {
                v_store(&layer.output[target].pixel[first], color);
            }
        }
    }
}

VECTOR_OP void paint_by_gains(const texture_layer *layer, const located_blocks *blocks,
                              sampling how, bool are_queued)
{
    if (layer->gains == GAINS_NONE) {
        paint_blocks(layer, blocks, how, GAINS_NONE, are_queued);
    } else if (layer->gains == GAINS_GREY) {
        paint_blocks(layer, blocks, how, GAINS_GREY, are_queued);
    } else {
        paint_blocks(layer, blocks, how, GAINS_COLOR, are_queued);
    }
}

VECTOR_OP void paint_layer(const texture_layer *layer, const located_blocks *blocks, sampling how)
{
    if (blocks->are_queued) {
        paint_by_gains(layer, blocks, how, true);
    } else {
        paint_by_gains(layer, blocks, how, false);
    }
}

#endif
