/* The depth test, one block at a time. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

/* From a block's top left pixel, by steps. */
VECTOR_OP void spread_depth(vint start, vint step_x, vint step_y, vint depths[BLOCK_VECTORS])
{
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] = first > 0 && LANES >= BLOCK_SIZE
                                    ? depths[first / LANES - 1] + step_y * (LANES / BLOCK_SIZE)
                                    : start + step_x * lane_x(first) + step_y * lane_y(first);
    }
}

/* The depths of overlap `i`, negative at the pixels that its triangle does not cover. */
VECTOR_OP void overlap_depths(const overlap_list *overlaps, ptrdiff_t i, vint depths[BLOCK_VECTORS])
{
    spread_depth(v_splat(overlaps->depth[i]), v_splat(overlaps->step_x[i]),
                 v_splat(overlaps->step_y[i]), depths);
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] =
            v_select(fragment_mask(v_splat_from(&overlaps->covered[i]), first),
                     v_min(depths[first / LANES], v_splat(overlaps->nearest[i])), v_splat(-1));
    }
}

/* The pixels that an overlap wins, as a fragment holds them, and in the low half those that it
 * ties. */
typedef int32_t outcome;

VECTOR_OP outcome test_block(const vint own[BLOCK_VECTORS], block *stored)
{
    vmask won[BLOCK_VECTORS];
    vmask tied[BLOCK_VECTORS];
    FOR_BLOCK_LANES (first) {
        const vint other = v_load_once(stored->pixel + first);
        won[first / LANES] = v_greater(own[first / LANES], other);
        tied[first / LANES] = v_equal(own[first / LANES], other);
        v_store(stored->pixel + first, v_max(own[first / LANES], other));
    }
#ifdef HAS_BLOCK_BITS
    return (outcome)mask_block_bits(tied, won);
#else
    uint32_t bits = 0;
    FOR_BLOCK_LANES (first) {
        bits |= (mask_bits(tied[first / LANES]) | mask_bits(won[first / LANES])
                                                      << FRAGMENT_PIXELS_SHIFT)
                << first;
    }
    return (outcome)bits;
#endif
}

KERNEL_STAGE fragment *log_with_ties(const fragment *places, const outcome *outcomes, int32_t count,
                                     const tie_breaker *ties, fragment *end)
{
    for (int32_t i = 0; i < count; i++) {
        const uint32_t tied = (uint32_t)outcomes[i] & WHOLE_BLOCK;
        uint32_t won = fragment_pixels(outcomes[i]);
        if (tied != 0) {
            won |= ties->decide(ties->context, fragment_with_pixels(places[i], tied), end);
        }
        *end = fragment_with_pixels(places[i], won);
        end += won != 0;
    }
    return end;
}

/* Apart from the test's loop, this takes one overlap a lane. */
VECTOR_OP fragment *log_winners(const fragment *places, const outcome *outcomes, int32_t count,
                                const tie_breaker *ties, fragment *end)
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vint some = v_load(outcomes + i);
        const uint32_t live = live_lanes(count - i);
        if (__builtin_expect(
                (live & ~mask_bits(v_equal(some << FRAGMENT_PIXELS_SHIFT, v_splat(0)))) != 0, 0)) {
            end = log_with_ties(places + i, outcomes + i, min32(count - i, LANES), ties, end);
            continue;
        }
        const uint32_t keep = live & ~mask_bits(v_equal(some, v_splat(0)));
        v_store(end, v_compress(some | (v_load(places + i) & ~ALL_PIXELS), keep));
        end += count_lanes(keep);
    }
    return end;
}

/* What the whole blocks of a list share. */
typedef struct whole_plane {
    vint offsets[BLOCK_VECTORS];
    vint nearest;
} whole_plane;

VECTOR_OP whole_plane whole_plane_of(const raster_setup *setup, const overlap_list *overlaps)
{
    const int32_t slot = fragment_slot(overlaps->whole_place[0]);
    whole_plane plane = {.nearest = v_splat(setup->nearest[slot])};
    spread_depth(v_splat(0), v_splat(setup->step_x[PLANE_DEPTH][slot]),
                 v_splat(setup->step_y[PLANE_DEPTH][slot]), plane.offsets);
    return plane;
}

VECTOR_OP void whole_depths(const whole_plane *plane, depth30 start, vint depths[BLOCK_VECTORS])
{
    FOR_BLOCK_LANES (first) {
        depths[first / LANES] = v_min(plane->offsets[first / LANES] + start, plane->nearest);
    }
}

fragment *KERNEL(raster)(const raster_setup *setup, const overlap_list *overlaps, block *depth,
                         const tie_breaker *ties, fragment *end)
{
    outcome outcomes[OVERLAP_CAPACITY];
    vint own[BLOCK_VECTORS];
    for (ptrdiff_t i = 0, count = overlaps->count; i < count; i++) {
        overlap_depths(overlaps, i, own);
        outcomes[i] = test_block(own, &depth[fragment_block(overlaps->covered[i])]);
    }
    end = log_winners(overlaps->covered, outcomes, overlaps->count, ties, end);
    if (overlaps->whole_count == 0) {
        return end;
    }
    const whole_plane plane = whole_plane_of(setup, overlaps);
    for (ptrdiff_t i = 0, count = overlaps->whole_count; i < count; i++) {
        whole_depths(&plane, overlaps->whole_depth[i], own);
        outcomes[i] = test_block(own, &depth[fragment_block(overlaps->whole_place[i])]);
    }
    return log_winners(overlaps->whole_place, outcomes, overlaps->whole_count, ties, end);
}

VECTOR_OP void keep_nearer(block *stored, const vint own[BLOCK_VECTORS])
{
    FOR_BLOCK_LANES (first) {
        v_store(stored->pixel + first, v_max(own[first / LANES], v_load(stored->pixel + first)));
    }
}

void KERNEL(raster_depth)(const raster_setup *setup, const overlap_list *overlaps, block *depth)
{
    vint own[BLOCK_VECTORS];
    for (ptrdiff_t i = 0, count = overlaps->count; i < count; i++) {
        overlap_depths(overlaps, i, own);
        keep_nearer(&depth[fragment_block(overlaps->covered[i])], own);
    }
    if (overlaps->whole_count == 0) {
        return;
    }
    const whole_plane plane = whole_plane_of(setup, overlaps);
    for (ptrdiff_t i = 0, count = overlaps->whole_count; i < count; i++) {
        whole_depths(&plane, overlaps->whole_depth[i], own);
        keep_nearer(&depth[fragment_block(overlaps->whole_place[i])], own);
    }
}

int32_t KERNEL(cover)(const overlap_list *overlaps, const block *depth, fragment *covered,
                      block *depths)
{
    const ptrdiff_t overlap_count = overlaps->count;
    ptrdiff_t count = 0;
    for (ptrdiff_t i = 0; i < overlap_count; i++) {
        const fragment frag = overlaps->covered[i];
        vint own[BLOCK_VECTORS];
        vint hidden = v_splat(-1);
        overlap_depths(overlaps, i, own);
        FOR_BLOCK_LANES (first) {
            hidden &= own[first / LANES] |
                      (own[first / LANES] - v_load(&depth[fragment_block(frag)].pixel[first]));
            v_store(&depths[count].pixel[first], own[first / LANES]);
        }
        covered[count] = frag;
        count += mask_bits(v_negative(hidden)) != ALL_LANES;
    }
    return (int32_t)count;
}

fragment *KERNEL(commit)(const fragment *covered, const block *depths, int32_t count, block *depth,
                         const tie_breaker *ties, fragment *end)
{
    outcome outcomes[OVERLAP_CAPACITY];
    for (ptrdiff_t i = 0; i < count; i++) {
        vint own[BLOCK_VECTORS];
        FOR_BLOCK_LANES (first) {
            own[first / LANES] = v_select(fragment_mask(v_splat_from(covered + i), first),
                                          v_load(&depths[i].pixel[first]), v_splat(-1));
        }
        outcomes[i] = test_block(own, &depth[fragment_block(covered[i])]);
    }
    return log_winners(covered, outcomes, count, ties, end);
}

void KERNEL(keep_passing)(fragment *covered, const block *depths, int32_t count, const block *depth,
                          const tie_breaker *ties, const fragment *end)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        block stored = depth[fragment_block(covered[i])];
        vint own[BLOCK_VECTORS];
        FOR_BLOCK_LANES (first) {
            own[first / LANES] = v_load(&depths[i].pixel[first]);
        }
        const outcome result = test_block(own, &stored);
        const uint32_t tied = (uint32_t)result & WHOLE_BLOCK;
        const uint32_t won =
            tied != 0 ? ties->decide(ties->context, fragment_with_pixels(covered[i], tied), end)
                      : 0;
        covered[i] = fragment_with_pixels(covered[i], fragment_pixels(result) | won);
    }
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
