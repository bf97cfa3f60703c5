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

typedef struct large_triangle {
    int32_t slot;
    int32_t left, top; /* Of its first block. */
    bool sets_whole_apart;
    vint rise[PLANE_DEPTH], fall[PLANE_DEPTH];
} large_triangle;

/* A cell's sixteen blocks lie as a block's pixels do, four times as far apart. */
VECTOR_OP void pair_cell(const raster_setup *setup, const large_triangle *shape, int32_t left,
                         int32_t top, pair_list *pairs)
{
    const int32_t slot = shape->slot;
    const int32_t x = left - shape->left;
    const int32_t y = top - shape->top;
    const block *offsets = pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES];
    FOR_BLOCK_LANES (first) {
        vint start[RASTER_PLANES];
        vint best = v_splat(0);
        vint worst = v_splat(0);
        UNROLLED_FOR (plane, RASTER_PLANES) {
            start[plane] = (v_load(&offsets[plane].pixel[first]) << 2) +
                           (setup->start[plane][slot] + setup->step_x[plane][slot] * x +
                            setup->step_y[plane][slot] * y);
            if (plane != PLANE_DEPTH) {
                best |= start[plane] + shape->rise[plane];
                worst |= start[plane] - shape->fall[plane];
            }
        }
        start[PLANE_DEPTH] += depth_remainder(v_splat(setup->depth_fractions[slot]),
                                              (lane_x(first) << 2) + x, (lane_y(first) << 2) + y);
        const vint place = (lane_x(first) | lane_y(first) << TILE_COLUMN_BITS) +
                           (tile_block_at(left, top) | slot << FRAGMENT_SLOT_SHIFT);
        uint32_t touched = mask_bits(v_negative(~best));
        if (shape->sets_whole_apart) {
            const uint32_t whole = mask_bits(v_negative(~worst));
            v_store(pairs->whole_depth + pairs->whole_count, v_compress(start[PLANE_DEPTH], whole));
            v_store(pairs->whole_place + pairs->whole_count, v_compress(place, whole));
            pairs->whole_count += count_lanes(whole);
            touched &= ~whole;
        }
        pairs->count = append_pairs(pairs, pairs->count, start, place, touched);
    }
}

/* The cells of the triangle's box that no edge rules out and nothing hides. */
VECTOR_OP cell_set cells_to_visit(const raster_setup *setup, const large_triangle *shape,
                                  const depth30 *farthest)
{
    const int32_t slot = shape->slot;
    const int32_t width = setup->columns[slot] * BLOCK_SIZE;
    const int32_t height =
        (setup->blocks[slot] * per_column[setup->columns[slot]] >> 15) * BLOCK_SIZE;
    cell_set cells = 0;
    for (int32_t first = 0; first < TILE_CELLS; first += LANES) {
        const vint cell = v_lane() + first;
        const vint x = (cell & (CELL_COLUMNS - 1)) * CELL_SIZE - shape->left;
        const vint y = (cell >> CELL_COLUMN_BITS) * CELL_SIZE - shape->top;
        vint slack = (x + (CELL_SIZE - 1)) | (y + (CELL_SIZE - 1)) | (width - 1 - x) |
                     (height - 1 - y) | (setup->nearest[slot] - v_load(farthest + first));
        UNROLLED_FOR (plane, PLANE_DEPTH) {
            slack |= setup->start[plane][slot] + setup->step_x[plane][slot] * x +
                     setup->step_y[plane][slot] * y +
                     shape->rise[plane] * ((CELL_SIZE - 1) / (BLOCK_SIZE - 1));
        }
        cells |= mask_bits(v_negative(~slack)) << first;
    }
    return cells;
}

VECTOR_OP void pair_large(const raster_setup *setup, int32_t slot, const depth30 *farthest,
                          bool sets_whole_apart, pair_list *pairs)
{
    const int32_t first_block = setup->first_block[slot];
    large_triangle shape = {.slot = slot,
                            .left = first_block % TILE_COLUMNS * BLOCK_SIZE,
                            .top = first_block / TILE_COLUMNS * BLOCK_SIZE,
                            .sets_whole_apart = sets_whole_apart};
    UNROLLED_FOR (plane, PLANE_DEPTH) {
        const vint step_x = v_splat(setup->step_x[plane][slot]);
        const vint step_y = v_splat(setup->step_y[plane][slot]);
        shape.rise[plane] = rise_in_block(step_x, step_y);
        shape.fall[plane] = rise_in_block(-step_x, -step_y);
    }
    store_offsets(setup, slot, pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES]);
    for (cell_set cells = cells_to_visit(setup, &shape, farthest); cells != 0; cells &= cells - 1) {
        const int32_t cell = __builtin_ctz(cells);
        pair_cell(setup, &shape, cell % CELL_COLUMNS * CELL_SIZE, cell / CELL_COLUMNS * CELL_SIZE,
                  pairs);
    }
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
