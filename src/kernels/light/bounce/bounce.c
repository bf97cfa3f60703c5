/* Looks up bounced light for one pixel of each block. Where a block is all one smooth surface, the
 * light slopes across it as it does toward its neighbours. Any other block is sampled at its two
 * most unlike pixels, and each pixel takes after the one that it resembles. */
#include "kernels/declare.h"
#include "kernels/light/bounce/sample.h"

#define CENTRAL_PIXEL 5
/* A pixel's key differs by this from another's if their distances do by about 1%, or their normals
 * by 7 degrees or more. */
#define SMOOTH_KEY 128
#define MOST_KEY 16000
#define PAIRS (PROBE_SAMPLES / 2)

/* Around the tile's samples lies a border of one. */
#define BORDER MAX_LANES
#define SAMPLE_STRIDE (TILE_COLUMNS + BORDER)
#define SAMPLE_PLANE ((TILE_ROWS + 2) * SAMPLE_STRIDE + BORDER)

typedef struct uneven_blocks {
    half_block keys[PAIRS];
    int32_t number[PAIRS], least[PAIRS], range[PAIRS];
    int32_t count;
} uneven_blocks;

typedef struct lookup {
    sampler from;
    VECTOR_ALIGNED pair16 samples[SAMPLE_WORDS][SAMPLE_PLANE];
    uneven_blocks uneven;
    bounce_block *output;
    block_set filled[TILE_ROWS];
    uint16_t live[TILE_ROWS][TILE_COLUMNS];
} lookup;

VECTOR_OP pair16 *sample_row(lookup *state, int32_t word, int32_t row)
{
    return state->samples[word] + (ptrdiff_t)(row + 1) * SAMPLE_STRIDE + BORDER;
}

VECTOR_OP int32_t chosen_pixel(uint32_t live)
{
    return live >> CENTRAL_PIXEL & 1 ? CENTRAL_PIXEL : (int32_t)first_in(live) % BLOCK_PIXELS;
}

/* The weights tell apart all six faces of a box. */
VECTOR_OP vint normal_key(vint xy, vint z)
{
    return p_dot(xy, v_splat(pair16_of(3, 15))) + p_dot(z, v_splat(pair16_of(-9, 0)));
}

/* Counted from one pixel's. Returns whether any lies beyond SMOOTH_KEY. */
VECTOR_OP bool find_keys(const sampler *from, int32_t number, int32_t pixel, half_block *keys)
{
    const int32_t *depth = from->planes->depth[number].pixel;
    const int32_t *xy = from->planes->normal_xy[number].pixel;
    const int32_t *z = from->planes->normal_z[number].pixel;
    const uint32_t nearness = (uint32_t)depth[pixel] + (uint32_t)from->rig->depth_at_infinity;
    const int32_t down = 18 - __builtin_clz(nearness | 1U << 13);
    const vint own_normal = normal_key(v_splat_from(xy + pixel), v_splat_from(z + pixel));
    vint beyond = v_splat(0);
    FOR_PACKS(pack)
    {
        vint sides[2];
        UNROLLED_FOR (side, 2) {
            const int32_t first = side_of(pack, side);
            sides[side] = ((v_load(depth + first) - depth[pixel]) >> down) +
                          ((normal_key(v_load(xy + first), v_load(z + first)) - own_normal) >> 8);
        }
        const vint key = p_clamp(p_pack(sides[0], sides[1]), -MOST_KEY, MOST_KEY);
        store_halves(keys, pack, key);
        beyond |= p_greater(p_abs(key), p_splat(SMOOTH_KEY));
    }
    return any_bit(beyond);
}

KERNEL_STAGE void mix_pairs(lookup *state)
{
    uneven_blocks *uneven = &state->uneven;
    VECTOR_ALIGNED pair16 ends[SAMPLE_WORDS][PROBE_SAMPLES];
    const int32_t samples = (uneven->count + LANES - 1) / LANES * 2 * LANES;
    if (samples <= 0) {
        return;
    }
    take_samples(&state->from, samples, ends[0], PROBE_SAMPLES);
    for (ptrdiff_t i = 0; i < uneven->count; i++) {
        const int32_t range = uneven->range[i], power = 1 << (__builtin_clz((uint32_t)range) - 17);
        const vint gain = p_splat(((1 << 29) - 1) / (range * power));
        bounce_block *to = state->output + uneven->number[i];
        FOR_PACKS(pack)
        {
            const vint key = p_sub(load_halves(uneven->keys + i, pack), p_splat(uneven->least[i]));
            const vint weight = p_double(p_scale(p_mul(key, p_splat(power)), gain));
            UNROLLED_FOR (channel, BOUNCE_WARMTH) {
                const pair16 *two = ends[channel / 2] + 2 * i;
                const vint mixed = p_lerp(channel_in(v_splat_from(two), channel),
                                          channel_in(v_splat_from(two + 1), channel), weight);
                store_halves(to->channel + channel, pack, without_bias(mixed, channel));
            }
        }
    }
    uneven->count = 0;
}

/* Its keys are in the next free place. */
KERNEL_STAGE void add_uneven(lookup *state, int32_t number, int32_t in_tile, int32_t live)
{
    uneven_blocks *uneven = &state->uneven;
    const int32_t i = uneven->count++;
    vint least = v_splat(INT32_MAX), most = v_splat(INT32_MIN);
    FOR_PACKS(pack)
    {
        const vint key = load_halves(uneven->keys + i, pack) & live_halves(live, pack);
        const vint pixel =
            p_select(live_halves(live, pack),
                     p_pack(v_lane() + side_of(pack, 0), v_lane() + side_of(pack, 1)),
                     p_splat(chosen_pixel((uint32_t)live)));
        store_halves(uneven->keys + i, pack, key);
        least = v_min(least, v_min(p_first(pixel, key), p_second(pixel, key)));
        most = v_max(most, v_max(p_first(pixel, key), p_second(pixel, key)));
    }
    const int32_t first = v_least(least), last = ~v_least(~most);
    uneven->number[i] = number;
    uneven->least[i] = first >> 16;
    uneven->range[i] = max32((last >> 16) - (first >> 16), 1);
    choose_point(&state->from, 2 * i, number, in_tile, first & 15);
    choose_point(&state->from, 2 * i + 1, number, in_tile, last & 15);
    if (uneven->count == PAIRS) {
        mix_pairs(state);
    }
}

/* Empty blocks get no light, which to their neighbours is an edge like any other. */
KERNEL_STAGE void sample_blocks(lookup *state, int32_t row)
{
    const block_set filled = state->filled[row];
    if (filled != 0) {
        FULLY_UNROLLED for (int32_t i = 0; i < TILE_COLUMNS; i++)
        {
            const int32_t number = row * TILE_COLUMNS + i;
            choose_point(&state->from, i, number, number, chosen_pixel(state->live[row][i]));
        }
        take_samples(&state->from, PROBE_SAMPLES, sample_row(state, 0, row), SAMPLE_PLANE);
    }
    for (int32_t i = 0; filled != UINT32_MAX && i < TILE_COLUMNS; i += LANES) {
        UNROLLED_FOR (word, SAMPLE_WORDS) {
            v_store_where(sample_row(state, word, row) + i, mask_of(~filled >> i), v_splat(0));
        }
    }
}

/* What lies before `edge`, if the step to it is as that between the next two. */
VECTOR_OP vint continued(vint edge, vint second, vint third)
{
    return p_max(p_add_saturated(edge, p_sub(second, third)), v_splat(0));
}

KERNEL_STAGE void continue_rows(lookup *state)
{
    UNROLLED_FOR (word, SAMPLE_WORDS) {
        pair16 *top = sample_row(state, word, 0), *low = sample_row(state, word, TILE_ROWS - 1);
        const ptrdiff_t step = SAMPLE_STRIDE;
        for (int32_t i = 0; i < TILE_COLUMNS; i += LANES, top += LANES, low += LANES) {
            v_store(top - step, continued(v_load(top), v_load(top + step), v_load(top + 2 * step)));
            v_store(low + step, continued(v_load(low), v_load(low - step), v_load(low - 2 * step)));
        }
    }
}

/* The lesser of two steps, or none if they disagree: an edge on one side then does not count. */
VECTOR_OP vint gentler(vint before, vint own, vint after)
{
    const vint a = p_sub(own, before), b = p_sub(after, own);
    return p_max(p_min(a, b), p_min(p_max(a, b), v_splat(0)));
}

/* For each channel and block, in both halves: its sample, and the steps to the right and down. */
typedef struct row_ramps {
    VECTOR_ALIGNED pair16 terms[BOUNCE_WARMTH][3][TILE_COLUMNS];
} row_ramps;

KERNEL_STAGE void find_ramps(lookup *state, int32_t row, row_ramps *ramps)
{
    UNROLLED_FOR (word, SAMPLE_WORDS) {
        const pair16 *at = sample_row(state, word, row);
        FULLY_UNROLLED for (int32_t i = 0; i < TILE_COLUMNS; i += LANES)
        {
            const vint own = v_load(at + i);
            vint left = v_load(at + i - 1), right = v_load(at + i + 1);
            if (i == 0) {
                left = v_select(mask_of(1), continued(own, right, v_load(at + 2)), left);
            } else if (i == TILE_COLUMNS - LANES) {
                right = v_select(mask_of(1U << (LANES - 1)),
                                 continued(own, left, v_load(at + i - 2)), right);
            }
            const vint across = gentler(left, own, right);
            const vint down =
                gentler(v_load(at + i - SAMPLE_STRIDE), own, v_load(at + i + SAMPLE_STRIDE));
            for (int32_t channel = 2 * word; channel < min32(2 * word + 2, BOUNCE_WARMTH);
                 channel++) {
                v_store(ramps->terms[channel][0] + i,
                        without_bias(channel_in(own, channel), channel));
                v_store(ramps->terms[channel][1] + i, channel_in(across, channel));
                v_store(ramps->terms[channel][2] + i, channel_in(down, channel));
            }
        }
    }
}

/* From the central pixel, in blocks; a little short, so that no channel leaves its range. */
VECTOR_OP vint offsets_of(vint first, vint second)
{
    return p_mul(p_sub(p_pack(first, second), p_splat(1)), p_splat(GAIN_ONE / BLOCK_SIZE));
}

KERNEL_STAGE void spread_ramps(const row_ramps *ramps, block_set smooth, bounce_block *row)
{
    FOR_EACH_IN(i, smooth)
    {
        FOR_PACKS(pack)
        {
            const vint x = offsets_of(lane_x(side_of(pack, 0)), lane_x(side_of(pack, 1)));
            const vint y = offsets_of(lane_y(side_of(pack, 0)), lane_y(side_of(pack, 1)));
            UNROLLED_FOR (channel, BOUNCE_WARMTH) {
                const vint step = p_add(p_scale(v_splat_from(&ramps->terms[channel][1][i]), x),
                                        p_scale(v_splat_from(&ramps->terms[channel][2][i]), y));
                store_halves(row[i].channel + channel, pack,
                             p_add_saturated(v_splat_from(&ramps->terms[channel][0][i]), step));
            }
        }
    }
}

/* Returns the smooth ones, and sees to the others. */
KERNEL_STAGE block_set sort_blocks(lookup *state, int32_t row)
{
    block_set smooth = state->filled[row];
    FOR_EACH_IN(i, smooth)
    {
        const int32_t number = row * TILE_COLUMNS + (int32_t)i, live = state->live[row][i];
        half_block *keys = state->uneven.keys + state->uneven.count;
        if (live != WHOLE_BLOCK) {
            find_keys(&state->from, number, chosen_pixel((uint32_t)live), keys);
        } else if (!find_keys(&state->from, number, CENTRAL_PIXEL, keys)) {
            continue;
        }
        add_uneven(state, number, number, live);
        smooth ^= (block_set)1 << i;
    }
    return smooth;
}

static void light_tile(lookup *state, const pixel_list *pixels)
{
    memset(state->live, 0, sizeof state->live);
    memset(state->filled, 0, sizeof state->filled);
    for (int32_t i = 0; i < pixels->count; i++) {
        const uint32_t number = (uint32_t)fragment_block(pixels->fragments[i]);
        state->live[number / TILE_COLUMNS][number % TILE_COLUMNS] =
            (uint16_t)fragment_pixels(pixels->fragments[i]);
        state->filled[number / TILE_COLUMNS] |= (block_set)1 << number % TILE_COLUMNS;
    }
    for (int32_t row = 0; row < TILE_ROWS; row++) {
        sample_blocks(state, row);
    }
    continue_rows(state);
    for (int32_t row = 0; row < TILE_ROWS; row++) {
        const block_set smooth = sort_blocks(state, row);
        if (smooth != 0) {
            row_ramps ramps;
            find_ramps(state, row, &ramps);
            spread_ramps(&ramps, smooth, state->output + (ptrdiff_t)row * TILE_COLUMNS);
        }
    }
}

/* These have no neighbours to go by. */
static void light_loose_fragments(lookup *state, const pixel_list *pixels)
{
    for (int32_t i = 0; i < pixels->count; i++) {
        const uint32_t live = fragment_pixels(pixels->fragments[i]);
        find_keys(&state->from, i, chosen_pixel(live), state->uneven.keys + state->uneven.count);
        add_uneven(state, i, fragment_block(pixels->fragments[i]), (int32_t)live);
    }
}

void KERNEL(look_up_bounce)(const light_rig *rig, const bounce_rig *bounce,
                            const pixel_list *pixels, const surface_planes *planes,
                            bounce_block *output)
{
    lookup state;
    state.from.rig = bounce;
    state.from.planes = planes;
    state.output = output;
    state.uneven.count = 0;
    memset(&state.from.points, 0, sizeof state.from.points);
    prepare_places(&rig->to_eye, pixels, &state.from.places);
    if (pixels->in_order) {
        light_loose_fragments(&state, pixels);
    } else {
        light_tile(&state, pixels);
    }
    mix_pairs(&state);
}
