/* From the log of fragments to what is worth painting. */
#include "kernels/arithmetic.h"
#include "kernels/declare.h"

void KERNEL(resolve)(const fragment *logged, int32_t count, block_pixels taken[TILE_BLOCKS],
                     fragment *visible)
{
    UNROLLED for (ptrdiff_t i = count - 1; i >= 0; i--)
    {
        const fragment frag = logged[i];
        const block_pixels before = taken[fragment_block(frag)];
        taken[fragment_block(frag)] = before | (frag & ALL_PIXELS);
        visible[i] = frag & ~before;
    }
}

int32_t KERNEL(list_blocks)(const block_pixels pixels[TILE_BLOCKS], bool others, fragment *list)
{
    int32_t count = 0;
    for (int32_t i = 0; i < TILE_BLOCKS; i += LANES) {
        const vint some = v_load(pixels + i) ^ (others ? ALL_PIXELS : 0);
        const uint32_t keep = mask_bits(v_equal(some, v_splat(0))) ^ ALL_LANES;
        v_store(list + count, v_compress(some | (v_lane() + i), keep));
        count += count_lanes(keep);
    }
    return count;
}

/* In each lane, how many of the bits up to and including its own are set. */
VECTOR_OP vint running_count(uint32_t bits)
{
    static const int32_t up_to[16] = {0x1,   0x3,   0x7,   0xF,   0x1F,   0x3F,   0x7F,   0xFF,
                                      0x1FF, 0x3FF, 0x7FF, 0xFFF, 0x1FFF, 0x3FFF, 0x7FFF, 0xFFFF};
    vint sums = v_load(up_to) & (int32_t)bits;
    sums -= sums >> 1 & 0x5555;
    sums = (sums & 0x3333) + (sums >> 2 & 0x3333);
    sums = (sums + (sums >> 4)) & 0x0F0F;
    return (sums + (sums >> 8)) & 31;
}

survivors KERNEL(renumber)(const fragment *from, int32_t count, const triangle_word *triangles,
                           fragment *to, triangle_word *kept)
{
    survivors left = {0, 0};
    for (int32_t i = 0; i < count; i += LANES) {
        const vint frags = v_load(from + i);
        const vmask empty = v_equal(frags >> FRAGMENT_PIXELS_SHIFT, v_splat(0));
        const uint32_t keep = live_lanes(count - i) & ~mask_bits(empty);
        v_store(to + 1 + left.fragments, v_compress(frags, keep));
        left.fragments += count_lanes(keep);
    }
    /* Each fragment is compared with the one before it, and moves down into that one's place. */
    const int32_t slot_bits = FRAGMENT_SLOT_MASK << FRAGMENT_SLOT_SHIFT;
    for (int32_t i = 0; i < left.fragments; i += LANES) {
        const vint frags = v_load(to + i + 1);
        const vmask goes_on = v_equal((frags ^ v_load(to + i)) & slot_bits, v_splat(0));
        const uint32_t begins = live_lanes(left.fragments - i) & (~mask_bits(goes_on) | (i == 0));
        vint rank = v_splat(left.triangles - 1);
        if (begins != 0) {
            v_store(kept + left.triangles,
                    v_compress(frags >> FRAGMENT_SLOT_SHIFT & FRAGMENT_SLOT_MASK, begins));
            rank += running_count(begins);
            left.triangles += count_lanes(begins);
        }
        v_store(to + i, (frags & ~slot_bits) | rank << FRAGMENT_SLOT_SHIFT);
    }
    for (int32_t i = 0; i < left.triangles; i++) {
        kept[i] = triangles[kept[i]];
    }
    return left;
}
