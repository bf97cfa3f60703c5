/* Picking a block's texels out of registers, where they all lie within a small square. */
#ifndef HITHER_KERNELS_PAINT_TEXEL_WINDOW_H
#define HITHER_KERNELS_PAINT_TEXEL_WINDOW_H

#include "kernels/paint/texel_steps.h"

#if TEXEL_WINDOW == 4
/* Sixteen texels are one table for the byte shuffle in each channel. */
typedef struct texel_window {
    vint channels[4];
} texel_window;

VECTOR_OP texel_window open_window(const argb *corner, ptrdiff_t stride)
{
    texel_window window;
    b_load_tables(corner, stride, window.channels);
    return window;
}

/* `texel` pairs the column and row of the top left tap. An index with its top bit set picks 0. */
VECTOR_OP texel_taps taps_in(const texel_window *window, vint texel)
{
    const vint first = b_spread(p_dot(texel, v_splat(pair16_of(1 << 8, TEXEL_WINDOW << 8))));
    texel_taps taps;
    UNROLLED_FOR (row, 2) {
        const int32_t two = 0x0100 + row * TEXEL_WINDOW * 0x0101;
        UNROLLED_FOR (pair, 2) {
            taps.rows[row][pair] =
                b_lookup(window->channels[pair], first + pair16_of(two, 0x8080)) |
                b_lookup(window->channels[pair + 2], first + pair16_of(0x8080, two));
        }
    }
    return taps;
}
#else
typedef struct texel_window {
    const argb *corner;
    ptrdiff_t stride;
} texel_window;

VECTOR_OP texel_window open_window(const argb *corner, ptrdiff_t stride)
{
    return (texel_window){corner, stride};
}

VECTOR_OP texel_taps taps_in(const texel_window *window, vint texel)
{
    texel_taps taps;
    v_load_window(window->corner, window->stride, texel & 0xFFFF, texel >> 16, taps.rows);
    return taps;
}
#endif

VECTOR_OP void sample_window(sampling how, const argb *texels, ptrdiff_t stride,
                             const level_steps *level, uint64_t i, wide_color colors[BLOCK_VECTORS])
{
    const texel_window window = open_window(texels + level->corner[i], stride);
    vint uv[BLOCK_VECTORS];
    step_across_from(level->start_in_window[i], &level->uv, i, uv);
    UNROLLED_FOR (part, BLOCK_VECTORS) {
        const texel_taps taps = taps_in(&window, p_shift_down(uv[part], TEXEL_FRACTION_BITS));
        colors[part] = filter_taps(how, &taps, uv[part]);
    }
}

/* No tap in a window is split. */
VECTOR_OP vint window_blend(sampling how, const texel_steps *steps, uint64_t i)
{
    const vint blend = v_splat(steps->level_blend[i]);
    return how.anisotropic ? p_twice(blend) : blend;
}

/* A window as large as a vector is cheap enough for any fragment; a smaller one, for whole blocks.
 */
#define WINDOWS_ANY_FRAGMENT (LANES == BLOCK_PIXELS)

VECTOR_OP void paint_windows(const texture_layer *shared_layer, const located_blocks *shared_blocks,
                             const texel_steps *steps, sampling how, gain_use gains)
{
    const texture_layer layer = *shared_layer;
    const located_blocks blocks = *shared_blocks;
    const argb *const texels = layer.texture->texels;
    const ptrdiff_t stride = layer.texture->stride;
    FOR_EACH_IN(i, blocks.chosen)
    {
        const fragment *frag = blocks.round.fragments + i;
        const int32_t target =
            blocks.round.in_order ? blocks.base + (int32_t)i : fragment_block(*frag);
        wide_color colors[MAX_TAP_LEVELS][BLOCK_VECTORS];
        UNROLLED_FOR (tap, how.levels) {
            if (how.anisotropic && tap > 0 && steps->level_blend[i] == 0) {
                memcpy(colors[tap], colors[0], sizeof colors[0]);
            } else {
                sample_window(how, texels, stride, &steps->level[tap], i, colors[tap]);
            }
        }
        FOR_BLOCK_LANES (first) {
            const wide_color finer = colors[0][first / LANES];
            const wide_color texel = how.levels == 2 ? lerp_color(finer, colors[1][first / LANES],
                                                                  window_blend(how, steps, i))
                                                     : finer;
            const vint color = layer_color(&layer, gains, target, first, texel);
            if (WINDOWS_ANY_FRAGMENT) {
                v_store_where(&layer.output[target].pixel[first],
                              fragment_mask(v_splat(*frag), first), color);
            } else {
                v_store(&layer.output[target].pixel[first], color);
            }
        }
    }
}

VECTOR_OP void paint_layer_in_windows(const texture_layer *layer, const located_blocks *blocks,
                                      const texel_steps *steps, sampling how)
{
    if (layer->gains == GAINS_NONE) {
        paint_windows(layer, blocks, steps, how, GAINS_NONE);
    } else if (layer->gains == GAINS_GREY) {
        paint_windows(layer, blocks, steps, how, GAINS_GREY);
    } else {
        paint_windows(layer, blocks, steps, how, GAINS_COLOR);
    }
}

#endif
