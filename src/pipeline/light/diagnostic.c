#include "pipeline/light/diagnostic.h"

argb overdraw_color(int32_t count)
{
    static const argb heat[HI_MAX_OVERDRAW] = {0xFF1B3A8C, 0xFF1793C7, 0xFF2EBF71,
                                               0xFFB5D92B, 0xFFFFC226, 0xFFFF7A1F,
                                               0xFFE8302B, 0xFFF576C9, 0xFFFFFFFF};
    return heat[min32(count, HI_MAX_OVERDRAW) - 1];
}

void show_overdraw(const block *counts, block *colors)
{
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        const int32_t count = counts[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS];
        if (count > 0) {
            colors[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS] = (int32_t)overdraw_color(count);
        }
    }
}

/* A pixel mostly has about the grey of the one before, so the search walks on from there. */
static int32_t grey_of(const grey_scale *greys, depth30 depth, int32_t grey)
{
    while (grey > 0 && depth < greys->least_depth[grey]) {
        grey--;
    }
    while (grey + 1 < GREY_COUNT && depth >= greys->least_depth[grey + 1]) {
        grey++;
    }
    return grey;
}

void show_fitted_depth(const grey_scale *greys, const block *depths, block *colors)
{
    int32_t grey = 0;
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        const depth30 depth = depths[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS];
        if (depth > DEPTH_EMPTY) {
            grey = grey_of(greys, depth, grey);
            colors[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS] =
                grey * 0x010101 | (int32_t)ARGB_OPAQUE;
        }
    }
}
