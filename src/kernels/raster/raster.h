/* The kernels that decide which pixels of a tile each triangle gets.
 *
 * A loop over one triangle's blocks would end in a mispredicted branch, which costs more than a
 * small triangle's pixels do. So triangles are first expanded, in vectors, into one flat list of
 * overlaps, each of a triangle and a block, and a single loop then runs over that. */
#ifndef HITHER_KERNELS_RASTER_RASTER_H
#define HITHER_KERNELS_RASTER_RASTER_H

#include "kernels/geometry/geometry.h"

#define TRIANGLE_SLOTS (CLUSTER_PRIMITIVES + MAX_LANES)

typedef struct facing_rule {
    bool front_is_clockwise; /* On the screen. */
    bool cull_back;
} facing_rule;

typedef struct selection {
    int32_t kept, back_facing;
} selection;

/* Keeps the triangles that face the right way and have a pixel centre of `area` in their box, and
 * turns them all clockwise. `kept` has room for TRIANGLE_SLOTS. */
typedef selection select_kernel(const screen_vertices *screen, const triangle_word *triangles,
                                int32_t count, const pixel_rect *area, facing_rule rule,
                                triangle_word *kept);

typedef struct screen_extent {
    pixel_rect area;
    depth30 nearest;
} screen_extent;

/* Around triangles that were selected for `area`, and within it. */
typedef screen_extent extent_kernel(const screen_vertices *screen, const triangle_word *triangles,
                                    int32_t count, const pixel_rect *area);

/* The three edge functions, and then depth. A pixel is covered where no edge is negative. */
#define EDGES 3
#define PLANE_DEPTH EDGES
#define RASTER_PLANES 4

typedef struct raster_setup {
    VECTOR_ALIGNED int32_t start[RASTER_PLANES][TRIANGLE_SLOTS]; /* At the first block's corner. */
    int32_t step_x[RASTER_PLANES][TRIANGLE_SLOTS];
    int32_t step_y[RASTER_PLANES][TRIANGLE_SLOTS];
    pair16 short_steps[EDGES][TRIANGLE_SLOTS]; /* Both steps, if the triangle has no long edge. */
    int32_t has_long_edge[TRIANGLE_SLOTS];     /* Negative if so. */
    pair16 depth_fractions[TRIANGLE_SLOTS];    /* What depth's two steps leave out, Q8. */
    depth30 nearest[TRIANGLE_SLOTS];           /* No pixel gets more, which occlusion relies on. */
    int32_t first_block[TRIANGLE_SLOTS];
    int32_t columns[TRIANGLE_SLOTS], blocks[TRIANGLE_SLOTS];
    int32_t per_column[TRIANGLE_SLOTS]; /* n * this >> 15 is n / columns for every n of a tile. */
} raster_setup;

/* Pushes each triangle back by `recede` pixels' worth, 0 to 2, so that lines on it show. */
typedef void setup_kernel(const screen_vertices *screen, const triangle_word *triangles,
                          int32_t count, const pixel_rect *tile, int32_t recede,
                          raster_setup *setup);

#define OVERLAP_CAPACITY (TILE_BLOCKS + 256 + MAX_LANES)

typedef struct overlap_list {
    VECTOR_ALIGNED fragment covered[OVERLAP_CAPACITY]; /* Never without a pixel. */
    depth30 depth[OVERLAP_CAPACITY];                   /* At the block's top left pixel. */
    int32_t step_x[OVERLAP_CAPACITY], step_y[OVERLAP_CAPACITY];
    depth30 nearest[OVERLAP_CAPACITY];
    int32_t candidates[OVERLAP_CAPACITY];
    /* Blocks that lie wholly inside the list's only triangle. */
    depth30 whole_depth[TILE_BLOCKS + MAX_LANES];
    fragment whole_place[TILE_BLOCKS + MAX_LANES]; /* Slot and block. */
    int32_t count, whole_count;
} overlap_list;

/* Fills `overlaps` from slot `first` on, and returns the first slot that it left. `farthest` is no
 * more than any depth in each cell. Only `raster` takes a list whose whole blocks are set apart. */
typedef int32_t traverse_kernel(const raster_setup *setup, int32_t first, int32_t count,
                                const depth30 *farthest, bool set_whole_apart,
                                overlap_list *overlaps);

/* Given the pixels of a fragment whose depth equals the stored one, returns those that it wins.
 * `end` follows the last fragment that was appended so far. */
typedef struct tie_breaker {
    uint32_t (*decide)(void *context, fragment tied, const fragment *end);
    void *context;
} tie_breaker;

/* Tests and writes depth, and appends a fragment for each overlap that won a pixel. Returns the new
 * end of the list, which must have room for MAX_LANES more. */
typedef fragment *raster_kernel(const raster_setup *setup, const overlap_list *overlaps,
                                block *depth, const tie_breaker *ties, fragment *end);

/* The same where nobody will ask who won. */
typedef void raster_depth_kernel(const raster_setup *setup, const overlap_list *overlaps,
                                 block *depth);

/* For surfaces that need more than a depth test: gives the coverage and the depths of each overlap
 * that is not wholly hidden, and returns how many. */
typedef int32_t cover_kernel(const overlap_list *overlaps, const block *depth, fragment *covered,
                             block *depths);

/* As `raster`, for what `cover` gave, less any pixels that were since taken from the fragments. */
typedef fragment *commit_kernel(const fragment *covered, const block *depths, int32_t count,
                                block *depth, const tie_breaker *ties, fragment *end);
/* Or this writes and appends nothing, and leaves in each fragment the pixels that pass. */
typedef void keep_passing_kernel(fragment *covered, const block *depths, int32_t count,
                                 const block *depth, const tie_breaker *ties, const fragment *end);

/* Goes backwards, and copies each fragment without the pixels that a later one has `taken`. */
typedef void resolve_kernel(const fragment *logged, int32_t count, block_pixels taken[TILE_BLOCKS],
                            fragment *visible);
/* Gives a fragment for each block that has any of the pixels, or with `others`, lacks any. There
 * must be room for MAX_LANES more. Returns how many. */
typedef int32_t list_blocks_kernel(const block_pixels pixels[TILE_BLOCKS], bool others,
                                   fragment *list);

typedef struct survivors {
    int32_t fragments, triangles;
} survivors;

/* Drops the fragments that have no pixel and the triangles that have no fragment, and renumbers the
 * slots to match. `to` has room for count + 1 + MAX_LANES, and `from` may be to + 1. All
 * CLUSTER_PRIMITIVES `triangles` must be readable, and `kept` has room for TRIANGLE_SLOTS. */
typedef survivors renumber_kernel(const fragment *from, int32_t count,
                                  const triangle_word *triangles, fragment *to,
                                  triangle_word *kept);

/* The farthest depth in a cell, given its first block. */
typedef depth30 farthest_kernel(const block *depth);

#endif
