/* The kernels that colour fragments.
 *
 * The perspective divide, the mip level and the wrapping are worked out once a fragment, with one
 * fragment a lane. The fragment's pixels then follow by linear steps. Where perspective bends too
 * much for that, the same code is run with one pixel a lane instead. */
#ifndef HITHER_KERNELS_PAINT_H
#define HITHER_KERNELS_PAINT_H

#include "kernels/raster.h"
#include "scene/material.h"
#include "scene/texture.h"

#include <hither/render.h>

#define MAX_CHANNELS 4

/* Up to four unit14 values for each vertex, or for each triangle. */
typedef struct channel_table {
    VECTOR_ALIGNED unit14 channel[MAX_CHANNELS][TRIANGLE_SLOTS];
} channel_table;

/* Channels 0 to 2 receive world normals. */
typedef void vertex_normals_kernel(const cluster *piece, const normal_matrix *matrix,
                                   channel_table *normals);
typedef void face_normals_kernel(const cluster *piece, const triangle_word *triangles,
                                 int32_t count, const normal_matrix *matrix,
                                 channel_table *normals);
/* Replaces normals by 0.25 + 0.75 max(0, normal . sun), in channel 0. */
typedef void sunlight_kernel(channel_table *table, int32_t count, const unit14 sun[3]);
/* Gives blue, red and green times the light, and alpha. `light` may be the table's channel 0. */
typedef void vertex_colors_kernel(const cluster *piece, const unit14 *light, channel_table *table);

/* What is interpolated besides texture coordinates; the value is the number of channels. */
typedef enum channel_use {
    CHANNELS_LIGHT = 1,
    CHANNELS_NORMAL = 3,
    CHANNELS_COLOR = 4
} channel_use;

typedef struct varyings {
    const screen_vertices *screen;
    channel_use use;
    const channel_table *at_vertices;
    const channel_table *at_faces; /* If set, multiplies the vertices' values. */
    const uv_coord *u, *v;         /* NULL without a texture. */
    bool turns_behind;             /* Reverses normals that are seen from behind. */
    bool unsnapped;                /* Interpolates between the vertices' exact places. */
} varyings;

#define PLANE_U MAX_CHANNELS
#define PLANE_V (MAX_CHANNELS + 1)
#define PLANE_WEIGHT (MAX_CHANNELS + 2)
#define PAINT_PLANES (MAX_CHANNELS + 3)

/* At the offset (dx, dy) << zoom from the triangle's first corner, the weight is
 * base + (x dx + y dy) / 2^32, and any other value is base + (x dx + y dy) / 4 / weight. */
typedef struct paint_planes {
    VECTOR_ALIGNED int32_t base[PAINT_PLANES][TRIANGLE_SLOTS];
    int32_t x[PAINT_PLANES][TRIANGLE_SLOTS], y[PAINT_PLANES][TRIANGLE_SLOTS];
    /* Subpixels within the tile, << zoom. They may wrap; an offset from them does not. */
    int32_t corner_x[TRIANGLE_SLOTS], corner_y[TRIANGLE_SLOTS];
    int32_t zoom[TRIANGLE_SLOTS];
    int32_t uv_zoom[TRIANGLE_SLOTS]; /* The x and y of u and v are shifted up by this, */
    int32_t
        uv_lift[TRIANGLE_SLOTS]; /* and by this too, which a far pixel's value has no room for. */
    /* With a texture, the weight, u and v of a sliver are all shifted up by this. The channels are
     * not. */
    int32_t boost[TRIANGLE_SLOTS];
} paint_planes;

/* The triangles are clockwise. */
typedef void planes_kernel(const varyings *inputs, const triangle_word *triangles, int32_t count,
                           const pixel_rect *tile, paint_planes *planes);

typedef struct paint_job {
    const paint_planes *planes;
    /* Their slots rise, and skip none. MAX_LANES more must be readable. */
    const fragment *fragments;
    int32_t count;
    channel_use use;
    const hi_texture *texture; /* May be NULL. */
    hi_filter filter;
    int32_t uv_bits;
    bool use_window;
    bool alpha_only; /* The other channels may then hold anything. */
    tint color;
    argb set_bits;   /* Or-ed into each colour; for a normal, its finish16 << 16. */
    bool in_order;   /* Fragment i goes to block i of the output rather than to its own. */
    block *output;   /* Colours, or a normal's x and y. */
    block *output_z; /* A normal's z, and the finish. */
} paint_job;

typedef void paint_kernel(const paint_job *job);

#endif
