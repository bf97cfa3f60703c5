/* Smooth surfaces in the mirror's plane take their glossy light from its picture. */
#ifndef HITHER_KERNELS_LIGHT_PBR_MIRROR_H
#define HITHER_KERNELS_LIGHT_PBR_MIRROR_H

#include "kernels/light/pbr/environment.h"
#include "kernels/light/pbr/round.h"

/* The share fades out while a normal's cosine with `up` falls from this + 1/8 to this. */
#define LEAST_LEVEL (GAIN_ONE / 4 * 3)

typedef struct round_mirror {
    block depth_steps;                      /* Of the plane, from a block's first pixel. */
    vint shares[ROUND_BLOCKS][BLOCK_PACKS]; /* gain15, in place of the surroundings. */
    const mirror_rig *rig;                  /* NULL if the tile has none of it. */
    block_set some, whole;                  /* The shares are set for `some`. */
    int32_t left, top;
} round_mirror;

VECTOR_OP int32_t whole_depths(int64_t depth, int32_t most)
{
    return (int32_t)max64(min64(depth >> FORM_BITS, most), -most);
}

VECTOR_OP void prepare_mirror(const mirror_rig *rig, const pixel_list *pixels, round_mirror *mirror)
{
    mirror->rig = NULL;
    mirror->some = mirror->whole = 0;
    if (rig == NULL || pixels->left > rig->area.right || pixels->top > rig->area.bottom ||
        pixels->left + TILE_WIDTH <= rig->area.left || pixels->top + TILE_HEIGHT <= rig->area.top) {
        return;
    }
    mirror->rig = rig;
    mirror->left = pixels->left;
    mirror->top = pixels->top;
    FOR_BLOCK_LANES (first) {
        v_store(mirror->depth_steps.pixel + first,
                lane_x(first) * whole_depths(rig->depth.per_column, 1 << 26) +
                    lane_y(first) * whole_depths(rig->depth.per_row, 1 << 26));
    }
}

/* The blocks within the mirror's area. */
VECTOR_OP block_set blocks_in_mirror(const round_mirror *mirror, const pixel_round *round)
{
    const pixel_rect area = mirror->rig->area;
    block_set outside = 0;
    for (int32_t i = 0; i < round->count; i += LANES) {
        const vint x = v_load(round->x + i) + mirror->left, y = v_load(round->y + i) + mirror->top;
        outside |= mask_bits(v_negative((x - area.left) | (area.right - x) | (y - area.top) |
                                        (area.bottom - y)))
                   << i;
    }
    return ~outside;
}

/* From 0 at 0 to all at 2^bits. */
VECTOR_OP vint ramp_up(vint value, int32_t bits)
{
    return p_double(p_mul(p_clamp(value, 0, 1 << bits), p_splat(1 << (14 - bits))));
}

VECTOR_OP vint share_by_surface(const mirror_rig *rig, const facet *at)
{
    const vint level = p_max(half3_dot(at->normal, half3_splat(rig->up)), v_splat(0));
    return p_min(ramp_up(p_sub(level, p_splat(LEAST_LEVEL)), 12),
                 ramp_up(p_sub(p_splat(MIRROR_ENDS), at->roughness), 13)) &
           at->live;
}

VECTOR_OP vint share_by_depth(const round_mirror *mirror, const block *depths, int32_t corner,
                              int32_t pack, vint per_step)
{
    const mirror_rig *rig = mirror->rig;
    vint misses[2];
    UNROLLED_FOR (side, 2) {
        const int32_t first = side_of(pack, side);
        const vint miss =
            v_load(depths->pixel + first) - v_load(mirror->depth_steps.pixel + first) - corner;
        misses[side] = v_shift_down(v_abs(miss), rig->down) & INT32_MAX;
    }
    const vint left = p_sub(p_splat(2 * rig->tolerance), p_pack(misses[0], misses[1]));
    return p_double(p_mul(p_clamp(left, 0, rig->tolerance), per_step));
}

KERNEL_STAGE void find_mirror_shares(round_mirror *mirror, const pixel_round *round, block *depths,
                                     const facets *surfaces)
{
    const mirror_rig *rig = mirror->rig;
    const vint per_step = p_splat(UNIT_ONE / rig->tolerance + 1);
    block_set smooth = 0, some = 0, partial = 0;
    FOR_EACH_IN(i, surfaces->chosen & blocks_in_mirror(mirror, round))
    {
        FOR_PACKS(pack)
        {
            mirror->shares[i][pack] = share_by_surface(rig, &surfaces->at[i][pack]);
            smooth |= (block_set)any_bit(mirror->shares[i][pack]) << i;
        }
    }
    FOR_EACH_IN(i, smooth)
    {
        const int64_t corner = rig->depth.at_corner +
                               rig->depth.per_column * (mirror->left + round->x[i]) +
                               rig->depth.per_row * (mirror->top + round->y[i]);
        FOR_PACKS(pack)
        {
            const vint share = p_min(mirror->shares[i][pack],
                                     share_by_depth(mirror, block_in(depths, round, i),
                                                    whole_depths(corner, 5 << 28), pack, per_step));
            mirror->shares[i][pack] = share;
            some |= (block_set)any_bit(share) << i;
            partial |= (block_set)any_bit(complement(share) & surfaces->at[i][pack].live) << i;
        }
    }
    mirror->some = some;
    mirror->whole = some & ~partial;
}

/* `offset` counts pixels from the picture's edge to the block's. */
VECTOR_OP vint place_in_mirror(const mirror_rig *rig, int32_t offset, vint within, vint moved,
                               int32_t size)
{
    enum { ONE = 1 << MIRROR_PLACE_BITS };
    const int32_t step = ONE >> rig->shift;
    const vint place =
        p_add(p_mul(within, p_splat(step)), p_splat(offset * step + (step - ONE) / 2));
    return p_clamp(p_add_saturated(place, moved), 0, (size - 1) * ONE - 1);
}

/* Ripples only ever look farther down. Above a far shore, the picture shows sky through the land.
 */
VECTOR_OP void find_mirror_taps(const round_mirror *mirror, const pixel_round *round, uint64_t i,
                                int32_t pack, half3 normal, map_taps *taps)
{
    const mirror_rig *rig = mirror->rig;
    const int32_t first = side_of(pack, 0), second = side_of(pack, 1);
    const vint x = place_in_mirror(rig, rig->area.right - 3 - mirror->left - round->x[i],
                                   p_pack(3 - lane_x(first), 3 - lane_x(second)),
                                   half3_dot(normal, half3_splat(rig->to_column)), rig->width);
    const vint y = place_in_mirror(rig, mirror->top + round->y[i] - rig->area.top,
                                   p_pack(lane_y(first), lane_y(second)),
                                   p_abs(half3_dot(normal, half3_splat(rig->to_row))), rig->height);
    const vint fraction = p_splat((1 << MIRROR_PLACE_BITS) - 1);
    const vint column = p_shift_down(x, MIRROR_PLACE_BITS),
               row = p_shift_down(y, MIRROR_PLACE_BITS);
    const vint one_and_stride = v_splat(pair16_of(1, rig->width));
    taps->across = (x & fraction) << (15 - MIRROR_PLACE_BITS);
    taps->down = (y & fraction) << (15 - MIRROR_PLACE_BITS);
    v_spill(&taps->index[0], p_dot(p_first(column, row), one_and_stride));
    v_spill(&taps->index[1], p_dot(p_second(column, row), one_and_stride));
}

/* As an amount of light. */
VECTOR_OP half3 light_in_mirror(const mirror_rig *rig, const map_taps *taps, const facet *at)
{
    const vint blur = ramp_up(p_sub(at->roughness, p_splat(MIRROR_SHARP)), 13) & at->live;
    half3 light = filtered_halves(rig->sharp, rig->width, taps);
    if (any_bit(blur)) {
        light = half3_lerp(light, filtered_halves(rig->blurred, rig->width, taps), blur);
    }
    return (half3){light.y, light.z, light.x};
}

#endif
