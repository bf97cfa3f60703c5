/* Painting normals and gains, and the colour of surfaces that have no texture. */
#include "kernels/declare.h"
#include "kernels/paint/fragment_round.h"

/* The argument to is_nonlinear. A channel changes little within a pixel. */
#define LINEAR_BITS 4

/* Channels are painted two to a word. */
enum { PAIR_XY, PAIR_Z, PAIR_GAIN, PAIR_MORE_GAIN, CHANNEL_PAIRS };

/* Fixed for each copy of the loops, so that the compiler drops what is not needed. */
typedef struct variant {
    bool has_normals, normals_are_even;
    gain_use gains;
    bool makes_colors;
} variant;

VECTOR_OP bool paints_pair(variant how, int32_t pair)
{
    return pair < PAIR_GAIN ? how.has_normals : (int32_t)how.gains > 2 * (pair - PAIR_GAIN);
}

VECTOR_OP int32_t low_channel(int32_t pair)
{
    return pair < PAIR_GAIN ? 2 * pair : 2 * pair - 1;
}

/* A normal's z and a grey fill both halves. */
VECTOR_OP bool is_single(variant how, int32_t pair)
{
    return pair == PAIR_Z || (pair == PAIR_GAIN && how.gains == GAINS_GREY);
}

/* LANES fragments. */
typedef struct fragment_lanes {
    vint left, top; /* Of their blocks. */
    lane_slots slots;
} fragment_lanes;

/* Each with its value in the high half. */
typedef struct channel_steps {
    vint start, right, down;
} channel_steps;

VECTOR_OP channel_steps step_ramp(const channel_ramps *ramps, const fragment_lanes *lanes,
                                  int32_t channel)
{
    const vint right = per_triangle(lanes->slots, ramps->right[channel]);
    const vint down = per_triangle(lanes->slots, ramps->down[channel]);
    return (channel_steps){per_triangle(lanes->slots, ramps->at_tile[channel]) +
                               right * lanes->left + down * lanes->top,
                           right + 0x8000, down + 0x8000};
}

/* The shares of corners b and c, Q16, where a triangle is curved. */
typedef struct curved_lanes {
    vmask is_curved;
    channel_steps b, c;
} curved_lanes;

#define SHARE_DOWN (2 * UNIT_BITS - 16)

/* By the quotient rule. */
VECTOR_OP vint share_slope(const sample_point *at, vint share, vint own_slope, vint weight_slope,
                           vint up)
{
    return v_shift_either(
        v_mul_shift(own_slope - v_mul_shift(share, weight_slope, RATIO_BITS), at->inverse, 32), up);
}

VECTOR_OP channel_steps step_share(const paint_planes *planes, lane_slots slots,
                                   const sample_point *at, anchor from, int32_t plane)
{
    /* Half steps have two more bits than the result. */
    const vint boost = per_triangle(slots, planes->boost) & 31;
    const vint up =
        at->inverse_up + boost + per_triangle(slots, planes->zoom) - (22 + 1 + SHARE_DOWN - 2);
    const vint share = share_at(planes, slots, at, plane);
    const vint half_right = share_slope(at, share, per_triangle(slots, planes->x[plane]),
                                        per_triangle(slots, planes->x[PLANE_WEIGHT]), up);
    const vint half_down = share_slope(at, share, per_triangle(slots, planes->y[plane]),
                                       per_triangle(slots, planes->y[PLANE_WEIGHT]), up);
    const vint start =
        (v_left_each(share, boost) >> (SHARE_DOWN - 2)) - half_right * from.x - half_down * from.y;
    return (channel_steps){(start + 2) >> 2, (half_right + 1) >> 1, (half_down + 1) >> 1};
}

VECTOR_OP channel_steps step_channel(const channel_ramps *ramps, const fragment_lanes *lanes,
                                     const curved_lanes *curved, int32_t channel)
{
    const channel_steps ramp = step_ramp(ramps, lanes, channel);
    if (curved == NULL) {
        return ramp;
    }
    const vint at_a = per_triangle(lanes->slots, ramps->at_a[channel]) << 16 | 0x8000;
    const vint to_b = per_triangle(lanes->slots, ramps->to_b[channel]);
    const vint to_c = per_triangle(lanes->slots, ramps->to_c[channel]);
    return (channel_steps){
        v_select(curved->is_curved, at_a + to_b * curved->b.start + to_c * curved->c.start,
                 ramp.start),
        v_select(curved->is_curved, to_b * curved->b.right + to_c * curved->c.right + 0x8000,
                 ramp.right),
        v_select(curved->is_curved, to_b * curved->b.down + to_c * curved->c.down + 0x8000,
                 ramp.down)};
}

VECTOR_OP vint join_high_halves(vint low, vint high)
{
    return v_shift_down(low, 16) | (high & HIGH_HALF);
}

VECTOR_OP bool is_even(variant how, int32_t pair)
{
    return pair < PAIR_GAIN && how.normals_are_even;
}

VECTOR_OP channel_steps steps_of(const channel_job *job, variant how, const fragment_lanes *lanes,
                                 const curved_lanes *curved, int32_t pair, int32_t channel)
{
    if (is_even(how, pair)) {
        return (channel_steps){.start = per_triangle(lanes->slots, job->ramps->at_tile[channel])};
    }
    return step_channel(job->ramps, lanes, curved, channel);
}

/* The steps of a round, and where each fragment goes, in bytes. */
typedef struct round_steps {
    pair_steps pairs[CHANNEL_PAIRS];
    uint32_t offset[ROUND];
} round_steps;

VECTOR_OP void store_steps(const channel_job *job, variant how, const fragment_lanes *lanes,
                           const curved_lanes *curved, pair_steps steps[CHANNEL_PAIRS], int32_t i)
{
    UNROLLED_FOR (pair, CHANNEL_PAIRS) {
        if (!paints_pair(how, pair)) {
            continue;
        }
        const channel_steps low = steps_of(job, how, lanes, curved, pair, low_channel(pair));
        channel_steps high = is_single(how, pair)
                                 ? low
                                 : steps_of(job, how, lanes, curved, pair, low_channel(pair) + 1);
        if (pair == PAIR_Z) {
            high =
                (channel_steps){v_splat(pair16_of(0, job->specular_word)), v_splat(0), v_splat(0)};
        }
        v_store(steps[pair].start + i, join_high_halves(low.start, high.start));
        if (!is_even(how, pair)) {
            v_store(steps[pair].right + i, join_high_halves(low.right, high.right));
            v_store(steps[pair].down + i, join_high_halves(low.down, high.down));
        }
    }
}

/* Returns the lanes that are too far from linear for steps. */
VECTOR_OP uint32_t step_fragments(const channel_job *job, variant how, const fragment *fragments,
                                  pair_steps steps[CHANNEL_PAIRS], int32_t i)
{
    const vint frags = v_load(fragments + i);
    const fragment_lanes lanes = {block_left(frags), block_top(frags), slots_of(fragments + i)};
    const vmask is_curved = v_negative(per_triangle(lanes.slots, job->ramps->curved));
    if (job->planes == NULL || mask_bits(is_curved) == 0) {
        store_steps(job, how, &lanes, NULL, steps, i);
        return 0;
    }
    const anchor from = anchor_of(frags);
    const sample_point at =
        sample_at(job->planes, lanes.slots, (lanes.left << 1) + from.x, (lanes.top << 1) + from.y);
    const curved_lanes curved = {is_curved,
                                 step_share(job->planes, lanes.slots, &at, from, PLANE_B),
                                 step_share(job->planes, lanes.slots, &at, from, PLANE_C)};
    store_steps(job, how, &lanes, &curved, steps, i);
    return mask_bits(is_curved & is_nonlinear(&at, LINEAR_BITS));
}

/* Doubling takes unit14 to gain15, and saturates at one. */
VECTOR_OP vint to_gain(vint pair)
{
    const vint positive = p_max(pair, v_splat(0));
    return p_add_saturated(positive, positive);
}

VECTOR_OP vint plain_color(const channel_job *job, variant how, const vint gains[2])
{
    wide_color color = tint_lanes(job->color);
    if (how.gains != GAINS_NONE) {
        color = scale_color(gains_of(how.gains, gains[0], gains[1]), color);
    }
    return narrow_color(scale_color(color, (wide_color){p_splat(UINT8_MAX), p_splat(UINT8_MAX)})) |
           (int32_t)job->set_bits;
}

VECTOR_OP void write_pixels(const channel_job *job, variant how, size_t offset, int32_t first,
                            vmask mask, const vint pairs[CHANNEL_PAIRS])
{
    const vint gains[2] = {to_gain(pairs[PAIR_GAIN]), to_gain(pairs[PAIR_MORE_GAIN])};
    if (how.has_normals) {
        v_store_where(block_at(job->normal_xy, offset)->pixel + first, mask, pairs[PAIR_XY]);
        v_store_where(block_at(job->normal_z, offset)->pixel + first, mask, pairs[PAIR_Z]);
    }
    if (how.makes_colors) {
        v_store_where(block_at(job->output[0], offset)->pixel + first, mask,
                      plain_color(job, how, gains));
        return;
    }
    UNROLLED_FOR (pair, 2) {
        if (paints_pair(how, PAIR_GAIN + pair)) {
            v_store_where(block_at(job->output[pair], offset)->pixel + first, mask, gains[pair]);
        }
    }
}

VECTOR_OP void paint_by_steps(const channel_job *job, variant how, const round_steps *steps,
                              const fragment *frag, size_t i)
{
    const vint pixels = v_splat_from(frag);
    vint pairs[CHANNEL_PAIRS][BLOCK_VECTORS] = {0};
    UNROLLED_FOR (pair, CHANNEL_PAIRS) {
        if (is_even(how, pair)) {
            FOR_BLOCK_LANES (first) {
                pairs[pair][first / LANES] = v_splat(steps->pairs[pair].start[i]);
            }
        } else if (paints_pair(how, pair)) {
            step_across(&steps->pairs[pair], i, pairs[pair]);
        }
    }
    const size_t offset = steps->offset[i];
    FOR_BLOCK_LANES (first) {
        const int32_t part = first / LANES;
        write_pixels(
            job, how, offset, first, fragment_mask(pixels, first),
            (const vint[]){pairs[0][part], pairs[1][part], pairs[2][part], pairs[3][part]});
    }
}

VECTOR_OP vint exact_channel(const channel_ramps *ramps, int32_t channel, int32_t slot, vint b,
                             vint c)
{
    return b * ramps->to_b[channel][slot] + c * ramps->to_c[channel][slot] +
           pair16_of(0x8000, ramps->at_a[channel][slot]);
}

/* One pixel a lane. */
KERNEL_STAGE void paint_exactly(const channel_job *job, variant how, fragment frag, size_t offset)
{
    const int32_t slot = fragment_slot(frag);
    const lane_slots slots = {slot, v_splat(0)};
    const int32_t boost = job->planes->boost[slot];
    for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
        const sample_point at =
            sample_at(job->planes, slots, pixel_x(frag, first), pixel_y(frag, first));
        const vint b = share_at(job->planes, slots, &at, PLANE_B) << boost >> SHARE_DOWN;
        const vint c = share_at(job->planes, slots, &at, PLANE_C) << boost >> SHARE_DOWN;
        vint pairs[CHANNEL_PAIRS] = {0};
        for (int32_t pair = 0; pair < CHANNEL_PAIRS; pair++) {
            if (paints_pair(how, pair)) {
                const int32_t low = low_channel(pair);
                const vint high =
                    pair == PAIR_Z
                        ? v_splat(pair16_of(0, job->specular_word))
                        : exact_channel(job->ramps, low + !is_single(how, pair), slot, b, c);
                pairs[pair] = join_high_halves(exact_channel(job->ramps, low, slot, b, c), high);
            }
        }
        write_pixels(job, how, offset, first, fragment_mask(v_splat(frag), first), pairs);
    }
}

VECTOR_OP void paint_all(const channel_job *shared_job, variant how)
{
    /* A local copy cannot be changed by the stores, and so stays in registers. */
    const channel_job job = *shared_job;
    const bool interpolates = how.has_normals || how.gains != GAINS_NONE;
    round_steps steps;
    for (int32_t base = 0; base < job.list.count; base += ROUND) {
        const fragment *fragments = job.list.fragments + base;
        const int32_t count = min32(job.list.count - base, ROUND);
        uint64_t nonlinear = 0;
        for (int32_t i = 0; i < count; i += LANES) {
            const vint number = job.list.in_order ? v_lane() + (base + i)
                                                  : v_load(fragments + i) & FRAGMENT_BLOCK_MASK;
            v_store(steps.offset + i, number * (int32_t)sizeof(block));
            nonlinear |= interpolates
                             ? (uint64_t)step_fragments(&job, how, fragments, steps.pairs, i) << i
                             : 0;
        }
        for (size_t i = 0; i < (size_t)count; i++) {
            paint_by_steps(&job, how, &steps, fragments + i, i);
        }
        FOR_EACH_IN(i, nonlinear & all_of_round(count))
        {
            paint_exactly(shared_job, how, fragments[i], steps.offset[i]);
        }
    }
}

VECTOR_OP void paint_with_gains(const channel_job *job, variant how)
{
    if (job->gains == GAINS_NONE) {
        paint_all(job, how);
    } else if (job->gains == GAINS_GREY) {
        how.gains = GAINS_GREY;
        paint_all(job, how);
    } else {
        how.gains = GAINS_COLOR;
        paint_all(job, how);
    }
}

#define DEFINE_PAINTER(name, ...)                                                                  \
    KERNEL_STAGE void name(const channel_job *job)                                                 \
    {                                                                                              \
        paint_with_gains(job, (variant){.gains = GAINS_NONE, __VA_ARGS__});                        \
    }

DEFINE_PAINTER(paint_gains, .makes_colors = false)
DEFINE_PAINTER(paint_colors, .makes_colors = true)
DEFINE_PAINTER(paint_normals, .has_normals = true)
DEFINE_PAINTER(paint_normals_and_colors, .has_normals = true, .makes_colors = true)
DEFINE_PAINTER(paint_faces, .has_normals = true, .normals_are_even = true)
DEFINE_PAINTER(paint_faces_and_colors, .has_normals = true, .normals_are_even = true,
               .makes_colors = true)

void KERNEL(paint_channels)(const channel_job *job)
{
    static paint_channels_kernel *const painters[3][2] = {{paint_gains, paint_colors},
                                                          {paint_normals, paint_normals_and_colors},
                                                          {paint_faces, paint_faces_and_colors}};
    painters[job->normal_xy == NULL ? 0 : job->ramps->normals_vary ? 1 : 2][job->makes_colors](job);
}
