/* Set-up for the channels that are linear on the screen, one visible triangle a lane. */
#include "kernels/corners.h"
#include "kernels/declare.h"

/* Leaving out perspective errs by a quarter of the spread of 1 / w, relative to itself, times the
 * spread of the channel. This product keeps that to one level of 255. */
#define STRAIGHT_ENOUGH (UNIT_ONE / 64)

/* How the shares of corners b and c change from one subpixel to the next, Q30. */
typedef struct share_slopes {
    vint bx, by, cx, cy;
    vint a_x, a_y;    /* Corner a, within the tile. */
    vint most_spread; /* Of a channel that may be a ramp. */
} share_slopes;

VECTOR_OP vint widest_ramp(corners packed_nearness)
{
    const corners nearness = common_nearness(packed_nearness);
    const vint most = greatest_corner(nearness);
    /* The greatest is from 2^29 to 2^30, and counts as the lower. */
    const vint spread_bits = 32 - v_leading_zeros((most - least_corner(nearness)) >> 14 | 1);
    return v_splat(STRAIGHT_ENOUGH * 3 << 14) >> spread_bits;
}

VECTOR_OP share_slopes share_slopes_of(const triangle_list *triangles, int32_t i)
{
    const screen_corners at = screen_corners_of(triangles->screen, v_load(triangles->words + i));
    const vint edges[4] = {at.y.c - at.y.a, at.x.a - at.x.c, at.y.a - at.y.b, at.x.b - at.x.a};
    const vwide area = w_cross(edges[3], edges[2], edges[1], edges[0]);
    const vint headroom = w_headroom(area);
    const vint inverse = v_reciprocal(w_high(w_shift_up(area, headroom)));
    const vint up = v_clamp(headroom - RATIO_BITS, 0, 31);
    const vint down = v_clamp(RATIO_BITS - headroom, 0, 31);
    const vint size = v_abs(edges[0]) | v_abs(edges[1]) | v_abs(edges[2]) | v_abs(edges[3]);
    /* A sliver that is thinner than a few subpixels has slopes that do not fit. */
    const vmask is_sliver = v_greater(size, v_splat(INT32_MAX) >> up);
    return (share_slopes){v_mul_shift(edges[0] << up, inverse, 32) >> down,
                          v_mul_shift(edges[1] << up, inverse, 32) >> down,
                          v_mul_shift(edges[2] << up, inverse, 32) >> down,
                          v_mul_shift(edges[3] << up, inverse, 32) >> down,
                          at.x.a - triangles->tile->left * SUBPIXEL_ONE,
                          at.y.a - triangles->tile->top * SUBPIXEL_ONE,
                          v_select(is_sliver, v_splat(0), widest_ramp(at.nearness))};
}

/* The vertices' channels, two to a field: (x, y), (z, grey), (blue, red), (green, alpha). */
VECTOR_OP void pack_vertices(const varyings *inputs, record_table *packed)
{
    const channel_table *table = inputs->at_vertices;
    static const int32_t low[RECORD_FIELDS] = {0, 2, 3, 5};
    for (int32_t i = 0; i < inputs->vertex_count; i += LANES) {
        vint fields[RECORD_FIELDS];
        UNROLLED_FOR (field, RECORD_FIELDS) {
            fields[field] = p_join(v_load(table->channel[low[field]] + i),
                                   v_load(table->channel[low[field] + 1] + i));
        }
        store_records(packed, i, fields);
    }
}

VECTOR_OP corners halves_of(corners pairs, bool high)
{
    return high ? (corners){pairs.a >> 16, pairs.b >> 16, pairs.c >> 16}
                : (corners){p_low(pairs.a), p_low(pairs.b), p_low(pairs.c)};
}

VECTOR_OP corners all_corners(vint value)
{
    return (corners){value, value, value};
}

VECTOR_OP corners scaled_corners(corners value, vint factor)
{
    return (corners){(value.a * factor + UNIT_ONE / 2) >> UNIT_BITS,
                     (value.b * factor + UNIT_ONE / 2) >> UNIT_BITS,
                     (value.c * factor + UNIT_ONE / 2) >> UNIT_BITS};
}

/* Returns the spread of the channel, roughly. */
VECTOR_OP vint store_corners(channel_ramps *ramps, int32_t channel, int32_t i, corners value)
{
    v_store(ramps->at_a[channel] + i, value.a);
    v_store(ramps->to_b[channel] + i, value.b - value.a);
    v_store(ramps->to_c[channel] + i, value.c - value.a);
    return v_max(v_abs(value.b - value.a), v_abs(value.c - value.a));
}

VECTOR_OP vint store_normals(const varyings *inputs, const corners fields[RECORD_FIELDS],
                             vint words, channel_ramps *ramps, int32_t i)
{
    const vint flip = (words & (inputs->turns_behind ? TRIANGLE_SEEN_FROM_BEHIND : 0)) << 24 >> 31;
    vint spread = v_splat(0);
    UNROLLED_FOR (axis, 3) {
        const corners value = inputs->normals == NORMALS_AT_VERTICES
                                  ? halves_of(fields[axis / 2], axis % 2 == 1)
                                  : all_corners(v_load(inputs->at_faces->channel[axis] + i));
        const corners turned = {(value.a ^ flip) - flip, (value.b ^ flip) - flip,
                                (value.c ^ flip) - flip};
        spread = v_max(spread, store_corners(ramps, axis, i, turned));
    }
    return spread;
}

VECTOR_OP vint store_gain(const varyings *inputs, int32_t gain, corners value, channel_ramps *ramps,
                          int32_t i)
{
    if (inputs->light_at_faces && CHANNEL_GAIN + gain != CHANNEL_ALPHA) {
        value = scaled_corners(value, v_load(inputs->at_faces->channel[CHANNEL_GAIN] + i));
    }
    return store_corners(ramps, CHANNEL_GAIN + gain, i, value);
}

/* One grey alone is not worth packing. */
VECTOR_OP bool packs_vertices(const varyings *inputs)
{
    return inputs->normals == NORMALS_AT_VERTICES || inputs->gains == GAINS_COLOR;
}

VECTOR_OP vint store_channels(const varyings *inputs, const record_table *packed, vint words,
                              uint32_t live, channel_ramps *ramps, int32_t i)
{
    corners fields[RECORD_FIELDS] = {0};
    vint spread = v_splat(0);
    if (packs_vertices(inputs)) {
        record_corners(packed, words, fields);
    }
    if (inputs->normals != NORMALS_NONE) {
        spread = store_normals(inputs, fields, words, ramps, i);
        ramps->normals_vary |= (mask_bits(v_greater(spread, v_splat(0))) & live) != 0;
    }
    if (inputs->gains == GAINS_COLOR) {
        UNROLLED_FOR (gain, GAINS_COLOR) {
            spread =
                v_max(spread, store_gain(inputs, gain,
                                         halves_of(fields[2 + gain / 2], gain % 2 == 1), ramps, i));
        }
    } else if (inputs->gains == GAINS_GREY) {
        const corners grey = !inputs->gains_at_vertices ? all_corners(v_splat(UNIT_ONE))
                             : packs_vertices(inputs)
                                 ? halves_of(fields[1], true)
                                 : corners_in(inputs->at_vertices->channel[CHANNEL_GAIN], words);
        spread = v_max(spread, store_gain(inputs, 0, grey, ramps, i));
    }
    return spread;
}

VECTOR_OP void store_ramp(const share_slopes *shares, channel_ramps *ramps, int32_t channel,
                          int32_t i)
{
    const vint to_b = v_load(ramps->to_b[channel] + i);
    const vint to_c = v_load(ramps->to_c[channel] + i);
    const vint x = w_bits(w_dot(to_b, to_c, shares->bx, shares->cx), RATIO_BITS - 16);
    const vint y = w_bits(w_dot(to_b, to_c, shares->by, shares->cy), RATIO_BITS - 16);
    const vint at_a = v_load(ramps->at_a[channel] + i) << 16 | 0x8000;
    v_store(ramps->at_tile[channel] + i, at_a - x * shares->a_x - y * shares->a_y);
    v_store(ramps->right[channel] + i, x << SUBPIXEL_BITS);
    v_store(ramps->down[channel] + i, y << SUBPIXEL_BITS);
}

void KERNEL(ramps)(const triangle_list *triangles, const varyings *shared_inputs,
                   channel_ramps *ramps)
{
    const varyings inputs = *shared_inputs;
    const int32_t first = inputs.normals != NORMALS_NONE ? CHANNEL_NORMAL : CHANNEL_GAIN;
    const int32_t end = CHANNEL_GAIN + (int32_t)inputs.gains;
    uint32_t any_curved = 0;
    ramps->normals_vary = false;
    record_table packed;
    if (packs_vertices(&inputs)) {
        pack_vertices(&inputs, &packed);
    }
    for (int32_t i = 0; i < triangles->count; i += LANES) {
        const uint32_t live = live_lanes(triangles->count - i);
        const vint spread =
            store_channels(&inputs, &packed, v_load(triangles->words + i), live, ramps, i);
        const bool all_even = (mask_bits(v_greater(spread, v_splat(0))) & live) == 0;
        const share_slopes shares = all_even ? (share_slopes){0} : share_slopes_of(triangles, i);
        for (int32_t channel = first; channel < end; channel++) {
            store_ramp(&shares, ramps, channel, i);
        }
        v_store(ramps->curved + i, shares.most_spread - spread);
        any_curved |= mask_bits(v_greater(spread, shares.most_spread)) & live;
    }
    ramps->any_curved = any_curved != 0;
}
