/* From a fragment to the texels of its block, with one fragment a lane. */
#ifndef HITHER_KERNELS_TEXEL_STEPS_H
#define HITHER_KERNELS_TEXEL_STEPS_H

#include "kernels/filter.h"
#include "kernels/sample.h"

/* The most texels that a step right and a step down may add up to. Three such cross a block, and
 * they must stay within TEXTURE_BORDER. */
#define MAX_TEXEL_STEPS 3
/* Under this many, a block's taps lie within 8x8 texels, from three before the middle one. */
#define WINDOW_TEXEL_STEPS 2
#define WINDOW_LEAD 3

/* The arguments to probe_is_bent. A filtered texture changes by up to a texel within a pixel, and an
 * unfiltered one may jump at any error. */
#define BEND_BITS_FILTERED 6
#define BEND_BITS_NEAREST 10

typedef struct level_steps {
    pair_steps uv;         /* From `middle`, with TEXEL_FRACTION_BITS. */
    int32_t middle[ROUND]; /* The index of the texel under the block's centre. */
} level_steps;

typedef struct texel_steps {
    level_steps level[MAX_TAP_LEVELS];
    pair16 level_blend[ROUND];
    uint64_t bent, whole, beyond_window; /* One bit a fragment. */
} texel_steps;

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

typedef struct axis_steps {
    vint middle; /* A texel. */
    vint start, right, down, reach;
} axis_steps;

VECTOR_OP axis_steps step_axis(const texture_axis *axis, vint size, vint position, vint down,
                               anchor from)
{
    const vint x = ((axis->x * size >> down) + 1) >> 1;
    const vint y = ((axis->y * size >> down) + 1) >> 1;
    /* Half pixels times these steps are texel13. */
    const vint start = position - x * from.x - y * from.y;
    const vint middle = (start + (x + y) * (BLOCK_SIZE - 1)) >> TEXEL_BITS;
    return (axis_steps){middle, (start - (middle << TEXEL_BITS)) >> 1, x, y, v_abs(x) + v_abs(y)};
}

VECTOR_OP void step_level(const footprint *pixel, const level_point *point, anchor from,
                          ptrdiff_t stride, texel_steps *steps, int32_t tap, int32_t i)
{
    _Static_assert(TEXEL_BITS == TEXEL_FRACTION_BITS + 1, "step_axis halves its steps");
    const vint down = -TEXEL_BITS - pixel->exponent;
    const axis_steps u = step_axis(&pixel->u, point->width, point->u, v_clamp(down, 0, 31), from);
    const axis_steps v = step_axis(&pixel->v, point->height, point->v, v_clamp(down, 0, 31), from);
    level_steps *level = &steps->level[tap];
    v_store(level->middle + i, point->origin + v.middle * (int32_t)stride + u.middle);
    v_store(level->uv.start + i, p_join(u.start, v.start));
    v_store(level->uv.right + i, p_join(u.right, v.right));
    v_store(level->uv.down + i, p_join(u.down, v.down));
    const vint reach = v_max(u.reach, v.reach);
    const vint spare = (MAX_TEXEL_STEPS << TEXEL_FRACTION_BITS) - reach;
    steps->bent |= (uint64_t)mask_bits(v_negative(spare | down)) << i;
#ifdef HAS_TEXEL_WINDOW
    const vmask too_wide = v_greater(reach, v_splat((WINDOW_TEXEL_STEPS << TEXEL_FRACTION_BITS) - 2));
    steps->beyond_window |= (uint64_t)mask_bits(too_wide) << i;
#endif
}

/* Where the block may straddle two levels. The footprint goes with the square of w, so from the
 * centre to a corner the level moves by about 4 times weight_step / weight. */
VECTOR_OP vmask changes_level(const probe *at, vint lod)
{
    const vint to_border = v_abs((lod & ((1 << LOD_BITS) - 1)) - (1 << (LOD_BITS - 1)));
    return v_greater(at->weight_step, (at->weight >> (LOD_BITS + 2)) * to_border);
}

/* What locating needs of one call. */
typedef struct texel_source {
    const hi_texture *texture;
    const paint_planes *planes;
    int32_t uv_bits;
} texel_source;

VECTOR_OP void step_texels(const texel_source *source, sampling how, const fragment *fragments,
                           texel_steps *steps, int32_t i)
{
    const hi_texture *texture = source->texture;
    const fragment_lanes lanes = load_fragments(fragments + i);
    const anchor from = anchor_of(lanes.fragments);
    const probe at = probe_anchors(source->planes, &lanes, from);
    const footprint pixel = footprint_at(&at, texture, source->uv_bits);
    const vint lod = how.filtered ? level_of_detail(&pixel, texture) : v_splat(0);
    vmask bent = probe_is_bent(&at, how.filtered ? BEND_BITS_FILTERED : BEND_BITS_NEAREST) |
                 pixel.u.clamped | pixel.v.clamped;
    UNROLLED_FOR (tap, how.levels) {
        const vint level = level_to_sample(lod, tap, texture, how);
        const level_point point = point_in_level(&pixel, texture, level, how.filtered);
        step_level(&pixel, &point, from, texture->stride, steps, tap, i);
    }
    if (how.levels == 2) {
        v_store(steps->level_blend + i, level_blend_of(lod));
    } else if (how.filtered) {
        bent |= changes_level(&at, lod);
    }
    steps->bent |= (uint64_t)mask_bits(bent) << i;
    steps->whole |= (uint64_t)mask_bits(v_equal(lanes.fragments >> FRAGMENT_PIXELS_SHIFT, v_splat(-1))) << i;
}

/* One vector of a texel_block for each level, and their blend. */
typedef struct texel_lanes {
    vint index[MAX_TAP_LEVELS], fraction[MAX_TAP_LEVELS];
    vint level_blend;
} texel_lanes;

/* Every pixel of the block gets a texel that can be read, the fragment's or not. */
VECTOR_OP void locate_by_steps(sampling how, const texel_steps *steps, uint64_t i, vint one_and_stride,
                               texel_lanes located[BLOCK_VECTORS])
{
    UNROLLED_FOR (tap, how.levels) {
        vint uv[BLOCK_VECTORS];
        step_across(&steps->level[tap].uv, i, uv);
        FOR_BLOCK_LANES (first) {
            texel_lanes *some = &located[first / LANES];
            some->fraction[tap] = uv[first / LANES];
            some->index[tap] = p_dot(p_shift_down(uv[first / LANES], TEXEL_FRACTION_BITS), one_and_stride) +
                               steps->level[tap].middle[i];
            some->level_blend = v_splat(how.levels == 2 ? steps->level_blend[i] : 0);
        }
    }
}

/* The same with one pixel a lane. */
VECTOR_OP void locate_exactly(const texel_source *source, sampling how, fragment piece,
                              texel_lanes located[BLOCK_VECTORS])
{
    const hi_texture *texture = source->texture;
    for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
        texel_lanes *some = &located[first / LANES];
        *some = (texel_lanes){0};
        if ((fragment_pixels(piece) >> first & ALL_LANES) == 0) {
            continue;
        }
        const probe at = probe_pixels(source->planes, piece, first);
        const footprint pixel = footprint_at(&at, texture, source->uv_bits);
        const vint lod = how.filtered ? level_of_detail(&pixel, texture) : v_splat(0);
        UNROLLED_FOR (tap, how.levels) {
            const level_point point = point_in_level(&pixel, texture, level_to_sample(lod, tap, texture, how), how.filtered);
            some->index[tap] = point.origin + (point.v >> TEXEL_BITS) * texture->stride + (point.u >> TEXEL_BITS);
            some->fraction[tap] = p_join(point.u >> 1, point.v >> 1);
        }
        some->level_blend = level_blend_of(lod);
    }
}

#endif
