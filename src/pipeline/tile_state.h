/* All that a thread holds while it draws one tile. */
#ifndef HITHER_PIPELINE_TILE_STATE_H
#define HITHER_PIPELINE_TILE_STATE_H

#include "pipeline/worker.h"

/* Triangles of one batch, in the order of their slots, and where their fragments begin. */
typedef struct run {
    const batch *source;
    const triangle_word *triangles;
    size_t first_fragment;
} run;

/* The record of who won which pixels, in the order in which they did. It stands in for a buffer of
 * triangle numbers: read backwards, the first fragment to name a pixel is the one that shows. */
typedef struct fragment_log {
    buffer fragments, runs;
    size_t fragment_count, run_count;
    /* For breaking ties, the fragments of each block are linked; but only once there is a tie. */
    buffer links;
    size_t linked_count, linked_run;
    uint32_t last_in_block[TILE_BLOCKS];
} fragment_log;

typedef struct occlusion_cells {
    depth30 farthest[TILE_CELLS]; /* Never more than the truth. */
    cell_set stale;
} occlusion_cells;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields lie in the order of use. */
typedef struct tile_state {
    block readable_before; /* See center_planes. */
    block depth[TILE_BLOCKS], color[TILE_BLOCKS];
    raster_setup setup;
    overlap_list overlaps;
    paint_planes planes;
    channel_ramps ramps;
    channel_table at_vertices, at_faces;
    fragment covered[OVERLAP_CAPACITY + MAX_LANES];
    block_pixels taken[TILE_BLOCKS]; /* The pixels that opaque surfaces fill. */
    pixel_rect area;
    uint64_t point_lights;
    bool has_glow, shades_samples;
    specular16 specular_bits;
    occlusion_cells cells;
    fragment_log log;
    arena memory;
    buffer entries, visible, tasks, blended, roster;
    size_t blended_count, roster_count;

    /* Only some shadings ever touch the rest. */
    texel_queue queue;
    block more_gains[OVERLAP_CAPACITY];
    block normal_xy[TILE_BLOCKS], normal_z[TILE_BLOCKS], glow[TILE_BLOCKS];
    block coverage[TILE_BLOCKS]; /* How many triangles cover each pixel. */
    block first_gains[OVERLAP_CAPACITY], bitangents[OVERLAP_CAPACITY];
    surface_store surfaces;
    /* One block for each fragment in `covered`. */
    struct {
        block color[OVERLAP_CAPACITY], depth[OVERLAP_CAPACITY], glow[OVERLAP_CAPACITY];
        block normal_xy[OVERLAP_CAPACITY], normal_z[OVERLAP_CAPACITY];
    } loose;
    /* For true coverage. */
    block owners[1 + TILE_BLOCKS + 1];
    sample_store samples;
    sample_setup sample_setup;
    occlusion_cells sample_cells;
    uint64_t pieces[TILE_PIXELS];
} tile_state;

static inline surface_planes tile_planes(tile_state *tile)
{
    return (surface_planes){tile->color,    tile->normal_xy,
                            tile->normal_z, tile->has_glow ? tile->glow : NULL,
                            tile->depth,    tile->specular_bits};
}

#endif
