/* Expanding triangles into the blocks that they touch. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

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

/* A candidate is slot << 16 | the block's number within the triangle's box. */
VECTOR_OP void list_candidates(int32_t *candidates, int32_t slot, int32_t blocks)
{
    int32_t done = 0;
    do {
        FOR_BLOCK_LANES (first) {
            v_store(candidates + done + first, v_lane() + (slot << 16 | (done + first)));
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
            const vint rise = v_max(step_x, v_splat(0)) + v_max(step_y, v_splat(0));
            best |= start[plane] + rise * (BLOCK_SIZE - 1);
        }
    }
    start[PLANE_DEPTH] += p_dot(v_permute(setup->depth_fractions + base, which), x | y << 16) >> 8;
    const vint place =
        (v_permute(setup->first_block + base, which) + column + (row << TILE_COLUMN_BITS)) |
        candidate >> 16 << FRAGMENT_SLOT_SHIFT;
    const uint32_t keep = live & ~mask_bits(v_negative(best));
    UNROLLED_FOR (plane, RASTER_PLANES) {
        v_store(pairs->start[plane] + count, v_compress(start[plane], keep));
    }
    v_store(pairs->place + count, v_compress(place, keep));
    return count + count_lanes(keep);
}

int32_t KERNEL(pair)(const raster_setup *setup, int32_t first, int32_t count, pair_list *pairs)
{
    const int32_t end = min32(count, first + PAIR_TRIANGLES);
    int32_t slot = first;
    int32_t candidates = 0;
    for (; slot < end && candidates <= PAIR_CAPACITY - TILE_BLOCKS - MAX_LANES; slot++) {
        store_offsets(setup, slot, pairs->offsets[(uint32_t)slot % PAIR_TRIANGLES]);
        list_candidates(pairs->candidates + candidates, slot, setup->blocks[slot]);
        candidates += setup->blocks[slot];
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < candidates; i += LANES) {
        kept = keep_touched(setup, pairs, i, live_lanes(candidates - i), kept);
    }
    pairs->count = kept;
    return slot;
}
