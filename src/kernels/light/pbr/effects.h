/* What lighting takes from the mirror's pass, and what it leaves for bloom's. */
#ifndef HITHER_KERNELS_LIGHT_PBR_EFFECTS_H
#define HITHER_KERNELS_LIGHT_PBR_EFFECTS_H

#include "kernels/light/light.h"
#include "kernels/post/glow.h"

#include <stdatomic.h>

/* A reflection is sharp up to the first roughness, and wholly blurred a quarter later. It fades
 * over the quarter before the second. */
#define MIRROR_SHARP (GAIN_ONE / 9)
#define MIRROR_ENDS (GAIN_ONE / 20 * 11)

#define MIRROR_PLACE_BITS 4

/* Amounts of light, paired as in a pair_picture. */
typedef struct mirror_texel {
    pair16 blue_red, green_alpha;
} mirror_texel;

typedef struct mirror_rig {
    /* At least 2 by 2. Right is left in them. */
    const mirror_texel *sharp, *blurred;
    int32_t width, height;
    int32_t shift;   /* A texel is 2^shift pixels wide; from 1 to 3. */
    pixel_rect area; /* The pixels that it covers, in whole blocks. */
    /* The plane's own depth30. A pixel lies in it if its depth is within `tolerance` << `down` of
     * that, and not at all beyond twice as much. */
    pixel_form depth;
    int32_t tolerance, down;
    triple16 up; /* Q15. */
    /* A normal's products with these move its place in the picture, with MIRROR_PLACE_BITS. */
    triple16 to_column, to_row;
} mirror_rig;

#define GLARE_BITS 9

/* For each block of the frame, its mean light above white. Alpha is the brightest channel. */
typedef struct glare_map {
    pair_picture blocks;
    atomic_bool is_lit;
} glare_map;

/* `light` is red, green and blue. Past 64 whites they are scaled down alike, which keeps the hue.
 */
static inline void glare_add(glare_map *map, int32_t x, int32_t y, const int32_t light[3])
{
    const pair_plane *planes = map->blocks.planes;
    if (x >= planes->width * BLOCK_SIZE || y >= planes->height * BLOCK_SIZE) {
        return;
    }
    const ptrdiff_t at = y / BLOCK_SIZE * planes->stride + x / BLOCK_SIZE;
    const pair16 blue_red = planes[0].first[at], green_alpha = planes[1].first[at];
    int32_t sum[3] = {light[0] + (blue_red >> 16), light[1] + (green_alpha & GAIN_ONE),
                      light[2] + (blue_red & GAIN_ONE)};
    const int32_t peak = max32(max32(sum[0], sum[1]), sum[2]);
    for (int32_t i = 0; peak > INT16_MAX && i < 3; i++) {
        sum[i] = (int32_t)((int64_t)sum[i] * INT16_MAX / peak);
    }
    planes[0].first[at] = pair16_of(sum[2], sum[0]);
    planes[1].first[at] = pair16_of(sum[1], min32(peak, INT16_MAX));
    if (!atomic_load_explicit(&map->is_lit, memory_order_relaxed)) {
        atomic_store_explicit(&map->is_lit, true, memory_order_relaxed);
    }
}

#endif
