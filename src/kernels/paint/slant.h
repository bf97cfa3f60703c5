/* Anisotropic filtering: how many taps a footprint gets, and where they lie.
 *
 * It borrows trilinear filtering's two taps and their blend. A round footprint has them in two
 * levels. A slanted one has both in one finer level, along its longer side; if it is long, each is
 * split in two again when it is read. */
#ifndef HITHER_KERNELS_PAINT_SLANT_H
#define HITHER_KERNELS_PAINT_SLANT_H

#include "kernels/paint/footprint.h"

/* Lengths in texels of the chosen level, as log2 with LOD_BITS. */
#define LONGEST_FOR_ONE_TAP 128  /* 1.41: a bilinear tap is itself about so wide. */
#define LONGEST_FOR_TWO_TAPS 448 /* 3.4 */
#define LONGEST_FOR_ALL_TAPS 736 /* 7.3: a step must stay under 8. */
#define MILDEST_FOR_ALL_TAPS 560 /* 4.6 times the width. Two taps cost far less than four. */
#define WIDEST_FOOTPRINT 160     /* 1.54 */

typedef struct tap_choice {
    vint level[MAX_TAP_LEVELS];
    vint blend; /* gain15 */
    vint length;
    vmask slanted, split, runs_right;
} tap_choice;

/* `longer` is footprint_lod. */
VECTOR_OP tap_choice choose_taps(const footprint *pixel, vint longer, const hi_texture *texture)
{
    const int32_t one = 1 << LOD_BITS;
    const vint down = pixel->down;
    const vint area = v_abs(p_dot(pixel->right, p_join(down >> 16, -down)));
    const vint width = v_rough_log2(area) + (pixel->exponent << (LOD_BITS + 1)) - longer;
    const vint longest = v_select(v_greater(longer - width, v_splat(MILDEST_FOR_ALL_TAPS)),
                                  v_splat(LONGEST_FOR_ALL_TAPS), v_splat(LONGEST_FOR_TWO_TAPS));
    const vint least = v_max(width - WIDEST_FOOTPRINT, longer - longest);
    const vint fine = v_max((least + (one - 1)) >> LOD_BITS, v_splat(0));
    const vint length = longer - (fine << LOD_BITS);
    const vmask long_enough = v_greater(length, v_splat(LONGEST_FOR_ONE_TAP));
    const vmask narrow = v_greater(longer - width, v_splat(LONGEST_FOR_ONE_TAP));
    const vmask has_coarser = v_greater(v_splat(texture->last_level), fine);
    const vmask slanted = long_enough & narrow & has_coarser;
    /* One level serves a round footprint for the first half of each octave. */
    const vint lod = v_clamp(longer, 0, texture->last_level << LOD_BITS);
    const vint blend = v_max((lod & (one - 1)) - one / 2, v_splat(0)) << (16 - LOD_BITS);
    const vint level = v_select(slanted, fine, lod >> LOD_BITS);
    const vint next = v_min(level + 1, v_splat(texture->last_level));
    return (tap_choice){{level, v_select(slanted, fine, next)},
                        v_select(slanted, v_splat((GAIN_ONE + 1) / 2), blend),
                        longer - (level << LOD_BITS),
                        slanted,
                        slanted & v_greater(length, v_splat(LONGEST_FOR_TWO_TAPS)),
                        v_greater(p_dot(pixel->right, pixel->right), p_dot(down, down))};
}

/* step_in_level holds twice the step on its way, so it cannot reach beyond 4 texels. */
VECTOR_OP vint long_step(const footprint *pixel, vint slope, const hi_texture *texture, vint level)
{
    const vint half =
        step_in_level(slope, scale_to_level(pixel, texture, level + 1), texture, level);
    return p_add(half, half);
}

/* From the pixel's centre to its second tap, given the longer step in its level. The first lies
 * opposite. */
VECTOR_OP vint tap_offset(const tap_choice *taps, vint longer_step)
{
    return v_select(taps->slanted, p_shift_down(longer_step, 2), v_splat(0));
}

/* As texel_queue holds it. */
VECTOR_OP vint blend_and_split(const tap_choice *taps, vint offset)
{
    const vint bytes = p_shift_down(offset, TEXEL_FRACTION_BITS - SPLIT_BITS + 1);
    return taps->blend | v_select(taps->split, (bytes & 255) << 16 | bytes >> 16 << 24, v_splat(0));
}

#endif
