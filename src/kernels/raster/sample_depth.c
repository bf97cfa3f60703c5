/* The depth test at a pixel's four samples. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

VECTOR_OP void open_block(sample_store *store, ptrdiff_t place)
{
    store->state[place] = BLOCK_OPEN;
    UNROLLED_FOR (sample, SAMPLES) {
        FOR_BLOCK_LANES (first) {
            v_store(store->depth[sample][place].pixel + first, v_splat(store->gate[place]));
            v_store(store->owner[sample][place].pixel + first, v_splat(OWNER_AS_CENTER));
        }
    }
}

/* Depths are negative where the triangle does not cover. Returns the lanes that tie. */
VECTOR_OP vmask test_lanes(vint own, vint owner, int32_t *depths, int32_t *owners, vint *least)
{
    const vint other = v_load_once(depths);
    const vint nearer = v_max(own, other);
    v_store_where(owners, v_greater(own, other), owner);
    v_store(depths, nearer);
    *least = v_min(*least, nearer);
    return v_equal(own, other);
}

KERNEL_STAGE void break_ties(const block *own, owner_id owner, const sample_ties *ties,
                             const block *depth, block *owners)
{
    for (int32_t i = 0; i < BLOCK_PIXELS; i++) {
        const owner_id holder = owners->pixel[i];
        if (own->pixel[i] == depth->pixel[i] && holder > OWNER_NONE && holder != owner &&
            ties->wins(ties->context, owner, holder)) {
            owners->pixel[i] = owner;
        }
    }
}

/* One triangle's planes at the centres of a block's pixels. */
typedef struct block_planes {
    vint at[BLOCK_VECTORS][RASTER_PLANES];
} block_planes;

VECTOR_OP block_planes planes_in_block(const raster_setup *wide, const overlap_list *overlaps,
                                       ptrdiff_t i, ptrdiff_t slot)
{
    const vint frag = v_splat_from(overlaps->covered + i);
    const vint corner = v_splat_from(wide->first_block + slot);
    const vint x = block_left(frag) - block_left(corner) + lane_x(0);
    const vint y = block_top(frag) - block_top(corner) + lane_y(0);
    block_planes planes;
    UNROLLED_FOR (plane, RASTER_PLANES) {
        const vint right = v_splat_from(wide->step_x[plane] + slot);
        const vint down = v_splat_from(wide->step_y[plane] + slot);
        const vint start =
            plane == PLANE_DEPTH
                ? v_splat_from(overlaps->depth + i) + right * lane_x(0) + down * lane_y(0)
                : v_splat_from(wide->start[plane] + slot) + right * x + down * y;
        FOR_BLOCK_LANES (first) {
            planes.at[first / LANES][plane] =
                start + right * (first % BLOCK_SIZE) + down * (first / BLOCK_SIZE);
        }
    }
    return planes;
}

VECTOR_OP vint sample_depths(const sample_setup *setup, ptrdiff_t slot, int32_t sample,
                             const vint centers[RASTER_PLANES])
{
    vint outside = v_splat(0);
    UNROLLED_FOR (edge, EDGES) {
        outside |= centers[edge] + setup->offset[sample][edge][slot];
    }
    const vint depth = centers[PLANE_DEPTH] + setup->offset[sample][PLANE_DEPTH][slot];
    return v_min(depth, v_splat(setup->wide.nearest[slot])) | (outside & INT32_MIN);
}

KERNEL_STAGE void break_overlap_ties(const sample_setup *setup, const overlap_list *overlaps,
                                     ptrdiff_t i, owner_id owner, const sample_ties *ties,
                                     sample_store *store)
{
    const ptrdiff_t slot = fragment_slot(overlaps->covered[i]);
    const ptrdiff_t place = fragment_block(overlaps->covered[i]);
    const block_planes planes = planes_in_block(&setup->wide, overlaps, i, slot);
    for (int32_t sample = 0; sample < SAMPLES; sample++) {
        block own;
        FOR_BLOCK_LANES (first) {
            v_store(own.pixel + first,
                    sample_depths(setup, slot, sample, planes.at[first / LANES]));
        }
        break_ties(&own, owner, ties, &store->depth[sample][place], &store->owner[sample][place]);
    }
}

/* Returns true if any sample ties. */
VECTOR_OP bool test_overlap(const sample_setup *setup, const overlap_list *overlaps, ptrdiff_t i,
                            const owner_id *owners, sample_store *store)
{
    const ptrdiff_t slot = fragment_slot(overlaps->covered[i]);
    const ptrdiff_t place = fragment_block(overlaps->covered[i]);
    const block_planes planes = planes_in_block(&setup->wide, overlaps, i, slot);
    const vint owner = v_splat_from(owners + slot);
    vint least = v_splat(DEPTH_BLOCKED);
    vmask tied = mask_of(0);
    const uint32_t touched = fragment_pixels(overlaps->covered[i]);
    FOR_BLOCK_LANES (first) {
        if ((touched >> first & ALL_LANES) == 0) {
            UNROLLED_FOR (sample, SAMPLES) {
                least = v_min(least, v_load(store->depth[sample][place].pixel + first));
            }
            continue;
        }
        UNROLLED_FOR (sample, SAMPLES) {
            tied |= test_lanes(sample_depths(setup, slot, sample, planes.at[first / LANES]), owner,
                               store->depth[sample][place].pixel + first,
                               store->owner[sample][place].pixel + first, &least);
        }
    }
    store->gate[place] = v_least(least);
    return mask_bits(tied) != 0;
}

/* Lists the overlaps that may pass their block's gate, and returns how many. */
VECTOR_OP int32_t pass_gates(const sample_setup *setup, const overlap_list *overlaps,
                             const depth30 *gates, int32_t *passed)
{
    int32_t count = 0;
    for (int32_t i = 0; i < overlaps->count; i += LANES) {
        const uint32_t live = live_lanes(overlaps->count - i);
        const vint frags = v_select(mask_of(live), v_load(overlaps->covered + i), v_splat(0));
        int32_t places[LANES], slots[LANES];
        vint gate, rise, unused;
        v_spill(&places, frags & FRAGMENT_BLOCK_MASK);
        v_spill(&slots, frags >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK);
        v_load_pairs(gates, places, sizeof *gates, &gate, &unused);
        v_load_pairs(setup->rise, slots, sizeof *setup->rise, &rise, &unused);
        const vint nearest = v_load(overlaps->nearest + i);
        const vint bound =
            v_select(v_negative(rise), nearest, v_min(nearest, v_load(overlaps->depth + i) + rise));
        const uint32_t keep = live & ~mask_bits(v_greater(gate, bound));
        v_store(passed + count, v_compress(v_lane() + i, keep));
        count += count_lanes(keep);
    }
    return count;
}

void KERNEL(raster_samples)(const sample_setup *setup, const overlap_list *overlaps,
                            const owner_id *owners, const sample_ties *ties, sample_store *store)
{
    int32_t passed[OVERLAP_CAPACITY + MAX_LANES];
    const int32_t count = pass_gates(setup, overlaps, store->gate, passed);
    for (int32_t n = 0; n < count; n++) {
        const fragment frag = overlaps->covered[passed[n]];
        if (store->state[fragment_block(frag)] == BLOCK_PLAIN) {
            open_block(store, fragment_block(frag));
        }
        if (test_overlap(setup, overlaps, passed[n], owners, store)) {
            break_overlap_ties(setup, overlaps, passed[n], owners[fragment_slot(frag)], ties,
                               store);
        }
    }
}

void KERNEL(commit_sample)(const fragment *covered, const block *depths, int32_t count,
                           const owner_id *owners, const sample_ties *ties, int32_t sample,
                           sample_store *store)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        block *depth = &store->depth[sample][fragment_block(covered[i])];
        block *holders = &store->owner[sample][fragment_block(covered[i])];
        const owner_id owner = owners[fragment_slot(covered[i])];
        block own;
        vint least = v_splat(0);
        vmask tied = mask_of(0);
        FOR_BLOCK_LANES (first) {
            const vint some = v_select(fragment_mask(v_splat_from(covered + i), first),
                                       v_load(depths[i].pixel + first), v_splat(-1));
            v_store(own.pixel + first, some);
            tied |= test_lanes(some, v_splat(owner), depth->pixel + first, holders->pixel + first,
                               &least);
        }
        if (mask_bits(tied) != 0) {
            break_ties(&own, owner, ties, depth, holders);
        }
    }
}
