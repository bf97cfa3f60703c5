/* The kernels that find what covers four more points of a pixel, beside its centre. */
#ifndef HITHER_KERNELS_RASTER_SAMPLES_H
#define HITHER_KERNELS_RASTER_SAMPLES_H

#include "kernels/raster/raster.h"

/* With the centre they make a lattice that has one point in each fifth of the pixel's width, and
 * of its height. They lie toward the right, lower, left and upper neighbour. */
#define SAMPLES 4
#define SAMPLE_REACH (2 * SUBPIXEL_ONE / 5)

static inline subpixel sample_x(int32_t sample)
{
    return (sample < 2 ? SAMPLE_REACH : -SAMPLE_REACH) / (1 + sample % 2);
}

static inline subpixel sample_y(int32_t sample)
{
    return sample_x((sample + 3) % SAMPLES);
}

/* A triangle within a tile: tag << OWNER_TAG_SHIFT | batch, from 1, << OWNER_BATCH_SHIFT | index.
 * Triangles of one node and material have the same tag, which is never 0. */
typedef int32_t owner_id;
#define OWNER_BATCH_SHIFT 7
#define OWNER_TAG_SHIFT 25
#define OWNER_NONE 0
#define OWNER_AS_CENTER (-1) /* Whatever the pixel's centre shows. */

/* The spare block keeps a block's planes out of each other's cache sets. */
typedef block sample_plane[TILE_BLOCKS + 1];

/* An edge block has all its samples drawn. A plain one starts out as its centres are, and takes
 * only what stands clearly in front of them all; it is open once its samples are stored. */
typedef enum block_state { BLOCK_PLAIN, BLOCK_OPEN, BLOCK_EDGE } block_state;

typedef struct sample_store {
    sample_plane depth[SAMPLES], owner[SAMPLES], color[SAMPLES];
    depth30 gate[TILE_BLOCKS + 1]; /* Nothing farther can win a sample. */
    uint8_t state[TILE_BLOCKS];
    block_pixels unlent[SAMPLES][TILE_BLOCKS];
} sample_store;

/* What the centres show. One block before and one after each plane must be readable. */
typedef struct center_planes {
    const block *depth, *color, *owner;
    int32_t columns, rows; /* Of the blocks that lie in the frame. */
} center_planes;

typedef struct sample_setup {
    raster_setup wide; /* It covers a pixel if the triangle may cover any sample of that. */
    int32_t offset[SAMPLES][RASTER_PLANES][TRIANGLE_SLOTS]; /* From its planes to the true ones. */
    int32_t rise[TRIANGLE_SLOTS]; /* Of depth, from a block's corner to any sample; < 0 if steep. */
} sample_setup;

/* As `select` and `extent`, for triangles that come within SAMPLE_REACH of a pixel centre. */
typedef select_kernel select_wide_kernel;
typedef extent_kernel extent_wide_kernel;
typedef void setup_wide_kernel(const screen_vertices *screen, const triangle_word *triangles,
                               int32_t count, const pixel_rect *tile, sample_setup *setup);

/* Gives each fragment's pixels the owner of its slot. */
typedef void paint_owners_kernel(const fragment *fragments, int32_t count, const owner_id *owners,
                                 block *plane);
/* Sets every state and gate, and empties the edge blocks. Those are the outermost ones, and those
 * where neighbouring pixels differ in owner and visibly in colour. */
typedef void find_edges_kernel(const center_planes *centers, sample_store *store);

/* Whether a triangle takes a sample from another of equal depth. */
typedef struct sample_ties {
    bool (*wins)(const void *context, owner_id challenger, owner_id holder);
    const void *context;
} sample_ties;

/* The overlaps are those of setup->wide. */
typedef void raster_samples_kernel(const sample_setup *setup, const overlap_list *overlaps,
                                   const owner_id *owners, const sample_ties *ties,
                                   sample_store *store);
/* As `commit`, for one sample of edge blocks. */
typedef void commit_sample_kernel(const fragment *covered, const block *depths, int32_t count,
                                  const owner_id *owners, const sample_ties *ties, int32_t sample,
                                  sample_store *store);

/* Gives each sample the colour of the nearby centre that shows its surface, and notes in `unlent`
 * those that have none. Lists the blocks whose pixels may change, and returns how many. */
typedef int32_t lend_colors_kernel(const center_planes *centers, sample_store *store,
                                   int32_t changed[TILE_BLOCKS]);
/* Makes each pixel of those blocks the mean of its centre and its samples. */
typedef void average_samples_kernel(const sample_store *store, const int32_t *changed,
                                    int32_t count, block *color);

#endif
