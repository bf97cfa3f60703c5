/* The depth test, one block at a time. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

/* From a block's top left pixel, by steps. */
VECTOR_OP void spread_depth(vint start, vint step_x, vint step_y, vint depths[BLOCK_VECTORS])
{
    const vint rows_on = LANES == 2 * BLOCK_SIZE ? step_y + step_y : step_y;
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] = first > 0 && LANES >= BLOCK_SIZE
                                    ? depths[first / LANES - 1] + rows_on
                                    : start + step_x * lane_x(first) + step_y * lane_y(first);
    }
}

/* The depths of pair `i`, negative at the pixels that its triangle does not cover. */
VECTOR_OP void pair_depths(const pair_list *pairs, ptrdiff_t i, vint depths[BLOCK_VECTORS])
{
    spread_depth(v_splat(pairs->depth[i]), v_splat(pairs->step_x[i]), v_splat(pairs->step_y[i]), depths);
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] = v_select(fragment_mask(v_splat_from(&pairs->covered[i]), first),
                                         v_min(depths[first / LANES], v_splat(pairs->nearest[i])), v_splat(-1));
    }
}

VECTOR_OP fragment *test_block(const vint own[BLOCK_VECTORS], fragment place, block *depth,
                               const tie_breaker *ties, fragment *end)
{
    int32_t *stored = depth[fragment_block(place)].pixel;
    uint32_t won = 0;
    vmask any_tie = mask_of(0);
    vmask tied[BLOCK_VECTORS];
    FOR_BLOCK_LANES (first) {
        const vint other = v_load_once(stored + first);
        won |= mask_bits(v_greater(own[first / LANES], other)) << first;
        tied[first / LANES] = v_equal(own[first / LANES], other);
        any_tie = first == 0 ? tied[0] : mask_either(any_tie, tied[first / LANES]);
        v_store(stored + first, v_max(own[first / LANES], other));
    }
    if (__builtin_expect(mask_bits(any_tie) != 0, 0)) {
        uint32_t pixels = 0;
        FOR_BLOCK_LANES (first) {
            pixels |= mask_bits(tied[first / LANES]) << first;
        }
        won |= ties->decide(ties->context, fragment_with_pixels(place, pixels), end);
    }
    *end = fragment_with_pixels(place, won);
    return end + (won != 0);
}

/* What the whole blocks of a list share. */
typedef struct whole_plane {
    vint offsets[BLOCK_VECTORS];
    vint nearest;
} whole_plane;

VECTOR_OP whole_plane whole_plane_of(const raster_setup *setup, const pair_list *pairs)
{
    const int32_t slot = fragment_slot(pairs->whole_place[0]);
    whole_plane plane = {.nearest = v_splat(setup->nearest[slot])};
    spread_depth(v_splat(0), v_splat(setup->step_x[PLANE_DEPTH][slot]), v_splat(setup->step_y[PLANE_DEPTH][slot]), plane.offsets);
    return plane;
}

VECTOR_OP void whole_depths(const whole_plane *plane, depth30 start, vint depths[BLOCK_VECTORS])
{
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] = v_min(plane->offsets[first / LANES] + start, plane->nearest);
    }
}

VECTOR_OP fragment *raster_whole(const raster_setup *setup, const pair_list *pairs, block *depth,
                                 const tie_breaker *ties, fragment *end)
{
    const whole_plane plane = whole_plane_of(setup, pairs);
    for (ptrdiff_t i = 0, count = pairs->whole_count; i < count; i++) {
        vint own[BLOCK_VECTORS];
        whole_depths(&plane, pairs->whole_depth[i], own);
        end = test_block(own, pairs->whole_place[i], depth, ties, end);
    }
    return end;
}

fragment *KERNEL(raster)(const raster_setup *setup, const pair_list *pairs, block *depth,
                         const tie_breaker *ties, fragment *end)
{
    const int32_t count = pairs->count;
    for (ptrdiff_t i = 0; i < count; i++) {
        vint own[BLOCK_VECTORS];
        pair_depths(pairs, i, own);
        end = test_block(own, pairs->covered[i], depth, ties, end);
    }
    return pairs->whole_count > 0 ? raster_whole(setup, pairs, depth, ties, end) : end;
}

VECTOR_OP void keep_nearer(block *stored, const vint own[BLOCK_VECTORS])
{
    FOR_BLOCK_LANES (first) {
        v_store(stored->pixel + first, v_max(own[first / LANES], v_load(stored->pixel + first)));
    }
}

void KERNEL(raster_depth)(const raster_setup *setup, const pair_list *pairs, block *depth)
{
    vint own[BLOCK_VECTORS];
    for (ptrdiff_t i = 0, count = pairs->count; i < count; i++) {
        pair_depths(pairs, i, own);
        keep_nearer(&depth[fragment_block(pairs->covered[i])], own);
    }
    if (pairs->whole_count == 0) {
        return;
    }
    const whole_plane plane = whole_plane_of(setup, pairs);
    for (ptrdiff_t i = 0, count = pairs->whole_count; i < count; i++) {
        whole_depths(&plane, pairs->whole_depth[i], own);
        keep_nearer(&depth[fragment_block(pairs->whole_place[i])], own);
    }
}

int32_t KERNEL(cover)(const pair_list *pairs, const block *depth, fragment *covered, block *depths)
{
    const ptrdiff_t pair_count = pairs->count;
    ptrdiff_t count = 0;
    for (ptrdiff_t i = 0; i < pair_count; i++) {
        const fragment piece = pairs->covered[i];
        vint own[BLOCK_VECTORS];
        vint hidden = v_splat(-1);
        pair_depths(pairs, i, own);
        FOR_BLOCK_LANES (first) {
            hidden &= own[first / LANES] | (own[first / LANES] - v_load(&depth[fragment_block(piece)].pixel[first]));
            v_store(&depths[count].pixel[first], own[first / LANES]);
        }
        covered[count] = piece;
        count += mask_bits(v_negative(hidden)) != ALL_LANES;
    }
    return (int32_t)count;
}

fragment *KERNEL(commit)(fragment *covered, const block *depths, int32_t count, block *depth,
                         bool write, const tie_breaker *ties, fragment *end)
{
    for (int32_t i = 0; i < count; i++) {
        const uint32_t pixels = fragment_pixels(covered[i]);
        int32_t *stored = depth[fragment_block(covered[i])].pixel;
        uint32_t won = 0;
        uint32_t tied = 0;
        FOR_BLOCK_LANES (first) {
            const vint own = v_load(&depths[i].pixel[first]);
            const vint other = v_load(stored + first);
            won |= mask_bits(v_greater(own, other)) << first;
            tied |= mask_bits(v_equal(own, other)) << first;
            if (write) {
                v_store_where(stored + first, mask_of(pixels >> first), v_max(own, other));
            }
        }
        if ((tied & pixels) != 0) {
            won |=
                ties->decide(ties->context, fragment_with_pixels(covered[i], tied & pixels), end);
        }
        covered[i] = fragment_with_pixels(covered[i], won & pixels);
        if (write) {
            *end = covered[i];
            end += (won & pixels) != 0;
        }
    }
    return end;
}

depth30 KERNEL(farthest)(const block *depth)
{
    vint least = v_splat(DEPTH_BLOCKED);
    UNROLLED_FOR (row, CELL_SIZE / BLOCK_SIZE) {
        vint in_row = v_splat(DEPTH_BLOCKED);
        UNROLLED_FOR (column, CELL_SIZE / BLOCK_SIZE) {
            FOR_BLOCK_LANES (first) {
                in_row = v_min(in_row, v_load(&depth[row * TILE_COLUMNS + column].pixel[first]));
            }
        }
        least = v_min(least, in_row);
    }
    return v_least(least);
}
