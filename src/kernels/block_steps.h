/* From exact values at one point of each fragment to linear steps over its block, with one
 * fragment a lane. */
#ifndef HITHER_KERNELS_BLOCK_STEPS_H
#define HITHER_KERNELS_BLOCK_STEPS_H

#include "kernels/recipe.h"

/* Fragments are prepared this many at a time, so that the long chains of the divide overlap. */
#define ROUND 64
/* The most texels that a step right and a step down may add up to. Three such cross a block, and
 * they must stay within TEXTURE_BORDER. */
#define MAX_TEXEL_STEPS 3
#define WINDOW_SIZE 8

/* The arguments to probe_is_bent. A colour changes little within a pixel, a filtered texture by up
 * to a texel, and an unfiltered one may jump at any error. */
#define BEND_BITS_PLAIN 4
#define BEND_BITS_FILTERED 6
#define BEND_BITS_NEAREST 10

/* Where a fragment's texels lie in one level. u and v are Q15 and count from `corner`. */
typedef struct texel_steps {
    int32_t corner[ROUND], stride[ROUND];
    int32_t last_row[ROUND]; /* How far the bottom taps lie from `corner`. */
    int32_t u[ROUND], v[ROUND];
    pair16 u_steps[ROUND], v_steps[ROUND]; /* Right and down, texel13. */
    block index[ROUND];                    /* Of each pixel's top left tap, from `corner`. */
} texel_steps;

/* Linear stand-ins for a round of fragments, from the top left pixel of each one's block. */
typedef struct block_steps {
    VECTOR_ALIGNED pair16 start[2][ROUND];
    pair16 right[2][ROUND], down[2][ROUND];
    /* In place of those three, for CHANNELS_LIGHT: its start, and its steps right and down. */
    pair16 light[ROUND], light_steps[ROUND];
    texel_steps level[MAX_TAP_LEVELS];
    pair16 level_blend[ROUND];
    uint64_t bent, beyond_window; /* One bit a fragment. */
} block_steps;

/* Half pixels from a block's top left pixel to the point that is probed. */
typedef struct anchor {
    vint x, y;
} anchor;

/* Midway between the first and the last pixel. That is the centre of a whole block, and always
 * inside the triangle, so that nothing is extrapolated. */
VECTOR_OP anchor anchor_of(vint fragments)
{
    const vint pixels = fragments & -65536;
    const vint first = v_leading_zeros(pixels & -pixels) ^ 15;
    const vint last = v_leading_zeros(pixels) ^ 15;
    return (anchor){(first & 3) + (last & 3), (first >> 2 & 3) + (last >> 2 & 3)};
}

typedef struct channel_steps {
    vint start, right, down;
} channel_steps;

/* Only the low 16 bits matter. They may wrap at pixels outside the triangle, but not inside. */
VECTOR_OP channel_steps step_channel(const probe *at, anchor from, int32_t channel)
{
    const vint slopes =
        probe_fetch(at, at->planes->x[channel]) | probe_fetch(at, at->planes->y[channel]);
    if (mask_bits(v_equal(slopes, v_splat(0))) == ALL_LANES) {
        const vint base = probe_fetch(at, at->planes->base[channel]);
        return (channel_steps){(base + UNIT_ONE / 2) >> UNIT_BITS, v_splat(0), v_splat(0)};
    }
    const reading value = probe_read(at, channel);
    const vint half_right = v_shift_either(value.x, value.exponent - 1);
    const vint half_down = v_shift_either(value.y, value.exponent - 1);
    const vint start = value.base + value.change - half_right * from.x - half_down * from.y;
    return (channel_steps){(start + UNIT_ONE / 2) >> UNIT_BITS,
                           (half_right + UNIT_ONE / 4) >> (UNIT_BITS - 1),
                           (half_down + UNIT_ONE / 4) >> (UNIT_BITS - 1)};
}

VECTOR_OP void store_channel_steps(recipe how, const probe *at, anchor from, block_steps *steps,
                                   int32_t i)
{
    if (how.use == CHANNELS_LIGHT) {
        const channel_steps light = step_channel(at, from, 0);
        v_store(steps->light + i, light.start);
        v_store(steps->light_steps + i, p_join(light.right, light.down));
        return;
    }
    UNROLLED_FOR (pair, 2) {
        const channel_steps low = step_channel(at, from, 2 * pair);
        const bool same = 2 * pair == high_channel(how, pair);
        const channel_steps high = same ? low : step_channel(at, from, high_channel(how, pair));
        v_store(steps->start[pair] + i, same ? p_twice(low.start) : p_join(low.start, high.start));
        v_store(steps->right[pair] + i, same ? p_twice(low.right) : p_join(low.right, high.right));
        v_store(steps->down[pair] + i, same ? p_twice(low.down) : p_join(low.down, high.down));
    }
}

typedef struct axis_steps {
    vint first_texel, start, steps;
    vint span; /* From the first texel to the last left or top tap, texel13. */
    vint stride;
} axis_steps;

VECTOR_OP axis_steps step_axis(const texture_axis *axis, vint size, vint position, vint down,
                               anchor from)
{
    const vint x = axis->x * size >> down;
    const vint y = axis->y * size >> down;
    const vint stride = v_abs(x) + v_abs(y);
    const vint start = position - ((x * from.x + y * from.y) >> 1);
    const vint least = start + ((x + y - stride) >> 1) * (BLOCK_SIZE - 1);
    const int32_t fraction = (1 << TEXEL_BITS) - 1;
    return (axis_steps){least >> TEXEL_BITS, (start - (least & ~fraction)) << 2, p_join(x, y),
                        (least & fraction) + stride * (BLOCK_SIZE - 1), stride};
}

VECTOR_OP void step_level(const footprint *pixel, const level_point *point, anchor from,
                          block_steps *steps, int32_t tap, int32_t i)
{
    const vint down = -TEXEL_BITS - pixel->exponent;
    const axis_steps u = step_axis(&pixel->u, point->width, point->u, v_clamp(down, 0, 31), from);
    const axis_steps v = step_axis(&pixel->v, point->height, point->v, v_clamp(down, 0, 31), from);
    texel_steps *level = &steps->level[tap];
    v_store(level->corner + i, point->origin + v.first_texel * point->stride + u.first_texel);
    v_store(level->stride + i, point->stride);
    v_store(level->last_row + i, p_dot((v.span >> TEXEL_BITS) + 1, point->stride));
    v_store(level->u + i, u.start);
    v_store(level->v + i, v.start);
    v_store(level->u_steps + i, u.steps);
    v_store(level->v_steps + i, v.steps);
    const vint spare = (MAX_TEXEL_STEPS << TEXEL_BITS) - v_max(u.stride, v.stride);
    const vmask too_wide =
        v_greater(v_max(u.span, v.span), v_splat(((WINDOW_SIZE - 1) << TEXEL_BITS) - 1));
    steps->bent |= (uint64_t)mask_bits(v_negative(spare | down)) << i;
    steps->beyond_window |= (uint64_t)mask_bits(too_wide) << i;
}

/* Where the block may straddle two levels. The footprint goes with the square of w, so from the
 * centre to a corner the level moves by about 4 times weight_step / weight. */
VECTOR_OP vmask changes_level(const probe *at, vint lod)
{
    const vint to_border = v_abs((lod & ((1 << LOD_BITS) - 1)) - (1 << (LOD_BITS - 1)));
    return v_greater(at->weight_step, (at->weight >> (LOD_BITS + 2)) * to_border);
}

VECTOR_OP void step_texture(const paint_job *job, recipe how, const probe *at, anchor from,
                            block_steps *steps, int32_t i)
{
    const footprint pixel = footprint_at(at, job->texture, job->uv_bits);
    const vint lod = how.filtered ? level_of_detail(&pixel, job->texture) : v_splat(0);
    UNROLLED_FOR (tap, how.levels) {
        const vint level = level_to_sample(lod, tap, job->texture, how);
        const level_point point = point_in_level(&pixel, job->texture, level, how.filtered);
        step_level(&pixel, &point, from, steps, tap, i);
    }
    if (how.levels == 2) {
        v_store(steps->level_blend + i, level_blend_of(lod));
    } else if (how.filtered) {
        steps->bent |= (uint64_t)mask_bits(changes_level(at, lod)) << i;
    }
    steps->bent |= (uint64_t)mask_bits(pixel.u.clamped | pixel.v.clamped) << i;
}

VECTOR_OP void step_fragments(const paint_job *job, recipe how, const fragment *round,
                              block_steps *steps, int32_t i)
{
    const vint fragments = v_load(round + i);
    const anchor from = anchor_of(fragments);
    const int32_t first_slot = fragment_slot(round[i]);
    const probe at =
        probe_at(job->planes, how.levels > 0, first_slot,
                 (fragments >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK) - first_slot,
                 (block_left(fragments) << 1) + from.x, (block_top(fragments) << 1) + from.y);
    store_channel_steps(how, &at, from, steps, i);
    const int32_t textured_bits = how.filtered ? BEND_BITS_FILTERED : BEND_BITS_NEAREST;
    const vmask bent = probe_is_bent(&at, how.levels > 0 ? textured_bits : BEND_BITS_PLAIN);
    steps->bent |= (uint64_t)mask_bits(bent) << i;
    if (how.levels > 0) {
        step_texture(job, how, &at, from, steps, i);
    }
}

#endif
