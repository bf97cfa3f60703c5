/* From a fragment to the texels of its block, with one fragment a lane. All is worked out at the
 * block's centre, whichever pixels the fragment has. */
#ifndef HITHER_KERNELS_PAINT_TEXEL_STEPS_H
#define HITHER_KERNELS_PAINT_TEXEL_STEPS_H

#include "kernels/paint/filter.h"
#include "kernels/paint/slant.h"

/* log2 of the longest step, 2.25 texels, less the error of a rough one. A block's taps then lie
 * within 8 texels of its centre, which a pair can count, and which TEXTURE_BORDER covers. */
#define LONGEST_STEP 286

/* The arguments to is_nonlinear. A filtered texture changes by up to a texel within a pixel, and
 * an unfiltered one may jump at any error. */
#define LINEAR_BITS_FILTERED 6
#define LINEAR_BITS_NEAREST 10

typedef struct level_steps {
    pair_steps uv;         /* From `middle`, with TEXEL_FRACTION_BITS. */
    int32_t middle[ROUND]; /* The index of the texel under the block's centre. */
    /* For a window: the index of the least column and row of any tap, and the start from there. */
    int32_t corner[ROUND];
    pair16 start_in_window[ROUND];
    /* For alpha alone: the index of its clearance, and how far the taps lie from it at most. */
    int32_t square[ROUND], reach[ROUND];
} level_steps;

typedef struct texel_steps {
    level_steps level[MAX_TAP_LEVELS];
    pair16 level_blend[ROUND];
    uint64_t nonlinear, whole, beyond_window; /* One bit a fragment. */
} texel_steps;

/* What locating needs of one call. */
typedef struct texel_source {
    const hi_texture *texture;
    const paint_planes *planes;
    int32_t uv_bits;
} texel_source;

/* Cut to the levels that exist. */
VECTOR_OP vint level_of_detail(vint wanted, const hi_texture *texture, sampling how)
{
    return how.filtered ? v_clamp(wanted, 0, texture->last_level << LOD_BITS) : v_splat(0);
}

VECTOR_OP vint level_to_sample(vint lod, int32_t tap, const hi_texture *texture, sampling how)
{
    if (how.levels == 1) {
        return (lod + (1 << (LOD_BITS - 1))) >> LOD_BITS;
    }
    return v_min((lod >> LOD_BITS) + tap, v_splat(texture->last_level));
}

VECTOR_OP vint level_blend_of(vint lod)
{
    return p_twice(lod << (15 - LOD_BITS) & GAIN_ONE);
}

/* Returns the lanes that reach beyond a window. `reach` adds up the lengths of both steps. */
VECTOR_OP uint32_t place_windows(const level_point *center, vint reach, int32_t stride,
                                 level_steps *steps, int32_t i)
{
    /* Most textures are nowhere magnified enough for a small window. */
    const int32_t longest = (TEXEL_WINDOW - 1) * (1 << TEXEL_FRACTION_BITS) / (BLOCK_SIZE - 1);
    if (mask_bits(v_equal(p_greater(reach, p_splat(longest)), v_splat(0))) == 0) {
        return ALL_LANES;
    }
    const vint half_span = p_add(p_add(reach, p_shift_down(reach, 1)), p_splat(1));
    const vint least = p_shift_down(p_sub(center->fraction, half_span), TEXEL_FRACTION_BITS);
    const vint most = p_shift_down(p_add(center->fraction, half_span), TEXEL_FRACTION_BITS);
    v_store(steps->corner + i, index_of(p_add(center->texel, least), stride));
    v_store(steps->start_in_window + i,
            p_sub(v_load(steps->uv.start + i), p_mul(least, p_splat(1 << TEXEL_FRACTION_BITS))));
    return mask_bits(
               v_equal(p_greater(p_sub(most, least), p_splat(TEXEL_WINDOW - 2)), v_splat(0))) ^
           ALL_LANES;
}

VECTOR_OP void place_clearances(const level_point *center, vint reach, const hi_texture *texture,
                                level_steps *steps, int32_t i)
{
    const vint longer = v_max(reach & 0xFFFF, reach >> 16);
    v_store(steps->reach + i, ((longer + (longer >> 1)) >> TEXEL_FRACTION_BITS) + 2);
    v_store(steps->square + i, index_of(p_shift_down(center->texel, CLEARANCE_SQUARE_BITS),
                                        clearance_stride(texture)));
}

/* Returns the lanes that reach beyond a window, and adds to those that are nonlinear. */
VECTOR_OP uint32_t step_level(const footprint *pixel, const hi_texture *texture, vint level,
                              sampling how, level_steps *steps, int32_t i, vmask *needs_exact)
{
    const level_point center = point_in_level(pixel, texture, level, how.filtered);
    if (texture->wrap_u == HI_WRAP_CLAMP || texture->wrap_v == HI_WRAP_CLAMP) {
        *needs_exact |= center.too_far_out;
    }
    const step_scale scale = scale_to_level(pixel, texture, level);
    const vint right = how.anisotropic ? long_step(pixel, pixel->right, texture, level)
                                       : step_in_level(pixel->right, scale, texture, level);
    const vint down = how.anisotropic ? long_step(pixel, pixel->down, texture, level)
                                      : step_in_level(pixel->down, scale, texture, level);
    const vint both = p_add(right, down);
    const vint reach = p_add(p_abs(right), p_abs(down));
    v_store(steps->middle + i, index_of(center.texel, texture->stride));
    v_store(steps->uv.start + i, p_sub(p_sub(center.fraction, both), p_shift_down(both, 1)));
    v_store(steps->uv.right + i, right);
    v_store(steps->uv.down + i, down);
    if (how.alpha_only) {
        place_clearances(&center, reach, texture, steps, i);
    }
    return TEXEL_WINDOW > 0 ? place_windows(&center, reach, texture->stride, steps, i) : ALL_LANES;
}

/* Half of how far a block's taps may lie from its centre, with TEXEL_FRACTION_BITS: 7 texels. */
#define HALF_FARTHEST_TAP (7 << (TEXEL_FRACTION_BITS - 1))

/* Both taps of anisotropic filtering; otherwise as step_level. Windows take only unslanted ones. */
VECTOR_OP uint32_t step_taps(const footprint *pixel, const hi_texture *texture, vint longer,
                             sampling how, texel_steps *steps, int32_t i, vmask *needs_exact)
{
    const tap_choice taps = choose_taps(pixel, longer, texture);
    uint32_t beyond_window = mask_bits(taps.slanted);
    UNROLLED_FOR (tap, MAX_TAP_LEVELS) {
        beyond_window |=
            step_level(pixel, texture, taps.level[tap], how, &steps->level[tap], i, needs_exact);
    }
    const vint right = v_load(steps->level[0].uv.right + i);
    const vint down = v_load(steps->level[0].uv.down + i);
    const vint offset = tap_offset(&taps, v_select(taps.runs_right, right, down));
    pair16 *first = steps->level[0].uv.start + i;
    pair16 *second = steps->level[1].uv.start + i;
    /* step_level halves the sum of both steps, which may wrap only where `reach` is too long. */
    v_store(first, p_sub(v_load(first), offset));
    v_store(second, p_add(v_load(second), offset));
    v_store(steps->level_blend + i, blend_and_split(&taps, offset));
    const vint steps_long = p_add_saturated(p_abs(right), p_abs(down));
    const vint half_reach =
        p_scale(p_add_saturated(steps_long, p_abs(offset)), p_splat(3 * (GAIN_ONE + 1) / 4));
    *needs_exact |=
        v_greater(v_max(half_reach & 0xFFFF, half_reach >> 16), v_splat(HALF_FARTHEST_TAP));
    *needs_exact |= v_greater(taps.length, v_splat(LONGEST_FOR_ALL_TAPS));
    return beyond_window;
}

/* Where the block may straddle two levels. The footprint goes with the square of w, so from the
 * centre to a corner the level moves by about 4 times weight_step / weight. */
VECTOR_OP vmask changes_level(const sample_point *at, vint lod)
{
    const vint to_border = v_abs((lod & ((1 << LOD_BITS) - 1)) - (1 << (LOD_BITS - 1)));
    return v_greater(at->weight_step, (at->weight >> (LOD_BITS + 2)) * to_border);
}

VECTOR_OP vint center_x(vint fragments)
{
    return (fragments & (TILE_COLUMNS - 1)) << 3 | (BLOCK_SIZE - 1);
}

VECTOR_OP vint center_y(vint fragments)
{
    return (fragments >> (TILE_COLUMN_BITS - 3) & (TILE_ROWS - 1) << 3) | (BLOCK_SIZE - 1);
}

/* The divide is a loop of its own, or its long chain would hold up all that follows. */
VECTOR_OP void step_texels(const texel_source *source, sampling how, const fragment_list *round,
                           texel_steps *steps)
{
    const hi_texture *texture = source->texture;
    sample_point samples[ROUND / LANES];
    uint64_t nonlinear = 0, whole = 0, beyond_window = 0;
    for (int32_t i = 0; i < round->count; i += LANES) {
        const vint fragments = v_load(round->fragments + i);
        samples[i / LANES] = begin_sample(source->planes, slots_of(round->fragments + i),
                                          center_x(fragments), center_y(fragments));
        whole |= (uint64_t)mask_bits(v_equal(fragments >> FRAGMENT_PIXELS_SHIFT, v_splat(-1))) << i;
    }
    for (int32_t i = 0; i < round->count; i += LANES) {
        invert_weight(&samples[i / LANES]);
    }
    for (int32_t i = 0; i < round->count; i += LANES) {
        const vint fragments = v_load(round->fragments + i);
        const sample_point *at = &samples[i / LANES];
        const footprint pixel =
            footprint_at(source->planes, slots_of(round->fragments + i), at, center_x(fragments),
                         center_y(fragments), texture, source->uv_bits, true);
        const vint wanted = footprint_lod(&pixel, how.levels == 2);
        const vint lod = level_of_detail(wanted, texture, how);
        const vint longest = wanted - (level_to_sample(lod, 0, texture, how) << LOD_BITS);
        vmask needs_exact =
            is_nonlinear(at, how.filtered ? LINEAR_BITS_FILTERED : LINEAR_BITS_NEAREST);
        needs_exact |= pixel.u.clamped | pixel.v.clamped;
        if (how.anisotropic) {
            beyond_window |=
                (uint64_t)step_taps(&pixel, texture, wanted, how, steps, i, &needs_exact) << i;
            nonlinear |= (uint64_t)mask_bits(needs_exact) << i;
            continue;
        }
        needs_exact |= v_greater(longest, v_splat(LONGEST_STEP));
        UNROLLED_FOR (tap, how.levels) {
            beyond_window |=
                (uint64_t)step_level(&pixel, texture, level_to_sample(lod, tap, texture, how), how,
                                     &steps->level[tap], i, &needs_exact)
                << i;
        }
        if (how.levels == 2) {
            v_store(steps->level_blend + i, level_blend_of(lod));
        } else if (how.filtered) {
            needs_exact |= changes_level(at, lod);
        }
        nonlinear |= (uint64_t)mask_bits(needs_exact) << i;
    }
    steps->nonlinear = nonlinear;
    steps->whole = whole;
    steps->beyond_window = beyond_window;
}

/* One vector of a texel_block for each level, and their blend. */
typedef struct texel_lanes {
    vint index[MAX_TAP_LEVELS], fraction[MAX_TAP_LEVELS];
    vint level_blend;
} texel_lanes;

/* Every pixel of the block gets a texel that can be read, the fragment's or not. */
VECTOR_OP void locate_by_steps(sampling how, const texel_steps *steps, uint64_t i,
                               vint one_and_stride, texel_lanes located[BLOCK_VECTORS])
{
    UNROLLED_FOR (tap, how.levels) {
        vint uv[BLOCK_VECTORS];
        step_across(&steps->level[tap].uv, i, uv);
        FOR_BLOCK_LANES (first) {
            texel_lanes *some = &located[first / LANES];
            some->fraction[tap] = uv[first / LANES];
            some->index[tap] =
                p_dot(p_shift_down(uv[first / LANES], TEXEL_FRACTION_BITS), one_and_stride) +
                steps->level[tap].middle[i];
            some->level_blend = v_splat(how.levels == 2 ? steps->level_blend[i] : 0);
        }
    }
}

VECTOR_OP void locate_taps(const footprint *pixel, const hi_texture *texture, texel_lanes *some)
{
    const tap_choice taps = choose_taps(pixel, footprint_lod(pixel, true), texture);
    const vint level = taps.level[0];
    const vint longer =
        long_step(pixel, v_select(taps.runs_right, pixel->right, pixel->down), texture, level);
    /* Beyond a clamped edge, all taps read that edge. */
    const vint free_axes = v_select(pixel->u.clamped, v_splat(0), v_splat(0xFFFF)) |
                           v_select(pixel->v.clamped, v_splat(0), v_splat(HIGH_HALF));
    const vint offset = tap_offset(&taps, longer & free_axes);
    level_point point = point_in_level(pixel, texture, level, true);
    UNROLLED_FOR (tap, MAX_TAP_LEVELS) {
        if (tap > 0 && mask_bits(taps.slanted) != ALL_LANES) {
            point = point_in_level(pixel, texture, taps.level[tap], true);
        }
        some->fraction[tap] =
            tap == 0 ? p_sub(point.fraction, offset) : p_add(point.fraction, offset);
        some->index[tap] =
            index_of(p_add(point.texel, p_shift_down(some->fraction[tap], TEXEL_FRACTION_BITS)),
                     texture->stride);
    }
    some->level_blend = blend_and_split(&taps, offset);
}

/* As locate_by_steps, with one pixel a lane. */
VECTOR_OP void locate_exactly(const texel_source *source, sampling how, fragment frag,
                              texel_lanes located[BLOCK_VECTORS])
{
    const hi_texture *texture = source->texture;
    const lane_slots slots = {fragment_slot(frag), v_splat(0)};
    FOR_BLOCK_LANES (first) {
        const vint x = pixel_x(frag, first);
        const vint y = pixel_y(frag, first);
        const sample_point at = sample_at(source->planes, slots, x, y);
        const footprint pixel =
            footprint_at(source->planes, slots, &at, x, y, texture, source->uv_bits, false);
        texel_lanes *some = &located[first / LANES];
        if (how.anisotropic) {
            locate_taps(&pixel, texture, some);
            continue;
        }
        const vint lod = level_of_detail(footprint_lod(&pixel, how.levels == 2), texture, how);
        UNROLLED_FOR (tap, how.levels) {
            const level_point point = point_in_level(
                &pixel, texture, level_to_sample(lod, tap, texture, how), how.filtered);
            some->index[tap] = index_of(point.texel, texture->stride);
            some->fraction[tap] = point.fraction;
        }
        some->level_blend = level_blend_of(lod);
    }
}

#endif
