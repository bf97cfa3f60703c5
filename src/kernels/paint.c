#include "kernels/declare.h"
#include "kernels/sample.h"

/* Fragments are prepared this many at a time, so that the long chains of the divide overlap. */
#define ROUND 64
#define MAX_TAP_LEVELS 2
/* The most texels that a step right and a step down may add up to. Three such cross a block, and
 * they must stay within TEXTURE_BORDER. */
#define MAX_TEXEL_STEPS 3
#define WINDOW_SIZE 8
#define PREFETCHED_ROWS 4 /* And the last. */

/* The arguments to probe_is_bent. A colour changes little within a pixel, a filtered texture by up
 * to a texel, and an unfiltered one may jump at any error. */
#define BEND_BITS_PLAIN 4
#define BEND_BITS_FILTERED 6
#define BEND_BITS_NEAREST 10

/* Fixed for each copy of the loops, so that the compiler drops what is not needed. */
typedef struct recipe {
    channel_use use;
    int32_t levels; /* How many are sampled: 0, 1 or 2. */
    bool filtered;
} recipe;

/* Where a fragment's texels lie in one level. u and v are Q15 and count from `corner`. */
typedef struct texel_steps {
    int32_t corner[ROUND], stride[ROUND];
    int32_t last_row[ROUND]; /* How far the bottom taps lie from `corner`. */
    int32_t u[ROUND], v[ROUND];
    pair16 u_steps[ROUND], v_steps[ROUND]; /* Right and down, texel13. */
} texel_steps;

/* Linear stand-ins for a round of fragments, from the top left pixel of each one's block. */
typedef struct block_steps {
    VECTOR_ALIGNED pair16 start[2][ROUND];
    pair16 right[2][ROUND], down[2][ROUND];
    texel_steps level[MAX_TAP_LEVELS];
    pair16 level_blend[ROUND];
    uint64_t bent, beyond_window; /* One bit a fragment. */
} block_steps;

VECTOR_OP int32_t channel_pairs(recipe how)
{
    return how.use == CHANNELS_LIGHT ? 1 : 2;
}

/* The channel in the high half of a pair. One light fills both halves. */
VECTOR_OP int32_t high_channel(recipe how, int32_t pair)
{
    return min32(2 * pair + 1, (int32_t)how.use - 1);
}

VECTOR_OP vint level_to_sample(vint lod, int32_t tap, const hi_texture *texture, recipe how)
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

VECTOR_OP void write_pixels(const paint_job *job, recipe how, int32_t target, int32_t first,
                            uint32_t pixels, const vint channels[2], wide_color texel)
{
    const vmask mask = mask_of(pixels >> first);
    if (how.use == CHANNELS_NORMAL) {
        v_store_where(&job->output[target].pixel[first], mask, channels[0]);
        v_store_where(&job->output_z[target].pixel[first], mask,
                      (channels[1] & 0xFFFF) | (int32_t)job->set_bits);
        return;
    }
    /* Doubling takes unit14 to gain15, and saturates at one. Light does not dim alpha. */
    vint gains[2];
    UNROLLED_FOR (pair, channel_pairs(how)) {
        const vint positive = p_max(channels[pair], v_splat(0));
        gains[pair] = p_add_saturated(positive, positive);
    }
    if (how.use == CHANNELS_LIGHT) {
        gains[1] = gains[0] | GAIN_ONE << 16;
    }
    const wide_color color = {
        p_scale(texel.blue_red, p_scale(gains[0], v_splat(job->color.blue_red))),
        p_scale(texel.green_alpha, p_scale(gains[1], v_splat(job->color.green_alpha)))};
    v_store_where(&job->output[target].pixel[first], mask,
                  narrow_color(color) | (int32_t)job->set_bits);
}

VECTOR_OP int32_t target_of(const paint_job *job, int32_t index)
{
    return job->in_order ? index : fragment_block(job->fragments[index]);
}

/* ---- One pixel a lane ---- */

VECTOR_OP wide_color sample_exactly(const paint_job *job, recipe how, const probe *at)
{
    const footprint pixel = footprint_at(at, job->texture, job->uv_bits);
    const vint lod = how.filtered ? level_of_detail(&pixel, job->texture) : v_splat(0);
    wide_color taps[MAX_TAP_LEVELS] = {0};
    UNROLLED_FOR (tap, how.levels) {
        const vint level = level_to_sample(lod, tap, job->texture, how);
        const level_point point = point_in_level(&pixel, job->texture, level, how.filtered);
        taps[tap] = sample_point(job->texture, &point, how.filtered);
    }
    return how.levels == 1 ? taps[0] : lerp_color(taps[0], taps[1], level_blend_of(lod));
}

VECTOR_OP vint exact_channel(const probe *at, int32_t channel)
{
    const reading value = probe_read(at, channel);
    return (value.base + value.change + UNIT_ONE / 2) >> UNIT_BITS;
}

VECTOR_OP void paint_exactly(const paint_job *job, recipe how, int32_t index)
{
    const fragment piece = job->fragments[index];
    for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
        if ((fragment_pixels(piece) >> first & ALL_LANES) == 0) {
            continue;
        }
        const probe at = probe_at(job->planes, how.levels > 0, fragment_slot(piece), v_splat(0),
                                  (block_left(v_splat(piece)) + lane_x(first)) << 1,
                                  (block_top(v_splat(piece)) + lane_y(first)) << 1);
        vint channels[2];
        UNROLLED_FOR (pair, channel_pairs(how)) {
            channels[pair] =
                p_join(exact_channel(&at, 2 * pair), exact_channel(&at, high_channel(how, pair)));
        }
        const wide_color texel =
            how.levels > 0 ? sample_exactly(job, how, &at) : widen_color(v_splat(-1));
        write_pixels(job, how, target_of(job, index), first, fragment_pixels(piece), channels,
                     texel);
    }
}

/* ---- One fragment a lane ---- */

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
    UNROLLED_FOR (pair, channel_pairs(how)) {
        const channel_steps low = step_channel(&at, from, 2 * pair);
        const bool same = 2 * pair == high_channel(how, pair);
        const channel_steps high = same ? low : step_channel(&at, from, high_channel(how, pair));
        v_store(steps->start[pair] + i, same ? p_twice(low.start) : p_join(low.start, high.start));
        v_store(steps->right[pair] + i, same ? p_twice(low.right) : p_join(low.right, high.right));
        v_store(steps->down[pair] + i, same ? p_twice(low.down) : p_join(low.down, high.down));
    }
    const int32_t textured_bits = how.filtered ? BEND_BITS_FILTERED : BEND_BITS_NEAREST;
    const vmask bent = probe_is_bent(&at, how.levels > 0 ? textured_bits : BEND_BITS_PLAIN);
    steps->bent |= (uint64_t)mask_bits(bent) << i;
    if (how.levels > 0) {
        step_texture(job, how, &at, from, steps, i);
    }
}

/* ---- One block at a time, by linear steps ---- */

VECTOR_OP wide_color sample_by_steps(const argb *texels, const texel_steps *level, int32_t i,
                                     int32_t first, bool filtered, bool in_window)
{
    /* Counting each pixel as four turns texel13 steps into Q15. */
    const vint pixel = (lane_x(first) | lane_y(first) << 16) << 2;
    const vint u = v_splat(level->u[i]) + p_dot(v_splat(level->u_steps[i]), pixel);
    const vint v = v_splat(level->v[i]) + p_dot(v_splat(level->v_steps[i]), pixel);
    const argb *corner = texels + level->corner[i];
    vint taps[4];
#ifdef HAS_TEXEL_WINDOW
    if (in_window) {
        v_load_window(corner, level->stride[i], u >> 15, v >> 15, taps);
        return filter_taps(taps, u, v, filtered);
    }
#endif
    (void)in_window;
    const int32_t stride = level->stride[i];
    gather_taps(corner, p_dot(v >> 15, v_splat(stride)) + (u >> 15), stride, filtered, taps);
    return filter_taps(taps, u, v, filtered);
}

VECTOR_OP void paint_by_steps(const paint_job *job, recipe how, const block_steps *steps,
                              int32_t base, int32_t i, bool in_window)
{
    const uint32_t pixels = fragment_pixels(job->fragments[base + i]);
    const int32_t target = target_of(job, base + i);
    FOR_BLOCK_LANES (first) {
        vint channels[2];
        UNROLLED_FOR (pair, channel_pairs(how)) {
            const vint right = p_mul(v_splat(steps->right[pair][i]), lane_x(first) * 0x10001);
            const vint down = p_mul(v_splat(steps->down[pair][i]), lane_y(first) * 0x10001);
            channels[pair] = p_add(v_splat(steps->start[pair][i]), p_add(right, down));
        }
        wide_color taps[MAX_TAP_LEVELS] = {widen_color(v_splat(-1))};
        UNROLLED_FOR (tap, how.levels) {
            taps[tap] = sample_by_steps(job->texture->texels, &steps->level[tap], i, first,
                                        how.filtered, in_window);
        }
        if (how.levels == 2) {
            taps[0] = lerp_color(taps[0], taps[1], v_splat(steps->level_blend[i]));
        }
        write_pixels(job, how, target, first, pixels, channels, taps[0]);
    }
}

/* Texels are the one thing here that is not in cache, and the CPU cannot guess their place. */
VECTOR_OP void prefetch_texels(const paint_job *job, recipe how, const block_steps *steps,
                               int32_t first, int32_t end)
{
    UNROLLED_FOR (tap, how.levels) {
        const texel_steps *level = &steps->level[tap];
        for (int32_t i = first; i < end; i++) {
            const argb *corner = job->texture->texels + level->corner[i] + WINDOW_SIZE / 2;
            UNROLLED_FOR (row, PREFETCHED_ROWS) {
                __builtin_prefetch(corner + (ptrdiff_t)row * level->stride[i]);
            }
            __builtin_prefetch(corner + level->last_row[i]);
        }
    }
}

VECTOR_OP void paint_all(const paint_job *shared_job, recipe how)
{
    /* A local copy cannot be changed by the stores, and so stays in registers. */
    const paint_job job = *shared_job;
    block_steps steps;
    for (int32_t base = 0; base < job.count; base += ROUND) {
        const int32_t count = min32(job.count - base, ROUND);
        steps.bent = 0;
        steps.beyond_window = 0;
        for (int32_t i = 0; i < count; i += LANES) {
            step_fragments(&job, how, job.fragments + base, &steps, i);
            prefetch_texels(&job, how, &steps, max32(i - LANES, 0), i);
        }
        prefetch_texels(&job, how, &steps, (count - 1) & -LANES, count);
        const uint64_t all = UINT64_MAX >> (ROUND - count);
        uint64_t linear = all & ~steps.bent;
#ifdef HAS_TEXEL_WINDOW
        uint64_t windowed = how.levels > 0 && job.use_window ? linear & ~steps.beyond_window : 0;
        for (linear &= ~windowed; windowed != 0; windowed &= windowed - 1) {
            paint_by_steps(&job, how, &steps, base, __builtin_ctzll(windowed), true);
        }
#endif
        for (; linear != 0; linear &= linear - 1) {
            paint_by_steps(&job, how, &steps, base, __builtin_ctzll(linear), false);
        }
        for (uint64_t bent = all & steps.bent; bent != 0; bent &= bent - 1) {
            paint_exactly(&job, how, base + __builtin_ctzll(bent));
        }
    }
}

#define DEFINE_PAINTER(name, ...)                                                                  \
    static __attribute__((noinline)) void name(const paint_job *job)                               \
    {                                                                                              \
        paint_all(job, (recipe){__VA_ARGS__});                                                     \
    }

DEFINE_PAINTER(paint_normals, CHANNELS_NORMAL, 0, false)
DEFINE_PAINTER(paint_light, CHANNELS_LIGHT, 0, false)
DEFINE_PAINTER(paint_light_bilinear, CHANNELS_LIGHT, 1, true)
DEFINE_PAINTER(paint_light_nearest, CHANNELS_LIGHT, 1, false)
DEFINE_PAINTER(paint_light_trilinear, CHANNELS_LIGHT, 2, true)
DEFINE_PAINTER(paint_color, CHANNELS_COLOR, 0, false)
DEFINE_PAINTER(paint_color_bilinear, CHANNELS_COLOR, 1, true)
DEFINE_PAINTER(paint_color_nearest, CHANNELS_COLOR, 1, false)
DEFINE_PAINTER(paint_color_trilinear, CHANNELS_COLOR, 2, true)

void KERNEL(paint)(const paint_job *job)
{
    /* No texture, and then by hi_filter. */
    static paint_kernel *const painters[2][4] = {
        {paint_light, paint_light_bilinear, paint_light_nearest, paint_light_trilinear},
        {paint_color, paint_color_bilinear, paint_color_nearest, paint_color_trilinear}};
    if (job->use == CHANNELS_NORMAL) {
        paint_normals(job);
    } else {
        painters[job->use == CHANNELS_COLOR][job->texture != NULL ? 1 + job->filter : 0](job);
    }
}
