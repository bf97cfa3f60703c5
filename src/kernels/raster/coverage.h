/* Which pixels of a block a triangle covers, with one block a lane. */
#ifndef HITHER_KERNELS_RASTER_COVERAGE_H
#define HITHER_KERNELS_RASTER_COVERAGE_H

#include "kernels/block_lanes.h"
#include "kernels/raster/raster.h"

/* An edge function at each block's top left pixel, and its steps. */
typedef struct edge_lanes {
    vint start, step_x, step_y;
} edge_lanes;

/* Both give the pixels as a fragment holds them. */

VECTOR_OP vint covered_pixels(const edge_lanes edges[EDGES])
{
    vint row_starts[EDGES] = {edges[0].start, edges[1].start, edges[2].start};
    vint outside = v_splat(0);
    UNROLLED_FOR (y, BLOCK_SIZE) {
        vint at[EDGES] = {row_starts[0], row_starts[1], row_starts[2]};
        UNROLLED_FOR (x, BLOCK_SIZE) {
            outside = v_shift_down(outside, 1) | ((at[0] | at[1] | at[2]) & INT32_MIN);
            UNROLLED_FOR (edge, EDGES) {
                at[edge] += edges[edge].step_x;
            }
        }
        UNROLLED_FOR (edge, EDGES) {
            row_starts[edge] += edges[edge].step_y;
        }
    }
    return outside ^ ALL_PIXELS;
}

/* For short edges, whose steps are paired; a lane's two halves take the upper and the lower rows.
 * Such an edge changes by less than 2^15 across a block, so saturating changes no sign. */
VECTOR_OP vint covered_by_short_edges(const vint starts[EDGES], const vint steps[EDGES])
{
    vint row_starts[EDGES];
    UNROLLED_FOR (edge, EDGES) {
        const vint down = steps[edge] & HIGH_HALF;
        row_starts[edge] =
            p_add_saturated(p_twice(v_clamp(starts[edge], INT16_MIN, INT16_MAX)), down + down);
    }
    vint outside = v_splat(0);
    UNROLLED_FOR (y, BLOCK_SIZE / 2) {
        vint at[EDGES] = {row_starts[0], row_starts[1], row_starts[2]};
        UNROLLED_FOR (x, BLOCK_SIZE) {
            outside = v_shift_down(outside, 1) | ((at[0] | at[1] | at[2]) & p_splat(INT16_MIN));
            UNROLLED_FOR (edge, EDGES) {
                at[edge] = p_add_saturated(at[edge], p_twice(steps[edge]));
            }
        }
        UNROLLED_FOR (edge, EDGES) {
            row_starts[edge] = p_add_saturated(row_starts[edge], p_twice_high(steps[edge]));
        }
    }
    return ((outside | outside << 8) & HIGH_HALF) ^ ALL_PIXELS;
}

#endif
