/* Expanding triangles into the blocks that they touch. A small triangle offers every block of its
 * box as a candidate. A large one goes cell by cell, and skips the cells that hide it. */
#include "kernels/declare.h"
#include "kernels/raster/coverage.h"

/* Triangles whose box has this many blocks are large; from the second on they go alone. */
#define LARGE_BLOCKS 48
#define HUGE_BLOCKS 160
#define ROOM_FOR_MORE (OVERLAP_CAPACITY - TILE_BLOCKS - MAX_LANES)

VECTOR_OP vint depth_remainder(vint fractions, vint x_and_y)
{
    return p_dot(fractions, x_and_y) >> 8;
}

typedef struct overlap_lanes {
    vint covered, depth, step_x, step_y, nearest;
} overlap_lanes;

VECTOR_OP int32_t append_overlaps(overlap_list *overlaps, int32_t count, overlap_lanes some,
                                  uint32_t live)
{
    const uint32_t keep =
        live & ~mask_bits(v_equal(some.covered >> FRAGMENT_PIXELS_SHIFT, v_splat(0)));
    v_store(overlaps->covered + count, v_compress(some.covered, keep));
    v_store(overlaps->depth + count, v_compress(some.depth, keep));
    v_store(overlaps->step_x + count, v_compress(some.step_x, keep));
    v_store(overlaps->step_y + count, v_compress(some.step_y, keep));
    v_store(overlaps->nearest + count, v_compress(some.nearest, keep));
    return count + count_lanes(keep);
}

/* A candidate is slot << 16 | the block's number within the triangle's box. */
VECTOR_OP void list_candidates(int32_t *candidates, vint first_ones, int32_t blocks)
{
    int32_t done = 0;
    do {
        FOR_BLOCK_LANES (first) {
            v_store(candidates + done + first, first_ones + first);
        }
        first_ones += BLOCK_PIXELS;
        done += BLOCK_PIXELS;
    } while (__builtin_expect(done < blocks, 0));
}

/* Every triangle has a candidate, so those of one vector belong to at most LANES consecutive slots,
 * and a permute fetches their set-up. */
VECTOR_OP vint cover_candidates(const raster_setup *setup, int32_t base, vint which, vint x, vint y,
                                uint32_t live)
{
    if ((mask_bits(v_negative(v_permute(setup->has_long_edge + base, which))) & live) == 0) {
        vint starts[EDGES];
        vint steps[EDGES];
        UNROLLED_FOR (edge, EDGES) {
            steps[edge] = v_permute(setup->short_steps[edge] + base, which);
            starts[edge] =
                v_permute(setup->start[edge] + base, which) + p_dot(steps[edge], x | y << 16);
        }
        return covered_by_short_edges(starts, steps);
    }
    edge_lanes edges[EDGES];
    UNROLLED_FOR (edge, EDGES) {
        const vint step_x = v_permute(setup->step_x[edge] + base, which);
        const vint step_y = v_permute(setup->step_y[edge] + base, which);
        edges[edge] = (edge_lanes){
            v_permute(setup->start[edge] + base, which) + step_x * x + step_y * y, step_x, step_y};
    }
    return covered_pixels(edges);
}

VECTOR_OP int32_t keep_covered(const raster_setup *setup, overlap_list *overlaps, int32_t i,
                               uint32_t live, int32_t count)
{
    const vint candidate = v_load(overlaps->candidates + i);
    const int32_t base = overlaps->candidates[i] >> 16;
    const vint which = (candidate >> 16) - base;
    const vint number = candidate & 0xFFFF;
    const vint row = number * v_permute(setup->per_column + base, which) >> 15;
    const vint column = number - p_dot(row, v_permute(setup->columns + base, which));
    const vint x = column << 2;
    const vint y = row << 2;
    const vint place =
        (v_permute(setup->first_block + base, which) + column + (row << TILE_COLUMN_BITS)) |
        candidate >> 16 << FRAGMENT_SLOT_SHIFT;
    overlap_lanes some = {place | cover_candidates(setup, base, which, x, y, live),
                          v_permute(setup->start[PLANE_DEPTH] + base, which),
                          v_permute(setup->step_x[PLANE_DEPTH] + base, which),
                          v_permute(setup->step_y[PLANE_DEPTH] + base, which),
                          v_permute(setup->nearest + base, which)};
    some.depth += some.step_x * x + some.step_y * y +
                  depth_remainder(v_permute(setup->depth_fractions + base, which), x | y << 16);
    return append_overlaps(overlaps, count, some, live);
}

/* Takes small triangles from `slot` on, and returns the first that it left. */
VECTOR_OP int32_t traverse_small(const raster_setup *setup, int32_t slot, int32_t end,
                                 overlap_list *overlaps)
{
    int32_t count = overlaps->count;
    const int32_t room = OVERLAP_CAPACITY - LARGE_BLOCKS - 2 * MAX_LANES - count;
    int32_t candidates = 0;
    vint first_ones = v_lane() + (slot << 16);
    do {
        const int32_t blocks = setup->blocks[slot++];
        list_candidates(overlaps->candidates + candidates, first_ones, blocks);
        first_ones += 1 << 16;
        candidates += blocks;
    } while (slot < end && setup->blocks[slot] < LARGE_BLOCKS && candidates <= room);
    for (int32_t i = 0; i < candidates; i += LANES) {
        count = keep_covered(setup, overlaps, i, live_lanes(candidates - i), count);
    }
    overlaps->count = count;
    return slot;
}

/* A large triangle's planes at the corner of each cell of the tile. */
typedef struct cell_planes {
    VECTOR_ALIGNED int32_t start[RASTER_PLANES][TILE_CELLS];
    int32_t depth_fraction[TILE_CELLS];
    fragment place[TILE_CELLS];
    cell_set touched; /* In the triangle's box, not ruled out by an edge, and not hidden. */
    cell_set whole;
} cell_planes;

/* The most that an edge function gains from a square's corner to any of its pixels, or with a sign
 * of -1, loses. */
VECTOR_OP int32_t rise_within(const raster_setup *setup, int32_t edge, int32_t slot, int32_t sign,
                              int32_t size)
{
    return (max32(setup->step_x[edge][slot] * sign, 0) +
            max32(setup->step_y[edge][slot] * sign, 0)) *
           (size - 1);
}

VECTOR_OP void survey_cells(const raster_setup *setup, int32_t slot, const depth30 *farthest,
                            cell_planes *cells)
{
    const int32_t width = setup->columns[slot] * BLOCK_SIZE;
    const int32_t height = (setup->blocks[slot] * setup->per_column[slot] >> 15) * BLOCK_SIZE;
    const vint corner = v_splat(setup->first_block[slot]);
    cell_set touched = 0;
    cell_set whole = 0;
    const int32_t top = setup->first_block[slot] / TILE_COLUMNS * BLOCK_SIZE;
    const int32_t end = ((top + height - 1) / CELL_SIZE + 1) * CELL_COLUMNS;
    for (int32_t first = top / CELL_SIZE * CELL_COLUMNS & -LANES; first < end; first += LANES) {
        const vint place = cell_corner_block(v_lane() + first);
        const vint x = block_left(place) - block_left(corner);
        const vint y = block_top(place) - block_top(corner);
        vint best = (x + (CELL_SIZE - 1)) | (y + (CELL_SIZE - 1)) | (width - 1 - x) |
                    (height - 1 - y) | (setup->nearest[slot] - v_load(farthest + first));
        vint worst = v_splat(0);
        UNROLLED_FOR (plane, RASTER_PLANES) {
            const vint start = setup->start[plane][slot] + setup->step_x[plane][slot] * x +
                               setup->step_y[plane][slot] * y;
            v_store(cells->start[plane] + first, start);
            if (plane != PLANE_DEPTH) {
                best |= start + rise_within(setup, plane, slot, 1, CELL_SIZE);
                worst |= start - rise_within(setup, plane, slot, -1, CELL_SIZE);
            }
        }
        v_store(cells->depth_fraction + first,
                p_dot(v_splat(setup->depth_fractions[slot]), p_join(x, y)));
        v_store(cells->place + first, place | slot << FRAGMENT_SLOT_SHIFT);
        touched |= mask_bits(v_negative(~best)) << first;
        whole |= mask_bits(v_negative(~(best | worst))) << first;
    }
    cells->touched = touched;
    cells->whole = whole;
}

/* The same planes from a cell's corner to its sixteen blocks, which lie as a block's pixels do,
 * four times as far apart. */
typedef struct cell_offsets {
    vint start[RASTER_PLANES];
    vint depth_fraction, place;
} cell_offsets;

VECTOR_OP cell_offsets offsets_in_cell(const raster_setup *setup, int32_t slot, int32_t first)
{
    cell_offsets offsets = {.depth_fraction = p_dot(v_splat(setup->depth_fractions[slot]),
                                                    p_join(lane_x(first), lane_y(first)) << 2),
                            .place = lane_x(first) | lane_y(first) << TILE_COLUMN_BITS};
    UNROLLED_FOR (plane, RASTER_PLANES) {
        offsets.start[plane] = (lane_x(first) * setup->step_x[plane][slot] +
                                lane_y(first) * setup->step_y[plane][slot])
                               << 2;
    }
    return offsets;
}

VECTOR_OP vint block_starts(const cell_planes *cells, int32_t cell, const cell_offsets *offsets,
                            int32_t plane)
{
    const vint start = offsets->start[plane] + cells->start[plane][cell];
    return plane == PLANE_DEPTH
               ? start + ((offsets->depth_fraction + cells->depth_fraction[cell]) >> 8)
               : start;
}

VECTOR_OP void traverse_whole_cells(const cell_planes *cells, const cell_offsets *offsets,
                                    overlap_list *overlaps)
{
    int32_t count = 0;
    for (cell_set rest = cells->whole; rest != 0; rest &= rest - 1, count += BLOCK_PIXELS) {
        const int32_t cell = __builtin_ctz(rest);
        FOR_BLOCK_LANES (first) {
            const cell_offsets *some = &offsets[first / LANES];
            v_store(overlaps->whole_depth + count + first,
                    block_starts(cells, cell, some, PLANE_DEPTH));
            v_store(overlaps->whole_place + count + first, some->place + cells->place[cell]);
        }
    }
    overlaps->whole_count = count;
}

/* Blocks that an edge runs through. */
typedef struct crossed_blocks {
    VECTOR_ALIGNED int32_t start[RASTER_PLANES][TILE_BLOCKS + MAX_LANES];
    fragment place[TILE_BLOCKS + MAX_LANES];
    int32_t count;
} crossed_blocks;

/* Appends the blocks that lie inside the triangle, with no steps yet, and lists the crossed ones.
 */
VECTOR_OP void sort_blocks(const raster_setup *setup, int32_t slot, const cell_planes *cells,
                           cell_set chosen, const cell_offsets *offsets, crossed_blocks *crossed,
                           overlap_list *overlaps)
{
    vint rise[EDGES];
    vint fall[EDGES];
    UNROLLED_FOR (edge, EDGES) {
        rise[edge] = v_splat(rise_within(setup, edge, slot, 1, BLOCK_SIZE));
        fall[edge] = v_splat(rise_within(setup, edge, slot, -1, BLOCK_SIZE));
    }
    ptrdiff_t count = overlaps->count;
    ptrdiff_t crossed_count = 0;
    for (; chosen != 0; chosen &= chosen - 1) {
        const int32_t cell = __builtin_ctz(chosen);
        FOR_BLOCK_LANES (first) {
            const cell_offsets *some = &offsets[first / LANES];
            const vint place = some->place + cells->place[cell];
            vint start[RASTER_PLANES];
            UNROLLED_FOR (plane, RASTER_PLANES) {
                start[plane] = block_starts(cells, cell, some, plane);
            }
            const uint32_t outside = mask_bits(
                v_negative((start[0] + rise[0]) | (start[1] + rise[1]) | (start[2] + rise[2])));
            const uint32_t not_inside = mask_bits(
                v_negative((start[0] - fall[0]) | (start[1] - fall[1]) | (start[2] - fall[2])));
            v_store(overlaps->covered + count,
                    v_compress(place | ALL_PIXELS, not_inside ^ ALL_LANES));
            v_store(overlaps->depth + count,
                    v_compress(start[PLANE_DEPTH], not_inside ^ ALL_LANES));
            count += count_lanes(not_inside ^ ALL_LANES);
            UNROLLED_FOR (plane, RASTER_PLANES) {
                v_store(crossed->start[plane] + crossed_count,
                        v_compress(start[plane], not_inside ^ outside));
            }
            v_store(crossed->place + crossed_count, v_compress(place, not_inside ^ outside));
            crossed_count += count_lanes(not_inside ^ outside);
        }
    }
    overlaps->count = (int32_t)count;
    crossed->count = (int32_t)crossed_count;
}

VECTOR_OP void traverse_crossed(const raster_setup *setup, int32_t slot,
                                const crossed_blocks *crossed, overlap_list *overlaps)
{
    edge_lanes edges[EDGES];
    UNROLLED_FOR (edge, EDGES) {
        edges[edge].step_x = v_splat(setup->step_x[edge][slot]);
        edges[edge].step_y = v_splat(setup->step_y[edge][slot]);
    }
    ptrdiff_t count = overlaps->count;
    for (int32_t i = 0; i < crossed->count; i += LANES) {
        UNROLLED_FOR (edge, EDGES) {
            edges[edge].start = v_load(crossed->start[edge] + i);
        }
        const vint pixels = covered_pixels(edges);
        const uint32_t keep =
            live_lanes(crossed->count - i) & ~mask_bits(v_equal(pixels, v_splat(0)));
        v_store(overlaps->covered + count, v_compress(pixels | v_load(crossed->place + i), keep));
        v_store(overlaps->depth + count, v_compress(v_load(crossed->start[PLANE_DEPTH] + i), keep));
        count += count_lanes(keep);
    }
    overlaps->count = (int32_t)count;
}

KERNEL_STAGE void traverse_large(const raster_setup *setup, int32_t slot, const depth30 *farthest,
                                 bool sets_whole_apart, overlap_list *overlaps)
{
    const int32_t first_overlap = overlaps->count;
    cell_planes cells;
    cell_offsets offsets[BLOCK_VECTORS];
    crossed_blocks crossed;
    survey_cells(setup, slot, farthest, &cells);
    FOR_BLOCK_LANES (first) {
        offsets[first / LANES] = offsets_in_cell(setup, slot, first);
    }
    if (sets_whole_apart) {
        traverse_whole_cells(&cells, offsets, overlaps);
        cells.touched &= ~cells.whole;
    }
    sort_blocks(setup, slot, &cells, cells.touched, offsets, &crossed, overlaps);
    traverse_crossed(setup, slot, &crossed, overlaps);
    const overlap_lanes same = {.step_x = v_splat(setup->step_x[PLANE_DEPTH][slot]),
                                .step_y = v_splat(setup->step_y[PLANE_DEPTH][slot]),
                                .nearest = v_splat(setup->nearest[slot])};
    for (ptrdiff_t i = first_overlap, end = overlaps->count; i < end; i += LANES) {
        v_store(overlaps->step_x + i, same.step_x);
        v_store(overlaps->step_y + i, same.step_y);
        v_store(overlaps->nearest + i, same.nearest);
    }
}

int32_t KERNEL(traverse)(const raster_setup *setup, int32_t first, int32_t count,
                         const depth30 *farthest, bool set_whole_apart, overlap_list *overlaps)
{
    overlaps->count = 0;
    overlaps->whole_count = 0;
    if (set_whole_apart && setup->blocks[first] >= HUGE_BLOCKS) {
        traverse_large(setup, first, farthest, true, overlaps);
        return first + 1;
    }
    int32_t slot = first;
    while (slot < count && overlaps->count <= ROOM_FOR_MORE &&
           !(set_whole_apart && setup->blocks[slot] >= HUGE_BLOCKS)) {
        if (setup->blocks[slot] < LARGE_BLOCKS) {
            slot = traverse_small(setup, slot, count, overlaps);
        } else {
            traverse_large(setup, slot++, farthest, false, overlaps);
        }
    }
    return slot;
}
