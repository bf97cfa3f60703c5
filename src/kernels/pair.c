/* Expanding triangles into the blocks that they touch. A small triangle offers every block of its
 * box as a candidate. A large one goes cell by cell, and skips the cells that hide it. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

/* Triangles whose box has this many blocks are large; from the second on they go alone. */
#define LARGE_BLOCKS 40
#define HUGE_BLOCKS 160
#define ROOM_FOR_MORE (PAIR_CAPACITY - TILE_BLOCKS - MAX_LANES)

/* n * per_column[c] >> 15 is n / c for every block count that a tile allows. */
#define PER(c) (32767 / (c) + 1)
#define PER_4(c) PER(c), PER((c) + 1), PER((c) + 2), PER((c) + 3)
#define PER_16(c) PER_4(c), PER_4((c) + 4), PER_4((c) + 8), PER_4((c) + 12)
static const int32_t per_column[64] = {0, PER_16(1), PER_16(17)};

VECTOR_OP void store_offsets(const raster_setup *setup, int32_t slot, block *offsets)
{
    UNROLLED_FOR (plane, RASTER_PLANES) {
        const vint step_x = v_splat(setup->step_x[plane][slot]);
        const vint step_y = v_splat(setup->step_y[plane][slot]);
        FOR_BLOCK_LANES (first) {
            v_store(&offsets[plane].pixel[first], step_x * lane_x(first) + step_y * lane_y(first));
        }
    }
}

/* The most that an edge function gains from a block's corner to any of its pixels. */
VECTOR_OP vint rise_in_block(vint step_x, vint step_y)
{
    return (v_max(step_x, v_splat(0)) + v_max(step_y, v_splat(0))) * (BLOCK_SIZE - 1);
}

VECTOR_OP vint depth_remainder(vint fractions, vint x, vint y)
{
    return p_dot(fractions, p_join(x, y)) >> 8;
}

VECTOR_OP int32_t append_pairs(pair_list *pairs, int32_t count, const vint start[RASTER_PLANES],
                               vint place, uint32_t keep)
{
    UNROLLED_FOR (plane, RASTER_PLANES) {
        v_store(pairs->start[plane] + count, v_compress(start[plane], keep));
    }
    v_store(pairs->place + count, v_compress(place, keep));
    return count + count_lanes(keep);
}

/* A candidate is slot << 16 | the block's number within the triangle's box. */
VECTOR_OP void list_candidates(int32_t *candidates, int32_t slot, int32_t blocks)
{
    int32_t done = 0;
    do {
        FOR_BLOCK_LANES (first) {
            v_store(candidates + done + first, v_lane() + first + (slot << 16 | done));
        }
        done += BLOCK_PIXELS;
    } while (done < blocks);
}

/* Appends the candidates that no single edge rules out. Every triangle has a candidate, so those
 * of one vector belong to at most LANES consecutive slots, and a permute fetches their set-up. */
VECTOR_OP int32_t keep_touched(const raster_setup *setup, pair_list *pairs, int32_t i,
                               uint32_t live, int32_t count)
{
    const vint candidate = v_load(pairs->candidates + i);
    const int32_t base = pairs->candidates[i] >> 16;
    const vint which = (candidate >> 16) - base;
    const vint number = candidate & 0xFFFF;
    const vint columns = v_permute(setup->columns + base, which);
    const vint row = number * v_lookup64(per_column, columns) >> 15;
    const vint column = number - row * columns;
    const vint x = column << 2;
    const vint y = row << 2;
    vint start[RASTER_PLANES];
    vint best = v_splat(0);
    UNROLLED_FOR (plane, RASTER_PLANES) {
        const vint step_x = v_permute(setup->step_x[plane] + base, which);
        const vint step_y = v_permute(setup->step_y[plane] + base, which);
        start[plane] = v_permute(setup->start[plane] + base, which) + step_x * x + step_y * y;
        if (plane != PLANE_DEPTH) {
            best |= start[plane] + rise_in_block(step_x, step_y);
        }
    }
    start[PLANE_DEPTH] += depth_remainder(v_permute(setup->depth_fractions + base, which), x, y);
    const vint place =
        (v_permute(setup->first_block + base, which) + column + (row << TILE_COLUMN_BITS)) |
        candidate >> 16 << FRAGMENT_SLOT_SHIFT;
    return append_pairs(pairs, count, start, place, live & ~mask_bits(v_negative(best)));
}

/* Takes small triangles from `slot` on, and returns the first that it left. */
VECTOR_OP int32_t pair_small(const raster_setup *setup, int32_t slot, int32_t end, pair_list *pairs)
{
    int32_t count = pairs->count;
    int32_t candidates = 0;
    do {
        store_offsets(setup, slot, pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES]);
        list_candidates(pairs->candidates + candidates, slot, setup->blocks[slot]);
        candidates += setup->blocks[slot++];
    } while (slot < end && setup->blocks[slot] < LARGE_BLOCKS &&
             count + candidates <= PAIR_CAPACITY - LARGE_BLOCKS - 2 * MAX_LANES);
    for (int32_t i = 0; i < candidates; i += LANES) {
        count = keep_touched(setup, pairs, i, live_lanes(candidates - i), count);
    }
    pairs->count = count;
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

VECTOR_OP vint rise_of(const raster_setup *setup, int32_t plane, int32_t slot, int32_t sign)
{
    return rise_in_block(v_splat(setup->step_x[plane][slot]) * sign,
                         v_splat(setup->step_y[plane][slot]) * sign);
}

VECTOR_OP void survey_cells(const raster_setup *setup, int32_t slot, const depth30 *farthest,
                            cell_planes *cells)
{
    const int32_t blocks_apart = (CELL_SIZE - 1) / (BLOCK_SIZE - 1);
    const int32_t width = setup->columns[slot] * BLOCK_SIZE;
    const int32_t height =
        (setup->blocks[slot] * per_column[setup->columns[slot]] >> 15) * BLOCK_SIZE;
    const vint corner = v_splat(setup->first_block[slot]);
    cell_set touched = 0;
    cell_set whole = 0;
    for (int32_t first = 0; first < TILE_CELLS; first += LANES) {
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
                best |= start + rise_of(setup, plane, slot, 1) * blocks_apart;
                worst |= start - rise_of(setup, plane, slot, -1) * blocks_apart;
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

VECTOR_OP cell_offsets offsets_in_cell(const raster_setup *setup, int32_t slot,
                                       const block *in_block, int32_t first)
{
    cell_offsets offsets = {.depth_fraction = p_dot(v_splat(setup->depth_fractions[slot]),
                                                    p_join(lane_x(first), lane_y(first)) << 2),
                            .place = lane_x(first) | lane_y(first) << TILE_COLUMN_BITS};
    UNROLLED_FOR (plane, RASTER_PLANES) {
        offsets.start[plane] = v_load(&in_block[plane].pixel[first]) << 2;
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

VECTOR_OP void pair_whole_cells(const cell_planes *cells, const cell_offsets *offsets,
                                pair_list *pairs)
{
    int32_t count = 0;
    for (cell_set rest = cells->whole; rest != 0; rest &= rest - 1, count += BLOCK_PIXELS) {
        const int32_t cell = __builtin_ctz(rest);
        FOR_BLOCK_LANES (first) {
            const cell_offsets *some = &offsets[first / LANES];
            v_store(pairs->whole_depth + count + first,
                    block_starts(cells, cell, some, PLANE_DEPTH));
            v_store(pairs->whole_place + count + first, some->place + cells->place[cell]);
        }
    }
    pairs->whole_count = count;
}

VECTOR_OP void pair_cells(const cell_planes *cells, cell_set chosen, const cell_offsets *offsets,
                          const vint rise[PLANE_DEPTH], pair_list *pairs)
{
    int32_t count = pairs->count;
    for (; chosen != 0; chosen &= chosen - 1) {
        const int32_t cell = __builtin_ctz(chosen);
        FOR_BLOCK_LANES (first) {
            const cell_offsets *some = &offsets[first / LANES];
            vint start[RASTER_PLANES];
            UNROLLED_FOR (plane, RASTER_PLANES) {
                start[plane] = block_starts(cells, cell, some, plane);
            }
            const vint best = (start[0] + rise[0]) | (start[1] + rise[1]) | (start[2] + rise[2]);
            count = append_pairs(pairs, count, start, some->place + cells->place[cell],
                                 mask_bits(v_negative(~best)));
        }
    }
    pairs->count = count;
}

VECTOR_OP void pair_large(const raster_setup *setup, int32_t slot, const depth30 *farthest,
                          bool sets_whole_apart, pair_list *pairs)
{
    block *in_block = pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES];
    const vint rise[PLANE_DEPTH] = {rise_of(setup, 0, slot, 1), rise_of(setup, 1, slot, 1),
                                    rise_of(setup, 2, slot, 1)};
    cell_planes cells;
    cell_offsets offsets[BLOCK_PIXELS / LANES];
    survey_cells(setup, slot, farthest, &cells);
    store_offsets(setup, slot, in_block);
    FOR_BLOCK_LANES (first) {
        offsets[first / LANES] = offsets_in_cell(setup, slot, in_block, first);
    }
    if (sets_whole_apart) {
        pair_whole_cells(&cells, offsets, pairs);
        cells.touched &= ~cells.whole;
    }
    pair_cells(&cells, cells.touched, offsets, rise, pairs);
}

int32_t KERNEL(pair)(const raster_setup *setup, int32_t first, int32_t count,
                     const depth30 *farthest, bool set_whole_apart, pair_list *pairs)
{
    pairs->count = 0;
    pairs->whole_count = 0;
    if (set_whole_apart && setup->blocks[first] >= HUGE_BLOCKS) {
        pair_large(setup, first, farthest, true, pairs);
        return first + 1;
    }
    const int32_t end = min32(count, first + PAIR_TRIANGLES);
    int32_t slot = first;
    while (slot < end && pairs->count <= ROOM_FOR_MORE &&
           !(set_whole_apart && setup->blocks[slot] >= HUGE_BLOCKS)) {
        if (setup->blocks[slot] < LARGE_BLOCKS) {
            slot = pair_small(setup, slot, end, pairs);
        } else {
            pair_large(setup, slot++, farthest, false, pairs);
        }
    }
    return slot;
}
