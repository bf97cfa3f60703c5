/* Bounced light as it is stored, and as it is left for each pixel. A white surface with normal n
 * shows colour * (1 + slope . n). */
#ifndef HITHER_KERNELS_LIGHT_BOUNCE_CELLS_H
#define HITHER_KERNELS_LIGHT_BOUNCE_CELLS_H

#include "kernels/tile.h"

typedef enum bounce_channel {
    BOUNCE_RED,
    BOUNCE_SLOPE = BOUNCE_RED + 3,
    BOUNCE_SEEN = BOUNCE_SLOPE + 3, /* The share of a reflection that shows the surroundings. */
    BOUNCE_WARMTH, /* What red gains and blue loses on a surface that faces up. In cells only. */
    CELL_CHANNELS,
} bounce_channel;

/* Colours are fourth roots. Slopes and warmth run from -1 to 1. */
typedef struct bounce_cell {
    uint8_t value[CELL_CHANNELS];
} bounce_cell;
#define CELL_ZERO 128

/* Colours are Q13 and so reach BRIGHTEST_BOUNCE, slopes unit14, and the share a gain15. */
typedef struct bounce_block {
    half_block channel[BOUNCE_WARMTH];
} bounce_block;
#define BRIGHTEST_BOUNCE 4

/* Fraction bits of a place among the cells, and of what takes an eye_coord to one. */
#define CELL_BITS 8
#define PER_COORD_BITS 24

#endif
