/* Finding the blocks that need samples, and colouring those samples from the pixels around. */
#include "kernels/block_lanes.h"
#include "kernels/color.h"
#include "kernels/declare.h"

/* In levels of any channel. A fifth or two of a smaller step is not worth the samples. */
#define VISIBLE_STEP 24
/* Depths within 2^-this of each other may belong to one surface. */
#define SAME_DEPTH_BITS 6

/* In the samples' order. */
typedef enum side { RIGHT, BELOW, LEFT, ABOVE } side;

void KERNEL(paint_owners)(const fragment *fragments, int32_t count, const owner_id *owners,
                          block *plane)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        const vint owner = v_splat_from(owners + fragment_slot(fragments[i]));
        const vint frag = v_splat_from(fragments + i);
        int32_t *pixels = plane[fragment_block(fragments[i])].pixel;
        FOR_BLOCK_LANES (first) {
            v_store_where(pixels + first, fragment_mask(frag, first), owner);
        }
    }
}

/* The pixels of a block that lie along one side. */
VECTOR_OP uint32_t rim_of(side toward)
{
    return toward == RIGHT ? 0x8888 : toward == BELOW ? 0xF000 : toward == LEFT ? 0x1111 : 0x000F;
}

/* In words, from a pixel of that rim to its neighbour in the next block. */
VECTOR_OP ptrdiff_t step_over_rim(side toward)
{
    const ptrdiff_t forward =
        toward % 2 == 0 ? BLOCK_PIXELS - 3 : TILE_COLUMNS * BLOCK_PIXELS - 3 * BLOCK_SIZE;
    return toward < LEFT ? forward : -forward;
}

/* With an `over_rim` of 0, the rim's pixels stand in for their own neighbours. */
VECTOR_OP vint neighbours(const block *own, int32_t first, side toward, ptrdiff_t over_rim)
{
    const int32_t *pixels = (const int32_t *)own + first;
    const ptrdiff_t forward = toward % 2 == 0 ? 1 : BLOCK_SIZE;
    const ptrdiff_t within = toward < LEFT ? forward : -forward;
    const uint32_t rim = rim_of(toward) >> first & ALL_LANES;
    if (rim == 0) {
        return v_load(pixels + within);
    }
    return v_select(mask_of(rim), v_load(pixels + over_rim), v_load(pixels + within));
}

/* The pixels that an edge parts from their neighbours. */
VECTOR_OP uint32_t edges_toward(const block *owner, const block *color, side toward)
{
    uint32_t smooth = 0;
    FOR_BLOCK_LANES (first) {
        const vint own = v_load(color->pixel + first);
        const vint other = neighbours(color, first, toward, step_over_rim(toward));
        const vint step = b_excess(b_excess(own, other) | b_excess(other, own),
                                   v_splat(VISIBLE_STEP * 0x01010101));
        const vmask level = v_equal(step, v_splat(0));
        const vmask same_owner = v_equal(v_load(owner->pixel + first),
                                         neighbours(owner, first, toward, step_over_rim(toward)));
        smooth |= mask_bits(level | same_owner) << first;
    }
    return smooth ^ WHOLE_BLOCK;
}

VECTOR_OP bool has_one_owner(const block *owner)
{
    const vint corner = v_splat_from(owner->pixel);
    vint differs = v_splat(0);
    FOR_BLOCK_LANES (first) {
        differs |= (v_load(owner->pixel + first) ^ corner) |
                   (v_load(owner[1].pixel + first) ^ corner) |
                   (v_load(owner[TILE_COLUMNS].pixel + first) ^ corner);
    }
    return !any_bit(differs);
}

/* The last row and column are edges anyway. What parts them from the others is seen from those. */
VECTOR_OP void mark_edges(const center_planes *centers, uint8_t *state)
{
    const block *const owners = centers->owner, *const colors = centers->color;
    const ptrdiff_t rows = centers->rows, columns = centers->columns;
    memset(state, BLOCK_PLAIN, TILE_BLOCKS);
    memset(state, BLOCK_EDGE, (size_t)columns);
    memset(state + (rows - 1) * TILE_COLUMNS, BLOCK_EDGE, (size_t)columns);
    for (ptrdiff_t row = 0; row < (rows - 1) * TILE_COLUMNS; row += TILE_COLUMNS) {
        state[row] = state[row + columns - 1] = BLOCK_EDGE;
        for (ptrdiff_t place = row; place < row + columns - 1; place++) {
            if (has_one_owner(owners + place)) {
                continue;
            }
            const uint32_t right = edges_toward(owners + place, colors + place, RIGHT);
            const uint32_t below = edges_toward(owners + place, colors + place, BELOW);
            state[place] |= (right | below) != 0 ? BLOCK_EDGE : 0;
            state[place + 1] |= (right & rim_of(RIGHT)) != 0 ? BLOCK_EDGE : 0;
            state[place + TILE_COLUMNS] |= (below & rim_of(BELOW)) != 0 ? BLOCK_EDGE : 0;
        }
    }
}

VECTOR_OP void empty_block(sample_store *store, ptrdiff_t place)
{
    store->gate[place] = DEPTH_EMPTY;
    UNROLLED_FOR (sample, SAMPLES) {
        FOR_BLOCK_LANES (first) {
            v_store(store->depth[sample][place].pixel + first, v_splat(DEPTH_EMPTY));
            v_store(store->owner[sample][place].pixel + first, v_splat(OWNER_NONE));
        }
    }
}

/* Clearly in front of every centre, for LANES blocks. */
VECTOR_OP vint plain_gates(const block *depth)
{
    vint negated[LANES];
    UNROLLED_FOR (i, LANES) {
        vint most = v_load(depth[i].pixel);
        FOR_BLOCK_LANES (first) {
            most = v_max(most, v_load(depth[i].pixel + first));
        }
        negated[i] = ~most;
    }
    const vint nearest = ~v_least_of_each(negated);
    return v_max(nearest, nearest + (nearest >> SAME_DEPTH_BITS));
}

void KERNEL(find_edges)(const center_planes *centers, sample_store *store)
{
    mark_edges(centers, store->state);
    for (int32_t place = 0; place < TILE_BLOCKS; place += LANES) {
        const vint places = v_lane() + place;
        const vmask in_columns = v_greater(v_splat(centers->columns), places & (TILE_COLUMNS - 1));
        const vmask in_rows = v_greater(v_splat(centers->rows), places >> TILE_COLUMN_BITS);
        const vmask inside = in_columns & in_rows;
        v_store(store->gate + place,
                v_select(inside, plain_gates(centers->depth + place), v_splat(DEPTH_BLOCKED)));
    }
    for (ptrdiff_t place = 0; place < TILE_BLOCKS; place++) {
        if (store->state[place] == BLOCK_EDGE) {
            empty_block(store, place);
        }
    }
}

/* One block of each of the centres' planes, and the way to the blocks around it. */
typedef struct vicinity {
    const block *depth, *color, *owner;
    ptrdiff_t over_rim[SAMPLES];
} vicinity;

VECTOR_OP vicinity vicinity_of(const center_planes *centers, ptrdiff_t place)
{
    const ptrdiff_t column = place % TILE_COLUMNS, row = place / TILE_COLUMNS;
    return (vicinity){centers->depth + place,
                      centers->color + place,
                      centers->owner + place,
                      {column + 1 < centers->columns ? step_over_rim(RIGHT) : 0,
                       row + 1 < centers->rows ? step_over_rim(BELOW) : 0,
                       column > 0 ? step_over_rim(LEFT) : 0, row > 0 ? step_over_rim(ABOVE) : 0}};
}

/* A sample's lenders, the nearest first: its own pixel, the neighbour that it lies toward, and the
 * one that it leans to. */
#define LENDERS 3

VECTOR_OP vint of_lender(const vicinity *around, const block *plane, int32_t first, int32_t sample,
                         int32_t lender)
{
    const side toward = (side)((sample + (lender == 1 ? 0 : 3)) % SAMPLES);
    return lender == 0 ? v_load(plane->pixel + first)
                       : neighbours(plane, first, toward, around->over_rim[toward]);
}

/* The lender with the sample's triangle, or else the one nearest in depth that has its tag. Returns
 * the lanes that have neither. */
VECTOR_OP uint32_t lend_lanes(const vicinity *around, int32_t first, int32_t sample, vint owner,
                              const int32_t *depths, vint *color)
{
    vmask found = v_negative(owner);
    UNROLLED_FOR (turn, LENDERS) {
        const int32_t lender = LENDERS - 1 - turn;
        const vmask same = v_equal(owner, of_lender(around, around->owner, first, sample, lender));
        *color = v_select(same, of_lender(around, around->color, first, sample, lender), *color);
        found |= same;
    }
    if (mask_bits(found) == ALL_LANES) {
        return 0;
    }
    const vint depth = v_load(depths);
    vint least = v_select(found, v_splat(-1), depth >> SAME_DEPTH_BITS);
    UNROLLED_FOR (lender, LENDERS) {
        const vint apart = v_abs(depth - of_lender(around, around->depth, first, sample, lender));
        const vint other = of_lender(around, around->owner, first, sample, lender);
        const vmask same_tag = v_equal((owner ^ other) >> OWNER_TAG_SHIFT, v_splat(0));
        const vmask better = v_greater(least, apart) & same_tag;
        *color = v_select(better, of_lender(around, around->color, first, sample, lender), *color);
        least = v_select(better, apart, least);
        found |= better;
    }
    const vmask beyond_frame =
        v_equal(v_load(around->depth->pixel + first), v_splat(DEPTH_BLOCKED));
    return mask_bits(found | beyond_frame) ^ ALL_LANES;
}

VECTOR_OP bool shows_only_centers(const sample_store *store, const block *owner, ptrdiff_t place)
{
    const bool is_open = store->state[place] == BLOCK_OPEN;
    vint differs = v_splat(0);
    FOR_BLOCK_LANES (first) {
        const vint own = is_open ? v_splat(OWNER_AS_CENTER) : v_load(owner->pixel + first);
        UNROLLED_FOR (sample, SAMPLES) {
            differs |= own ^ v_load(store->owner[sample][place].pixel + first);
        }
    }
    return !any_bit(differs);
}

VECTOR_OP void lend_block(const center_planes *centers, sample_store *store, ptrdiff_t place)
{
    const vicinity around = vicinity_of(centers, place);
    UNROLLED_FOR (sample, SAMPLES) {
        uint32_t unlent = 0;
        FOR_BLOCK_LANES (first) {
            vint color = v_load(around.color->pixel + first);
            unlent |= lend_lanes(&around, first, sample,
                                 v_load(store->owner[sample][place].pixel + first),
                                 store->depth[sample][place].pixel + first, &color)
                      << first;
            v_store(store->color[sample][place].pixel + first, color);
        }
        store->unlent[sample][place] = fragment_with_pixels(0, unlent);
    }
}

int32_t KERNEL(lend_colors)(const center_planes *shared_centers, sample_store *store,
                            int32_t changed[TILE_BLOCKS])
{
    const center_planes centers = *shared_centers;
    int32_t count = 0;
    memset(store->unlent, 0, sizeof store->unlent);
    for (int32_t place = 0; place < TILE_BLOCKS; place++) {
        if (store->state[place] != BLOCK_PLAIN &&
            !shows_only_centers(store, centers.owner + place, place)) {
            changed[count++] = place;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        lend_block(&centers, store, (uint32_t)changed[i] % TILE_BLOCKS);
    }
    return count;
}

void KERNEL(average_samples)(const sample_store *store, const int32_t *changed, int32_t count,
                             block *color)
{
    const vint share = p_splat((GAIN_ONE + 3) / (SAMPLES + 1));
    for (ptrdiff_t i = 0; i < count; i++) {
        const ptrdiff_t place = changed[i];
        FOR_BLOCK_LANES (first) {
            wide_color sum = widen_color(v_load(color[place].pixel + first));
            UNROLLED_FOR (sample, SAMPLES) {
                const wide_color more =
                    widen_color(v_load(store->color[sample][place].pixel + first));
                sum.blue_red += more.blue_red;
                sum.green_alpha += more.green_alpha;
            }
            v_store(color[place].pixel + first,
                    narrow_color(scale_color(sum, (wide_color){share, share})));
        }
    }
}
