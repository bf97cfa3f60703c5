#include "kernels/block_steps.h"
#include "kernels/declare.h"

#define PREFETCHED_ROWS 4 /* And the last. */

/* Doubling takes unit14 to gain15, and saturates at one. */
VECTOR_OP wide_color gain_of(recipe how, const vint channels[2])
{
    vint gains[2];
    UNROLLED_FOR (pair, channel_pairs(how)) {
        const vint positive = p_max(channels[pair], v_splat(0));
        gains[pair] = p_add_saturated(positive, positive);
    }
    /* Light does not dim alpha. */
    return (wide_color){gains[0], how.use == CHANNELS_LIGHT ? gains[0] | GAIN_ONE << 16 : gains[1]};
}

/* The one place where a colour is rounded to bytes. */
VECTOR_OP wide_color surface_color(const paint_job *job, recipe how, wide_color gain,
                                   wide_color texel)
{
    const wide_color own = {v_splat(job->color.blue_red), v_splat(job->color.green_alpha)};
    const wide_color lit = scale_color(gain, own);
    const vint to_byte = p_splat(how.levels > 0 ? (GAIN_ONE + 1) / FILTER_SCALE : UINT8_MAX);
    return scale_color(how.levels > 0 ? scale_color(texel, lit) : lit,
                       (wide_color){to_byte, to_byte});
}

VECTOR_OP void write_pixels(const paint_job *job, recipe how, int32_t target, int32_t first,
                            fragment piece, const vint channels[2], wide_color texel)
{
    const vmask mask = mask_of(fragment_pixels(piece) >> first);
    if (how.use == CHANNELS_NORMAL) {
        v_store_where(&job->output[target].pixel[first], mask, channels[0]);
        v_store_where(&job->output_z[target].pixel[first], mask,
                      (channels[1] & 0xFFFF) | (int32_t)job->set_bits);
        return;
    }
    const wide_color color = surface_color(job, how, gain_of(how, channels), texel);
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
        const texel_taps texels = taps_at(job->texture, &point, how.filtered);
        taps[tap] = filter_by(how, &texels, point.u << 2, point.v << 2);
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
        const wide_color texel = how.levels > 0 ? sample_exactly(job, how, &at) : (wide_color){0};
        write_pixels(job, how, target_of(job, index), first, piece, channels, texel);
    }
}

/* ---- One block at a time, by linear steps ---- */

/* Q15, from the corner of a fragment's texels. */
typedef struct texel_point {
    vint u, v;
} texel_point;

VECTOR_OP texel_point step_to_pixels(const texel_steps *level, int32_t i, int32_t first)
{
    /* Counting each pixel as four turns texel13 steps into Q15. */
    const vint pixel = (lane_x(first) | lane_y(first) << 16) << 2;
    return (texel_point){v_splat(level->u[i]) + p_dot(v_splat(level->u_steps[i]), pixel),
                         v_splat(level->v[i]) + p_dot(v_splat(level->v_steps[i]), pixel)};
}

VECTOR_OP void step_channels(recipe how, const block_steps *steps, int32_t i, int32_t first,
                             vint channels[2])
{
    if (how.use == CHANNELS_LIGHT) {
        const vint pixel = lane_x(first) | lane_y(first) << 16;
        channels[0] = p_twice(steps->light[i] + p_dot(v_splat(steps->light_steps[i]), pixel));
        return;
    }
    UNROLLED_FOR (pair, 2) {
        const vint right = p_mul(v_splat(steps->right[pair][i]), lane_x(first) * 0x10001);
        const vint down = p_mul(v_splat(steps->down[pair][i]), lane_y(first) * 0x10001);
        channels[pair] = p_add(v_splat(steps->start[pair][i]), p_add(right, down));
    }
}

/* A loop of its own, or each texel load would wait for the store of its index. */
VECTOR_OP void index_texels(texel_steps *level, uint64_t chosen)
{
    for (; chosen != 0; chosen &= chosen - 1) {
        const int32_t i = __builtin_ctzll(chosen);
        const vint stride = v_splat(level->stride[i]);
        FOR_BLOCK_LANES (first) {
            const texel_point at = step_to_pixels(level, i, first);
            v_store(&level->index[i].pixel[first], p_dot(at.v >> 15, stride) + (at.u >> 15));
        }
    }
}

VECTOR_OP wide_color sample_by_steps(const argb *texels, const texel_steps *level, int32_t i,
                                     int32_t first, recipe how, bool in_window)
{
    const texel_point at = step_to_pixels(level, i, first);
    const argb *corner = texels + level->corner[i];
    texel_taps taps = {0};
#ifdef HAS_TEXEL_WINDOW
    if (in_window) {
        v_load_window(corner, level->stride[i], at.u >> 15, at.v >> 15, taps.rows);
        return filter_by(how, &taps, at.u, at.v);
    }
#endif
    (void)in_window;
    UNROLLED_FOR (row, 1 + how.filtered) {
        v_load_zipped(corner + (ptrdiff_t)row * level->stride[i], &level->index[i].pixel[first],
                      taps.rows[row]);
    }
    return filter_by(how, &taps, at.u, at.v);
}

VECTOR_OP void paint_by_steps(const paint_job *job, recipe how, const block_steps *steps,
                              int32_t base, int32_t i, bool in_window)
{
    const fragment piece = job->fragments[base + i];
    const int32_t target = target_of(job, base + i);
    FOR_BLOCK_LANES (first) {
        vint channels[2];
        step_channels(how, steps, i, first, channels);
        wide_color taps[MAX_TAP_LEVELS] = {0};
        UNROLLED_FOR (tap, how.levels) {
            taps[tap] =
                sample_by_steps(job->texture->texels, &steps->level[tap], i, first, how, in_window);
        }
        if (how.levels == 2) {
            taps[0] = lerp_color(taps[0], taps[1], v_splat(steps->level_blend[i]));
        }
        write_pixels(job, how, target, first, piece, channels, taps[0]);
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
        UNROLLED_FOR (tap, how.levels) {
            index_texels(&steps.level[tap], linear);
        }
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

DEFINE_PAINTER(paint_normals, CHANNELS_NORMAL, 0, false, false)
DEFINE_PAINTER(paint_light, CHANNELS_LIGHT, 0, false, false)
DEFINE_PAINTER(paint_light_bilinear, CHANNELS_LIGHT, 1, true, false)
DEFINE_PAINTER(paint_light_nearest, CHANNELS_LIGHT, 1, false, false)
DEFINE_PAINTER(paint_light_trilinear, CHANNELS_LIGHT, 2, true, false)
DEFINE_PAINTER(paint_color, CHANNELS_COLOR, 0, false, false)
DEFINE_PAINTER(paint_color_bilinear, CHANNELS_COLOR, 1, true, false)
DEFINE_PAINTER(paint_color_nearest, CHANNELS_COLOR, 1, false, false)
DEFINE_PAINTER(paint_color_trilinear, CHANNELS_COLOR, 2, true, false)
DEFINE_PAINTER(paint_light_alpha, CHANNELS_LIGHT, 1, true, true)
DEFINE_PAINTER(paint_color_alpha, CHANNELS_COLOR, 1, true, true)

void KERNEL(paint)(const paint_job *job)
{
    /* No texture, and then by hi_filter. */
    static paint_kernel *const painters[2][4] = {
        {paint_light, paint_light_bilinear, paint_light_nearest, paint_light_trilinear},
        {paint_color, paint_color_bilinear, paint_color_nearest, paint_color_trilinear}};
    if (job->use == CHANNELS_NORMAL) {
        paint_normals(job);
    } else if (job->alpha_only && job->texture != NULL && job->filter == HI_FILTER_BILINEAR) {
        (job->use == CHANNELS_COLOR ? paint_color_alpha : paint_light_alpha)(job);
    } else {
        painters[job->use == CHANNELS_COLOR][job->texture != NULL ? 1 + job->filter : 0](job);
    }
}
