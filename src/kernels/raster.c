/* Coverage and the depth test, one block at a time. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

/* The depths of pair `i`, negative at the pixels that its triangle does not cover. */
VECTOR_OP vint pair_depths(const raster_setup *setup, const pair_list *pairs, int32_t i,
                           int32_t slot, int32_t first)
{
    const block *offsets = pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES];
    vint value[RASTER_PLANES];
    UNROLLED_FOR (plane, RASTER_PLANES) {
        value[plane] = v_load(&offsets[plane].pixel[first]) + v_splat(pairs->start[plane][i]);
    }
    const vint depth = v_min(value[PLANE_DEPTH], v_splat(setup->nearest[slot]));
    return depth | ((value[0] | value[1] | value[2]) & INT32_MIN);
}

VECTOR_OP fragment *test_block(const vint own[BLOCK_PIXELS / LANES], fragment place, block *depth,
                               const tie_breaker *ties, fragment *end)
{
    int32_t *stored = depth[fragment_block(place)].pixel;
    uint32_t won = 0;
    vmask any_tie = mask_of(0);
    vmask tied[BLOCK_PIXELS / LANES];
    FOR_BLOCK_LANES (first) {
        const vint other = v_load_once(stored + first);
        won |= mask_bits(v_greater(own[first / LANES], other)) << first;
        tied[first / LANES] = v_equal(own[first / LANES], other);
        any_tie |= tied[first / LANES];
        v_store(stored + first, v_max(own[first / LANES], other));
    }
    if (__builtin_expect(mask_bits(any_tie) != 0, 0)) {
        uint32_t pixels = 0;
        FOR_BLOCK_LANES (first) {
            pixels |= mask_bits(tied[first / LANES]) << first;
        }
        won |= ties->decide(ties->context, fragment_with_pixels(place, pixels), end);
    }
    *end = place | (fragment)(won << FRAGMENT_PIXELS_SHIFT);
    return end + (won != 0);
}

VECTOR_OP fragment *raster_whole(const raster_setup *setup, const pair_list *pairs, block *depth,
                                 const tie_breaker *ties, fragment *end)
{
    const int32_t count = pairs->whole_count;
    const int32_t slot = fragment_slot(pairs->whole_place[0]);
    const block offsets = pairs->offsets[slot % PAIR_TRIANGLES][PLANE_DEPTH];
    const vint nearest = v_splat(setup->nearest[slot]);
    for (int32_t i = 0; i < count; i++) {
        vint own[BLOCK_PIXELS / LANES];
        FOR_BLOCK_LANES (first) {
            own[first / LANES] =
                v_min(v_load(&offsets.pixel[first]) + pairs->whole_depth[i], nearest);
        }
        end = test_block(own, pairs->whole_place[i], depth, ties, end);
    }
    return end;
}

fragment *KERNEL(raster)(const raster_setup *setup, const pair_list *pairs, block *depth,
                         const tie_breaker *ties, fragment *end)
{
    const int32_t count = pairs->count;
    for (int32_t i = 0; i < count; i++) {
        vint own[BLOCK_PIXELS / LANES];
        FOR_BLOCK_LANES (first) {
            own[first / LANES] =
                pair_depths(setup, pairs, i, fragment_slot(pairs->place[i]), first);
        }
        end = test_block(own, pairs->place[i], depth, ties, end);
    }
    return pairs->whole_count > 0 ? raster_whole(setup, pairs, depth, ties, end) : end;
}

int32_t KERNEL(cover)(const raster_setup *setup, const pair_list *pairs, const block *depth,
                      fragment *covered, block *depths)
{
    int32_t count = 0;
    for (int32_t i = 0; i < pairs->count; i++) {
        const fragment place = pairs->place[i];
        uint32_t inside = 0;
        uint32_t hidden = 0;
        FOR_BLOCK_LANES (first) {
            const vint own = pair_depths(setup, pairs, i, fragment_slot(place), first);
            const vint other = v_load(&depth[fragment_block(place)].pixel[first]);
            inside |= mask_bits(v_greater(own, v_splat(DEPTH_EMPTY))) << first;
            hidden |= mask_bits(v_greater(other, own)) << first;
            v_store(&depths[count].pixel[first], own);
        }
        covered[count] = fragment_with_pixels(place, inside);
        count += (inside & ~hidden) != 0;
    }
    return count;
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
